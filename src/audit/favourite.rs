//! What does the best drawing by the metric look like?

use super::gap::Calibrated;
use super::plan::FAVOURITE_EFFORT;
use super::runner::Runner;
use super::search::{Attempt, Objective, Search};
use crate::engine::{Goal, Hold};
use crate::error::Result;

/// One audited metric improved on one specimen, while the other audited ones get no worse.
#[derive(Clone, Debug)]
pub(super) struct Favourite {
    /// Its place among the audited metrics.
    pub metric: usize,
    pub attempt: Attempt,
    /// By how much the value is better than the start's; 0 if only by rounding.
    pub gain: f64,
    /// The values of the standard metrics for the drawing.
    pub others: Vec<Option<f64>>,
}

/// By metric, then by specimen.
pub(super) fn run(
    runner: &Runner<'_>,
    held: &[Calibrated],
    standard: &[Calibrated],
) -> Result<Vec<Favourite>> {
    let graphs = runner.audit.specimens.len();
    let search = |index: usize| {
        let pushed = &held[index / graphs];
        let others = held.iter().filter(|one| one.id() != pushed.id());
        Search {
            role: format!("favourite{}", index / graphs + 1),
            specimen: index % graphs,
            objective: Objective::Push(pushed.metric.clone(), Goal::Improve),
            holds: others.map(|one| Hold::no_worse(one.metric.clone())).collect(),
            effort: FAVOURITE_EFFORT,
        }
    };
    let attempts = runner.run("favourite", (0..held.len() * graphs).map(search).collect())?;
    let favourite = |(index, attempt): (usize, Attempt)| {
        let (metric, best) = (index / graphs, attempt.best());
        let gap = &held[metric].gaps[attempt.specimen()];
        let improved = gap.is_worse(gap.start, best.pushed);
        let gain = if improved { (gap.start - best.pushed).abs() } else { 0.0 };
        let others = standard.iter().map(|one| one.metric.evaluate(&best.drawing));
        let others = others.collect::<Result<_>>().map_err(|error| runner.blame(error))?;
        Ok(Favourite { metric, attempt, gain, others })
    };
    attempts.into_iter().enumerate().map(favourite).collect()
}
