//! How much work a search gets. It is planned from the metrics' stated costs, never from the
//! clock, so that runs are reproducible.

use super::constraints::{COSTLY_SAMPLES, Constraints};
use super::objective::Demand;
use super::surrogate::Surrogate;
use super::tuning::budget::*;
use crate::engine::Settings;
use crate::engine::rules::Rules;

#[derive(Clone, Copy)]
pub(super) struct Budget {
    pub nanoseconds: f64,
    objective: Demand,
    calls: f64,
    /// The share of the time left, if there is a limit, that may be used.
    pub time_share: f64,
}

impl Budget {
    /// All that one search may take, if so many `metrics` are held at `held` nanoseconds a step.
    pub fn new(
        settings: &Settings,
        rules: &Rules,
        objective: Demand,
        (metrics, held): (usize, f64),
    ) -> Self {
        let nodes = objective.nodes;
        // Large graphs get fewer sweeps and dear metrics fewer steps, but both get more time.
        let size = nodes.min(USUAL_NODES * (nodes / USUAL_NODES).powf(0.2));
        let dearness = ((objective.nanoseconds + held) / USUAL_STEP).sqrt().clamp(1.0, 3.0);
        // Each further metric makes more local minima, the more so the more nodes there are.
        let breadth =
            ((metrics as f64 - USUAL_METRICS) * nodes.min(BREADTH[0]) / BREADTH[1]).clamp(1.0, 2.0);
        Self {
            nanoseconds: WORK_PER_NODE
                * size
                * dearness
                * settings.effort
                * breadth
                * objective.share
                * if rules.asks_for_gains() { GAINS } else { 1.0 },
            objective,
            calls: settings.call_budget as f64 * settings.effort
                - (COSTLY_SAMPLES + Surrogate::calls(settings) + 8) as f64,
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

    /// Whether calls can run out.
    pub fn counts_calls(&self, constraints: &Constraints) -> bool {
        self.objective.costly || constraints.is_costly()
    }

    /// The steps that this buys under `constraints`.
    pub fn steps(&self, constraints: &Constraints) -> f64 {
        self.nanoseconds / (self.objective.nanoseconds + constraints.cost())
    }

    /// The most calls of each costly metric, for each of `chains` chains.
    pub fn calls(&self, constraints: &Constraints, chains: usize) -> u64 {
        // The last few are kept for checking and confirming the result.
        let calls = (self.calls / chains as f64 - 4.0).max(1.0);
        if self.counts_calls(constraints) { calls as u64 } else { u64::MAX }
    }
}
