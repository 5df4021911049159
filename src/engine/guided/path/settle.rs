//! Ending a smooth morph whose path has got stuck: one more chain, in a trust region around each
//! frame, lowers the loss from there.

use super::Path;
use crate::engine::guided::budget::Budget;
use crate::engine::guided::chain::Chain;
use crate::engine::guided::constraints::Constraints;
use crate::engine::guided::objective::Objective;
use crate::engine::guided::restart::Restart;
use crate::engine::guided::run_length::RunLength;
use crate::engine::guided::schedule::Schedule;
use crate::engine::search::Task;
use crate::error::Result;
use crate::geometry::normalised;

/// Warm enough to get nodes past each other, and too cold to melt the shape.
const SCHEDULE: Schedule = Schedule { feasible: true, ..Schedule::from(0.07) };

/// Goes on from the end of `path`, and cuts it off where the loss is least.
pub(in crate::engine::guided) fn settle(
    task: &Task<'_>,
    path: &mut Path<'_>,
    (objective, constraints): (&dyn Objective, &Constraints),
    (budget, seed): (Budget, u64),
    progress: &mut dyn FnMut(f64),
) -> Result<()> {
    let start = Restart::new(task.rules, path.last(), SCHEDULE);
    let size = task.rules.size_ratio(path.last().positions());
    let mut chain = Chain::new(task, objective, constraints, &start, seed)?;
    chain.recording = false;
    let frames = path.frames_left();
    let calls = budget.calls(constraints, 1).saturating_sub(3 * frames as u64).max(1);
    let length = RunLength::new(budget.steps(constraints), calls, task.clock, budget.time_share);
    for index in (1..=frames).take_while(|_| task.clock.reason_to_stop().is_none()) {
        let done = index as f64 / frames as f64;
        chain.iterate.region = path.region(normalised(path.last().positions()), 1.0);
        let before = chain.steps;
        chain.advance(&length, done)?;
        path.extend(&chain.iterate, size, chain.steps - before)?;
        progress(done);
    }
    path.end_at_best(task.rules, objective)
}
