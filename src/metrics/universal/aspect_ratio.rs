//! `aspect-ratio`: how near the drawing's box is to a square.

use super::UNIVERSAL;
use super::chords::Chords;
use super::edge_ends::EdgeEnds;
use crate::geometry::Bounds;
use crate::metrics::common::{Extent, info};
use crate::metrics::metric::BuiltIn;

pub static ASPECT_RATIO: BuiltIn = BuiltIn {
    info: info!(
        UNIVERSAL,
        "aspect-ratio",
        "aspect ratio",
        "shorter side over longer side of the box around nodes and edges",
        "O(n + m); a move O(1), or O(n) if the node leaves a side of the box",
        rotation_invariant = false
    ),
    value: |scope| {
        let mut bounds = scope.get::<Extent>().bounds();
        if !scope.hasty && scope.get::<EdgeEnds>().bent {
            let bends = scope.get::<Chords>().list.iter().map(|chord| chord.ends[0]);
            bounds = bends.fold(bounds, Bounds::including);
        }
        let shorter = bounds.width().min(bounds.height());
        Some(if shorter > 0.0 { shorter / bounds.longer_side() } else { 0.0 })
    },
    move_cost: |_, _| 25.0,
};
