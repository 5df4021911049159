//! `st`, and the sums over node pairs that several stress metrics share.

use std::borrow::Cow::Borrowed;

use crate::geometry::Point;
use crate::kernels::{Columns, RatioSums, hasty_ratio_change, ratio_change, ratio_sums};
use crate::metrics::common::RoundedPoints;
use crate::metrics::metric::BuiltIn;
use crate::metrics::parts::{Part, Scope};
use crate::metrics::{MetricInfo, Move};

pub static ST: BuiltIn = BuiltIn {
    info: MetricInfo {
        id: Borrowed("st"),
        name: Borrowed("stress"),
        formula: Borrowed("mean of ((s·r − d)/d)² over node pairs, at the best scale s"),
        cost: Borrowed("O(n²); a move O(n)"),
        all_pairs: true,
        ..super::PAPER
    },
    value: |scope| {
        let sums = scope.get::<PairSums>();
        Some(match (sums.pairs() > 0.0, sums.a() > 0.0) {
            (false, _) => 0.0,
            (true, false) => 1.0,
            (true, true) => (1.0 - sums.b().powi(2) / (sums.a() * sums.pairs())).clamp(0.0, 1.0),
        })
    },
    move_cost: |nodes, _| 20.0 + 0.5 * nodes,
};

/// A running sum that has shrunk by this factor is mostly rounding error, and is made anew.
const CANCELLATION: f64 = 1e-4;

/// A = Σ(r/d)² and B = Σ r/d over the P pairs of nodes that share a component.
pub struct PairSums {
    pairs: f64,
    settled: Totals,
    tried: Totals,
    nodes: Columns<f64>,
    /// The same positions in single precision, if the asker is hasty.
    hasty: Option<RoundedPoints>,
}

#[derive(Clone, Copy, Default)]
struct Totals {
    sums: RatioSums,
    /// The largest A since the sums were made from scratch.
    peak: f64,
}

impl PairSums {
    pub fn a(&self) -> f64 {
        self.tried.sums.squares
    }

    pub fn b(&self) -> f64 {
        self.tried.sums.ratios
    }

    pub fn pairs(&self) -> f64 {
        self.pairs
    }

    fn sum_all(&mut self, scope: &Scope<'_>) {
        let graph = scope.drawing.graph();
        let mut sums = RatioSums::default();
        for node in 0..graph.node_count() {
            sums += ratio_sums(&self.nodes, &graph.hops().row(node)[..node], self.nodes.get(node));
        }
        self.tried = Totals { sums, peak: sums.squares };
    }

    fn place(&mut self, node: usize, at: Point) {
        self.nodes.set(node, [at.x, at.y]);
        if let Some(points) = &mut self.hasty {
            points.place(node, at);
        }
    }
}

impl Part for PairSums {
    fn build(scope: &mut Scope<'_>) -> Self {
        let positions = scope.drawing.positions();
        let components = &scope.drawing.graph().components().members;
        let pairs =
            components.iter().map(|nodes| nodes.len() * (nodes.len() - 1) / 2).sum::<usize>();
        let hasty = scope.hasty.then(|| RoundedPoints::new(positions));
        let nodes = Columns::new(positions.iter().map(|p| [p.x, p.y]));
        let totals = Totals::default();
        let mut part = Self { pairs: pairs as f64, settled: totals, tried: totals, nodes, hasty };
        part.sum_all(scope);
        part.settled = part.tried;
        part
    }

    fn try_move(&mut self, change: &Move<'_>, scope: &mut Scope<'_>) {
        let hops = change.graph.hops();
        for &node in change.nodes {
            let to = change.after[node];
            self.tried.sums += match &self.hasty {
                None => {
                    ratio_change(&self.nodes, hops.row(node), self.nodes.get(node), [to.x, to.y])
                }
                Some(points) => {
                    let ([old, new], unit) = (points.way(node, to), points.unit());
                    let RatioSums { squares, ratios } =
                        hasty_ratio_change(&points.columns, hops.weights(node), old, new);
                    RatioSums { squares: squares * unit.powi(2), ratios: ratios * unit }
                }
            };
            self.tried.peak = self.tried.peak.max(self.a());
            self.place(node, to);
        }
        if self.a() < CANCELLATION * self.tried.peak {
            self.sum_all(scope);
        }
    }

    fn commit(&mut self, _: &Move<'_>) {
        self.settled = self.tried;
    }

    fn discard(&mut self, change: &Move<'_>) {
        self.tried = self.settled;
        for &node in change.nodes {
            self.place(node, change.before[node]);
        }
    }
}
