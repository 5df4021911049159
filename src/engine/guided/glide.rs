//! Finding the frames: a way from one state to another that never leaves the bands.
//!
//! The search's own path is of no use for this: it is hot, strays outside the bands, and begins
//! afresh several times. Here each node is drawn towards an anchor that travels from its old
//! place to its new one, and the metrics' prices bend the nodes' ways around whatever the straight
//! ones would break. Every frame is a state of this second annealing.

use super::budget::Budget;
use super::chain::TICK;
use super::dice::Dice;
use super::pin::Pin;
use super::schedule::Walls;
use super::stage::Stage;
use super::tariff::Tariff;
use super::walker::Walker;
use super::way::Way;
use crate::engine::rules::State;
use crate::engine::search::Task;
use crate::error::Result;
use crate::geometry::{Placement, Point, mean_distance, normalised};

/// The anchors take this share of the frames. The rest is for nodes that lag behind.
const PLANNED: f64 = 0.9;
/// The temperature is half the nodes' mean lag, within these limits, so that a jam melts.
const TEMPERATURES: (f64, f64) = (0.01, 0.1);

/// The anchors' way: a straight line for each, in a frame that shifts, turns and grows evenly.
struct Route {
    frames: [Placement; 2],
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
            frames: [task.from, to].map(|state| Placement::of(state.positions())),
            ends: [from, end],
            angle,
        }
    }

    fn frame(&self, share: f64) -> Placement {
        let [from, to] = self.frames;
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

/// Extends `way` towards `to` by at most `frames` frames. It may fall short.
pub(super) fn glide(
    task: &Task<'_>,
    way: &mut Way<'_>,
    (to, frames): (&State, usize),
    tariff: &Tariff,
    budget: Budget,
    progress: &mut dyn FnMut(f64),
) -> Result<()> {
    let (rules, route) = (task.rules, Route::new(task, to));
    let steps = budget.steps(tariff) / frames as f64;
    let calls = (budget.calls(tariff) / frames.max(1) as u64).saturating_sub(4);
    let (mut tariff, mut dice) = (tariff.clone(), Dice::new(task.seed));
    // The way slows down towards its end, where the shape appears.
    let eased = |time: f64| 1.0 - (1.0 - time).powi(2);
    let (mut time, mut pace) = (0.0, 1.0);
    for index in 0..frames {
        let near = way.can_step_to(to) && way.gap_to(to) <= 0.1 * route.frames[1].unit;
        if (time >= 1.0 && near) || calls == 0 || task.clock.reason_to_stop().is_some() {
            break;
        }
        progress(index as f64 / frames as f64);
        let next = f64::min(time + pace / (PLANNED * frames as f64), 1.0);
        let (frame, anchors) = (route.frame(eased(next)), route.anchors(eased(next)));
        let posts = normalised(way.last().positions());
        let turn = route.angle * (eased(next) - eased(time));
        let at = posts.iter().map(|point| point.rotated(turn)).collect();
        let mut walker = Walker::new(rules, tariff.clone(), rules.search_frame(frame), at)?;
        walker.leash = way.leash(posts, pace);
        let time_share = budget.time_share / (frames - index) as f64;
        let stage = Stage::new(steps, calls, task.clock, time_share);
        let taken = pull(&mut walker, &anchors, &stage, &mut dice)?;
        if way.extend(&walker, frame.unit / rules.frame.unit, taken)? {
            (time, pace) = (next, f64::min(1.0, 1.5 * pace));
        } else {
            pace *= 0.7;
        }
        tariff = walker.tariff;
    }
    Ok(())
}

/// Anneals towards `anchors` for the length of `stage`. Returns the steps taken.
fn pull(walker: &mut Walker, anchors: &[Point], stage: &Stage<'_>, dice: &mut Dice) -> Result<u64> {
    let mean_lag = mean_distance(walker.at(), anchors);
    let temperature = (0.5 * mean_lag).clamp(TEMPERATURES.0, TEMPERATURES.1);
    let energy = |distance: f64| distance + 3.0 * distance * distance;
    let mut walls = Walls { softness: 2.0, gated: true, slack: 0.0, may_improve: false, gain: 0.0 };
    let mut pin = Pin::new(walker.at());
    let mut taken = 0;
    while (taken as f64) < stage.steps && walker.calls < stage.calls {
        if taken % TICK == 0 {
            let done = stage.done(taken, walker.calls);
            if done >= 1.0 {
                break;
            }
            walls.gain = 2.0 / stage.expected_steps(taken, done);
            walker.steer(&walls, TICK as f64, 1.0);
            pin.steer(temperature);
        }
        taken += 1;
        let [node, rival] = [(); 2].map(|()| dice.below(anchors.len()));
        let lag = |node: usize| walker.at()[node].distance(anchors[node]);
        let node = if lag(rival) > lag(node) { rival } else { node };
        let here = walker.at()[node];
        let mut way = anchors[node] - here;
        if let Some(leash) = &walker.leash {
            way = way * (leash.length / way.length()).min(1.0);
        }
        let to = match dice.below(4) {
            0 => here + way + dice.in_disc() * temperature,
            1 => here + way * dice.unit() + dice.in_disc() * (0.5 * way.length()),
            2 => {
                dice.pick(walker.graph().neighbours(node))
                    .map_or(here, |other| here + (walker.at()[other] - here) * dice.unit())
                    + dice.in_disc() * 0.05
            }
            _ => here + dice.in_disc() * dice.log_uniform(temperature, 0.3),
        };
        let moves = [(node, to)];
        let drift = Pin::drift_of(&moves, walker.at());
        let change = energy(to.distance(anchors[node])) - energy(lag(node)) + pin.energy(drift);
        if walker.attempt(&moves, dice.allowance() - change / temperature, true)? {
            pin.apply(drift);
        }
    }
    Ok(taken)
}
