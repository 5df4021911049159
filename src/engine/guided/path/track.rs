//! Finding the frames: a path from one state to another that never leaves the bands.
//!
//! The search's own path is of no use for this: it is hot, strays outside the bands, and begins
//! afresh several times. Here each node tracks an anchor that travels from its old place to its
//! new one, and the penalties bend the nodes' routes around whatever the straight ones would
//! break. Every frame is a state of this second annealing.

use super::Path;
use super::route::Route;
use crate::engine::guided::budget::Budget;
use crate::engine::guided::constraints::Constraints;
use crate::engine::guided::iterate::Iterate;
use crate::engine::guided::normalisation::Normalisation;
use crate::engine::guided::run_length::RunLength;
use crate::engine::guided::sampler::Sampler;
use crate::engine::guided::schedule::Enforcement;
use crate::engine::guided::tuning::chain::EPOCH;
use crate::engine::guided::tuning::path::{PLANNED, TEMPERATURES, TURNING};
use crate::engine::rules::State;
use crate::engine::search::Task;
use crate::error::Result;
use crate::geometry::{Point, mean_distance, normalised};

/// Extends `path` towards `to` by at most `frames` frames. It may fall short.
pub(in crate::engine::guided) fn track(
    task: &Task<'_>,
    path: &mut Path<'_>,
    (to, mut frames): (&State, usize),
    constraints: &Constraints,
    budget: Budget,
    progress: &mut dyn FnMut(f64),
) -> Result<()> {
    if budget.calls(constraints, 1) < 5 * frames as u64 {
        frames = (budget.calls(constraints, 1) / 5) as usize;
    }
    let (rules, ends) = (task.rules, [task.from.positions(), to.positions()]);
    let reach = path.region(Vec::new(), TURNING).map_or(f64::INFINITY, |region| region.radius);
    let route = Route::new(ends, rules.turnable(), reach * PLANNED * frames as f64);
    let steps = budget.steps(constraints) / frames as f64;
    let calls = budget.calls(constraints, frames.max(1));
    let (mut constraints, mut sampler) = (constraints.clone(), Sampler::new(task.seed));
    let (mut time, mut pace) = (0.0, 1.0);
    for index in 0..frames {
        let near = path.can_step_to(to) && path.gap_to(to) <= 0.1 * route.placements[1].unit;
        if (time >= 1.0 && near) || task.clock.reason_to_stop().is_some() {
            break;
        }
        progress(index as f64 / frames as f64);
        let next = f64::min(time + pace / (PLANNED * frames as f64), 1.0);
        let (placement, anchors) = (route.placement(next), normalised(&route.anchors(next)));
        let last = normalised(path.last().positions());
        let turn = route.angle(next) - route.angle(time);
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
    let mut enforcement = Enforcement {
        done: 1.0,
        width: 2.0,
        barrier: true,
        fenced: false,
        slack: 0.0,
        may_improve: false,
        gain: 0.0,
    };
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
        if iterate.attempt(
            &moves,
            [sampler.threshold() - change / temperature, change / temperature],
            true,
        )? {
            normalisation.apply(drift);
            if iterate.batch_is_full() && !iterate.check_batch(sampler)? {
                normalisation.recount(iterate.at());
            }
        }
    }
    iterate.check_batch(sampler)?;
    Ok(taken)
}
