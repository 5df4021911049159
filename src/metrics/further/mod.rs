//! Further metrics in common use, each from a source of its own. All but `bends` take the simple
//! graph with straight edges.

mod area;
mod bends;
mod edge_length_cv;
mod least_crossing_angle;
mod least_edge_angle;
mod neighbourhood_2hop;
mod upward_flow;

pub(super) use area::AREA;
pub(super) use bends::BENDS;
pub(super) use edge_length_cv::EDGE_LENGTH_CV;
pub(super) use least_crossing_angle::LEAST_CROSSING_ANGLE;
pub(super) use least_edge_angle::LEAST_EDGE_ANGLE;
pub(super) use neighbourhood_2hop::NEIGHBOURHOOD_2HOP;
pub(super) use upward_flow::UPWARD_FLOW;

use super::{Direction, MetricInfo, Tolerance};

const SCORE: MetricInfo = MetricInfo {
    direction: Direction::Higher,
    range: (0.0, 1.0),
    tolerance: Tolerance::BOUNDED,
    ..MetricInfo::BUILT_IN
};
