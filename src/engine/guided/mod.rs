//! The guided engine: simulated annealing with augmented Lagrangian penalties and restarts.
//! `docs/engine.md` gives the method, and `tuning` its numbers.

mod batch;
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
mod screen;
mod starts;
mod strategy;
mod surrogate;
mod threading;
mod tuning;

use self::budget::Budget;
use self::chain::Record;
use self::constraints::Constraints;
use self::multistart::Multistart;
use self::objective::{Demand, MetricValue, Objective};
use self::path::{Path, settle, track};
use self::sampler::Sampler;
use super::rules::{Rules, State};
use super::search::{Found, Target, Task};
use super::{Observer, Settings, StopReason};
use crate::error::Result;
use crate::metrics::Metric;

/// How a search's budget is split.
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

/// The drawing most like `target` that can be found, and the frames that lead to it.
pub(super) fn search(
    task: &Task<'_>,
    target: &Target,
    observer: &mut dyn Observer,
) -> Result<Found> {
    let mut sampler = Sampler::new(task.seed);
    let objective = objective::of_target(target, task.settings.aim, &mut sampler);
    minimise(task, &*objective, sampler, &mut reporter(target, observer))
}

/// As [`search`], for the least value of `sign` times `metric`, which has `value` now.
pub(super) fn push(
    task: &Task<'_>,
    (metric, value): (&Metric, f64),
    sign: f64,
    observer: &mut dyn Observer,
) -> Result<Found> {
    let objective = MetricValue::new(task, (metric, value), sign)?;
    minimise(task, &objective, Sampler::new(task.seed), &mut |done, best| {
        observer.progress(done, sign * best.rank.loss)
    })
}

/// What the searches of a moving figure hand on, since each has too few calls of a costly metric to
/// model it anew.
#[derive(Default)]
pub(super) struct Following {
    modelled: Option<Constraints>,
}

/// A short search for a target that is much like the last.
pub(super) fn follow(
    task: &Task<'_>,
    target: &Target,
    following: &mut Following,
    observer: &mut dyn Observer,
) -> Result<Found> {
    let mut sampler = Sampler::new(task.seed);
    let objective = objective::of_target(target, task.settings.aim, &mut sampler);
    let constraints = following.modelled.take().map_or_else(|| Constraints::new(task), Ok)?;
    following.modelled = constraints.is_costly().then(|| constraints.clone());
    let budget = budget_for(task, &*objective, &constraints).part(FOLLOWING);
    let mut progress = reporter(target, observer);
    let mut search =
        Multistart::new(task, (&*objective, &constraints), budget, sampler, &mut progress)?;
    strategy::refine(&mut search)?;
    Ok(search.finish())
}

/// The frames that lead to a known state.
pub(super) fn lead_to(task: &Task<'_>, goal: &State, observer: &mut dyn Observer) -> Result<Found> {
    let clock = task.clock.with_grace();
    let task = &Task { rules: task.rules.for_frames(), clock: &clock, ..*task };
    let constraints = Constraints::new(task)?;
    let cost = Demand::of_slots(goal.positions().len());
    let budget =
        Budget::new(task.settings, task.rules, cost, (constraints.list.len(), constraints.cost()))
            .part(Shares::of(task).track);
    let mut path = Path::new(task);
    let frames = path.frames_left();
    let mut progress = |done| observer.progress(done, 0.0);
    track(task, &mut path, (goal, frames), &constraints, budget, &mut progress)?;
    Ok(path.finish(Found::at(goal, StopReason::Completed)))
}

/// Roughly the nanoseconds that a search towards a target is allowed.
pub(super) fn planned_work(rules: &Rules, settings: &Settings) -> f64 {
    let watched: Vec<_> =
        constraints::watched(rules).map(|(band, _)| band.metric.clone()).collect();
    let held = (watched.len(), Metric::joint_move_cost(&watched, &rules.start));
    let demand = Demand::of_aim(settings.aim, rules.start.positions().len());
    Budget::new(settings, rules, demand, held).nanoseconds
}

/// Tells `observer` the progress towards `target`, measuring each new best drawing once.
fn reporter(target: &Target, observer: &mut dyn Observer) -> impl FnMut(f64, &Record) {
    let (mut measured, mut similarity, mut likeness) = (None, 0.0, 0.0);
    move |done, best| {
        if measured.replace(best.rank) != Some(best.rank) {
            let at = best.state.positions();
            (similarity, likeness) = (target.similarity_of(at), target.shape.likeness(at));
        }
        observer.likeness(likeness);
        observer.progress(done, similarity);
    }
}

fn budget_for(task: &Task<'_>, objective: &dyn Objective, constraints: &Constraints) -> Budget {
    let demand = objective.demand(task.from.positions().len());
    Budget::new(task.settings, task.rules, demand, (constraints.list.len(), constraints.cost()))
}

/// `progress` is told the share done and the best so far.
fn minimise(
    task: &Task<'_>,
    objective: &dyn Objective,
    sampler: Sampler,
    progress: &mut dyn FnMut(f64, &Record),
) -> Result<Found> {
    let settling_seed = sampler.clone().seed();
    let constraints = Constraints::new(task)?;
    let (budget, shares) = (budget_for(task, objective, &constraints), Shares::of(task));
    let framed = task.settings.smooth || task.settings.frames > 2;
    let searched = if framed { shares.search } else { 1.0 };
    let searching = budget.part(shares.search).within(searched);
    let mut report = |done, best: &Record| progress(searched * done, best);
    let mut search =
        Multistart::new(task, (objective, &constraints), searching, sampler, &mut report)?;
    search.consider(&task.rules.first_state())?;
    strategy::explore(&mut search)?;
    let best = search.best().clone();
    let mut found = search.finish();
    if !framed || found.best.positions() == task.from.positions() {
        return Ok(found);
    }

    let clock = task.clock.with_grace();
    let framing = &Task { rules: task.rules.for_frames(), clock: &clock, ..*task };
    let mut path = Path::new(framing);
    let frames = if task.settings.smooth { TRACKING_FRAMES } else { path.frames_left() };
    let mut report = |done| progress(searched + shares.track * done, &best);
    let tracking = budget.part(shares.track).within(shares.track / (shares.track + shares.settle));
    let relaxed = constraints.under(framing.rules);
    track(framing, &mut path, (&found.best, frames), &relaxed, tracking, &mut report)?;
    if !path.can_step_to(&found.best) {
        let mut report = |done| progress(1.0 - shares.settle * (1.0 - done), &best);
        let settling = (budget.part(shares.settle), settling_seed);
        let task = &Task { clock: &clock, ..*task };
        settle(task, &mut path, (objective, &constraints), settling, &mut report)?;
    }
    if !path.can_step_to(&found.best) {
        let unhurried = Some(found.stop_reason).filter(|&reason| reason != StopReason::Reached);
        found.stop_reason =
            task.clock.reason_to_stop().or(unhurried).unwrap_or(StopReason::Completed);
    }
    Ok(path.finish(found))
}
