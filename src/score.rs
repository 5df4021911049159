//! Judging any drawing against a target.

use crate::drawing::Drawing;
use crate::error::{Error, Result};
use crate::geometry::{Point, has_extent};
use crate::similarity::{Shape, similarity};

/// How much a drawing looks like a target.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Score {
    /// Whether the target can be seen, from 0 to 100: the F-score of nodes and target points that
    /// lie within 0.05 root-mean-square radii of each other.
    pub likeness: f64,
    /// The Procrustes disparity of the best matching, from 0 (the same shape) to 1; `None` if there
    /// are too many nodes to find that matching.
    pub procrustes: Option<f64>,
    /// The paper's similarity; `None` without a start.
    pub similarity: Option<f64>,
    /// The similarity under the best matching; `None` without a start or that matching.
    pub similarity_optimal: Option<f64>,
}

impl Score {
    /// The likeness from which the target is plain to see.
    pub const FOOLED: f64 = 80.0;
    /// A start with a likeness above this has too much of the shape for a morph to show anything.
    pub const UNINFORMATIVE: f64 = 50.0;

    /// `start` is what similarity counts from.
    pub(crate) fn of(shape: &Shape, positions: &[Point], start: Option<&[Point]>) -> Self {
        let best = shape.best_match(positions);
        let optimal =
            |start| Some(similarity(best.as_ref()?.distance, shape.best_match(start)?.distance));
        Self {
            likeness: shape.likeness(positions),
            similarity: start
                .map(|start| similarity(shape.distance(positions), shape.distance(start))),
            similarity_optimal: start.and_then(optimal),
            procrustes: best.map(|best| best.procrustes),
        }
    }
}

/// Judges `drawing` against `target`, which has one point per node, in any units. Similarities
/// count from `start`, which has the same nodes in the same order.
///
/// # Errors
/// If the numbers of nodes and points differ, or all of either are in one place.
pub fn score(drawing: &Drawing, target: &[Point], start: Option<&Drawing>) -> Result<Score> {
    let (positions, start) = (drawing.positions(), start.map(Drawing::positions));
    if let Some(start) = start.filter(|start| start.len() != positions.len()) {
        let cause =
            format!("the start has {} nodes, but the drawing {}", start.len(), positions.len());
        return Err(Error::input(cause).advise("give two drawings of the same graph"));
    }
    if !has_extent(positions) || !start.is_none_or(has_extent) {
        return Err(Error::input("all nodes are in one place, so there is no shape to judge")
            .advise("give a drawing with two nodes in different places"));
    }
    Ok(Score::of(&Shape::new(target, positions.len())?, positions, start))
}
