//! Pushing a metric: a search with no target.

use std::fmt;

use super::StopReason;
use crate::drawing::Drawing;
use crate::metrics::{Direction, Metric};

/// Which way to push a metric.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Goal {
    /// Towards its good values.
    Improve,
    /// Towards its bad values.
    Worsen,
}

impl Goal {
    /// 1 if the value of `metric` is to fall, and −1 if it is to rise.
    pub(super) fn sign(self, metric: &Metric) -> f64 {
        let lower_is_better = metric.info().direction == Direction::Lower;
        if lower_is_better == (self == Self::Improve) { 1.0 } else { -1.0 }
    }
}

impl fmt::Display for Goal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Improve => "improve",
            Self::Worsen => "worsen",
        })
    }
}

/// The result of pushing a metric.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Pushed {
    /// The best drawing found, confirmed from scratch to be inside every band.
    pub drawing: Drawing,
    /// The pushed metric's value for the start.
    pub start: f64,
    /// Its value for `drawing`.
    pub value: f64,
    /// The values of the held metrics, in the order they were given.
    pub values: Vec<f64>,
    /// The root-mean-square radius, over the start's.
    pub size_ratio: f64,
    /// The moves that the search proposed.
    pub steps: u64,
    /// Why the search ended. [`StopReason::Reached`] means the end of the metric's range.
    pub stop_reason: StopReason,
    /// As [`Outcome::levelled_off`](super::Outcome::levelled_off).
    pub levelled_off: Option<bool>,
}
