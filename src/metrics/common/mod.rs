//! What several families of metrics are built from.

mod box_tree;
mod crossing_angles;
mod edge_index;
mod extent;
mod extreme_pair;
mod hasty_nearest;
mod intersections;
mod nearest;
mod rounded;
mod undo;

pub(super) use box_tree::{BoxTree, NOWHERE, gap_squared, overlap, square_around, union};
pub(super) use crossing_angles::CrossingAngles;
pub(super) use edge_index::{EdgeIndex, Hits};
pub(super) use extent::{Extent, box_after};
pub(super) use extreme_pair::{ClosestPair, FarthestPair, FarthestPairInComponent, diameter};
pub(super) use hasty_nearest::HastyNearest;
pub(super) use intersections::{Intersections, Outline, Rule, Tally};
pub(super) use nearest::{IN_COMPONENT, Nearest, TWO_HOPS, WITH_TIES};
pub(super) use rounded::RoundedPoints;
pub(super) use undo::{Journal, RunningSum, Staged, settle_fields};

use super::Move;
use super::parts::{Part, Scope};
use crate::drawing::Graph;
use crate::geometry::Point;

/// The ε of the definitions: what is this small beside the drawing is taken for rounding noise.
pub(crate) const EPSILON: f64 = 1e-9;

/// A `MetricInfo` from that of its family, its id, name, formula and cost, and any other fields.
macro_rules! info {
    ($family:expr, $id:expr, $name:expr, $formula:expr, $cost:expr $(, $field:ident = $value:expr)* $(,)?) => {
        $crate::metrics::MetricInfo {
            id: std::borrow::Cow::Borrowed($id),
            name: std::borrow::Cow::Borrowed($name),
            formula: std::borrow::Cow::Borrowed($formula),
            cost: std::borrow::Cow::Borrowed($cost),
            $($field: $value,)*
            ..$family
        }
    };
}
pub(super) use info;

/// Something that depends on the graph alone. As a part, it is worked out once for all moves.
pub(crate) trait Fact: Send + 'static {
    fn of(graph: &Graph) -> Self;
}

impl<T: Fact> Part for T {
    fn build(scope: &mut Scope<'_>) -> Self {
        Self::of(scope.drawing.graph())
    }

    fn try_move(&mut self, _: &Move<'_>, _: &mut Scope<'_>) {}

    settle_fields!();
}

/// The components in which a node moves, each once.
pub(crate) fn touched_components<'a>(change: &Move<'a>) -> impl Iterator<Item = usize> + use<'a> {
    let (nodes, of_node) = (change.nodes, &change.graph.components().of_node);
    nodes.iter().enumerate().filter_map(move |(index, &node)| {
        let first = nodes[..index].iter().all(|&earlier| of_node[earlier] != of_node[node]);
        first.then_some(of_node[node])
    })
}

/// Positive or negative by the side of the line from `a` to `b` that `point` is on; exactly 0 on it.
pub(crate) fn side_of([a, b]: [Point; 2], point: Point) -> f64 {
    let [a, b, point] = [a, b, point].map(|Point { x, y }| robust::Coord { x, y });
    robust::orient2d(a, b, point)
}

/// The mean degree, for estimates of cost.
pub(crate) fn degree(nodes: f64, edges: f64) -> f64 {
    2.0 * edges / nodes.max(1.0)
}
