//! The values that a held metric may take.

use super::hold::{self, Hold, HoldKind};
use crate::drawing::Drawing;
use crate::error::{Error, Result};
use crate::metrics::{self, Direction, Metric};

/// The values that a held metric may take.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Band {
    /// The metric.
    pub metric: Metric,
    /// Its value for the start drawing.
    pub start: f64,
    /// The largest allowed difference from `start` or, in a one-sided band, the least gain.
    pub tolerance: f64,
    /// On which sides it is bounded.
    pub kind: HoldKind,
}

impl Band {
    pub(super) fn all(holds: &[Hold], start: &Drawing) -> Result<Vec<Self>> {
        hold::check(holds)?;
        let held: Vec<Metric> = holds.iter().map(|hold| hold.metric.clone()).collect();
        let band = |(hold, value): (&Hold, Option<f64>)| {
            let start = value.ok_or_else(|| {
                Error::input(format!("`{}` is undefined for the start drawing", hold.metric.id()))
                    .advise("hold another metric, or start from another layout")
            })?;
            let tolerance = match (hold.kind, hold.tolerance.around(start)) {
                (HoldKind::NoWorse, _) => 0.0,
                // 10% of 70 crossings is 7, not a rounding error more.
                (HoldKind::Better, gain) if (gain - gain.round()).abs() < 1e-12 * gain => {
                    gain.round()
                }
                (_, tolerance) => tolerance,
            };
            Self { metric: hold.metric.clone(), start, tolerance, kind: hold.kind }.if_possible()
        };
        holds.iter().zip(metrics::evaluate(&held, start)?).map(band).collect()
    }

    fn if_possible(self) -> Result<Self> {
        let (id, range, (low, high)) = (self.metric.id(), self.metric.info().range, self.limits());
        let (start, gain, best) = (self.start as f32, self.tolerance as f32, self.best_possible());
        let cause = if self.kind != HoldKind::Better {
            return Ok(self);
        } else if self.start == best {
            format!("`{id}` starts at its best possible value, {best}, so it cannot be better")
        } else if high < range.0 || low > range.1 {
            format!("`{id}` starts at {start} and cannot pass {best}, so it cannot gain {gain}")
        } else if self.tolerance == 0.0 {
            format!("`{id}` starts at {start}, and the gain asked of it comes to 0")
        } else {
            return Ok(self);
        };
        Err(Error::usage(cause).advise(format!("ask for another amount, or hold `{id}:no-worse`")))
    }

    fn best_possible(&self) -> f64 {
        let info = self.metric.info();
        if info.direction == Direction::Lower { info.range.0 } else { info.range.1 }
    }

    /// The least and the greatest value of a result. One is infinite in a one-sided band.
    pub fn limits(&self) -> (f64, f64) {
        self.narrowed(0.0)
    }

    /// The limits, with the tolerance made stricter by `share` of itself.
    pub(super) fn narrowed(&self, share: f64) -> (f64, f64) {
        let (within, gain) = (self.tolerance * (1.0 - share), self.tolerance * (1.0 + share));
        match (self.kind, self.metric.info().direction) {
            (HoldKind::Within, _) => (self.start - within, self.start + within),
            (_, Direction::Lower) => (f64::NEG_INFINITY, self.start - gain),
            (_, Direction::Higher) => (self.start + gain, f64::INFINITY),
        }
    }

    /// Whether a result may have `value`.
    pub fn contains(&self, value: f64) -> bool {
        if self.kind == HoldKind::Within {
            return (value - self.start).abs() <= self.tolerance;
        }
        let (low, high) = self.limits();
        (low..=high).contains(&value)
    }

    /// The share of the gain asked for that `value` lacks.
    pub(super) fn shortfall(&self, value: f64) -> f64 {
        let (low, high) = self.limits();
        let lacking = (low - value).max(value - high).max(0.0);
        if self.kind == HoldKind::Better { lacking / self.tolerance } else { 0.0 }
    }

    /// The band of the frames, which begin at the start and so cannot be better than it yet.
    pub(super) fn for_frames(&self) -> Self {
        match self.kind {
            HoldKind::Better => Self { kind: HoldKind::NoWorse, tolerance: 0.0, ..self.clone() },
            _ => self.clone(),
        }
    }
}
