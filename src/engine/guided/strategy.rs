//! The plan of restarts: chains from different starts compete, and the best are reheated and run
//! for longer. Shares are of the whole budget.

use rayon::prelude::*;

use super::folds::random_fold;
use super::iterate::Iterate;
use super::multistart::{ChainEnd, Multistart};
use super::objective::threadings;
use super::restart::Restart;
use super::schedule::Schedule;
use super::tuning::push::FIRST_ROUND;
use super::tuning::restarts::*;
use super::tuning::surrogate::GOOD_FIT;
use crate::drawing::Graph;
use crate::error::Result;
use crate::geometry::Point;

const LENIENT: Schedule = Schedule { lenient: true, ..Schedule::from(HOT) };
const FEASIBLE: Schedule = Schedule { feasible: true, ..Schedule::from(COOL) };

/// The full search.
pub(super) fn explore(search: &mut Multistart<'_>) -> Result<()> {
    let start = Restart::new(search.task.rules, search.task.from, Schedule::from(HOT));
    let predictable = search.objective.is_cheap_to_price()
        && search.constraints.worst_fit().is_none_or(|fit| fit >= GOOD_FIT);
    if search.calls().is_some_and(|calls| !predictable || calls < LEAST_CALLS) {
        return spend_calls(&start, search);
    }
    let pair = [start.clone(), start.with(FEASIBLE)];
    let chainlike = is_chainlike(search.task.rules.start.graph());
    if search.sweeps() < LEAST_SWEEPS {
        if chainlike {
            let threaded = threaded_starts(&start, search)?;
            search.round(&threaded, PILOT * threaded.len() as f64)?;
        }
        return search.round(&pair, 1.0).map(drop);
    }
    let first_loss = search.best().rank.loss;
    let mut ends = search.round(&pair, 2.0 * PILOT)?;
    if chainlike || search.best().rank.loss > STIFF * first_loss {
        let threaded = threaded_starts(&start, search)?;
        ends.extend(search.round(&threaded, PILOT * threaded.len() as f64)?);
    }
    if search.is_over() {
        return Ok(());
    }
    if search.objective.points().is_some() {
        let others = other_starts(&start, search)?;
        ends.extend(search.round(&others, PILOT * others.len() as f64)?);
    } else {
        let (chains, share) = FIRST_ROUND;
        let folds = folds(&start, chains, search);
        ends.extend(search.round(&folds, share)?);
    }
    for (kept, share) in REHEATING_ROUNDS {
        ends.sort_by(|a, b| a.rank.order(&b.rank));
        ends.truncate(kept);
        let reheated = |heat| ends.iter().map(move |end| end.restart.reheated(heat));
        let starts: Vec<_> = REHEATS.into_iter().flat_map(reheated).collect();
        ends.extend(search.longer_round(&starts, share)?);
        let agrees = |a: &ChainEnd| ends.iter().all(|b| a.rank.agrees(&b.rank, search.objective));
        if kept == 1 && search.best().rank.shortfall == 0.0 && ends.iter().all(agrees) {
            break;
        }
    }
    Ok(())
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
    let pair = [start.with(Schedule::from(HOT)), start.with(safe)];
    let ends = search.round(&pair, TRIAL)?;
    let Some(best) = ends.iter().min_by(|a, b| a.rank.order(&b.rank)) else { return Ok(()) };
    search.longer_round(&[best.restart.reheated(COOL)], 1.0).map(drop)
}

/// `count` starts from new folds of the graph, or none if motion is to be smooth: no smooth path
/// leads to another fold.
fn folds(start: &Restart, count: usize, search: &mut Multistart<'_>) -> Vec<Restart> {
    let (task, sampler) = (search.task, &mut search.sampler);
    let fold = |_| Restart { at: random_fold(task.rules.start.graph(), sampler), ..*start };
    (0..if task.settings.smooth { 0 } else { count }).map(fold).collect()
}

/// Whether `graph` is nearly a forest, with long paths.
fn is_chainlike(graph: &Graph) -> bool {
    let nodes = graph.node_count();
    let links = (0..nodes).filter(|&node| graph.neighbours(node).len() == 2).count();
    10 * graph.simple_edges().len() < 11 * nodes && 5 * links > 2 * nodes
}

/// The threadings of the graph along the target that are nearest to the bands.
fn threaded_starts(start: &Restart, search: &mut Multistart<'_>) -> Result<Vec<Restart>> {
    let (task, constraints) = (search.task, search.constraints);
    let Some(points) = search.objective.points() else { return Ok(Vec::new()) };
    if task.settings.smooth || search.calls().is_some() || search.is_over() {
        return Ok(Vec::new());
    }
    // Measuring one takes about as long as a few sweeps.
    let count = THREADINGS[0].min((search.sweeps() / 40.0) as usize + 1);
    let candidates = threadings(task.rules.start.graph(), points, count, &mut search.sampler);
    let measured = |at: Vec<Point>| {
        let violation =
            Iterate::new(task.rules, constraints.clone(), start.placement, at.clone())?.violation();
        Ok((violation, Restart { at, placement: start.placement, schedule: Schedule::from(COLD) }))
    };
    let in_time = candidates.into_par_iter().filter(|_| task.clock.reason_to_stop().is_none());
    let mut ranking = in_time.map(measured).collect::<Result<Vec<_>>>()?;
    ranking.sort_by(|a, b| a.0.total_cmp(&b.0));
    if let Some((0.0, inside)) = ranking.first() {
        let at = inside.at.iter().map(|&at| inside.placement.global(at)).collect();
        if let Some(state) =
            task.rules.confirm_resized(at, task.rules.size_ratio(task.from.positions()))?
        {
            search.consider(&state)?;
        }
    }
    let colder = Schedule::from(0.15 * COLD);
    let best = ranking.into_iter().take(THREADINGS[1]);
    Ok(best.flat_map(|(_, restart)| [restart.with(colder), restart]).collect())
}

/// One cold round from the present drawing, which changes it little.
pub(super) fn refine(search: &mut Multistart<'_>) -> Result<()> {
    let cold = Schedule::from(0.03);
    let start = Restart::new(search.task.rules, search.task.from, cold);
    let pair = [start.clone(), start.with(Schedule { feasible: true, ..cold })];
    search.round(&pair[usize::from(search.calls().is_some())..], 1.0).map(drop)
}

/// Starts that differ from `start` in orientation, arrangement or schedule. Where some metrics
/// cover all pairs of nodes, many candidates are screened under those alone.
fn other_starts(start: &Restart, search: &mut Multistart<'_>) -> Result<Vec<Restart>> {
    let (task, [turns, new_folds]) = (search.task, SCREENING_CHAINS);
    let turned = |share: f64| match (task.rules.turnable(), task.settings.smooth) {
        (false, true) => start.clone(),
        (_, false) => start.turned(share),
        // A smooth turn takes many frames, in which nothing of the shape is seen.
        (true, true) => start.turned((share - share.round()) * SMOOTH_TURNS),
    };
    let Some(global) = search.constraints.global_part() else {
        return Ok(vec![turned(0.25).with(LENIENT), turned(0.5).with(Schedule::from(COOL))]);
    };
    let mut candidates: Vec<_> =
        (0..turns).map(|turn| turned(turn as f64 / turns as f64)).collect();
    candidates.extend(folds(start, new_folds, search));
    let mut ranking: Vec<_> =
        search.round_under(&global, &candidates, SCREENING)?.into_iter().zip(0..).collect();
    ranking.sort_by(|a, b| a.0.rank.order(&b.0.rank));
    let best_turns = ranking.iter().map(|&(_, index)| index).filter(|&index| index < turns);
    let afresh = best_turns.zip([LENIENT, Schedule::from(COOL)]);
    let continued = ranking.iter().take(2).map(|(end, _)| end.restart.with(Schedule::from(WARM)));
    Ok(afresh.map(|(index, schedule)| candidates[index].with(schedule)).chain(continued).collect())
}
