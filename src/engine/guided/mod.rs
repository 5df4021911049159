//! The guided engine: simulated annealing with augmented Lagrangian penalties and restarts.
//! `docs/engine.md` gives the method, and `tuning` its numbers.

mod budget;
mod chain;
mod constraints;
mod folds;
mod iterate;
mod multistart;
mod normalisation;
mod objective;
mod path;
mod penalty;
mod restart;
mod run_length;
mod sampler;
mod schedule;
mod strategy;
mod tuning;

use self::budget::Budget;
use self::constraints::Constraints;
use self::multistart::Multistart;
use self::objective::Distance;
use self::path::{Path, settle, track};
use self::sampler::Sampler;
use super::rules::State;
use super::search::{Found, Target, Task};
use super::{Observer, StopReason};
use crate::error::Result;

/// How a target's budget is split.
struct Shares {
    search: f64,
    track: f64,
    settle: f64,
}

impl Shares {
    /// The search gets the same whether frames are wanted or not, so that its result is the same.
    fn of(task: &Task<'_>) -> Self {
        if task.settings.smooth {
            Self { search: 0.6, track: 0.2, settle: 0.2 }
        } else {
            Self { search: 0.92, track: 0.08, settle: 0.0 }
        }
    }
}

/// The share of a budget for each further frame of a moving figure.
const FOLLOWING: f64 = 0.015;
/// The frames of a smooth morph that go to tracking. The others are kept for settling.
const TRACKING_FRAMES: usize = 90;

/// The best drawing that can be found, and the frames that lead to it.
pub(super) fn search(
    task: &Task<'_>,
    target: &Target,
    observer: &mut dyn Observer,
) -> Result<Found> {
    let mut sampler = Sampler::new(task.seed);
    let objective = Distance::new(target, &mut sampler);
    let settling_seed = sampler.clone().seed();
    let constraints = Constraints::new(task.rules, task.from)?;
    let (budget, shares) = (Budget::new(task, &constraints), Shares::of(task));
    let framed = task.settings.smooth || task.settings.frames > 2;
    let searched = if framed { shares.search } else { 1.0 };
    let searching = budget.part(shares.search).within(searched);
    let mut progress = |done, score| observer.progress(searched * done, score);
    let mut search =
        Multistart::new(task, (&objective, &constraints), searching, sampler, &mut progress)?;
    strategy::explore(&mut search)?;
    let found = search.finish();
    if !framed {
        return Ok(found);
    }

    let score = target.similarity_of(found.best.positions());
    let (mut path, goal) = (Path::new(task), &found.best);
    let frames = if task.settings.smooth { TRACKING_FRAMES } else { path.frames_left() };
    let mut progress = |done| observer.progress(searched + shares.track * done, score);
    let tracking = budget.part(shares.track).within(shares.track / (shares.track + shares.settle));
    track(task, &mut path, (goal, frames), &constraints, tracking, &mut progress)?;
    if !path.can_step_to(goal) {
        let mut progress = |done| observer.progress(1.0 - shares.settle * (1.0 - done), score);
        let settling = (budget.part(shares.settle), settling_seed);
        settle(task, &mut path, (&objective, &constraints), settling, &mut progress)?;
    }
    let stop_reason = match task.clock.reason_to_stop() {
        _ if path.can_step_to(goal) => found.stop_reason,
        Some(reason) => reason,
        None if found.stop_reason == StopReason::Reached => StopReason::Completed,
        None => found.stop_reason,
    };
    Ok(path.finish(goal, found.steps, stop_reason))
}

/// A short search for a target that is much like the last.
pub(super) fn follow(
    task: &Task<'_>,
    target: &Target,
    observer: &mut dyn Observer,
) -> Result<Found> {
    let mut sampler = Sampler::new(task.seed);
    let objective = Distance::new(target, &mut sampler);
    let constraints = Constraints::new(task.rules, task.from)?;
    let budget = Budget::new(task, &constraints).part(FOLLOWING);
    let mut progress = |done, score| observer.progress(done, score);
    let mut search =
        Multistart::new(task, (&objective, &constraints), budget, sampler, &mut progress)?;
    strategy::refine(&mut search)?;
    Ok(search.finish())
}

/// The frames that lead to a known state.
pub(super) fn lead_to(task: &Task<'_>, goal: &State, observer: &mut dyn Observer) -> Result<Found> {
    let constraints = Constraints::new(task.rules, task.from)?;
    let budget = Budget::new(task, &constraints).part(Shares::of(task).track);
    let mut path = Path::new(task);
    let frames = path.frames_left();
    let mut progress = |done| observer.progress(done, 0.0);
    track(task, &mut path, (goal, frames), &constraints, budget, &mut progress)?;
    Ok(path.finish(goal, 0, StopReason::Completed))
}
