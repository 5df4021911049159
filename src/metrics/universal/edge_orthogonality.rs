//! `edge-orthogonality`: how closely the edges follow the axes.

use std::f64::consts::FRAC_PI_4;

use super::UNIVERSAL;
use super::chords::{Chord, Chords};
use super::straight_edges::StraightEdges;
use crate::metrics::Move;
use crate::metrics::common::{Journal, Staged, degree, info, settle_fields};
use crate::metrics::metric::BuiltIn;
use crate::metrics::parts::{Part, Scope};

pub static EDGE_ORTHOGONALITY: BuiltIn = BuiltIn {
    info: info!(
        UNIVERSAL,
        "edge-orthogonality",
        "edge orthogonality",
        "1 − mean over edges of (angle to the nearest axis)/45°, averaged along each edge",
        "O(m); a move O(deg)",
        rotation_invariant = false
    ),
    value: |scope| {
        let mean = if scope.hasty {
            scope.get::<StraightEdges>().mean_slant()
        } else {
            let Slants { slants, sum } = scope.get();
            **sum / slants.len().max(1) as f64
        };
        Some((1.0 - mean).clamp(0.0, 1.0))
    },
    move_cost: |nodes, edges| 50.0 + 12.0 * degree(nodes, edges),
};

/// From 0 for an edge along the axes to 1 for a diagonal one.
fn slant_of(chords: &[Chord]) -> f64 {
    let (mut weighted, mut length) = (0.0, 0.0);
    for step in chords.iter().map(|chord| chord.ends[1] - chord.ends[0]) {
        let (x, y) = (step.x.abs(), step.y.abs());
        if step.length() > 0.0 {
            weighted += step.length() * (x.min(y) / x.max(y)).atan();
            length += step.length();
        }
    }
    if length > 0.0 { weighted / (length * FRAC_PI_4) } else { 0.0 }
}

struct Slants {
    slants: Journal<f64>,
    sum: Staged<f64>,
}

impl Part for Slants {
    fn build(scope: &mut Scope<'_>) -> Self {
        let edges = scope.get::<Chords>().list.chunk_by(|a, b| a.edge == b.edge);
        let slants: Journal<f64> = edges.map(slant_of).collect();
        Self { sum: Staged::new(slants.iter().sum()), slants }
    }

    fn try_move(&mut self, _: &Move<'_>, scope: &mut Scope<'_>) {
        for (edge, chord) in scope.get::<Chords>().list.changes() {
            let slant = slant_of(&[chord]);
            *self.sum += slant - self.slants.set(edge, slant);
        }
    }

    settle_fields!(slants, sum);
}
