//! `node-resolution`: the closest pair of nodes against the farthest.

use super::UNIVERSAL;
use crate::metrics::common::{ClosestPair, FarthestPair, info};
use crate::metrics::metric::BuiltIn;

pub static NODE_RESOLUTION: BuiltIn = BuiltIn {
    info: info!(
        UNIVERSAL,
        "node-resolution",
        "node resolution",
        "least distance between two nodes over the greatest",
        "O(n log n); a move O(n)"
    ),
    value: |scope| {
        if scope.drawing.positions().len() < 2 {
            return Some(1.0);
        }
        let (closest, farthest) = scope.get_both::<ClosestPair, FarthestPair>();
        Some(if closest.distance() > 0.0 { closest.distance() / farthest.distance() } else { 0.0 })
    },
    move_cost: |nodes, _| 360.0 + nodes,
};
