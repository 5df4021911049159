//! `shape-knn`: against the directed graph of the k nearest neighbours.

use super::{SHAPE, jaccard, mean_over};
use crate::metrics::common::{BoxTree, NearestWithTies, gap_squared, info};
use crate::metrics::metric::BuiltIn;
use crate::metrics::parts::Scope;
use crate::metrics::universal::NEIGHBOURHOOD_PRESERVATION;

pub static SHAPE_KNN: BuiltIn = BuiltIn {
    info: info!(
        SHAPE,
        "shape-knn",
        "shape by nearest neighbours",
        "mean Jaccard similarity of a node's neighbours and its k nearest nodes, ties included",
        "O(k·n log n); a move O(n) for each node whose nearest change"
    ),
    value: |scope| {
        let circles = scope.get::<NearestWithTies>().circles();
        let sum = circles.iter().fold(0.0, |sum, circle| sum + jaccard(circle.both, circle.either));
        Some(mean_over(circles.len(), sum))
    },
    move_cost: NEIGHBOURHOOD_PRESERVATION.move_cost,
};

/// From each node to its nearest.
pub(super) fn edges(scope: &mut Scope<'_>) -> Vec<[usize; 2]> {
    let at = scope.drawing.positions();
    let (tree, mut edges) = (BoxTree::of_points(at.iter().copied()), Vec::new());
    for (node, circle) in scope.get::<NearestWithTies>().circles().iter().enumerate() {
        tree.search(
            |bounds| gap_squared(bounds, at[node]) <= circle.reach,
            |other| edges.extend((other != node).then_some([node, other])),
        );
    }
    edges
}
