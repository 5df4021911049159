//! Can a shape score better than the start?

use super::favourite::Favourite;
use super::fooling::{Case, likest_of_each_graph};
use super::gap::Calibrated;
use super::plan::TOLERANCES;
use super::runner::Runner;
use super::search::{Attempt, Search};
use crate::engine::{Hold, HoldKind};
use crate::error::Result;
use crate::metrics::Tolerance;

/// A shape must come this share of the way from the start's value to the favourite drawing's, so
/// that it is never asked for more than is known to be possible.
pub(super) const SHARE_OF_GAIN: f64 = 0.25;

/// Morphs the likest case of each specimen again, with every audited metric better than at the
/// start. One that could not be improved must only get no worse, and a specimen on which none
/// could is left out.
pub(super) fn run(
    runner: &Runner<'_>,
    held: &[Calibrated],
    cases: &[Case],
    favourites: &[Favourite],
) -> Result<Vec<Attempt>> {
    let search = |case: &Attempt| {
        let specimen = case.specimen();
        let here = || favourites.iter().filter(|one| one.attempt.specimen() == specimen);
        let hold = |Favourite { metric, gain, .. }: &Favourite| {
            let Calibrated { metric, gaps } = &held[*metric];
            // An unbounded metric may gain so much that a share of that would be absurd.
            let most = gaps[specimen].tolerance(TOLERANCES[0] * runner.audit.tolerance);
            match most.min(SHARE_OF_GAIN * gain) {
                0.0 => Hold::no_worse(metric.clone()),
                margin => Hold::better(metric.clone(), Tolerance::Absolute(margin)),
            }
        };
        let holds: Vec<Hold> = here().map(hold).collect();
        let asks_more = holds.iter().any(|hold| hold.kind == HoldKind::Better);
        asks_more.then(|| Search { role: "better".into(), holds, ..case.search.clone() })
    };
    runner.run("better", likest_of_each_graph(cases).into_iter().filter_map(search).collect())
}
