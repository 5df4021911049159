//! `shape-knn`: against the directed graph of the k nearest neighbours.

use super::{SHAPE, jaccard, mean_over};
use crate::metrics::common::{NearestWithTies, info};
use crate::metrics::metric::BuiltIn;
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
