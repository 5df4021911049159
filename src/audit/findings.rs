//! Everything an audit found.

use serde::Serialize;

use super::companions::{Companion, Response};
use super::fooling::{Case, Pair, WHOLLY_FOOLED, mean_similarity};
use super::gap::{Calibrated, Gap};
use super::invariance::Invariance;
use super::plan::{Audit, TOLERANCES};
use super::sanity::Sanity;
use crate::metrics::{Direction, MetricInfo};

/// The result of [`Audit::examine`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Findings {
    pub(super) audit: Audit,
    pub(super) profiles: Vec<Profile>,
    /// By specimen, then by target.
    pub(super) cases: Vec<Case>,
    pub(super) responses: Vec<Response>,
    pub(super) companions: Vec<Companion>,
}

/// What was found about one of the audited metrics on its own.
#[derive(Clone, Debug, Serialize)]
pub(super) struct Profile {
    pub id: String,
    pub better: &'static str,
    pub costly: bool,
    pub invariance: Vec<Invariance>,
    /// These two have an entry for each specimen.
    pub gaps: Vec<Gap>,
    pub sanity: Vec<Sanity>,
}

impl Profile {
    pub fn new(
        info: &MetricInfo,
        calibrated: &Calibrated,
        invariance: Vec<Invariance>,
        sanity: Vec<Sanity>,
    ) -> Self {
        Self {
            id: info.id.to_string(),
            better: if info.direction == Direction::Lower { "lower" } else { "higher" },
            costly: info.costly,
            invariance,
            gaps: calibrated.gaps.clone(),
            sanity,
        }
    }

    pub fn is_constant(&self) -> bool {
        self.sanity.iter().all(|sanity| sanity.constant)
    }
}

impl Findings {
    /// The audited metrics, as in `st+cn`.
    pub(super) fn name(&self) -> String {
        self.profiles.iter().map(|profile| profile.id.as_str()).collect::<Vec<_>>().join("+")
    }

    /// The names of a pair's graph and target.
    pub(super) fn names(&self, pair: Pair) -> (&str, &str) {
        (&self.audit.specimens[pair.specimen].name, self.audit.targets[pair.target].name())
    }

    /// The tolerance at a level of the ladder, as a share of the gap.
    pub(super) fn share(&self, level: usize) -> f64 {
        TOLERANCES[level] * self.audit.tolerance
    }

    pub(super) fn mean_similarity(&self, level: usize) -> f64 {
        mean_similarity(self.cases.iter().map(|case| &case.levels[level]))
    }

    pub(super) fn fooled_count(&self) -> usize {
        self.cases.iter().filter(|case| case.is_fooled()).count()
    }

    pub(super) fn foolability(&self) -> &'static str {
        match self.fooled_count() {
            0 => "not fooled with this effort",
            _ if self.cases.iter().all(|case| case.main().similarity >= WHOLLY_FOOLED) => {
                "wholly fooled"
            }
            _ => "fooled",
        }
    }
}
