//! Everything an audit found.

use super::blind_spots::BlindSpot;
use super::bystanders::Response;
use super::companions::Companion;
use super::favourite::Favourite;
use super::fooling::{Case, WHOLLY_FOOLED};
use super::gap::Calibrated;
use super::plan::{Audit, TOLERANCES};
use super::profile::Profile;
use super::search::{Attempt, Record, Spread, Status, mean_of};

pub(super) const INCONCLUSIVE: &str = "inconclusive";

/// The result of [`Audit::examine`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Findings {
    pub(super) audit: Audit,
    pub(super) profiles: Vec<Profile>,
    /// By specimen, then by target.
    pub(super) cases: Vec<Case>,
    pub(super) better: Vec<Attempt>,
    /// The metrics of [`Audit::blind_spots`] that are not audited and have a gap.
    pub(super) standard: Vec<Calibrated>,
    pub(super) favourites: Vec<Favourite>,
    pub(super) blind_spots: Vec<BlindSpot>,
    pub(super) responses: Vec<Response>,
    pub(super) companions: Vec<Companion>,
}

impl Findings {
    /// The verdict in a word or few: `wholly fooled`, `fooled`, `not fooled with this effort` or
    /// `inconclusive`.
    pub fn foolability(&self) -> &'static str {
        // A stalled case might have been fooled. An uninformative one never could.
        let stalled = self.count(Status::Stalled) > 0;
        let evidence = self.cases.iter().map(Case::result).filter(|found| found.is_evidence());
        match self.count(Status::Fooled) {
            0 if stalled || 2 * self.evidence_count() <= self.cases.len() => INCONCLUSIVE,
            0 => "not fooled with this effort",
            _ if !stalled && evidence.clone().all(|found| found.likeness >= WHOLLY_FOOLED) => {
                "wholly fooled"
            }
            _ => "fooled",
        }
    }

    /// The audited metrics, as in `st+cn`.
    pub fn name(&self) -> String {
        self.profiles.iter().map(|profile| profile.id.as_str()).collect::<Vec<_>>().join("+")
    }

    pub(super) fn graph_of(&self, attempt: &Attempt) -> &str {
        &self.audit.specimens[attempt.specimen()].name
    }

    /// The tolerance at one of the [`TOLERANCES`], as a share of the gap.
    pub(super) fn share(&self, level: usize) -> f64 {
        TOLERANCES[level] * self.audit.tolerance
    }

    /// The mean of `figure` over the cases that are evidence at that tolerance.
    pub(super) fn mean(&self, level: usize, figure: fn(&Record) -> f64) -> Option<f64> {
        mean_of(self.cases.iter().map(|case| case.levels[level].best()), figure)
    }

    pub(super) fn count(&self, status: Status) -> usize {
        self.cases.iter().filter(|case| case.result().status() == status).count()
    }

    pub(super) fn evidence_count(&self) -> usize {
        self.count(Status::Fooled) + self.count(Status::NotFooled)
    }

    /// For each seed alone: the mean likeness, and the cases fooled.
    pub(super) fn by_seed(&self) -> Vec<(Option<f64>, usize)> {
        let of_seed = |index: usize| {
            let runs = self.cases.iter().map(|case| &case.main().runs[index]);
            (mean_of(runs.clone(), |run| run.likeness), runs.filter(|run| run.is_fooled()).count())
        };
        (0..self.audit.repeats as usize).map(of_seed).collect()
    }

    /// Of the mean likeness, over the seeds.
    pub(super) fn spread(&self) -> Option<Spread> {
        Spread::of(self.by_seed().into_iter().filter_map(|(likeness, _)| likeness))
    }

    /// Every search whose drawing is shown or saved.
    pub(super) fn attempts(&self) -> impl Iterator<Item = &Attempt> {
        (self.cases.iter().map(Case::main).chain(&self.better))
            .chain(self.favourites.iter().map(|one| &one.attempt))
            .chain(self.blind_spots.iter().flat_map(|one| &one.attempts))
            .chain(self.companions.iter().flat_map(|one| &one.attempts))
    }
}
