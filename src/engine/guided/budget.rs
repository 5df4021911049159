//! How much work a search gets. It is planned from the metrics' stated costs, never from the
//! clock, so that runs are reproducible.

use super::constraints::Constraints;
use crate::engine::search::Task;

/// In the nanoseconds that metrics state their costs in.
const WORK_PER_NODE: f64 = 8e7;
/// Beyond this many nodes, the work grows only with their fourth root.
const USUAL_NODES: f64 = 300.0;

#[derive(Clone, Copy)]
pub(super) struct Budget {
    nanoseconds: f64,
    nodes: f64,
    calls: f64,
    /// The share of the time left, if there is a limit, that may be used.
    pub time_share: f64,
}

impl Budget {
    /// All that one target may take.
    pub fn new(task: &Task<'_>, constraints: &Constraints) -> Self {
        let nodes = task.from.positions().len() as f64;
        // Large graphs get fewer sweeps and dear metrics fewer steps, but both get more time.
        let size = nodes.min(USUAL_NODES * (nodes / USUAL_NODES).powf(0.25));
        let dearness = (step_cost(nodes, constraints) / 3000.0).sqrt().clamp(1.0, 3.0);
        let effort = task.settings.effort;
        Self {
            nanoseconds: WORK_PER_NODE * size * dearness * effort,
            nodes,
            calls: task.settings.call_budget as f64 * effort
                - (Constraints::COSTLY_SAMPLES + 2) as f64,
            time_share: 0.95,
        }
    }

    /// Leaves all but `share` of the time to later work.
    pub fn within(self, share: f64) -> Self {
        Self { time_share: share * self.time_share, ..self }
    }

    pub fn part(&self, share: f64) -> Self {
        Self { nanoseconds: share * self.nanoseconds, calls: share * self.calls, ..*self }
    }

    /// The steps that this buys under `constraints`.
    pub fn steps(&self, constraints: &Constraints) -> f64 {
        if constraints.is_costly() {
            // Most proposals fail before the costly metric is asked, so calls run out first.
            return 100.0 * self.calls.max(1.0);
        }
        self.nanoseconds / step_cost(self.nodes, constraints)
    }

    /// The most calls of the dearest metric of `constraints`.
    pub fn calls(&self, constraints: &Constraints) -> u64 {
        // The last few are kept for confirming the result.
        if constraints.is_costly() { (self.calls - 20.0).max(1.0) as u64 } else { u64::MAX }
    }
}

/// Roughly the nanoseconds of a step: proposing, matching, and the metrics.
fn step_cost(nodes: f64, constraints: &Constraints) -> f64 {
    400.0 + nodes.min(5000.0) + constraints.cost()
}
