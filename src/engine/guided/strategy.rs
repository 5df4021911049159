//! The plan of restarts: chains from different starts compete, and the best are reheated and run
//! for longer. Shares are of the whole budget.

use super::multistart::{ChainEnd, Multistart};
use super::restart::Restart;
use super::schedule::Schedule;
use super::starts::{self, FEASIBLE};
use super::tuning::push::FIRST_ROUND;
use super::tuning::restarts::*;
use super::tuning::surrogate::GOOD_FIT;
use crate::error::Result;

/// The full search.
pub(super) fn explore(search: &mut Multistart<'_>) -> Result<()> {
    let start = Restart::new(search.task.rules, search.task.from, Schedule::from(HOT));
    let predictable = search.objective.is_cheap_to_price()
        && search.constraints.worst_fit().is_none_or(|fit| fit >= GOOD_FIT);
    if search.calls().is_some_and(|calls| !predictable || calls < LEAST_CALLS) {
        return spend_calls(&start, search);
    }
    if search.sweeps() < LEAST_SWEEPS {
        return spend_few_sweeps(&start, search);
    }
    let first_loss = search.best().rank.loss;
    let mut ends = search.round(&starts::hot_and_feasible(&start), 2.0 * PILOT[0])?;
    let stiff = search.best().rank.loss > STIFF * first_loss;
    let threaded = starts::threaded(&start, stiff, search)?;
    ends.extend(search.round(&threaded, PILOT[0] * threaded.len() as f64)?);
    if search.objective.points().is_some() {
        let others = starts::screened(&start, search)?;
        ends.extend(search.round(&others, (PILOT[1] * others.len() as f64).min(MOST_FOR_PILOT))?);
    } else {
        let (chains, share) = FIRST_ROUND;
        let folds = starts::folds(&start, chains, search);
        ends.extend(search.round(&folds, share)?);
    }
    for (kept, share) in REHEATING_ROUNDS {
        let starts = repeated(successors(&mut ends, kept), share, search);
        ends.extend(search.longer_round(&starts, share)?);
        let agrees = |a: &ChainEnd| ends.iter().all(|b| a.rank.agrees(&b.rank, search.objective));
        if kept == 1 && search.best().rank.shortfall == 0.0 && ends.iter().all(agrees) {
            break;
        }
    }
    Ok(())
}

/// Cuts `ends` down to the `kept` best, and reheats those. A short chain often ends just outside a
/// band, where a longer one would not. So if such a one promises more, it gets half the starts.
fn successors(ends: &mut Vec<ChainEnd>, kept: usize) -> Vec<Restart> {
    ends.sort_by(|a, b| a.rank.order(&b.rank));
    let outsiders = ends.iter().filter(|end| !end.in_bands && end.promise < ends[0].promise);
    let outsider = outsiders.min_by(|a, b| a.promise.total_cmp(&b.promise));
    let reheated = |end: &ChainEnd| REHEATS.map(|heat| end.restart.reheated(heat));
    let mut starts: Vec<_> = ends.iter().take(kept).flat_map(reheated).collect();
    if let Some(outsider) = outsider {
        // If only one start is left for the best, it is the hotter.
        starts.rotate_left(kept % 2);
        starts.truncate(kept);
        starts.extend(reheated(outsider).into_iter().take(kept));
    }
    ends.truncate(kept);
    starts
}

/// `starts`, doubled as often as `share` of the budget allows. Beyond some length, more chains gain
/// as much as longer ones, and they can use more cores.
fn repeated(mut starts: Vec<Restart>, share: f64, search: &Multistart<'_>) -> Vec<Restart> {
    let ample = AMPLE_SWEEPS[0].max(AMPLE_SWEEPS[1] * search.constraints.list.len() as f64);
    let chains = ((search.sweeps_of(share) / ample) as usize).min(MOST_CHAINS);
    while (1..=chains / 2).contains(&starts.len()) {
        starts.extend_from_within(..);
    }
    starts
}

/// Steps are too few to screen starts, as in a large graph. So turns are judged as they are.
fn spend_few_sweeps(start: &Restart, search: &mut Multistart<'_>) -> Result<()> {
    let at_first = search.best().rank;
    let threaded = starts::threaded(start, false, search)?;
    let mut ends = search.round(&threaded, PILOT[0] * threaded.len() as f64)?;
    let turns = starts::nearest_turns(start, search)?;
    if search.sweeps() < LEAST_FOR_TWO_ROUNDS {
        return search.round(&turns[..2], 1.0).map(drop);
    }
    ends.extend(search.round(&turns, FIRST_OF_TWO)?);
    if search.best().rank.agrees(&at_first, search.objective) {
        // The round was too short to tell the starts apart.
        return search.longer_round(&starts::hot_and_feasible(start), 1.0).map(drop);
    }
    search.longer_round(&successors(&mut ends, 1), 1.0).map(drop)
}

/// Calls are too few for many restarts. Two short chains show whether the bands can be left and
/// found again, and the better goes on.
fn spend_calls(start: &Restart, search: &mut Multistart<'_>) -> Result<()> {
    // If every step is a call, there may be too few to recover from any heat.
    let safe = if search.objective.is_cheap_to_price() {
        FEASIBLE
    } else {
        Schedule { first_temperature: COLD, ..FEASIBLE }
    };
    let ends = search.round(&[start.clone(), start.with(safe)], TRIAL)?;
    let Some(best) = ends.iter().min_by(|a, b| a.rank.order(&b.rank)) else { return Ok(()) };
    search.longer_round(&[best.restart.reheated(COOL)], 1.0).map(drop)
}

/// One cold round from the present drawing, which changes it little.
pub(super) fn refine(search: &mut Multistart<'_>) -> Result<()> {
    let cold = Schedule::from(0.03);
    let start = Restart::new(search.task.rules, search.task.from, cold);
    let pair = [start.clone(), start.with(Schedule { feasible: true, ..cold })];
    search.round(&pair[usize::from(search.calls().is_some())..], 1.0).map(drop)
}
