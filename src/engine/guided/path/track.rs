//! Finding the frames: a path from one state to another that never leaves the bands.
//!
//! The search's own path is of no use for this: it is hot, strays outside the bands, and begins
//! afresh several times. Here each node tracks an anchor that travels from its old place to its
//! new one, and the penalties bend the nodes' routes around whatever the straight ones would
//! break. Every frame is a state of this second annealing.

use super::Path;
use crate::engine::guided::budget::Budget;
use crate::engine::guided::constraints::Constraints;
use crate::engine::guided::iterate::Iterate;
use crate::engine::guided::normalisation::Normalisation;
use crate::engine::guided::run_length::RunLength;
use crate::engine::guided::sampler::Sampler;
use crate::engine::guided::schedule::Enforcement;
use crate::engine::guided::tuning::chain::EPOCH;
use crate::engine::rules::State;
use crate::engine::search::Task;
use crate::error::Result;
use crate::geometry::{Placement, Point, mean_distance, normalised};

/// The anchors take this share of the frames. The rest is for nodes that lag behind.
const PLANNED: f64 = 0.9;
/// The temperature is half the nodes' mean lag, within these limits, so that a jam melts.
const TEMPERATURES: (f64, f64) = (0.01, 0.1);

/// The anchors' route: a straight line for each, in a placement that shifts, turns and grows evenly.
struct Route {
    placements: [Placement; 2],
    ends: [Vec<Point>; 2],
    angle: f64,
}

impl Route {
    fn new(task: &Task<'_>, to: &State) -> Self {
        let [from, end] = [task.from, to].map(|state| normalised(state.positions()));
        let sum = |term: fn(Point, Point) -> f64| {
            from.iter().zip(&end).map(|(&a, &b)| term(a, b)).sum::<f64>()
        };
        let angle =
            if task.rules.turnable() { sum(Point::cross).atan2(sum(Point::dot)) } else { 0.0 };
        let end = end.iter().map(|point| point.rotated(-angle)).collect();
        Self {
            placements: [task.from, to].map(|state| Placement::of(state.positions())),
            ends: [from, end],
            angle,
        }
    }

    fn placement(&self, share: f64) -> Placement {
        let [from, to] = self.placements;
        Placement::new(
            from.centre + (to.centre - from.centre) * share,
            from.unit + (to.unit - from.unit) * share,
        )
    }

    fn anchors(&self, share: f64) -> Vec<Point> {
        let between =
            |(&a, &b): (&Point, &Point)| (a + (b - a) * share).rotated(self.angle * share);
        normalised(&self.ends[0].iter().zip(&self.ends[1]).map(between).collect::<Vec<_>>())
    }
}

/// Extends `path` towards `to` by at most `frames` frames. It may fall short.
pub(in crate::engine::guided) fn track(
    task: &Task<'_>,
    path: &mut Path<'_>,
    (to, frames): (&State, usize),
    constraints: &Constraints,
    budget: Budget,
    progress: &mut dyn FnMut(f64),
) -> Result<()> {
    let (rules, route) = (task.rules, Route::new(task, to));
    let steps = budget.steps(constraints) / frames as f64;
    let calls = (budget.calls(constraints) / frames.max(1) as u64).saturating_sub(4);
    let (mut constraints, mut sampler) = (constraints.clone(), Sampler::new(task.seed));
    // The route slows down towards its end, where the shape appears.
    let eased = |time: f64| 1.0 - (1.0 - time).powi(2);
    let (mut time, mut pace) = (0.0, 1.0);
    for index in 0..frames {
        let near = path.can_step_to(to) && path.gap_to(to) <= 0.1 * route.placements[1].unit;
        if (time >= 1.0 && near) || calls == 0 || task.clock.reason_to_stop().is_some() {
            break;
        }
        progress(index as f64 / frames as f64);
        let next = f64::min(time + pace / (PLANNED * frames as f64), 1.0);
        let (placement, anchors) = (route.placement(eased(next)), route.anchors(eased(next)));
        let last = normalised(path.last().positions());
        let turn = route.angle * (eased(next) - eased(time));
        let at = last.iter().map(|point| point.rotated(turn)).collect();
        let mut iterate =
            Iterate::new(rules, constraints.clone(), rules.search_placement(placement), at)?;
        iterate.region = path.region(last, pace);
        let time_share = budget.time_share / (frames - index) as f64;
        let length = RunLength::new(steps, calls, task.clock, time_share);
        let taken = pull(&mut iterate, &anchors, &length, &mut sampler)?;
        if path.extend(&iterate, placement.unit / rules.placement.unit, taken)? {
            (time, pace) = (next, f64::min(1.0, 1.5 * pace));
        } else {
            pace *= 0.7;
        }
        constraints = iterate.constraints;
    }
    Ok(())
}

/// Anneals towards `anchors` for the length of `length`. Returns the steps taken.
fn pull(
    iterate: &mut Iterate,
    anchors: &[Point],
    length: &RunLength<'_>,
    sampler: &mut Sampler,
) -> Result<u64> {
    let mean_lag = mean_distance(iterate.at(), anchors);
    let temperature = (0.5 * mean_lag).clamp(TEMPERATURES.0, TEMPERATURES.1);
    let energy = |distance: f64| distance + 3.0 * distance * distance;
    let mut enforcement =
        Enforcement { width: 2.0, barrier: true, slack: 0.0, may_improve: false, gain: 0.0 };
    let mut normalisation = Normalisation::new(iterate.at(), false);
    let mut taken = 0;
    while (taken as f64) < length.steps && iterate.calls < length.calls {
        if taken % EPOCH == 0 {
            let done = length.done(taken, iterate.calls);
            if done >= 1.0 {
                break;
            }
            enforcement.gain = 2.0 / length.expected_steps(taken, done);
            iterate.update_multipliers(&enforcement, EPOCH as f64, 1.0);
            normalisation.update(temperature);
        }
        taken += 1;
        let [node, rival] = [(); 2].map(|()| sampler.below(anchors.len()));
        let lag = |node: usize| iterate.at()[node].distance(anchors[node]);
        let node = if lag(rival) > lag(node) { rival } else { node };
        let here = iterate.at()[node];
        let mut way = anchors[node] - here;
        if let Some(region) = &iterate.region {
            way = way * (region.radius / way.length()).min(1.0);
        }
        let to = match sampler.below(4) {
            0 => here + way + sampler.in_disc() * temperature,
            1 => here + way * sampler.unit() + sampler.in_disc() * (0.5 * way.length()),
            2 => {
                sampler
                    .pick(iterate.drawing().graph().neighbours(node))
                    .map_or(here, |other| here + (iterate.at()[other] - here) * sampler.unit())
                    + sampler.in_disc() * 0.05
            }
            _ => here + sampler.in_disc() * sampler.log_uniform(temperature, 0.3),
        };
        let moves = [(node, to)];
        let drift = Normalisation::drift_of(&moves, iterate.at());
        let change =
            energy(to.distance(anchors[node])) - energy(lag(node)) + normalisation.energy(drift);
        if iterate.attempt(&moves, sampler.threshold() - change / temperature, true)? {
            normalisation.apply(drift);
        }
    }
    Ok(taken)
}
