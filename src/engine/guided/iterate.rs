//! A chain's current drawing, which takes the moves that the penalties let pass.

use super::constraints::Constraints;
use super::penalty::Penalty;
use super::sampler::Sampler;
use super::schedule::Enforcement;
use crate::drawing::Drawing;
use crate::engine::rules::Rules;
use crate::error::Result;
use crate::geometry::{Placement, Point};
use crate::metrics::Meter;

/// Keeps every node within `radius` of its centre.
#[derive(Clone)]
pub(super) struct TrustRegion {
    pub centres: Vec<Point>,
    pub radius: f64,
}

pub(super) struct Iterate {
    /// Node positions, in the local coordinates of `placement`.
    at: Vec<Point>,
    pub placement: Placement,
    meter: Meter,
    pub constraints: Constraints,
    pub region: Option<TrustRegion>,
    /// The evaluations of the dearest metric so far.
    pub calls: u64,
    placed: Vec<(usize, Point)>,
}

impl Iterate {
    pub fn new(
        rules: &Rules,
        constraints: Constraints,
        placement: Placement,
        at: Vec<Point>,
    ) -> Result<Self> {
        let drawing = rules.start.moved_to(at.iter().map(|&at| placement.global(at)).collect())?;
        let meter = Meter::with_haste(&constraints.metrics, &drawing, true)?;
        Ok(Self { at, placement, meter, constraints, region: None, calls: 1, placed: Vec::new() })
    }

    pub fn at(&self) -> &[Point] {
        &self.at
    }

    /// In the units of the start.
    pub fn drawing(&self) -> &Drawing {
        self.meter.drawing()
    }

    fn values(&self) -> impl Iterator<Item = (&Penalty, Option<f64>)> {
        let penalties = self.constraints.penalties.iter().enumerate();
        penalties.map(|(metric, penalty)| (penalty, self.meter.value(metric)))
    }

    pub fn in_bands(&self) -> bool {
        self.values().all(|(penalty, value)| value.is_some_and(|value| penalty.admits(value)))
    }

    /// See [`Penalty::linear_term`].
    pub fn linear_terms(&self) -> f64 {
        self.values()
            .map(|(penalty, value)| value.map_or(f64::INFINITY, |value| penalty.linear_term(value)))
            .sum()
    }

    /// See [`Penalty::relief`].
    pub fn relief(&self, optimistic: bool) -> f64 {
        self.constraints.penalties.iter().map(|penalty| penalty.relief(optimistic)).sum()
    }

    /// Makes `moves` if the penalties rise by no more than `threshold`. The metrics are asked
    /// cheapest first, and only while the move is still likely enough to pass.
    pub fn attempt(
        &mut self,
        moves: &[(usize, Point)],
        mut threshold: f64,
        optimistic: bool,
    ) -> Result<bool> {
        let mut relief = self.relief(optimistic);
        let leaves = |region: &TrustRegion| {
            moves.iter().any(|&(node, to)| to.distance(region.centres[node]) > region.radius)
        };
        if threshold + relief < 0.0 || self.region.as_ref().is_some_and(leaves) {
            return Ok(false);
        }
        self.placed.clear();
        self.placed.extend(moves.iter().map(|&(node, to)| (node, self.placement.global(to))));
        self.meter.propose(&self.placed);
        let dearest = self.constraints.penalties.len().saturating_sub(1);
        for (metric, penalty) in self.constraints.penalties.iter_mut().enumerate() {
            relief = if metric == dearest { 0.0 } else { relief - penalty.relief(optimistic) };
            self.calls += u64::from(metric == dearest);
            let old = self.meter.value(metric);
            let ceiling = old.map_or(f64::INFINITY, |old| penalty.ceiling(old, threshold + relief));
            let change = match (old, self.meter.trial_up_to(metric, ceiling)?) {
                (Some(old), Some(new)) if new <= ceiling => penalty.change(old, new),
                (Some(_), _) => f64::INFINITY,
                (None, _) => 0.0,
            };
            penalty.observe(change);
            threshold -= change;
            if threshold + relief < 0.0 {
                self.meter.discard();
                return Ok(false);
            }
        }
        self.meter.commit()?;
        for &(node, to) in moves {
            self.at[node] = to;
        }
        Ok(true)
    }

    /// See [`Penalty::update`].
    pub fn update_multipliers(&mut self, enforcement: &Enforcement, steps: f64, cooling: f64) {
        for (metric, penalty) in self.constraints.penalties.iter_mut().enumerate() {
            if let Some(value) = self.meter.value(metric) {
                penalty.update(value, enforcement, steps, cooling);
            }
        }
    }

    /// Sheds the rounding error of the running sums, and renews the spatial indices.
    pub fn rebuild(&mut self) -> Result<()> {
        self.calls += 1;
        self.meter.rebuild()
    }

    /// The same drawing at a random other size, with the change in the penalties, if that may help.
    pub fn resized(&mut self, rules: &Rules, sampler: &mut Sampler) -> Result<Option<(Self, f64)>> {
        if !self.constraints.resizable || self.region.is_some() {
            return Ok(None);
        }
        let (least, greatest) = rules.safe_sizes();
        let factor = (sampler.log_uniform(1e-3, 0.1) * sampler.in_disc().x).exp();
        let ratio = (self.placement.unit / rules.placement.unit * factor).clamp(least, greatest);
        let placement = Placement::new(self.placement.centre, ratio * rules.placement.unit);
        let resized = Self::new(rules, self.constraints.clone(), placement, self.at.clone())?;
        self.calls += 1;
        let changes = self.values().zip(resized.values()).map(|((penalty, old), (_, new))| {
            old.zip(new).map_or(f64::INFINITY, |(old, new)| penalty.change(old, new))
        });
        let change = changes.sum();
        Ok(Some((Self { calls: self.calls, ..resized }, change)))
    }
}
