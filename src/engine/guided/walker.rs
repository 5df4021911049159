//! A drawing that takes the moves it can pay the held metrics for.

use super::dice::Dice;
use super::price::Price;
use super::schedule::Walls;
use super::tariff::Tariff;
use crate::engine::rules::Rules;
use crate::error::Result;
use crate::geometry::{Placement, Point};
use crate::metrics::Meter;

/// Keeps every node within `length` of its post.
#[derive(Clone)]
pub(super) struct Leash {
    pub posts: Vec<Point>,
    pub length: f64,
}

pub(super) struct Walker {
    /// Node positions, in `frame`.
    at: Vec<Point>,
    pub frame: Placement,
    meter: Meter,
    pub tariff: Tariff,
    pub leash: Option<Leash>,
    /// The evaluations of the dearest metric so far.
    pub calls: u64,
    placed: Vec<(usize, Point)>,
}

impl Walker {
    pub fn new(rules: &Rules, tariff: Tariff, frame: Placement, at: Vec<Point>) -> Result<Self> {
        let drawing =
            rules.start.moved_to(at.iter().map(|&point| frame.global(point)).collect())?;
        let meter = Meter::with_haste(&tariff.metrics, &drawing, true)?;
        Ok(Self { at, frame, meter, tariff, leash: None, calls: 1, placed: Vec::new() })
    }

    pub fn at(&self) -> &[Point] {
        &self.at
    }

    pub fn graph(&self) -> &crate::drawing::Graph {
        self.meter.drawing().graph()
    }

    /// Node positions in the drawing's units.
    pub fn positions(&self) -> &[Point] {
        self.meter.drawing().positions()
    }

    fn priced_values(&self) -> impl Iterator<Item = (&Price, Option<f64>)> {
        self.tariff
            .prices
            .iter()
            .enumerate()
            .map(|(metric, price)| (price, self.meter.value(metric)))
    }

    pub fn in_bands(&self) -> bool {
        self.priced_values().all(|(price, value)| value.is_some_and(|value| price.admits(value)))
    }

    /// What bringing every metric to its wall would cost, in units of the temperature.
    pub fn debt(&self) -> f64 {
        self.priced_values()
            .map(|(price, value)| value.map_or(f64::INFINITY, |value| price.debt(value)))
            .sum()
    }

    /// The refund that the metrics might give for a move. See [`Price::hope`].
    pub fn hope(&self, bold: bool) -> f64 {
        self.tariff.prices.iter().map(|price| price.hope(bold)).sum()
    }

    /// Makes `moves` if the metrics charge no more than `allowance`, in units of the temperature.
    /// They are asked cheapest first, and only while the move can still be hoped to pass.
    pub fn attempt(
        &mut self,
        moves: &[(usize, Point)],
        mut allowance: f64,
        bold: bool,
    ) -> Result<bool> {
        let mut hope = self.hope(bold);
        let strays = |leash: &Leash| {
            moves.iter().any(|&(node, to)| to.distance(leash.posts[node]) > leash.length)
        };
        if allowance + hope < 0.0 || self.leash.as_ref().is_some_and(strays) {
            return Ok(false);
        }
        self.placed.clear();
        self.placed.extend(moves.iter().map(|&(node, to)| (node, self.frame.global(to))));
        self.meter.propose(&self.placed);
        let dearest = self.tariff.prices.len().saturating_sub(1);
        for (metric, price) in self.tariff.prices.iter_mut().enumerate() {
            hope = if metric == dearest { 0.0 } else { hope - price.hope(bold) };
            self.calls += u64::from(metric == dearest);
            let old = self.meter.value(metric);
            let ceiling = old.map_or(f64::INFINITY, |old| price.ceiling(old, allowance + hope));
            let charge = match (old, self.meter.trial_up_to(metric, ceiling)?) {
                (Some(old), Some(new)) if new <= ceiling => price.charge(old, new),
                (Some(_), _) => f64::INFINITY,
                (None, _) => 0.0,
            };
            price.note_charge(charge);
            allowance -= charge;
            if allowance + hope < 0.0 {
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

    /// See [`Price::steer`].
    pub fn steer(&mut self, walls: &Walls, steps: f64, cooling: f64) {
        for (metric, price) in self.tariff.prices.iter_mut().enumerate() {
            if let Some(value) = self.meter.value(metric) {
                price.steer(value, walls, steps, cooling);
            }
        }
    }

    /// Sheds the rounding error of the running sums, and renews the spatial indices.
    pub fn rebuild(&mut self) -> Result<()> {
        self.calls += 1;
        self.meter.rebuild()
    }

    /// Tries the whole drawing at another size, and keeps that if the metrics prefer it.
    pub fn try_resizing(&mut self, rules: &Rules, dice: &mut Dice) -> Result<()> {
        if !self.tariff.resizable || self.leash.is_some() {
            return Ok(());
        }
        let (least, greatest) = rules.safe_sizes();
        let factor = (dice.log_uniform(1e-3, 0.1) * dice.in_disc().x).exp();
        let ratio = (self.frame.unit / rules.frame.unit * factor).clamp(least, greatest);
        let frame = Placement::new(self.frame.centre, ratio * rules.frame.unit);
        let resized = Self::new(rules, self.tariff.clone(), frame, self.at.clone())?;
        self.calls += 1;
        let charge = |((price, old), (_, new)): ((&Price, Option<f64>), (_, Option<f64>))| {
            old.zip(new).map_or(f64::INFINITY, |(old, new)| price.charge(old, new))
        };
        if self.priced_values().zip(resized.priced_values()).map(charge).sum::<f64>() < 0.0 {
            *self = Self { calls: self.calls, ..resized };
        }
        Ok(())
    }
}
