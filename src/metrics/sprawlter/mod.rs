//! The Sprawlter metrics of Liu et al., and the two of Dunne that they compare with. Nodes and
//! clusters are discs, and edges are the straight stretches between their discs.

mod cover;
mod disc;
mod edge_edge;
mod hierarchy;
mod node_edge;
mod node_node;
mod sprawl;
mod strokes;

pub(super) use edge_edge::{CLUTTER_EE, COUNT_EE, DUNNE_EE, SPRAWLTER_EE};
pub(crate) use hierarchy::sprawlter_discs;
pub(super) use node_edge::{CLUTTER_NE, COUNT_NE, SPRAWLTER_NE};
pub(super) use node_node::{CLUTTER_NN, COUNT_NN, SPRAWLTER_NN};
pub(super) use sprawl::{DUNNE_NN, SPRAWL};

use std::borrow::Cow::Borrowed;

use super::{Direction, MetricInfo, Scaling, Tolerance};

const CLUTTER: MetricInfo = MetricInfo {
    source: Borrowed("Liu, Itoh, Dawson and Munzner"),
    // Radii stay as they are when the positions are scaled.
    scaling: Scaling::Varies,
    ..MetricInfo::BUILT_IN
};

const WITH_SPRAWL: MetricInfo =
    MetricInfo { range: (1.0, f64::INFINITY), rotation_invariant: false, ..CLUTTER };

const DUNNE: MetricInfo = MetricInfo {
    source: Borrowed("Dunne, as Liu, Itoh, Dawson and Munzner compute it"),
    direction: Direction::Higher,
    range: (0.0, 1.0),
    tolerance: Tolerance::BOUNDED,
    ..CLUTTER
};
