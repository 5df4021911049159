//! All nodes on one circle.

use std::f64::consts::TAU;

use crate::drawing::Graph;
use crate::geometry::Point;

/// Nodes an arc of 1 apart, in depth-first order, so that trees and cycles have no crossings.
pub(super) fn layout(graph: &Graph) -> Vec<Point> {
    let size = graph.node_count();
    let top = Point::new(0.0, -(size as f64) / TAU);
    let (mut positions, mut placed) = (vec![None; size], 0.0);
    let mut pending: Vec<usize> = (0..size).rev().collect();
    while let Some(node) = pending.pop() {
        if positions[node].is_none() {
            positions[node] = Some(top.rotated(TAU * placed / size as f64));
            placed += 1.0;
            pending.extend(graph.neighbours(node).iter().rev());
        }
    }
    positions.into_iter().flatten().collect()
}
