//! Finding the frames: a way from one state to another that never leaves the bands.
//!
//! The search's own path is of no use for this: it is hot, strays outside the bands, and begins
//! afresh several times. Here each node is drawn towards an anchor that travels from its old
//! place to its new one, and the metrics' prices bend the nodes' ways around whatever the straight
//! ones would break. Every frame is a state of this second annealing.

use super::budget::Budget;
use super::chain::TICK;
use super::dice::Dice;
use super::knob;
use super::pin::Pin;
use super::schedule::Walls;
use super::tariff::Tariff;
use super::walker::{Leash, Walker};
use crate::engine::StopReason;
use crate::engine::rules::State;
use crate::engine::search::{Found, Still, Task};
use crate::error::Result;
use crate::geometry::{Frame, Point, normalised};

/// Smooth motion: the longest way of a node between frames, as a share of the start's diagonal.
const SMOOTH_STRIDE: f64 = 0.05;
const SMOOTH_FRAMES: usize = 150;

/// The anchors' way: a straight line for each, in a frame that shifts, turns and grows evenly.
struct Route {
    frames: [Frame; 2],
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
            frames: [task.from, to].map(|state| Frame::of(state.positions())),
            ends: [from, end],
            angle,
        }
    }

    fn frame(&self, share: f64) -> Frame {
        let [from, to] = self.frames;
        Frame::new(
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

fn longest_way(from: &[Point], to: &[Point]) -> f64 {
    from.iter().zip(to).map(|(a, b)| a.distance(*b)).fold(0.0, f64::max)
}

/// Leads from the task's first state to `to`. With smooth motion the last state may fall short.
pub(super) fn glide(
    task: &Task<'_>,
    mut tariff: Tariff,
    budget: Budget,
    to: &State,
    progress: &mut dyn FnMut(f64),
) -> Result<Found> {
    let Task { rules, settings, .. } = task;
    let route = Route::new(task, to);
    let stride = if settings.smooth {
        SMOOTH_STRIDE * rules.start.bounds().diagonal()
    } else {
        f64::INFINITY
    };
    let most = if settings.smooth { SMOOTH_FRAMES } else { settings.frames } - 2;
    let planned = if settings.smooth { knob!("planned", 90.0) } else { 0.9 * most as f64 };
    let steps = budget.steps(&tariff) / most as f64;
    let calls = (budget.calls(&tariff) / most.max(1) as u64).saturating_sub(4);
    let mut dice = Dice::new(task.seed);
    let mut found = Found {
        best: task.from.clone(),
        steps: 0,
        stop_reason: StopReason::Completed,
        stills: Vec::new(),
    };
    let (mut share, mut pace) = (0.0, 1.0);
    for index in 0..most {
        let near = stride.min(0.1 * route.frames[1].unit);
        let arrived = share >= 1.0 && longest_way(found.best.positions(), to.positions()) <= near;
        if arrived || calls == 0 || task.clock.reason_to_stop().is_some() {
            break;
        }
        progress(index as f64 / most as f64);
        let next = f64::min(share + pace / planned, 1.0);
        let (frame, anchors) = (route.frame(next), route.anchors(next));
        let posts = normalised(found.best.positions());
        let at = posts.iter().map(|point| point.rotated(route.angle * (next - share))).collect();
        let mut walker = Walker::new(rules, tariff.clone(), rules.search_frame(frame), at)?;
        walker.leash = settings
            .smooth
            .then(|| Leash { posts, length: knob!("leash", 0.85) * pace * stride / frame.unit });
        found.steps += pull(&mut walker, &anchors, (steps, calls), &mut dice)?;

        let positions = walker.positions().to_vec();
        let state = if walker.in_bands() {
            rules.confirm_resized(positions, frame.unit / rules.frame.unit)?
        } else {
            None
        };
        if knob!("trace",0.0)>0.0 { let lags: Vec<f64>=walker.at().iter().zip(&anchors).map(|(a,b)|a.distance(*b)).collect(); eprintln!("{index} {next:.2} in {} ok {} lag {:.3} max {:.2} sim {:.1} ang {:.2} unit {:.3}", walker.in_bands(), state.is_some(), lags.iter().sum::<f64>()/lags.len() as f64, lags.iter().fold(0.0,|a:f64,b|a.max(*b)), task.similarity(task.shape.distance(walker.at())), route.angle, frame.unit/rules.frame.unit); }
        match state.filter(|state| longest_way(found.best.positions(), state.positions()) <= stride)
        {
            Some(state) => {
                found.stills.push(Still { step: found.steps, state: state.clone() });
                (found.best, share, pace) = (state, next, f64::min(1.0, 1.5 * pace));
            }
            None => pace *= 0.7,
        }
        tariff = walker.tariff;
    }
    if longest_way(found.best.positions(), to.positions()) <= stride {
        found.best = to.clone();
    }
    Ok(found)
}

/// Anneals towards `anchors` within a number of steps and of calls. Returns the steps taken.
fn pull(
    walker: &mut Walker,
    anchors: &[Point],
    (steps, calls): (f64, u64),
    dice: &mut Dice,
) -> Result<u64> {
    let temperature = knob!("gT", 0.01);
    let energy = |distance: f64| distance + knob!("gq", 3.0) * distance * distance;
    let walls = Walls {
        softness: knob!("gsoft", 2.0),
        gated: true,
        slack: 0.0,
        may_improve: false,
        gain: knob!("ggain", 2.0) / steps,
    };
    let mut pin = Pin::new(walker.at());
    let mut taken = 0;
    while (taken as f64) < steps && walker.calls < calls {
        if taken % TICK == 0 {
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
