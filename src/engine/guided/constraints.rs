//! The metrics that a search has to watch, each with its penalty.

use super::penalty::Penalty;
use super::sampler::Sampler;
use crate::drawing::Drawing;
use crate::engine::Band;
use crate::engine::rules::{MARGIN, Rules, State};
use crate::error::Result;
use crate::geometry::rms_radius;
use crate::metrics::{Meter, Metric};

/// The calls that finding the typical change asks of a costly metric.
pub(super) const COSTLY_SAMPLES: usize = 16;

/// Metrics and penalties, in step and cheapest first.
#[derive(Clone)]
pub(super) struct Constraints {
    pub metrics: Vec<Metric>,
    pub penalties: Vec<Penalty>,
    /// Roughly the nanoseconds that each takes for one moved node.
    costs: Vec<f64>,
    /// Whether resizing may help in a way that can only be found by trying.
    pub resizable: bool,
}

impl Constraints {
    pub fn new(rules: &Rules, from: &State) -> Result<Self> {
        let mut watched: Vec<_> = watched(rules)
            .map(|(band, limits)| (band.metric.move_cost(&from.drawing), band, limits))
            .collect();
        watched.sort_by(|a, b| {
            (a.1.metric.info().costly.cmp(&b.1.metric.info().costly)).then(a.0.total_cmp(&b.0))
        });
        let metrics: Vec<Metric> = watched.iter().map(|(_, band, _)| band.metric.clone()).collect();
        let penalty = |(&(_, band, limits), change): (&(f64, &Band, _), f64)| {
            let guesses = [change, band.tolerance, 1e-3 * band.start.abs()];
            let change = guesses.into_iter().find(|&guess| guess > 0.0).unwrap_or(1e-3);
            Penalty::new(band.metric.info(), limits, change)
        };
        Ok(Self {
            penalties: watched
                .iter()
                .zip(typical_changes(&metrics, &from.drawing)?)
                .map(penalty)
                .collect(),
            metrics,
            costs: watched.iter().map(|&(cost, ..)| cost).collect(),
            resizable: rules.size_matters() && rules.steered_by_size().is_none(),
        })
    }

    /// The same metrics, in the bands of `rules`.
    pub fn under(&self, rules: &Rules) -> Self {
        let mut constraints = self.clone();
        for (band, limits) in watched(rules) {
            if let Some(index) = self.metrics.iter().position(|own| own.id() == band.metric.id()) {
                constraints.penalties[index].set_band(limits);
            }
        }
        constraints
    }

    /// Roughly the nanoseconds that all take for one moved node.
    pub fn cost(&self) -> f64 {
        self.costs.iter().sum()
    }

    /// Whether a metric has a budget of calls.
    pub fn is_costly(&self) -> bool {
        self.metrics.iter().any(|metric| metric.info().costly)
    }

    /// Only the metrics over all pairs of nodes, which settle the arrangement as a whole.
    pub fn global_part(&self) -> Option<Self> {
        let kept: Vec<usize> =
            (0..self.metrics.len()).filter(|&index| self.metrics[index].info().all_pairs).collect();
        (!kept.is_empty()).then(|| Self {
            metrics: kept.iter().map(|&index| self.metrics[index].clone()).collect(),
            penalties: kept.iter().map(|&index| self.penalties[index].clone()).collect(),
            costs: kept.iter().map(|&index| self.costs[index]).collect(),
            resizable: self.resizable,
        })
    }
}

/// For each metric, the median size of the changes that moderate moves make to it, or 0.
pub(super) fn typical_changes(metrics: &[Metric], from: &Drawing) -> Result<Vec<f64>> {
    let mut meter = Meter::new(metrics, from)?;
    let (at, mut sampler) = (from.positions(), Sampler::new(0));
    let reach = rms_radius(at) * (0.3_f64).min(5.0 / (at.len() as f64).sqrt());
    let mut changes = vec![Vec::new(); metrics.len()];
    for _ in 0..if metrics.iter().any(|metric| metric.info().costly) { COSTLY_SAMPLES } else { 200 }
    {
        let node = sampler.below(at.len());
        meter.propose(&[(node, at[node] + sampler.in_disc() * reach)]);
        for (metric, changes) in changes.iter_mut().enumerate() {
            if let (Some(old), Some(new)) = (meter.value(metric), meter.trial(metric)?) {
                changes
                    .extend(Some((new - old).abs()).filter(|&change| change > 1e-12 * old.abs()));
            }
        }
    }
    let median = |mut changes: Vec<f64>| {
        changes.sort_by(f64::total_cmp);
        changes.get(changes.len() / 2).copied().unwrap_or(0.0)
    };
    Ok(changes.into_iter().map(median).collect())
}

/// The bands that a search has to care about, with the values that it may give their metrics.
pub(super) fn watched(rules: &Rules) -> impl Iterator<Item = (&Band, (f64, f64))> {
    rules.bands.iter().enumerate().filter_map(|(index, band)| {
        // A whole number at the very edge of a band is as safe as any.
        let whole = band.start.fract() == 0.0 && band.tolerance.fract() == 0.0;
        let (low, high) = band.narrowed(if whole { 0.0 } else { MARGIN });
        match rules.steered_by_size() {
            // The search runs at the start's size, and its result is resized into the band.
            Some((steered, power)) if steered == index => {
                let (least, greatest) = rules.safe_sizes();
                let always_possible = rules.sizes.1.is_infinite() && high > 0.0;
                (!always_possible)
                    .then(|| (band, (low / greatest.powi(power), high / least.powi(power))))
            }
            _ => Some((band, (low, high))),
        }
    })
}
