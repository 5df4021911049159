//! `drs` in O(n²): multiplied out, its sum over pairs of pairs is three products of single sums.

use super::hop_sums::HopSums;
use super::{PAIRWISE_COST, STRESS};
use crate::drawing::Graph;
use crate::kernels::{Columns, inverse_sums};
use crate::metrics::Move;
use crate::metrics::common::{RunningSum, Staged, info};
use crate::metrics::metric::BuiltIn;
use crate::metrics::parts::{Part, Scope};

pub static DRS: BuiltIn = BuiltIn {
    info: info!(
        STRESS,
        "drs",
        "distance ratio stress",
        "Σ (r/r′ − d/d′)² over all ordered choices of two node pairs",
        PAIRWISE_COST
    ),
    value: |scope| {
        let (sums, InverseSums { inverse, .. }) = scope.get_both::<HopSums, InverseSums>();
        let stress = sums.squares() * inverse.squares.value
            - 2.0 * sums.total(|d, level| d * level.sum) * inverse.products
            + sums.total(|d, level| d * d * level.pairs)
                * sums.total(|d, level| level.pairs / (d * d));
        (inverse.coincident == 0.0).then_some(stress.max(0.0))
    },
    move_cost: |nodes, _| 120.0 + 3.6 * nodes,
};

#[derive(Clone, Copy, Default)]
struct Inverses {
    /// Σ 1/r².
    squares: RunningSum,
    /// Σ 1/(r·d).
    products: f64,
    /// The pairs with r = 0, which the sums leave out.
    coincident: f64,
}

impl Inverses {
    fn of(nodes: &Columns<f64>, graph: &Graph) -> Self {
        let mut inverse = Self::default();
        for node in 0..graph.node_count() {
            inverse.add(1.0, inverse_sums(nodes, &graph.hops().row(node)[..node], nodes.get(node)));
        }
        inverse
    }

    fn add(&mut self, sign: f64, [squares, products, coincident]: [f64; 3]) {
        self.squares.add(sign * squares);
        self.products += sign * products;
        self.coincident += sign * coincident;
    }
}

struct InverseSums {
    inverse: Staged<Inverses>,
    nodes: Columns<f64>,
}

impl Part for InverseSums {
    fn build(scope: &mut Scope<'_>) -> Self {
        let nodes = Columns::new(scope.drawing.positions().iter().map(|at| [at.x, at.y]));
        Self { inverse: Staged::new(Inverses::of(&nodes, scope.drawing.graph())), nodes }
    }

    fn try_move(&mut self, change: &Move<'_>, _: &mut Scope<'_>) {
        // Moved one at a time, a node could land on one that has yet to leave, so those that
        // have yet to move are kept infinitely far away.
        for &node in change.nodes {
            let hops = change.graph.hops().row(node);
            self.inverse.add(-1.0, inverse_sums(&self.nodes, hops, self.nodes.get(node)));
            self.nodes.set(node, [f64::INFINITY; 2]);
        }
        for &node in change.nodes {
            let to = [change.after[node].x, change.after[node].y];
            self.inverse.add(1.0, inverse_sums(&self.nodes, change.graph.hops().row(node), to));
            self.nodes.set(node, to);
        }
        // When a very close pair parts, it leaves little but its rounding error behind.
        if !self.inverse.squares.is_precise() {
            *self.inverse = Inverses::of(&self.nodes, change.graph);
        }
    }

    fn commit(&mut self, _: &Move<'_>) {
        self.inverse.commit();
    }

    fn discard(&mut self, change: &Move<'_>) {
        self.inverse.discard();
        for &node in change.nodes {
            self.nodes.set(node, [change.before[node].x, change.before[node].y]);
        }
    }
}
