//! `sgs` for a hasty meter, from a histogram of the distances that is renewed now and then.
//!
//! With the weights w of `ranks.rs`, a pair p at distance r adds w(p)·Σ sign(r − r_q) −
//! Σ w(q)·sign(r − r_q) to the covariance, with both sums over all pairs q. They change slowly, so
//! they are tabulated. A stale table errs only in the second order of how far nodes have moved.

use super::ranks::Ranks;
use crate::drawing::Graph;
use crate::kernels::{KNOTS, knot_of, tabulated_change};
use crate::metrics::Move;
use crate::metrics::common::{RoundedPoints, Staged};
use crate::metrics::parts::{Part, Scope};

/// The table is renewed once the nodes have moved by this many RMS radii on average.
const STALE_AFTER: f64 = 0.04;
/// A move counts as at least this long, so that short ones renew the table too.
const SHORTEST_MOVE: f64 = 0.005;

pub(super) struct RankCurve {
    points: RoundedPoints,
    /// By hop count, over the number of pairs.
    weights: Vec<f32>,
    /// What turns a covariance of those weights into the correlation.
    scale: f64,
    table: Box<[[f32; 2]; KNOTS + 1]>,
    /// What the histogram missed of the exact value, when the part was built.
    offset: f64,
    /// The correlation, and how far the nodes have moved in all since the table was made.
    state: Staged<(f64, f64)>,
}

impl RankCurve {
    pub fn correlation(&self) -> f64 {
        self.state.0.clamp(-1.0, 1.0)
    }

    fn is_stale(&self, graph: &Graph) -> bool {
        self.state.1 > STALE_AFTER * graph.node_count() as f64
    }

    /// Makes the table anew, and returns the correlation by the histogram. Each pair is shared
    /// between two knots, which makes the table the slope of that correlation.
    fn tabulate(&mut self, graph: &Graph) -> f64 {
        // By knot: the pairs above it and their weight, and the shares of both for the next.
        let mut bins = vec![[0.0; 4]; KNOTS];
        for node in 0..graph.node_count() {
            let [x, y] = self.points.columns.get(node);
            let others = self.points.columns.iter().zip(&graph.hops().row(node)[..node]);
            for ([other_x, other_y], &hops) in others.filter(|(_, hops)| **hops > 0) {
                let (knot, share) = knot_of((other_x - x).powi(2) + (other_y - y).powi(2));
                let (weight, share) =
                    (f64::from(self.weights[usize::from(hops)]), f64::from(share));
                let bin = &mut bins[knot];
                *bin = [bin[0] + 1.0, bin[1] + weight, bin[2] + share, bin[3] + weight * share];
            }
        }
        // The sums of signs start at minus the totals, and all weights together make 0.
        let mut signs = [-bins.iter().map(|bin| bin[0]).sum::<f64>(), 0.0];
        let (mut passed_on, mut covariance) = ([0.0; 2], 0.0);
        for (bin, entry) in bins.iter().zip(self.table.iter_mut()) {
            let here = [0, 1].map(|kind| passed_on[kind] + bin[kind] - bin[kind + 2]);
            *entry = [0, 1].map(|kind| ((signs[kind] + here[kind]) * self.scale) as f32);
            covariance += here[1] * (signs[0] + here[0]);
            signs = [0, 1].map(|kind| signs[kind] + 2.0 * here[kind]);
            passed_on = [bin[2], bin[3]];
        }
        covariance * self.scale
    }
}

impl Part for RankCurve {
    fn build(scope: &mut Scope<'_>) -> Self {
        let exact = Ranks::build(scope);
        let (weights, scale) = exact.relative_weights();
        let mut part = Self {
            points: RoundedPoints::new(scope.drawing.positions()),
            weights,
            scale,
            table: Box::new([[0.0; 2]; KNOTS + 1]),
            offset: 0.0,
            state: Staged::new((exact.correlation(), 0.0)),
        };
        part.offset = exact.correlation() - part.tabulate(scope.drawing.graph());
        part
    }

    fn try_move(&mut self, change: &Move<'_>, scope: &mut Scope<'_>) {
        for &node in change.nodes {
            let (from, to) = (change.before[node], change.after[node]);
            let (way, hops) = (self.points.way(node, to), change.graph.hops().row(node));
            let gain =
                tabulated_change(&self.points.columns, hops, way, &self.weights, &self.table);
            self.points.place(node, to);
            self.state.0 += f64::from(gain);
            self.state.1 += (from.distance(to) / self.points.unit()).max(SHORTEST_MOVE);
        }
        if self.is_stale(change.graph) {
            scope.revise_on_commit();
        }
    }

    fn commit(&mut self, change: &Move<'_>) {
        if self.is_stale(change.graph) {
            *self.state = (self.tabulate(change.graph) + self.offset, 0.0);
        }
        self.state.commit();
    }

    fn discard(&mut self, change: &Move<'_>) {
        self.state.discard();
        self.points.take_back(change);
    }
}
