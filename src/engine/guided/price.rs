//! What a held metric charges for a move.
//!
//! A hard wall at the band's edge would refuse every move that needs a little slack, and reward
//! none that makes some. So each metric is an augmented Lagrangian term instead: a soft wall,
//! shifted inwards by a rate that is steered until the value hovers at the edge. The search may
//! then be outside the band, and closes a gate behind it only towards the end.
//!
//! Charges are in units of the temperature.

use super::schedule::Walls;
use crate::metrics::{Direction, MetricInfo};

/// The share of refunds that exceed the usual one.
const UNUSUAL: f64 = 0.02;
/// How far inside its band a value is aimed, as the charge for that distance.
const INSET: f64 = 3.7;
/// Steering any harder at once makes the rate swing.
const MOST_GAIN: f64 = 0.1;

#[derive(Clone)]
pub(super) struct Price {
    band: (f64, f64),
    direction: Direction,
    /// What a typical move changes the value by.
    step: f64,
    /// The charge per unit of value: positive at the upper wall, negative at the lower.
    rate: f64,
    /// The soft walls, with the rate's shift.
    walls: (f64, f64),
    /// How far past a wall the value may go for a charge of ½.
    softness: f64,
    gated: bool,
    /// How far below and above the band the walls stand at first, to take in the value.
    slack: Option<[f64; 2]>,
    /// False for a metric that may be asked only about moves that would pass without it.
    refunds: bool,
    /// A refund that few moves exceed.
    usual_refund: f64,
    /// The refund for one typical step the right way. Where values are whole numbers that is
    /// rare, but it must stay within reach or the value could never return to its band.
    step_refund: f64,
}

impl Price {
    pub fn new(info: &MetricInfo, band: (f64, f64), step: f64) -> Self {
        Self {
            band,
            direction: info.direction,
            step,
            rate: 0.0,
            walls: band,
            softness: step,
            gated: true,
            slack: None,
            refunds: !info.costly,
            usual_refund: 2.0,
            step_refund: 0.0,
        }
    }

    pub fn admits(&self, value: f64) -> bool {
        (self.band.0..=self.band.1).contains(&value)
    }

    /// How far `value` is beyond the soft walls, with a sign, in units of softness.
    fn excess(&self, value: f64) -> f64 {
        let (over, under) = (value - self.walls.1, value - self.walls.0);
        (if over > 0.0 {
            over
        } else if under < 0.0 {
            under
        } else {
            0.0
        }) / self.softness
    }

    /// What it costs to go from `old` to `new`.
    pub fn charge(&self, old: f64, new: f64) -> f64 {
        if self.gated && self.admits(old) && !self.admits(new) {
            return f64::INFINITY;
        }
        let (before, after) = (self.excess(old), self.excess(new));
        0.5 * (after - before) * (after + before)
    }

    /// No value above this is to be had for `allowance`.
    pub fn ceiling(&self, old: f64, allowance: f64) -> f64 {
        let soft = self.walls.1
            + self.softness * (self.excess(old).powi(2) + 2.0 * allowance).max(0.0).sqrt();
        if self.gated && self.admits(old) { soft.min(self.band.1) } else { soft }
    }

    /// The charge, to first order, for bringing `value` to the side that it presses against.
    pub fn debt(&self, value: f64) -> f64 {
        self.rate * (value - if self.rate > 0.0 { self.band.1 } else { self.band.0 })
    }

    /// The refund to allow for. A move further in debt than this is not worth asking about.
    pub fn hope(&self, bold: bool) -> f64 {
        match (self.refunds, bold) {
            (false, _) => 0.0,
            (true, false) => self.usual_refund,
            (true, true) => self.usual_refund.max(self.step_refund),
        }
    }

    pub fn note_charge(&mut self, charge: f64) {
        let exceeded = f64::from(-charge > self.usual_refund);
        let nudge = 0.01 * (exceeded - UNUSUAL) * (1.0 + self.usual_refund);
        self.usual_refund = (self.usual_refund + nudge).max(0.0);
    }

    /// Raises the rate while `value` is beyond its wall and lowers it while it is inside.
    /// `steps` have passed since the last call, and the temperature has fallen by `cooling`.
    pub fn steer(&mut self, value: f64, walls: &Walls, steps: f64, cooling: f64) {
        (self.softness, self.gated) = (walls.softness * self.step, walls.gated);
        // Aiming a little inside gives the value room to hover in behind a closed gate.
        let half_width = 0.5 * (self.band.1 - self.band.0);
        let room = (INSET / self.rate.abs()).min(self.softness).min(half_width);
        let (low, high) = self.aim(value, room, walls);

        let pressure = self.rate * self.softness;
        let shifted = value + pressure * self.softness;
        let mut error = (shifted - shifted.max(low).min(high)) / self.softness - pressure;
        if self.gated && room > 0.0 {
            error *= (self.softness / room).min(10.0);
        }
        let gain = (walls.gain * steps).min(MOST_GAIN);
        let pressure = pressure + error.clamp(-2.0, 2.0) * gain * (2.8 + pressure.abs());
        let most = 1e4 / self.step;
        self.rate = (pressure / self.softness * cooling.sqrt()).clamp(-most, most);

        let shift = self.rate * self.softness.powi(2);
        self.walls = (low - shift, high - shift);
        let excess = self.excess(value).abs();
        let eased = (excess - 1.0 / walls.softness).max(0.0);
        self.step_refund = 0.5 * (excess - eased) * (excess + eased);
    }

    fn aim(&mut self, value: f64, room: f64, walls: &Walls) -> (f64, f64) {
        let (low, high) = (self.band.0 + room, self.band.1 - room);
        let beyond = [(low - value).max(0.0), (value - high).max(0.0)];
        let slack = self.slack.get_or_insert(beyond);
        if walls.may_improve {
            let better = usize::from(self.direction == Direction::Higher);
            slack[better] = beyond[better] + 5.0 * self.softness;
        }
        (low - walls.slack * slack[0], high + walls.slack * slack[1])
    }
}
