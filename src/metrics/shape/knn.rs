//! `shape-knn`: against the directed graph of the k nearest neighbours.

use super::{SHAPE, jaccard, mean_over};
use crate::metrics::common::{BoxTree, HastyNearest, Nearest, WITH_TIES, gap_squared, info};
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
        if scope.hasty {
            let nodes = scope.drawing.positions().len();
            return Some(mean_over(nodes, scope.get::<HastyNearest<WITH_TIES>>().sum_of_ratios()));
        }
        let neighbourhoods = scope.get::<Nearest<WITH_TIES>>().neighbourhoods();
        let sum = neighbourhoods.iter().fold(0.0, |sum, neighbourhood| {
            sum + jaccard(neighbourhood.both, neighbourhood.either)
        });
        Some(mean_over(neighbourhoods.len(), sum))
    },
    move_cost: NEIGHBOURHOOD_PRESERVATION.move_cost,
};

/// From each node to its nearest.
pub(super) fn edges(scope: &mut Scope<'_>) -> Vec<[usize; 2]> {
    let at = scope.drawing.positions();
    let (tree, mut edges) = (BoxTree::of_points(at.iter().copied()), Vec::new());
    for (node, neighbourhood) in
        scope.get::<Nearest<WITH_TIES>>().neighbourhoods().iter().enumerate()
    {
        tree.search(
            |bounds| gap_squared(bounds, at[node]) <= neighbourhood.reach,
            |other| edges.extend((other != node).then_some([node, other])),
        );
    }
    edges
}
