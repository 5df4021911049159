//! A drawing that takes the moves it can pay the held metrics for.

use rand::RngExt;

use super::dice::Dice;
use super::knob;
use super::price::Price;
use crate::engine::rules::{MARGIN, Rules, State};
use crate::error::Result;
use crate::geometry::{Frame, Point};
use crate::metrics::{Meter, Metric, Scaling};

/// The metrics that a search has to watch, cheapest first, each with its price.
#[derive(Clone)]
pub(super) struct Tariff {
    metrics: Vec<Metric>,
    prices: Vec<Price>,
    /// Roughly the nanoseconds that they take for one moved node.
    pub move_cost: f64,
    /// Whether one of them has a budget of calls.
    pub costly: bool,
    /// Whether resizing may help in a way that can only be found by trying.
    resizable: bool,
}

impl Tariff {
    pub fn new(rules: &Rules, from: &State) -> Result<Self> {
        let steered = rules.steered_by_size();
        let mut watched = Vec::new();
        for (index, band) in rules.bands.iter().enumerate() {
            let width = band.tolerance * (1.0 - MARGIN);
            let mut walls = (band.start - width, band.start + width);
            if let Some((_, power)) = steered.filter(|&(steered, _)| steered == index) {
                // The search runs at the start's size, and the result is resized into the band.
                if rules.sizes.1.is_infinite() && walls.1 > 0.0 {
                    continue;
                }
                let (least, greatest) = rules.safe_sizes();
                walls = (walls.0 / greatest.powi(power), walls.1 / least.powi(power));
            }
            watched.push((band.metric.move_cost(&from.drawing), band, walls));
        }
        watched.sort_by(|a, b| a.0.total_cmp(&b.0));
        let metrics: Vec<Metric> = watched.iter().map(|entry| entry.1.metric.clone()).collect();
        let costly = metrics.iter().any(|metric| metric.info().costly);
        let steps = typical_steps(&metrics, from, if costly { 16 } else { 200 })?;
        let price = |(&(_, band, walls), step): (&(f64, &crate::engine::Band, _), f64)| {
            let step = [step, band.tolerance, 1e-6 * band.start.abs()]
                .into_iter()
                .find(|&step| step > 1e-12 * band.start.abs());
            Price::new(
                walls,
                step.unwrap_or(1e-6),
                !band.metric.info().costly || knob!("hopeful", 0.0) > 0.0,
            )
        };
        Ok(Self {
            prices: watched.iter().zip(steps).map(price).collect(),
            move_cost: watched.iter().map(|entry| entry.0).sum(),
            resizable: steered.is_none()
                && metrics.iter().any(|metric| metric.info().scaling != Scaling::Invariant),
            costly,
            metrics,
        })
    }
}

/// For each metric, the median size of the changes that moderate moves make to it.
fn typical_steps(metrics: &[Metric], from: &State, samples: usize) -> Result<Vec<f64>> {
    let mut meter = Meter::new(metrics, &from.drawing)?;
    let mut dice = Dice::new(0);
    let reach = 0.3 * Frame::of(from.positions()).unit;
    let mut changes = vec![Vec::new(); metrics.len()];
    for _ in 0..samples {
        let node = dice.random.random_range(0..from.positions().len());
        meter.propose(&[(node, from.positions()[node] + dice.in_disc() * reach)]);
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

pub(super) struct Walker {
    /// Node positions, in `frame`.
    at: Vec<Point>,
    frame: Frame,
    meter: Meter,
    pub tariff: Tariff,
    /// The evaluations of the dearest metric so far.
    pub calls: u64,
    placed: Vec<(usize, Point)>,
}

impl Walker {
    pub fn new(rules: &Rules, tariff: Tariff, frame: Frame, at: Vec<Point>) -> Result<Self> {
        let drawing =
            rules.start.moved_to(at.iter().map(|&point| frame.global(point)).collect())?;
        let meter = Meter::with_haste(&tariff.metrics, &drawing, true)?;
        Ok(Self { at, frame, meter, tariff, calls: 1, placed: Vec::new() })
    }

    pub fn fork(&self, rules: &Rules) -> Result<Self> {
        Self::new(rules, self.tariff.clone(), self.frame, self.at.clone())
    }

    pub fn at(&self) -> &[Point] {
        &self.at
    }

    /// Node positions in the drawing's units.
    pub fn positions(&self) -> &[Point] {
        self.meter.drawing().positions()
    }

    pub fn prices_mut(&mut self) -> &mut [Price] {
        &mut self.tariff.prices
    }

    fn priced_values(&self) -> impl Iterator<Item = (&Price, Option<f64>)> {
        self.tariff
            .prices
            .iter()
            .enumerate()
            .map(|(metric, price)| (price, self.meter.value(metric)))
    }

    pub fn describe(&self) -> String {
        self.priced_values()
            .map(|(p, v)| format!(" {:.5} r{:.2} h{:.1}", v.unwrap_or(0.0), p.rate(), p.hope))
            .collect()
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

    /// The most that the metrics are likely to refund for a move.
    pub fn hope(&self) -> f64 {
        self.tariff.prices.iter().map(|price| price.hope).sum()
    }

    /// Makes `moves` if the metrics charge no more than `allowance`, in units of the temperature.
    pub fn attempt(&mut self, moves: &[(usize, Point)], mut allowance: f64) -> Result<bool> {
        let mut hope = self.hope();
        if allowance + hope < 0.0 {
            return Ok(false);
        }
        self.placed.clear();
        self.placed.extend(moves.iter().map(|&(node, to)| (node, self.frame.global(to))));
        self.meter.propose(&self.placed);
        let dearest = self.tariff.prices.len().saturating_sub(1);
        for (metric, price) in self.tariff.prices.iter_mut().enumerate() {
            hope = if metric == dearest { 0.0 } else { hope - price.hope };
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

    pub fn steer(&mut self) {
        for (metric, price) in self.tariff.prices.iter_mut().enumerate() {
            if let Some(value) = self.meter.value(metric) {
                price.steer(value);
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
        if !self.tariff.resizable {
            return Ok(());
        }
        let (least, greatest) = rules.safe_sizes();
        let factor = (dice.log_uniform(1e-3, 0.1) * dice.in_disc().x).exp();
        let ratio = (self.frame.unit / rules.frame.unit * factor).clamp(least, greatest);
        let frame = Frame::new(self.frame.centre, ratio * rules.frame.unit);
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
