//! What a morph achieved.

use std::fmt;

use crate::drawing::Drawing;
use crate::geometry::Point;

/// Why the search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StopReason {
    /// It took all its steps.
    Completed,
    /// The drawing has the target's shape.
    Reached,
    /// The time limit passed.
    TimeLimit,
    /// It was interrupted.
    Interrupted,
    /// It found no drawing in the bands that improves on the one it began with.
    Stalled,
    /// It never reached a band of the kind [`HoldKind::Better`](super::HoldKind::Better). The
    /// result is the drawing that came nearest, and is no worse than the start.
    BandNotReached,
}

impl fmt::Display for StopReason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Completed => "completed",
            Self::Reached => "reached",
            Self::TimeLimit => "time_limit",
            Self::Interrupted => "interrupted",
            Self::Stalled => "stalled",
            Self::BandNotReached => "band_not_reached",
        })
    }
}

/// The result for one target. Similarities are in percent and count from the original start or,
/// if that has the target's shape already, from where the search for this target began.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The best drawing found, confirmed from scratch to be inside every band.
    pub drawing: Drawing,
    /// The target, moved and resized to lie over `drawing`.
    pub target: Vec<Point>,
    /// The values of the held metrics, in the order they were given.
    pub values: Vec<f64>,
    /// The paper's similarity, which matches nodes to points greedily.
    pub similarity: f64,
    /// Whether the target can be seen; see [`Score::likeness`](crate::Score::likeness).
    pub likeness: f64,
    /// The likeness of the original start.
    pub likeness_start: f64,
    /// The similarity under the best matching; `None` if there are too many nodes to find it.
    pub similarity_optimal: Option<f64>,
    /// The Procrustes disparity of that matching, from 0 (the same shape) to 1.
    pub procrustes: Option<f64>,
    /// The root-mean-square radius, over the start's.
    pub size_ratio: f64,
    /// The moves that the search proposed.
    pub steps: u64,
    /// Why the search ended.
    pub stop_reason: StopReason,
    /// Whether the search had stopped gaining. If not, more effort is likely to help. `None` where
    /// the search cannot tell.
    pub levelled_off: Option<bool>,
}
