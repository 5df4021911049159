//! How the temperature and the penalties change from a chain's first step to its last.

use super::tuning::schedule::*;

/// The control parameters at one moment of a chain.
#[derive(Clone, Copy)]
pub(super) struct Control {
    pub temperature: f64,
    /// Whether the hot first part of the run is over.
    pub refining: bool,
    pub enforcement: Enforcement,
}

/// How the bands are enforced at one moment.
#[derive(Clone, Copy)]
pub(super) struct Enforcement {
    /// The share of the run that is over.
    pub done: f64,
    /// The width of each penalty, in typical changes of its metric.
    pub width: f64,
    /// Whether a metric that is inside its band must stay there.
    pub barrier: bool,
    /// Whether one that began outside may get no further from it.
    pub fenced: bool,
    /// The share that is left of the slack, which a chain that begins outside a band is given.
    pub slack: f64,
    /// Whether a metric may be as much better than at the start as it likes.
    pub may_improve: bool,
    /// How fast the multipliers change, per step.
    pub gain: f64,
}

/// The course of one chain. None suits all drawings, so several compete.
#[derive(Clone, Copy)]
pub(super) struct Schedule {
    pub first_temperature: f64,
    /// Keeps the barrier throughout, for drawings that would not find their way back.
    pub feasible: bool,
    /// Lets metrics improve at first. Spoiling them again can be easier than keeping them bad.
    pub lenient: bool,
    /// Spends less time hot, since it begins in a good arrangement.
    pub reheated: bool,
}

impl Schedule {
    pub const fn from(first_temperature: f64) -> Self {
        Self { first_temperature, feasible: false, lenient: false, reheated: false }
    }

    /// The control parameters when the share `done` of a run of `steps` steps is over.
    pub fn at(&self, done: f64, steps: f64) -> Control {
        let done = if self.reheated { hastened(done) } else { done };
        let share = |from: f64, to: f64| ((done - from) / (to - from)).clamp(0.0, 1.0);
        let between = |from: f64, to: f64, share: f64| from * (to / from).powf(share);
        let ([warm, cold, frozen], [first, widest, last]) = (TEMPERATURES, WIDTHS);
        let (warm, refining) = (warm.min(self.first_temperature), done >= REFINE_FROM);
        let cold = cold.min(warm);
        let temperature = if !refining {
            between(self.first_temperature, warm, share(0.0, REFINE_FROM))
        } else if done < QUENCH_FROM {
            between(warm, cold, share(REFINE_FROM, QUENCH_FROM))
        } else {
            between(cold, frozen, share(QUENCH_FROM, 1.0))
        };
        let width = if refining {
            between(widest, last, share(REFINE_FROM, 1.0))
        } else {
            between(first, widest, share(0.0, WIDEST_AT))
        };
        let lenient_until = if self.lenient { LENIENT_UNTIL } else { 0.0 };
        let enforcement = Enforcement {
            done,
            width,
            barrier: self.feasible || !NO_BARRIER.contains(&done),
            fenced: self.feasible,
            slack: 1.0 - share(lenient_until, lenient_until + TIGHTENING),
            may_improve: done < lenient_until,
            gain: (GAIN[0] + GAIN[1] / (done + GAIN[2])) / steps,
        };
        Control { temperature, refining, enforcement }
    }
}

/// The moment of the usual course that a reheated chain is at when its share `done` is over.
fn hastened(done: f64) -> f64 {
    if done < REHEATED_REFINE_FROM {
        done * REFINE_FROM / REHEATED_REFINE_FROM
    } else {
        let pace = (QUENCH_FROM - REFINE_FROM) / (QUENCH_FROM - REHEATED_REFINE_FROM);
        done.max(REFINE_FROM + pace * (done - REHEATED_REFINE_FROM)).min(done.max(QUENCH_FROM))
    }
}
