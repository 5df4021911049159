//! The guided engine.

mod arrangements;
mod budget;
mod chain;
mod dice;
mod entrant;
mod glide;
mod greedy;
mod mix;
mod moves;
mod pin;
mod price;
mod race;
mod schedule;
mod settle;
mod slots;
mod stage;
mod strategy;
mod tariff;
mod walker;
mod way;

use self::budget::Budget;
use self::glide::glide;
use self::race::Race;
use self::settle::settle;
use self::tariff::Tariff;
use self::way::Way;
use super::rules::State;
use super::search::{Found, Task};
use super::{Observer, StopReason};
use crate::error::Result;

/// How a target's budget is split.
struct Shares {
    race: f64,
    glide: f64,
    settle: f64,
}

impl Shares {
    /// The race gets the same whether frames are wanted or not, so that its result is the same.
    fn of(task: &Task<'_>) -> Self {
        if task.settings.smooth {
            Self { race: 0.6, glide: 0.2, settle: 0.2 }
        } else {
            Self { race: 0.92, glide: 0.08, settle: 0.0 }
        }
    }
}

/// The share of a budget for each further frame of a moving figure.
const FOLLOWING: f64 = 0.015;
/// The frames of a smooth morph that go to the glide. The others are kept for settling.
const GLIDING_FRAMES: usize = 90;

/// The best drawing that can be found, and the frames that lead to it.
pub(super) fn search(task: &Task<'_>, observer: &mut dyn Observer) -> Result<Found> {
    let tariff = Tariff::new(task.rules, task.from)?;
    let (budget, shares) = (Budget::new(task, &tariff), Shares::of(task));
    let framed = task.settings.smooth || task.settings.frames > 2;
    let raced = if framed { shares.race } else { 1.0 };
    let racing = budget.part(shares.race).within(raced);
    let mut progress = |done, similarity| observer.progress(raced * done, similarity);
    let mut race = Race::new(task, &tariff, racing, &mut progress);
    strategy::explore(&mut race)?;
    let found = race.finish();
    if !framed {
        return Ok(found);
    }

    let similarity = task.similarity(task.shape.distance(found.best.positions()));
    let (mut way, goal) = (Way::new(task), &found.best);
    let frames = if task.settings.smooth { GLIDING_FRAMES } else { way.frames_left() };
    let mut progress = |done| observer.progress(raced + shares.glide * done, similarity);
    let gliding = budget.part(shares.glide).within(shares.glide / (shares.glide + shares.settle));
    glide(task, &mut way, (goal, frames), &tariff, gliding, &mut progress)?;
    if !way.can_step_to(goal) {
        let mut progress = |done| observer.progress(1.0 - shares.settle * (1.0 - done), similarity);
        settle(task, &mut way, &tariff, budget.part(shares.settle), &mut progress)?;
    }
    let stop_reason = match task.clock.reason_to_stop() {
        _ if way.can_step_to(goal) => found.stop_reason,
        Some(reason) => reason,
        None if found.stop_reason == StopReason::Reached => StopReason::Completed,
        None => found.stop_reason,
    };
    Ok(way.finish(goal, found.steps, stop_reason))
}

/// A short search for a target that is much like the last.
pub(super) fn follow(task: &Task<'_>, observer: &mut dyn Observer) -> Result<Found> {
    let tariff = Tariff::new(task.rules, task.from)?;
    let budget = Budget::new(task, &tariff).part(FOLLOWING);
    let mut progress = |done, similarity| observer.progress(done, similarity);
    let mut race = Race::new(task, &tariff, budget, &mut progress);
    strategy::refine(&mut race)?;
    Ok(race.finish())
}

/// The frames that lead to a known state.
pub(super) fn lead_to(task: &Task<'_>, goal: &State, observer: &mut dyn Observer) -> Result<Found> {
    let tariff = Tariff::new(task.rules, task.from)?;
    let budget = Budget::new(task, &tariff).part(Shares::of(task).glide);
    let mut way = Way::new(task);
    let frames = way.frames_left();
    let mut progress = |done| observer.progress(done, 0.0);
    glide(task, &mut way, (goal, frames), &tariff, budget, &mut progress)?;
    Ok(way.finish(goal, 0, StopReason::Completed))
}
