//! The metrics that a search has to watch, each with its penalty.

use super::penalty::Penalty;
use super::sampler::Sampler;
use super::surrogate::Surrogate;
use super::tuning::plateaus::RESPONSIVE;
use crate::drawing::Drawing;
use crate::engine::clock::Clock;
use crate::engine::rules::{MARGIN, Rules};
use crate::engine::search::Task;
use crate::engine::{Band, HoldKind};
use crate::error::Result;
use crate::geometry::rms_radius;
use crate::metrics::{Meter, Metric};

/// The calls that finding the typical change asks of a costly metric.
pub(super) const COSTLY_SAMPLES: usize = 16;

#[derive(Clone)]
pub(super) struct Constraint {
    /// The held metric, or the model of a costly one.
    pub metric: Metric,
    /// The costly metric, and the fit of its model.
    pub modelled: Option<(Metric, f64)>,
    pub penalty: Penalty,
    /// Roughly the nanoseconds that `metric` takes for one moved node.
    cost: f64,
}

#[derive(Clone)]
pub(super) struct Constraints {
    /// Cheapest first.
    pub list: Vec<Constraint>,
    /// Whether resizing may help in a way that can only be found by trying.
    pub resizable: bool,
    from: Drawing,
}

impl Constraints {
    pub fn new(task: &Task<'_>) -> Result<Self> {
        let (rules, from) = (task.rules, &task.from.drawing);
        let watched: Vec<_> = watched(rules).collect();
        let metrics: Vec<Metric> = watched.iter().map(|(band, _)| band.metric.clone()).collect();
        let mut list = Vec::new();
        for ((band, limits), Response { change, share }) in
            watched.into_iter().zip(responses(&metrics, from, task.clock)?)
        {
            let guesses = [change, band.tolerance, 1e-3 * band.start.abs()];
            let change = guesses.into_iter().find(|&guess| guess > 0.0).unwrap_or(1e-3);
            let (metric, direction) = (band.metric.clone(), band.metric.info().direction);
            let is_count = band.start.fract() == 0.0 && change >= 1.0;
            let width = if band.kind == HoldKind::Within {
                limits.1 - limits.0
            } else {
                2.0 * band.metric.info().tolerance.around(band.start)
            };
            let exact = !is_count && share < RESPONSIVE && change > width;
            let penalty = Penalty::new(direction, limits, change, exact);
            list.push(if metric.info().costly {
                let Surrogate { model, fit, cost } = Surrogate::fit(&metric, task)?;
                Constraint { metric: model, modelled: Some((metric, fit)), penalty, cost }
            } else {
                Constraint { cost: metric.move_cost(from), metric, modelled: None, penalty }
            });
        }
        list.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        Ok(Self {
            list,
            from: from.clone(),
            resizable: rules.size_matters() && rules.steered_by_size().is_none(),
        })
    }

    /// The same metrics, in the bands of `rules`.
    pub fn under(&self, rules: &Rules) -> Self {
        let mut constraints = self.clone();
        for (band, limits) in watched(rules) {
            let same = |own: &&mut Constraint| own.metric.id() == band.metric.id();
            constraints.list.iter_mut().filter(same).for_each(|own| own.penalty.set_band(limits));
        }
        constraints
    }

    /// Roughly the nanoseconds that all take for one moved node.
    pub fn cost(&self) -> f64 {
        let (models, own): (Vec<_>, Vec<_>) =
            self.list.iter().partition(|each| each.modelled.is_some());
        let own: Vec<_> = own.into_iter().map(|each| each.metric.clone()).collect();
        Metric::joint_move_cost(&own, &self.from) + models.iter().map(|each| each.cost).sum::<f64>()
    }

    /// The worst fit among the models, if any metric is costly.
    pub fn worst_fit(&self) -> Option<f64> {
        let fits = self.list.iter().filter_map(|constraint| Some(constraint.modelled.as_ref()?.1));
        fits.reduce(f64::min)
    }

    /// Whether a metric has a budget of calls.
    pub fn is_costly(&self) -> bool {
        self.worst_fit().is_some()
    }

    /// Only the metrics over all pairs of nodes, which settle the arrangement as a whole.
    pub fn global_part(&self) -> Option<Self> {
        let mut global = self.clone();
        global.list.retain(|constraint| constraint.metric.info().all_pairs);
        (!global.list.is_empty()).then_some(global)
    }
}

/// How a metric answers to moderate moves of one node.
pub(super) struct Response {
    /// The median size of the changes, or 0 if there are none.
    pub change: f64,
    /// The share of the moves that change it at all.
    pub share: f64,
}

pub(super) fn responses(
    metrics: &[Metric],
    from: &Drawing,
    clock: &Clock,
) -> Result<Vec<Response>> {
    let mut meter = Meter::new(metrics, from)?;
    let (at, mut sampler) = (from.positions(), Sampler::new(0));
    let reach = rms_radius(at) * (0.3_f64).min(5.0 / (at.len() as f64).sqrt());
    let mut changes = vec![Vec::new(); metrics.len()];
    let samples =
        if metrics.iter().any(|metric| metric.info().costly) { COSTLY_SAMPLES } else { 200 };
    for _ in 0..samples {
        if clock.reason_to_stop().is_some() {
            break;
        }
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
        let change = changes.get(changes.len() / 2).copied().unwrap_or(0.0);
        Response { change, share: changes.len() as f64 / samples as f64 }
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
