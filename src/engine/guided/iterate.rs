//! A chain's current drawing, which takes the moves that the penalties let pass.

use super::batch::Batch;
use super::constraints::{Constraint, Constraints};
use super::penalty::Penalty;
use super::sampler::Sampler;
use super::schedule::Enforcement;
use super::screen::Screen;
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
    /// What each metric is above its model, and 0 for one that needs none.
    offsets: Vec<f64>,
    /// The moves that the costly metrics have not seen yet, if there are such metrics.
    batch: Option<Batch>,
    /// The evaluations of each costly metric so far.
    pub calls: u64,
    placed: Vec<(usize, Point)>,
    screen: Screen,
}

impl Iterate {
    pub fn new(
        rules: &Rules,
        constraints: Constraints,
        placement: Placement,
        at: Vec<Point>,
    ) -> Result<Self> {
        let drawing = rules.start.moved_to(at.iter().map(|&at| placement.global(at)).collect())?;
        let metrics: Vec<_> = constraints.list.iter().map(|each| each.metric.clone()).collect();
        let meter = Meter::hasty(&metrics, &drawing)?;
        let (offsets, placed) = (vec![0.0; metrics.len()], Vec::new());
        let mut iterate = Self {
            at,
            placement,
            meter,
            constraints,
            region: None,
            offsets,
            batch: None,
            calls: 0,
            placed,
            screen: Screen::new(metrics.len()),
        };
        if iterate.constraints.is_costly() {
            iterate.offsets = iterate.true_offsets()?;
            iterate.batch = Some(Batch::new(&iterate.at, iterate.values().map(|(_, value)| value)));
        }
        Ok(iterate)
    }

    pub fn at(&self) -> &[Point] {
        &self.at
    }

    /// In the units of the start.
    pub fn drawing(&self) -> &Drawing {
        self.meter.drawing()
    }

    /// The value of a metric, by its model if it has one.
    fn value(&self, index: usize) -> Option<f64> {
        Some(self.meter.value(index)? + self.offsets[index]).filter(|value| !value.is_nan())
    }

    fn values(&self) -> impl Iterator<Item = (&Penalty, Option<f64>)> {
        let penalties = self.constraints.list.iter().map(|each| &each.penalty);
        penalties.zip((0..).map(|index| self.value(index)))
    }

    pub fn in_bands(&self) -> bool {
        self.values().all(|(penalty, value)| value.is_some_and(|value| penalty.admits(value)))
    }

    /// How far the metrics are from their bands, in typical changes.
    pub fn violation(&self) -> f64 {
        self.values()
            .map(|(penalty, value)| value.map_or(f64::INFINITY, |value| penalty.violation(value)))
            .sum()
    }

    /// See [`Penalty::linear_term`].
    pub fn linear_terms(&self) -> f64 {
        self.values()
            .map(|(penalty, value)| value.map_or(f64::INFINITY, |value| penalty.linear_term(value)))
            .sum()
    }

    /// The fall in the penalties to allow for. A move that needs more is not worth asking about.
    /// An `optimistic` move gets the most that each could give, and any other what is usual.
    pub fn relief(&self, optimistic: bool) -> f64 {
        if optimistic {
            self.constraints.list.iter().map(|each| each.penalty.relief()).sum()
        } else {
            self.screen.allowance(0)
        }
    }

    /// Makes `moves`, which change the energy by `rise`, if the penalties rise by no more than
    /// `threshold`. Both are in units of the temperature. The metrics are asked cheapest first, and
    /// only while the move is still likely enough to pass.
    pub fn attempt(
        &mut self,
        moves: &[(usize, Point)],
        [mut threshold, mut rise]: [f64; 2],
        optimistic: bool,
    ) -> Result<bool> {
        let mut relief = self.relief(optimistic);
        let leaves = |region: &TrustRegion| {
            moves.iter().any(|&(node, to)| to.distance(region.centres[node]) > region.radius)
        };
        if threshold + relief < 0.0 || self.region.as_ref().is_some_and(leaves) {
            return Ok(false);
        }
        self.propose(moves);
        let dearest = self.constraints.list.len().saturating_sub(1);
        for index in 0..self.constraints.list.len() {
            let (old, offset) = (self.value(index), self.offsets[index]);
            let penalty = &mut self.constraints.list[index].penalty;
            self.screen.note(index, threshold);
            relief = if optimistic && index < dearest {
                relief - penalty.relief()
            } else {
                self.screen.allowance(index + 1)
            };
            let ceiling =
                old.map_or(f64::INFINITY, |old| penalty.ceiling(old, threshold + relief) - offset);
            let change = match (old, self.meter.trial_up_to(index, ceiling)?) {
                (Some(old), Some(new)) if new <= ceiling => penalty.change(old, new + offset),
                (Some(_), _) => f64::INFINITY,
                (None, _) => 0.0,
            };
            penalty.observe(change);
            (threshold, rise) = (threshold - change, rise + change);
            if threshold + relief < 0.0 {
                self.meter.discard();
                return Ok(false);
            }
        }
        let (node, to) = moves[0];
        self.screen.learn(to.distance(self.at[node]));
        self.commit(moves)?;
        if let Some(batch) = &mut self.batch {
            batch.add(rise);
        }
        Ok(true)
    }

    fn propose(&mut self, moves: &[(usize, Point)]) {
        self.placed.clear();
        self.placed.extend(moves.iter().map(|&(node, to)| (node, self.placement.global(to))));
        self.meter.propose(&self.placed);
    }

    fn commit(&mut self, moves: &[(usize, Point)]) -> Result<()> {
        for &(node, to) in moves {
            self.at[node] = to;
        }
        self.meter.commit()
    }

    pub fn batch_is_full(&self) -> bool {
        self.batch.as_ref().is_some_and(Batch::is_full)
    }

    pub fn has_unchecked_moves(&self) -> bool {
        self.batch.as_ref().is_some_and(|batch| !batch.is_empty())
    }

    /// Delayed acceptance: asks the costly metrics about the moves since the last check, and takes
    /// all back if the penalties that the models missed are too high. Answers whether they stay.
    pub fn check_batch(&mut self, sampler: &mut Sampler) -> Result<bool> {
        let Some(mut batch) = self.batch.take_if(|batch| !batch.is_empty()) else {
            return Ok(true);
        };
        let predicted: Vec<_> = self.values().map(|(_, value)| value).collect();
        let offsets = self.true_offsets()?;
        let former_offsets = std::mem::replace(&mut self.offsets, offsets);
        let missed =
            self.values().zip(batch.values.iter().zip(predicted)).map(|values| match values {
                ((penalty, Some(new)), (&Some(old), Some(predicted)))
                    if !penalty.bars(old, new) =>
                {
                    penalty.soft_change(predicted, new)
                }
                (_, (None, _)) => 0.0,
                _ => f64::INFINITY,
            });
        let stays = missed.sum::<f64>() <= sampler.threshold() + batch.gain();
        if !stays {
            let way_back = batch.way_back(&self.at);
            self.propose(&way_back);
            self.commit(&way_back)?;
            self.offsets = former_offsets;
        }
        batch.restart(stays, &self.at, self.values().map(|(_, value)| value));
        self.batch = Some(batch);
        Ok(stays)
    }

    /// NaN where a metric or its model is undefined.
    fn true_offsets(&mut self) -> Result<Vec<f64>> {
        self.calls += 1;
        let offset = |(index, constraint): (usize, &Constraint)| {
            let Some((metric, _)) = &constraint.modelled else { return Ok(0.0) };
            let values = metric.evaluate(self.drawing())?.zip(self.meter.value(index));
            Ok(values.map_or(f64::NAN, |(value, model)| value - model))
        };
        self.constraints.list.iter().enumerate().map(offset).collect()
    }

    /// See [`Penalty::update`].
    pub fn update_multipliers(&mut self, enforcement: &Enforcement, steps: f64, cooling: f64) {
        for index in 0..self.constraints.list.len() {
            if let Some(value) = self.value(index) {
                self.constraints.list[index].penalty.update(value, enforcement, steps, cooling);
            }
        }
    }

    /// Sheds the rounding error of the running sums, and renews the spatial indices.
    pub fn rebuild(&mut self) -> Result<()> {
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
