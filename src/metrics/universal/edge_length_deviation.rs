//! `edge-length-deviation`: how alike the edges are in length.

use super::UNIVERSAL;
use super::curve::curves;
use super::edge_ends::EdgeEnds;
use super::straight_edges::StraightEdges;
use crate::drawing::Edge;
use crate::geometry::Point;
use crate::kernels::LANES;
use crate::metrics::Move;
use crate::metrics::common::{Journal, degree, info, settle_fields};
use crate::metrics::metric::BuiltIn;
use crate::metrics::parts::{Part, Scope};

pub static EDGE_LENGTH_DEVIATION: BuiltIn = BuiltIn {
    info: info!(
        UNIVERSAL,
        "edge-length-deviation",
        "edge length deviation, along the paths",
        "1 / (1 + mean of |ℓ − μ|/μ) over the arc lengths ℓ, with μ their mean",
        "O(m); a move O(m), on stored lengths"
    ),
    value: |scope| {
        let (total, deviation) = if scope.hasty {
            scope.get::<StraightEdges>().length_and_deviation()
        } else {
            let lengths = &scope.get::<ArcLengths>().lengths;
            let total = sum_of(lengths, |length| length);
            let mean = total / lengths.len().max(1) as f64;
            (total, sum_of(lengths, |length| (length - mean).abs()))
        };
        Some(if total > 0.0 { total / (total + deviation) } else { 1.0 })
    },
    move_cost: |nodes, edges| 70.0 + 12.0 * degree(nodes, edges) + 0.04 * edges,
};

/// Summed in lanes, so that it vectorises.
fn sum_of(lengths: &[f64], term: impl Fn(f64) -> f64) -> f64 {
    let (chunks, rest) = lengths.as_chunks::<LANES>();
    let mut sums = [0.0; LANES];
    for chunk in chunks {
        sums.iter_mut().zip(chunk).for_each(|(sum, &length)| *sum += term(length));
    }
    rest.iter().map(|&length| term(length)).chain(sums).sum()
}

struct ArcLengths {
    lengths: Journal<f64>,
}

fn length_of(edge: &Edge, at: &[Point]) -> f64 {
    match edge.path {
        None => at[edge.source].distance(at[edge.target]),
        Some(_) => curves(edge, at).map(|curve| curve.length()).sum(),
    }
}

impl Part for ArcLengths {
    fn build(scope: &mut Scope<'_>) -> Self {
        // Asked for now, or every discarded move would build it anew.
        scope.get::<EdgeEnds>();
        let (edges, at) = (scope.drawing.graph().edges(), scope.drawing.positions());
        Self { lengths: edges.iter().map(|edge| length_of(edge, at)).collect() }
    }

    fn try_move(&mut self, change: &Move<'_>, scope: &mut Scope<'_>) {
        let incidence = scope.get::<EdgeEnds>();
        for edge in change.nodes.iter().flat_map(|&node| incidence.ends_at(node)).map(|end| end / 2)
        {
            self.lengths.set(edge, length_of(&change.graph.edges()[edge], change.after));
        }
    }

    settle_fields!(lengths);
}
