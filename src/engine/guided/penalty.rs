//! The augmented Lagrangian term of one held metric, in units of the temperature.
//!
//! A barrier alone would refuse every move that needs a little slack, and reward none that makes
//! some. So a value pays a quadratic penalty beyond bounds that a multiplier shifts inwards until
//! the value hovers at the edge of its band.

use super::schedule::Enforcement;
use super::tuning::penalty::*;
use super::tuning::plateaus;
use crate::metrics::Direction;

#[derive(Clone)]
pub(super) struct Penalty {
    band: (f64, f64),
    direction: Direction,
    /// Whether the metric has plateaus. Its multiplier would wind up on them, so it pays in
    /// proportion to its distance from the band instead.
    exact: bool,
    /// What a typical move changes the value by.
    typical_change: f64,
    /// Positive at the upper edge of the band, negative at the lower.
    multiplier: f64,
    /// Where the penalty begins: the band, shifted by the multiplier.
    bounds: (f64, f64),
    /// How far past a bound the value may go for a penalty of ½.
    width: f64,
    barrier: bool,
    /// What a value outside the band may not pass.
    fence: (f64, f64),
    /// How far below and above the band the bounds stand at first, to take in the value.
    slack: Option<[f64; 2]>,
    /// A fall in the penalty that few moves exceed.
    usual_relief: f64,
    /// The fall for one typical change the right way. Where values are whole numbers that is
    /// rare, but it must stay within reach or the value could never return to its band.
    rare_relief: f64,
}

impl Penalty {
    pub fn new(direction: Direction, band: (f64, f64), typical_change: f64, exact: bool) -> Self {
        Self {
            exact,
            band,
            direction,
            typical_change,
            multiplier: 0.0,
            bounds: band,
            width: typical_change,
            barrier: true,
            fence: (f64::NEG_INFINITY, f64::INFINITY),
            slack: None,
            usual_relief: 2.0,
            rare_relief: 0.0,
        }
    }

    pub fn set_band(&mut self, band: (f64, f64)) {
        (self.band, self.bounds) = (band, band);
    }

    pub fn admits(&self, value: f64) -> bool {
        (self.band.0..=self.band.1).contains(&value)
    }

    pub fn violation(&self, value: f64) -> f64 {
        (self.band.0 - value).max(value - self.band.1).max(0.0) / self.typical_change
    }

    /// How far `value` is beyond the bounds, with a sign, in widths.
    fn excess(&self, value: f64) -> f64 {
        let (over, under) = (value - self.bounds.1, value - self.bounds.0);
        (if over > 0.0 { over } else { under.min(0.0) }) / self.width
    }

    /// The change in the penalty from `old` to `new`.
    pub fn change(&self, old: f64, new: f64) -> f64 {
        if self.bars(old, new) { f64::INFINITY } else { self.soft_change(old, new) }
    }

    pub fn bars(&self, old: f64, new: f64) -> bool {
        let (low, high) = if self.barrier && self.admits(old) { self.band } else { self.fence };
        !(low..=high).contains(&new)
    }

    /// The change without the barrier.
    pub fn soft_change(&self, old: f64, new: f64) -> f64 {
        let (before, after) = (self.excess(old), self.excess(new));
        if self.exact {
            let outside =
                |excess: f64| excess.abs() + if excess == 0.0 { 0.0 } else { plateaus::STEP };
            return self.multiplier * self.width * (outside(after) - outside(before));
        }
        0.5 * (after - before) * (after + before)
    }

    /// Any value above this raises the penalty by more than `threshold`.
    pub fn ceiling(&self, old: f64, threshold: f64) -> f64 {
        let reach = self.width * (self.excess(old).powi(2) + 2.0 * threshold).max(0.0).sqrt();
        let soft = if self.exact { f64::INFINITY } else { self.bounds.1 + reach };
        if self.barrier && self.admits(old) { soft.min(self.band.1) } else { soft }
    }

    /// The linear term of the Lagrangian: what it takes, to first order, to bring `value` to the
    /// edge that it presses against.
    pub fn linear_term(&self, value: f64) -> f64 {
        if self.exact {
            return self.multiplier * self.width * self.excess(value).abs();
        }
        let edge = if self.multiplier > 0.0 { self.band.1 } else { self.band.0 };
        if edge.is_finite() { self.multiplier * (value - edge) } else { 0.0 }
    }

    /// The most that the penalty is likely to fall by in one move.
    pub fn relief(&self) -> f64 {
        self.usual_relief.max(self.rare_relief)
    }

    /// Tracks the quantile that is the usual relief.
    pub fn observe(&mut self, change: f64) {
        let exceeded = f64::from(-change > self.usual_relief);
        let nudge = 0.01 * (exceeded - UNUSUAL) * (1.0 + self.usual_relief);
        self.usual_relief = (self.usual_relief + nudge).max(0.0);
    }

    /// Raises the multiplier while `value` is beyond its band and lowers it while it is inside.
    /// `steps` have passed since the last update, and the temperature has fallen by `cooling`.
    pub fn update(&mut self, value: f64, enforcement: &Enforcement, steps: f64, cooling: f64) {
        if enforcement.fenced && self.slack.is_none() {
            self.fence = (self.band.0.min(value), self.band.1.max(value));
        }
        if self.exact {
            return self.update_weight(value, enforcement, steps, cooling);
        }
        (self.width, self.barrier) = (enforcement.width * self.typical_change, enforcement.barrier);
        // Aiming a little inside gives the value room to hover in behind a barrier.
        let half_band = 0.5 * (self.band.1 - self.band.0);
        let inset = (INSET / self.multiplier.abs()).min(self.width).min(half_band);
        let (low, high) = self.set_points(value, inset, enforcement);

        let scaled = self.multiplier * self.width;
        let shifted = value + scaled * self.width;
        let mut error = (shifted - shifted.max(low).min(high)) / self.width - scaled;
        if self.barrier && inset > 0.0 {
            error *= (self.width / inset).min(10.0);
        }
        let gain = (enforcement.gain * steps).min(MOST_GAIN);
        let scaled = scaled + error.clamp(-2.0, 2.0) * gain * (GAIN_OFFSET + scaled.abs());
        let most = 1e4 / self.typical_change;
        self.multiplier = (scaled / self.width * cooling.sqrt()).clamp(-most, most);

        let shift = self.multiplier * self.width.powi(2);
        self.bounds = (low - shift, high - shift);
        let excess = self.excess(value).abs();
        let eased = (excess - 1.0 / enforcement.width).max(0.0);
        self.rare_relief = 0.5 * (excess - eased) * (excess + eased);
    }

    /// Adapts the weight of an exact penalty until the value is outside a set share of the time.
    fn update_weight(&mut self, value: f64, enforcement: &Enforcement, steps: f64, cooling: f64) {
        self.barrier = enforcement.barrier || enforcement.done > plateaus::BARRIER_FROM;
        self.bounds = self.set_points(value, 0.0, enforcement);
        let error = f64::from(self.excess(value) != 0.0)
            - plateaus::OUTSIDE * (1.0 - 0.5 * enforcement.done);
        let gain = (enforcement.gain * steps).min(MOST_GAIN);
        let error = if self.barrier { error.max(0.0) } else { error };
        let scaled = self.multiplier * self.width * (gain * error).exp() * cooling.sqrt();
        let scaled = scaled.clamp(plateaus::LEAST_WEIGHT, 1e4);
        self.multiplier = scaled / self.width;
        self.rare_relief = -self.soft_change(value, value.clamp(self.bounds.0, self.bounds.1));
    }

    /// The values that the multiplier is to keep `value` between.
    fn set_points(&mut self, value: f64, inset: f64, enforcement: &Enforcement) -> (f64, f64) {
        let (low, high) = (self.band.0 + inset, self.band.1 - inset);
        let beyond = [(low - value).max(0.0), (value - high).max(0.0)];
        let slack = self.slack.get_or_insert(beyond);
        if enforcement.may_improve {
            let better = usize::from(self.direction == Direction::Higher);
            slack[better] = beyond[better] + 5.0 * self.width;
        }
        (low - enforcement.slack * slack[0], high + enforcement.slack * slack[1])
    }
}
