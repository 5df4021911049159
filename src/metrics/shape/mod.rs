//! The shape-based metrics of Eades et al.: how much a proximity graph on the positions
//! resembles the graph that is drawn.

mod bound;
mod delaunay;
mod edges;
mod emst;
mod knn;
mod proximity;

pub(super) use bound::SHAPE_EMST_BOUND;
pub(super) use emst::SHAPE_EMST;
pub(super) use knn::SHAPE_KNN;
pub(super) use proximity::{SHAPE_DELAUNAY, SHAPE_GABRIEL, SHAPE_RNG};

use super::{Direction, MetricInfo, Tolerance};

const SHAPE: MetricInfo = MetricInfo {
    source: std::borrow::Cow::Borrowed("Eades, Hong, Nguyen and Klein"),
    direction: Direction::Higher,
    range: (0.0, 1.0),
    tolerance: Tolerance::BOUNDED,
    ..MetricInfo::BUILT_IN
};

/// The Jaccard similarity of two sets, from the sizes of their intersection and union.
fn jaccard(both: usize, either: usize) -> f64 {
    if either > 0 { both as f64 / either as f64 } else { 1.0 }
}

/// The metric, from the sum of all nodes' similarities.
fn mean_over(nodes: usize, sum: f64) -> f64 {
    if nodes < 2 { 1.0 } else { (sum / nodes as f64).clamp(0.0, 1.0) }
}
