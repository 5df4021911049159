//! The traits behind a metric of the user's own.

use crate::drawing::{Drawing, Graph};
use crate::error::Result;
use crate::geometry::Point;

/// Some nodes changing place.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Move<'a> {
    /// The graph that is drawn. Its edges are straight.
    pub graph: &'a Graph,
    /// The nodes that move, each named once.
    pub nodes: &'a [usize],
    /// The positions of all nodes before the move.
    pub before: &'a [Point],
    /// The positions of all nodes after it.
    pub after: &'a [Point],
}

/// A way to measure drawings. [`Metric::new`](super::Metric::new) gives it a name.
///
/// A value of `None` means that the metric is undefined for that drawing.
pub trait Measure: Send + Sync {
    /// The value for `drawing`, from scratch.
    ///
    /// # Errors
    /// If measuring fails. That ends whatever asked for the value.
    fn evaluate(&self, drawing: &Drawing) -> Result<Option<f64>>;

    /// A tracker that starts at `drawing`. Without one, every move is evaluated from scratch.
    /// Trackers are rebuilt this way now and then, which sheds their rounding error.
    fn tracker(&self, drawing: &Drawing) -> Option<Box<dyn Tracker>> {
        let _ = drawing;
        None
    }
}

/// Keeps a metric's value up to date while nodes move.
///
/// Each `try_move` is followed by one `commit` or one `discard` of the same move.
pub trait Tracker: Send {
    /// The value that the drawing would have after `change`.
    fn try_move(&mut self, change: &Move<'_>) -> Option<f64>;

    /// The move that was tried has been made.
    fn commit(&mut self, change: &Move<'_>);

    /// The move that was tried has been dropped.
    fn discard(&mut self, change: &Move<'_>) {
        let _ = change;
    }
}
