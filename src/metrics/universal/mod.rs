//! The universal metrics of Mooney et al., and the Gabriel ratio. They follow bends and curves,
//! and count parallel edges and loops.

mod angular_resolution;
mod aspect_ratio;
mod chords;
mod component_weights;
mod crossings;
mod curve;
mod edge_ends;
mod edge_length_deviation;
mod edge_orthogonality;
mod gabriel_ratio;
mod kruskal_stress;
mod neighbourhood_preservation;
mod node_resolution;
mod node_uniformity;
mod straight_edges;

pub(super) use angular_resolution::ANGULAR_RESOLUTION;
pub(super) use aspect_ratio::ASPECT_RATIO;
pub(super) use crossings::{CROSSING_ANGLE, EDGE_CROSSINGS};
pub(super) use curve::turns;
pub(super) use edge_ends::possible_crossings;
pub(super) use edge_length_deviation::EDGE_LENGTH_DEVIATION;
pub(super) use edge_orthogonality::EDGE_ORTHOGONALITY;
pub(super) use gabriel_ratio::GABRIEL_RATIO;
pub(super) use kruskal_stress::KRUSKAL_STRESS;
pub(super) use neighbourhood_preservation::NEIGHBOURHOOD_PRESERVATION;
pub(super) use node_resolution::NODE_RESOLUTION;
pub(super) use node_uniformity::NODE_UNIFORMITY;

use super::{Direction, MetricInfo, Tolerance};

const UNIVERSAL: MetricInfo = MetricInfo {
    source: std::borrow::Cow::Borrowed("Mooney, Hegemann, Wolff, Wybrow and Purchase"),
    direction: Direction::Higher,
    range: (0.0, 1.0),
    tolerance: Tolerance::BOUNDED,
    ..MetricInfo::BUILT_IN
};
