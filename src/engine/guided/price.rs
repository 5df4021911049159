//! What a held metric charges for a move.
//!
//! A hard wall at the band's edge would refuse every move that needs a little slack, and reward
//! none that makes some. So each metric is an augmented Lagrangian term instead: a soft wall,
//! shifted inwards by a price that is steered until the value hovers at the edge. The search may
//! then be outside the band, and closes the gate behind it only at the end.

use super::knob;

#[derive(Clone)]
pub(super) struct Price {
    low: f64,
    high: f64,
    /// What a typical move changes the value by.
    step: f64,
    /// How far past the wall the value may go for a charge of ½.
    softness: f64,
    /// The charge per unit of value: positive at the upper wall, negative at the lower.
    rate: f64,
    /// Once the value is inside, it may not leave.
    pub gated: bool,
    /// A refund that moves rarely exceed. A move further in debt than this is not worth asking about.
    pub hope: f64,
    hopeful: bool,
}

impl Price {
    /// `hopeful` is false for a metric that must be asked only about moves that would pass without it.
    pub fn new((low, high): (f64, f64), step: f64, hopeful: bool) -> Self {
        let hope = if hopeful { 2.0 } else { 0.0 };
        Self { low, high, step, softness: step, rate: 0.0, gated: false, hope, hopeful }
    }

    pub fn rate(&self) -> f64 {
        self.rate * self.step
    }

    pub fn set_softness(&mut self, steps: f64) {
        self.softness = steps * self.step;
    }

    pub fn admits(&self, value: f64) -> bool {
        (self.low..=self.high).contains(&value)
    }

    fn shift(&self) -> f64 {
        self.rate * self.softness.powi(2)
    }

    /// How far `value` is beyond the shifted walls, with a sign, in units of softness.
    fn excess(&self, value: f64) -> f64 {
        let shifted = value + self.shift();
        (shifted - shifted.clamp(self.low, self.high)) / self.softness
    }

    /// What it costs, in units of the temperature, to go from `old` to `new`.
    pub fn charge(&self, old: f64, new: f64) -> f64 {
        if self.gated && self.admits(old) && !self.admits(new) {
            return f64::INFINITY;
        }
        let (before, after) = (self.excess(old), self.excess(new));
        0.5 * (after - before) * (after + before)
    }

    /// No value above this is to be had for `allowance`.
    pub fn ceiling(&self, old: f64, allowance: f64) -> f64 {
        let excess = (self.excess(old).powi(2) + 2.0 * allowance).max(0.0).sqrt();
        self.high - self.shift() + excess * self.softness
    }

    /// The charge, to first order, for bringing `value` to the wall that it presses against.
    pub fn debt(&self, value: f64) -> f64 {
        self.rate * (value - if self.rate > 0.0 { self.high } else { self.low })
    }

    /// Nudges `hope` towards the refund that one move in twenty exceeds.
    pub fn note_charge(&mut self, charge: f64) {
        if self.hopeful {
            let share = knob!("hope", 0.05);
            let exceeded = f64::from(-charge > self.hope);
            self.hope = (self.hope + 0.01 * (exceeded - share) * (1.0 + self.hope)).max(0.0);
        }
    }

    /// Raises the rate while `value` is beyond the wall, and lowers it while it is inside.
    pub fn steer(&mut self, value: f64) {
        let pressure = self.rate * self.softness;
        // Behind a closed gate the value can only be inside, which would drain the rate.
        let inset = if self.gated { self.gap().copysign(self.rate) } else { 0.0 };
        let error = (self.excess(value + inset) - pressure).clamp(-2.0, 2.0);
        let change = error * (knob!("gain", 0.05) + knob!("gain2", 0.01) * pressure.abs());
        self.rate = ((pressure + change) / self.softness).clamp(-1e4 / self.step, 1e4 / self.step);
    }

    fn gap(&self) -> f64 {
        (knob!("inset", 1.0) / self.rate.abs()).min(self.softness).min(0.5 * (self.high - self.low))
    }

    /// Scales the rate, as a change of temperature calls for.
    pub fn scale_rate(&mut self, factor: f64) {
        self.rate *= factor;
    }
}
