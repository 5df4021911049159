//! The ways to begin a chain: from the start as it is, turned, folded anew or laid on the target.

use rayon::prelude::*;

use super::folds::random_fold;
use super::iterate::Iterate;
use super::multistart::{ChainEnd, Multistart};
use super::restart::Restart;
use super::schedule::Schedule;
use super::threading::threadings;
use super::tuning::restarts::*;
use crate::drawing::Graph;
use crate::engine::search::Task;
use crate::error::Result;
use crate::geometry::Point;

const LENIENT: Schedule = Schedule { lenient: true, ..Schedule::from(HOT) };
pub(super) const FEASIBLE: Schedule = Schedule { feasible: true, ..Schedule::from(COOL) };

pub(super) fn hot_and_feasible(start: &Restart) -> [Restart; 2] {
    [start.with(Schedule::from(HOT)), start.with(FEASIBLE)]
}

/// `start` turned by `share` of the angles that `task` allows.
fn turned(start: &Restart, share: f64, task: &Task<'_>) -> Restart {
    match (task.rules.turnable(), task.settings.smooth) {
        (false, true) => start.clone(),
        (_, false) => start.turned(share),
        // A smooth turn takes many frames, in which nothing of the shape is seen.
        (true, true) => start.turned((share - share.round()) * SMOOTH_TURNS),
    }
}

/// Starts that differ from `start` in orientation, arrangement or schedule. Where some metrics
/// cover all pairs of nodes, many candidates are screened under those alone.
pub(super) fn screened(start: &Restart, search: &mut Multistart<'_>) -> Result<Vec<Restart>> {
    let (task, [turns, new_folds]) = (search.task, SCREENING_CHAINS);
    let turned = |share: f64| turned(start, share, task);
    if search.is_over() {
        return Ok(Vec::new());
    }
    let Some(global) = search.constraints.global_part() else {
        return Ok(vec![turned(0.25).with(LENIENT), turned(0.5).with(Schedule::from(COOL))]);
    };
    let mut candidates: Vec<_> =
        (0..turns).map(|turn| turned(turn as f64 / turns as f64)).collect();
    if !task.settings.smooth {
        candidates.extend(candidates.iter().map(Restart::mirrored).collect::<Vec<_>>());
    }
    let rigid = candidates.len();
    candidates.extend(folds(start, new_folds, search));
    let mut ranking: Vec<_> =
        search.round_under(&global, &candidates, SCREENING)?.into_iter().zip(0..).collect();
    ranking.sort_by(|a, b| a.0.rank.order(&b.0.rank));
    let continued = ranking.iter().take(2).map(|(end, _)| end.restart.with(Schedule::from(WARM)));

    // Between orientations that suit those metrics equally, the other metrics have to decide.
    let orientations: Vec<_> = ranking.iter().filter(|&&(_, index)| index < rigid).collect();
    let is_tied = |end: &ChainEnd| end.rank.loss < TIED * orientations[0].0.rank.loss;
    let tied = orientations.iter().take_while(|(end, _)| is_tied(end)).count();
    let schedules = std::iter::once(LENIENT).chain(std::iter::repeat(Schedule::from(COOL)));
    let afresh = orientations.iter().take(tied.max(2)).zip(schedules);
    let afresh = afresh.map(|((_, index), schedule)| candidates[*index].with(schedule));
    Ok(afresh.chain(continued).collect())
}

/// Two or more starts, the safest first, from the two unlike turns that are nearest to the target
/// as they are.
pub(super) fn nearest_turns(start: &Restart, search: &Multistart<'_>) -> Result<Vec<Restart>> {
    let (task, objective) = (search.task, search.objective);
    let unturned = hot_and_feasible(start);
    let fixed = task.settings.smooth && !task.rules.turnable();
    if objective.points().is_none() || fixed || search.is_over() {
        return Ok(unturned.into());
    }
    let turn = |index: usize| turned(start, index as f64 / TURNS as f64, task);
    let loss = |index| Ok((objective.loss(&task.from.drawing.moved_to(turn(index).at)?)?, index));
    let tried = (0..TURNS).into_par_iter().step_by(1 + start.at.len() / NODES_FOR_ALL_TURNS);
    let in_time = tried.filter(|_| task.clock.reason_to_stop().is_none());
    let mut ranking = in_time.map(loss).collect::<Result<Vec<_>>>()?;
    ranking.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut order = ranking.into_iter().map(|(_, index)| index);
    let first = order.next().unwrap_or(0);
    let unlike = |other: &usize| (TURNS / 8..=TURNS - TURNS / 8).contains(&other.abs_diff(first));
    let best = [first, order.find(unlike).unwrap_or(0)].map(turn);
    // Rounding can break the ties of a regular drawing, and so change even an invariant metric.
    let Restart { at, placement, .. } = best[0].clone();
    let rules = task.rules.for_frames();
    let unnoticed = rules.turnable()
        && Iterate::new(rules, search.constraints.under(rules), placement, at)?.in_bands();
    Ok(if unnoticed {
        best.iter().flat_map(hot_and_feasible).collect()
    } else {
        [unturned, best].concat()
    })
}

/// `count` starts from new folds of the graph, or none if motion is to be smooth: no smooth path
/// leads to another fold.
pub(super) fn folds(start: &Restart, count: usize, search: &mut Multistart<'_>) -> Vec<Restart> {
    let (task, sampler) = (search.task, &mut search.sampler);
    let fold = |_| Restart { at: random_fold(task.rules.start.graph(), sampler), ..*start };
    (0..if task.settings.smooth { 0 } else { count }).map(fold).collect()
}

/// Whether `graph` is nearly a forest, and either has long paths or has proved `stiff`.
fn is_worth_threading(graph: &Graph, stiff: bool) -> bool {
    let nodes = graph.node_count();
    let links = (0..nodes).filter(|&node| graph.neighbours(node).len() == 2).count();
    10 * graph.simple_edges().len() < 11 * nodes && (stiff || 5 * links > 2 * nodes)
}

/// The threadings of the graph along the target that are nearest to the bands, if it is the kind
/// of graph that needs them.
pub(super) fn threaded(
    start: &Restart,
    stiff: bool,
    search: &mut Multistart<'_>,
) -> Result<Vec<Restart>> {
    let (task, constraints) = (search.task, search.constraints);
    let graph = task.rules.start.graph();
    let Some(points) = search.objective.points() else { return Ok(Vec::new()) };
    let possible = !task.settings.smooth && search.calls().is_none() && !search.is_over();
    if !possible || !is_worth_threading(graph, stiff) {
        return Ok(Vec::new());
    }
    let width = (search.sweeps() / SWEEPS_PER_THREADING) as usize;
    let count = THREADINGS[0].min(width + 1);
    let candidates = threadings(graph, points, [count, width], &mut search.sampler, task.clock);
    let measured = |at: Vec<Point>| {
        let violation =
            Iterate::new(task.rules, constraints.clone(), start.placement, at.clone())?.violation();
        Ok((violation, Restart { at, ..start.with(Schedule::from(COLD)) }))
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
    let colder = Schedule { feasible: true, ..Schedule::from(0.15 * COLD) };
    let best = ranking.into_iter().take(THREADINGS[1]).filter(|ranked| ranked.0 < HOPELESS);
    Ok(best.flat_map(|(_, restart)| [restart.with(colder), restart]).collect())
}
