//! Which metrics notice the fooling, and which of them prevent it when held too?

use rayon::prelude::*;
use serde::Serialize;

use super::fooling::{
    Case, FOOLED, Job, Pair, Runner, Span, best_of_each_graph, has_stalled, mean_similarity,
};
use super::gap::{Baseline, Calibrated, median};
use super::plan::Audit;
use crate::engine::Outcome;
use crate::error::{ErrorKind, Result};
use crate::metrics::Metric;
use crate::stats::{mean, pearson};

/// A smaller drop in similarity may be the luck of the search.
pub(super) const CLEAR_DROP: f64 = 10.0;
/// A smaller shift, in gaps, does not count as noticing.
pub(super) const CLEAR_SHIFT: f64 = 0.1;
/// Two metrics whose shifts correlate this well are taken to notice the same thing.
const ALIKE: f64 = 0.99;

/// How a bystander answers to the morphed drawings.
#[derive(Clone, Debug)]
pub(super) struct Response {
    pub calibrated: Calibrated,
    /// For each case, in gaps. `None` where the metric is undefined, or does not rank the start
    /// above the random layouts and so has no gap to measure by.
    pub shifts: Vec<Option<f64>>,
    /// The median over the fooled cases, or over all if none is fooled.
    pub shift: f64,
}

/// What holding a companion too does to the fooling.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Effect {
    /// A clear drop, which leaves every case tried clearly short of fooled, where some were fooled.
    Restores,
    /// A clear drop, but no more.
    Helps,
    NoClearHelp,
    /// The search stalled with the companion, and not without.
    Inconclusive,
}

/// The most damning case of each specimen, morphed again with one more metric held.
#[derive(Clone, Debug)]
pub(super) struct Companion {
    pub calibrated: Calibrated,
    pub outcomes: Vec<(Pair, Outcome)>,
    /// The mean similarity of those cases without the companion, and with it.
    pub alone: f64,
    pub together: f64,
    pub effect: Effect,
}

/// The bystanders that can judge most of the fooled drawings, those that worsen most first.
pub(super) fn who_notices(
    audit: &Audit,
    held: &[Calibrated],
    baselines: &[Baseline<'_>],
    cases: &[Case],
) -> Result<Vec<Response>> {
    let none_fooled = !cases.iter().any(Case::is_fooled);
    let notice = |metric: &Metric| {
        audit.go_on()?;
        if !metric.info().reads_positions || held.iter().any(|one| one.metric.id() == metric.id()) {
            return Ok(None);
        }
        let calibrated = match Calibrated::new(metric, baselines) {
            // It is undefined for one of the graphs, or the graph is too large for it.
            Err(error) if matches!(error.kind(), ErrorKind::Input | ErrorKind::Limit) => {
                return Ok(None);
            }
            calibrated => calibrated?,
        };
        let shift = |case: &Case| {
            let gap = &calibrated.gaps[case.pair.specimen];
            let value = metric.evaluate(&case.main().drawing)?.filter(|_| gap.separates());
            Ok(value.and_then(|value| gap.shift(value)))
        };
        let shifts = cases.iter().map(shift).collect::<Result<Vec<_>>>()?;
        let counted = cases.iter().zip(&shifts).filter(|(case, _)| none_fooled || case.is_fooled());
        let known: Vec<f64> = counted.clone().filter_map(|(_, &shift)| shift).collect();
        let judges_most = 2 * known.len() > counted.count();
        Ok(median(&known).filter(|_| judges_most).map(|shift| Response {
            calibrated,
            shifts,
            shift,
        }))
    };
    let responses = audit.bystanders.par_iter().map(notice).collect::<Result<Vec<_>>>()?;
    let mut responses: Vec<Response> = responses.into_iter().flatten().collect();
    responses.sort_by(|a, b| b.shift.total_cmp(&a.shift));
    Ok(responses)
}

/// The `named` companions, then up to `count` that notice most, without near twins.
pub(super) fn choose(
    responses: &[Response],
    count: usize,
    mut named: Vec<Calibrated>,
) -> Vec<Calibrated> {
    let mut chosen: Vec<&Response> = Vec::new();
    for notice in responses.iter().filter(|notice| notice.shift >= CLEAR_SHIFT) {
        let is_named = named.iter().any(|one| one.metric.id() == notice.calibrated.metric.id());
        let is_twin = chosen.iter().any(|other| are_alike(&notice.shifts, &other.shifts));
        if chosen.len() < count && !is_named && !is_twin {
            chosen.push(notice);
        }
    }
    named.extend(chosen.into_iter().map(|notice| notice.calibrated.clone()));
    named
}

fn are_alike(a: &[Option<f64>], b: &[Option<f64>]) -> bool {
    let (a, b): (Vec<f64>, Vec<f64>) = a.iter().zip(b).filter_map(|(&a, &b)| a.zip(b)).unzip();
    // Fewer values correlate by chance.
    a.len() >= 5 && pearson(&a, &b).is_some_and(|r| r >= ALIKE)
}

/// Holds each of `candidates` beside `held`. The best companion comes first.
pub(super) fn try_out(
    runner: &Runner<'_>,
    held: &[Calibrated],
    candidates: &[Calibrated],
    cases: &[Case],
    span: Span,
) -> Result<Vec<Companion>> {
    let cases = best_of_each_graph(cases);
    let jobs = candidates.iter().flat_map(|candidate| {
        let both = held.iter().chain([candidate]);
        cases.iter().map(move |case| Job::new(case.pair, both.clone(), runner.audit.tolerance))
    });
    let outcomes = runner.run(&jobs.collect::<Vec<_>>(), span)?;
    let before: Vec<f64> = cases.iter().map(|case| case.main().similarity).collect();
    let companion = |(calibrated, outcomes): (&Calibrated, &[Outcome])| {
        let after: Vec<f64> = outcomes.iter().map(|outcome| outcome.similarity).collect();
        Companion {
            calibrated: calibrated.clone(),
            outcomes: cases.iter().map(|case| case.pair).zip(outcomes.iter().cloned()).collect(),
            alone: mean_similarity(cases.iter().map(|case| case.main())),
            together: mean_similarity(outcomes),
            effect: effect(&before, &after),
        }
    };
    let mut companions: Vec<Companion> =
        candidates.iter().zip(outcomes.chunks(cases.len())).map(companion).collect();
    companions.sort_by(|a, b| {
        (a.effect as u8).cmp(&(b.effect as u8)).then(a.together.total_cmp(&b.together))
    });
    Ok(companions)
}

fn effect(before: &[f64], after: &[f64]) -> Effect {
    let reaches = |similarities: &[f64], level| similarities.iter().any(|&value| value >= level);
    let drop = mean(before.iter().zip(after).map(|(before, after)| before - after));
    if before.iter().zip(after).any(|(&before, &after)| has_stalled(after) && !has_stalled(before))
    {
        Effect::Inconclusive
    } else if drop.is_none_or(|drop| drop < CLEAR_DROP) {
        Effect::NoClearHelp
    } else if reaches(before, FOOLED) && !reaches(after, FOOLED - CLEAR_DROP) {
        Effect::Restores
    } else {
        Effect::Helps
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_clear_drop_that_leaves_nothing_fooled_restores() {
        assert_eq!(effect(&[95.0, 85.0], &[69.0, 60.0]), Effect::Restores);
        assert_eq!(effect(&[95.0, 85.0], &[79.0, 60.0]), Effect::Helps);
        assert_eq!(effect(&[95.0, 85.0], &[60.0, 0.0]), Effect::Inconclusive);
        assert_eq!(effect(&[95.0, 85.0], &[90.0, 20.0]), Effect::Helps);
        assert_eq!(effect(&[70.0, 60.0], &[30.0, 20.0]), Effect::Helps);
        assert_eq!(effect(&[81.0, 80.0], &[79.0, 78.0]), Effect::NoClearHelp);
    }
}
