//! `eld`: the spread of the edge lengths.

use std::borrow::Cow::Borrowed;

use crate::drawing::Drawing;
use crate::metrics::metric::BuiltIn;
use crate::metrics::parts::{Part, Scope};
use crate::metrics::{MetricInfo, Move, Scaling};

pub static ELD: BuiltIn = BuiltIn {
    info: MetricInfo {
        id: Borrowed("eld"),
        name: Borrowed("edge length deviation"),
        formula: Borrowed(
            "standard deviation of the edge lengths, over the longer side of the start's box",
        ),
        cost: Borrowed("O(m); a move O(deg)"),
        range: (0.0, f64::INFINITY),
        scaling: Scaling::Power(1),
        ..super::PAPER
    },
    value: |scope| {
        let unit = scope.drawing.unit();
        let deviation = scope.get::<EdgeLengths>().variance().sqrt();
        // A drawing that began as a single point has no unit to measure a spread in.
        if deviation == 0.0 { Some(0.0) } else { (unit > 0.0).then(|| deviation / unit) }
    },
    move_cost: |nodes, edges| 15.0 + 8.0 * edges / nodes.max(1.0),
};

/// A variance this far below the largest square since the last fresh sum is mostly rounding error.
const CANCELLATION: f64 = 1e-8;

pub struct EdgeLengths {
    lengths: Vec<f64>,
    settled: Moments,
    tried: Moments,
    /// Edges and their lengths before the move.
    replaced: Vec<(usize, f64)>,
}

/// Sums of the lengths' differences from `origin`, a recent mean, which keeps them well conditioned.
#[derive(Clone, Copy)]
struct Moments {
    origin: f64,
    sum: f64,
    squares: f64,
    peak: f64,
}

impl Moments {
    fn of(lengths: &[f64]) -> Self {
        let origin = lengths.iter().sum::<f64>() / lengths.len().max(1) as f64;
        let sum = lengths.iter().map(|length| length - origin).sum();
        let squares = lengths.iter().map(|length| (length - origin).powi(2)).sum();
        Self { origin, sum, squares, peak: squares }
    }
}

impl EdgeLengths {
    pub fn mean(&self) -> f64 {
        self.tried.origin + self.tried.sum / self.lengths.len().max(1) as f64
    }

    pub fn variance(&self) -> f64 {
        let count = self.lengths.len().max(1) as f64;
        (self.tried.squares / count - (self.tried.sum / count).powi(2)).max(0.0)
    }
}

fn lengths_of(drawing: &Drawing) -> Vec<f64> {
    let at = drawing.positions();
    drawing.graph().simple_edges().iter().map(|&[u, v]| at[u].distance(at[v])).collect()
}

impl Part for EdgeLengths {
    fn build(scope: &mut Scope<'_>) -> Self {
        let lengths = lengths_of(scope.drawing);
        let moments = Moments::of(&lengths);
        Self { lengths, settled: moments, tried: moments, replaced: Vec::new() }
    }

    fn try_move(&mut self, change: &Move<'_>, _: &mut Scope<'_>) {
        let moments = &mut self.tried;
        for &node in change.nodes {
            for (&other, &edge) in
                change.graph.neighbours(node).iter().zip(change.graph.incident_edges(node))
            {
                let new = change.after[node].distance(change.after[other]);
                let old = std::mem::replace(&mut self.lengths[edge], new);
                self.replaced.push((edge, old));
                moments.sum += new - old;
                moments.squares += (new - old) * (new + old - 2.0 * moments.origin);
            }
            moments.peak = moments.peak.max(moments.squares);
        }
        if self.variance() * (self.lengths.len() as f64) < CANCELLATION * self.tried.peak {
            self.tried = Moments::of(&self.lengths);
        }
    }

    fn commit(&mut self, _: &Move<'_>) {
        self.settled = self.tried;
        self.replaced.clear();
    }

    fn discard(&mut self, _: &Move<'_>) {
        self.tried = self.settled;
        for (edge, length) in self.replaced.drain(..).rev() {
            self.lengths[edge] = length;
        }
    }
}
