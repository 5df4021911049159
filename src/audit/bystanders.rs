//! Which other metrics notice the fooling?

use rayon::prelude::*;

use super::fooling::Case;
use super::gap::{Baseline, Calibrated};
use super::plan::Audit;
use crate::error::Result;
use crate::metrics::Metric;
use crate::stats::{median, pearson};

/// A smaller shift, in gaps, does not count as noticing.
pub(super) const CLEAR_SHIFT: f64 = 0.1;
/// Two metrics whose shifts correlate this well are taken to notice the same thing.
const ALIKE: f64 = 0.99;

/// How a bystander answers to the morphed drawings.
#[derive(Clone, Debug)]
pub(super) struct Response {
    pub calibrated: Calibrated,
    /// For each case, in gaps. `None` where the case is no evidence or the metric cannot judge it.
    pub shifts: Vec<Option<f64>>,
    /// The median over the fooled cases, or if there are none, over all that are evidence.
    pub shift: f64,
}

/// The bystanders that can judge most of those drawings, those that worsen most first.
pub(super) fn who_notices(
    audit: &Audit,
    held: &[Calibrated],
    baselines: &[Baseline<'_>],
    cases: &[Case],
) -> Result<Vec<Response>> {
    let any_fooled = cases.iter().any(|case| case.result().is_fooled());
    let counts = |case: &Case| {
        if any_fooled { case.result().is_fooled() } else { case.result().is_evidence() }
    };
    let respond = |metric: &Metric| {
        audit.go_on()?;
        let Some(calibrated) = Calibrated::if_possible(metric, baselines)? else { return Ok(None) };
        let shift = |case: &Case| {
            let value = metric.evaluate(&case.result().drawing)?;
            let value = value.filter(|_| case.result().is_evidence());
            Ok(calibrated.shift(case.main().specimen(), value))
        };
        let shifts = cases.iter().map(shift).collect::<Result<Vec<_>>>()?;
        let counted = cases.iter().zip(&shifts).filter(|(case, _)| counts(case));
        let known: Vec<f64> = counted.clone().filter_map(|(_, &shift)| shift).collect();
        let shift = median(&known).filter(|_| 2 * known.len() > counted.count());
        Ok(shift.map(|shift| Response { calibrated, shifts, shift }))
    };
    let others = audit.bystanders.par_iter().filter(|m| held.iter().all(|one| one.id() != m.id()));
    let responses = others.map(respond).collect::<Result<Vec<_>>>()?;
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
    for response in responses.iter().filter(|response| response.shift >= CLEAR_SHIFT) {
        let is_named = named.iter().any(|one| one.id() == response.calibrated.id());
        let is_twin = chosen.iter().any(|other| are_alike(&response.shifts, &other.shifts));
        if chosen.len() < count && !is_named && !is_twin {
            chosen.push(response);
        }
    }
    named.extend(chosen.into_iter().map(|response| response.calibrated.clone()));
    named
}

fn are_alike(a: &[Option<f64>], b: &[Option<f64>]) -> bool {
    let (a, b): (Vec<f64>, Vec<f64>) = a.iter().zip(b).filter_map(|(&a, &b)| a.zip(b)).unzip();
    // Fewer values correlate by chance.
    a.len() >= 5 && pearson(&a, &b).is_some_and(|r| r >= ALIKE)
}
