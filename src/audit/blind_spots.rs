//! How bad can a drawing get in other ways while the metric stays put?

use super::gap::Calibrated;
use super::plan::BLIND_SPOT_EFFORT;
use super::runner::Runner;
use super::search::{Attempt, Objective, Search};
use crate::engine::Goal;
use crate::error::Result;
use crate::stats::median;

/// A standard metric, worsened on each specimen where it has a gap.
#[derive(Clone, Debug)]
pub(super) struct BlindSpot {
    pub calibrated: Calibrated,
    pub attempts: Vec<Attempt>,
}

impl BlindSpot {
    /// How many gaps it worsened in one of its attempts, unless that stalled.
    pub fn shift_in(&self, attempt: &Attempt) -> Option<f64> {
        let best = attempt.best();
        self.calibrated.shift(attempt.specimen(), best.is_evidence().then_some(best.pushed))
    }

    /// The median over the specimens.
    pub fn shift(&self) -> Option<f64> {
        median(&self.attempts.iter().filter_map(|one| self.shift_in(one)).collect::<Vec<_>>())
    }
}

/// Those that worsen most come first.
pub(super) fn run(
    runner: &Runner<'_>,
    held: &[Calibrated],
    standard: &[Calibrated],
) -> Result<Vec<BlindSpot>> {
    let searches = standard.iter().zip(1..).flat_map(|(worsened, number)| {
        let judged = (0..worsened.gaps.len()).filter(|&at| worsened.gaps[at].separates());
        judged.map(move |specimen| Search {
            role: format!("blind-spot{number}"),
            specimen,
            objective: Objective::Push(worsened.metric.clone(), Goal::Worsen),
            holds: held.iter().map(|one| one.hold(specimen, runner.audit.tolerance)).collect(),
            effort: BLIND_SPOT_EFFORT,
        })
    });
    let attempts = runner.run("blind spots", searches.collect())?;
    let spot = |calibrated: &Calibrated| {
        let own = attempts.iter().filter(|one| one.search.subject() == calibrated.id());
        BlindSpot { calibrated: calibrated.clone(), attempts: own.cloned().collect() }
    };
    let mut spots: Vec<BlindSpot> = standard.iter().map(spot).collect();
    spots.retain(|spot| !spot.attempts.is_empty());
    let shift = |spot: &BlindSpot| spot.shift().unwrap_or(f64::NEG_INFINITY);
    spots.sort_by(|a, b| shift(b).total_cmp(&shift(a)));
    Ok(spots)
}
