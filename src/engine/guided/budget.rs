//! How much work a search gets. It is planned from the metrics' stated costs, never from the
//! clock, so that runs are reproducible.

use super::constraints::{COSTLY_SAMPLES, Constraints};
use super::objective::StepCost;
use crate::engine::Settings;

/// In the nanoseconds that metrics state their costs in.
const WORK_PER_NODE: f64 = 8e7;
/// Beyond this many nodes, the work grows only with their fourth root.
const USUAL_NODES: f64 = 300.0;

#[derive(Clone, Copy)]
pub(super) struct Budget {
    pub nanoseconds: f64,
    objective: StepCost,
    calls: f64,
    /// The share of the time left, if there is a limit, that may be used.
    pub time_share: f64,
}

impl Budget {
    /// All that one search may take, if the held metrics cost `held` nanoseconds a step.
    pub fn new(settings: &Settings, objective: StepCost, held: f64) -> Self {
        let nodes = objective.least_nodes;
        // Large graphs get fewer sweeps and dear metrics fewer steps, but both get more time.
        let size = nodes.min(USUAL_NODES * (nodes / USUAL_NODES).powf(0.25));
        let dearness = ((objective.nanoseconds + held) / 3000.0).sqrt().clamp(1.0, 3.0);
        Self {
            nanoseconds: WORK_PER_NODE * size * dearness * settings.effort,
            objective,
            calls: settings.call_budget as f64 * settings.effort - (COSTLY_SAMPLES + 2) as f64,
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

    /// Whether calls are what runs out.
    pub fn counts_calls(&self, constraints: &Constraints) -> bool {
        self.objective.costly || constraints.is_costly()
    }

    /// The steps that this buys under `constraints`.
    pub fn steps(&self, constraints: &Constraints) -> f64 {
        if self.counts_calls(constraints) {
            // Most proposals fail before the costly metric is asked, so calls run out first.
            return 100.0 * self.calls.max(1.0);
        }
        self.nanoseconds / (self.objective.nanoseconds + constraints.cost())
    }

    /// The most calls of the dearest metric.
    pub fn calls(&self, constraints: &Constraints) -> u64 {
        // The last few are kept for confirming the result.
        if self.counts_calls(constraints) { (self.calls - 20.0).max(1.0) as u64 } else { u64::MAX }
    }
}
