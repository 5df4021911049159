//! What is found about one metric without any search.

use serde::Serialize;

use super::calls::{Answers, Counted};
use super::gap::{Baseline, Calibrated, Gap};
use super::invariance::{self, Invariance};
use super::sanity::{self, Sanity};
use crate::drawing::Drawing;
use crate::error::Result;
use crate::metrics::{Direction, Measure, Metric};

/// About how many drawings of each specimen a profile measures.
pub(super) const PROBES: f64 = 92.0;

#[derive(Clone, Debug, Serialize)]
pub(super) struct Profile {
    pub id: String,
    pub better: &'static str,
    pub costly: bool,
    pub command: Option<String>,
    /// To the probes and, for a costly metric, to the searches.
    pub answers: Answers,
    pub invariance: Vec<Invariance>,
    /// These two have an entry for each specimen.
    pub gaps: Vec<Gap>,
    pub sanity: Vec<Sanity>,
}

impl Profile {
    /// The profile, and the metric with the invariances that were found in place of those
    /// declared. `before_each` is called before each evaluation.
    pub fn new(
        metric: &Metric,
        baselines: &[Baseline<'_>],
        seed: u64,
        before_each: &dyn Fn() -> Result<()>,
    ) -> Result<(Self, Calibrated)> {
        let (info, counted) = (metric.info(), Counted::new(metric));
        let evaluate = |drawing: &Drawing| before_each().and_then(|()| counted.evaluate(drawing));
        let mut calibrated = Calibrated::through(metric, &evaluate, baselines)?;
        let invariance = invariance::probe(&calibrated, &evaluate, baselines, seed)?;
        let sanity = sanity::probe(&calibrated, &evaluate, baselines, seed)?;
        calibrated.metric = metric.with_info(invariance::as_found(info, &invariance));
        let profile = Self {
            id: info.id.to_string(),
            better: if info.direction == Direction::Lower { "lower" } else { "higher" },
            costly: info.costly,
            command: info.command.clone(),
            answers: counted.answers(),
            invariance,
            gaps: calibrated.gaps.clone(),
            sanity,
        };
        Ok((profile, calibrated))
    }

    pub fn is_constant(&self) -> bool {
        self.sanity.iter().all(|sanity| sanity.constant)
    }
}
