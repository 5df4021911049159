//! The published algorithm: random shifts of a few nodes, kept if every metric stays in its band.

use rand::RngExt;
use rand::seq::SliceRandom;
use rand_distr::StandardNormal;

use super::rules::State;
use super::search::{Found, Snapshot, Target, Task};
use super::{Cooling, Observer, Shift, StopReason};
use crate::error::Result;
use crate::geometry::Point;
use crate::metrics::Meter;
use crate::random::{Random, seeded};

const ITERATIONS: f64 = 30_000.0;
const FIRST_TEMPERATURE: f64 = 0.4;
const LAST_TEMPERATURE: f64 = 0.001;
/// In units of the longer side of the start's box.
const SHIFT: f64 = 0.02;
const REBUILD_INTERVAL: u64 = 1000;

pub(super) fn search(
    task: &Task<'_>,
    target: &Target,
    observer: &mut dyn Observer,
) -> Result<Found> {
    let (Task { rules, settings, .. }, shape) = (task, &target.shape);
    let mut iterations = ITERATIONS;
    if rules.metrics.iter().any(|metric| metric.info().costly) {
        // An iteration asks once, and once more to confirm a new best.
        iterations = iterations.min(0.49 * settings.call_budget as f64);
    }
    let iterations = (iterations * settings.effort).ceil() as u64;
    let mut meter = Meter::new(&rules.metrics, &task.from.drawing)?;
    let mut shifter = Shifter::new(task);
    let mut distance = shape.distance(task.from.positions());
    let mut least = distance;
    let mut found = Found::at(task.from, StopReason::Completed);
    // Keeps about twice as many snapshots as frames are wanted, however long the run.
    let snapshot_interval = distance / (2 * settings.frames) as f64;
    let mut last_snapshot = distance;

    for iteration in 0..iterations {
        let done = iteration as f64 / iterations as f64;
        let shifted = loop {
            if let Some(reason) = task.clock.reason_to_stop() {
                return Ok(Found { stop_reason: reason, ..found });
            }
            found.steps += 1;
            let shifted = shape.distance(shifter.shift(meter.drawing().positions()));
            if shifted < distance || temperature(settings.cooling, done) > shifter.random.random() {
                break shifted;
            }
        };
        meter.propose(&shifter.moves);
        if !rules.allows_size(rules.size_ratio(&shifter.positions))
            || !stays_in_bands(task, &mut meter)?
        {
            meter.discard();
        } else {
            meter.commit()?;
            distance = shifted;
            let nearer =
                if distance < least { rules.confirm(shifter.positions.clone())? } else { None };
            if let Some(state) = nearer {
                if last_snapshot - distance > snapshot_interval {
                    last_snapshot = distance;
                    found
                        .snapshots
                        .push(Snapshot { step: found.steps, state: State::clone(&state) });
                }
                (found.best, least) = (state, distance);
            }
        }
        if iteration % REBUILD_INTERVAL == REBUILD_INTERVAL - 1 {
            meter.rebuild()?;
        }
        if iteration % 128 == 0 {
            observer.likeness(shape.likeness(found.best.positions()));
            observer.progress(done, target.similarity(least));
        }
    }
    Ok(found)
}

fn temperature(cooling: Cooling, done: f64) -> f64 {
    match cooling {
        Cooling::Geometric => FIRST_TEMPERATURE * (LAST_TEMPERATURE / FIRST_TEMPERATURE).powf(done),
        Cooling::Quadratic => {
            LAST_TEMPERATURE + (FIRST_TEMPERATURE - LAST_TEMPERATURE) * (1.0 - done).powi(2)
        }
    }
}

fn stays_in_bands(task: &Task<'_>, meter: &mut Meter) -> Result<bool> {
    for costly in [false, true] {
        for (index, band) in task.rules.bands.iter().enumerate() {
            if band.metric.info().costly == costly
                && !meter.trial(index)?.is_some_and(|value| band.contains(value))
            {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

/// Draws the random shifts.
struct Shifter {
    random: Random,
    distribution: Shift,
    size: f64,
    nodes: Vec<usize>,
    moves: Vec<(usize, Point)>,
    positions: Vec<Point>,
}

impl Shifter {
    fn new(task: &Task<'_>) -> Self {
        Self {
            random: seeded(task.seed),
            distribution: task.settings.shift,
            size: SHIFT * task.rules.start.unit(),
            nodes: (0..task.from.positions().len()).collect(),
            moves: Vec::new(),
            positions: task.from.positions().to_vec(),
        }
    }

    /// `current` with a few nodes shifted.
    fn shift(&mut self, current: &[Point]) -> &[Point] {
        self.positions.copy_from_slice(current);
        self.moves.clear();
        let count = self.random.random_range(1..=(current.len() / 15).saturating_sub(1).max(1));
        let (chosen, _) = self.nodes.partial_shuffle(&mut self.random, count);
        for &node in chosen.iter() {
            let [x, y] = [(); 2].map(|()| match self.distribution {
                Shift::Uniform => self.random.random_range(-1.0..1.0),
                Shift::Normal => self.random.sample(StandardNormal),
            });
            self.positions[node] += Point::new(x, y) * self.size;
            self.moves.push((node, self.positions[node]));
        }
        &self.positions
    }
}
