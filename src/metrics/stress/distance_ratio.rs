//! `drs` in O(n²): multiplied out, its sum over pairs of pairs is three products of single sums.

use super::hop_sums::HopSums;
use super::pairs::{all_pairs, moved_pairs};
use super::{PAIRWISE_COST, STRESS};
use crate::drawing::Drawing;
use crate::metrics::Move;
use crate::metrics::common::{RunningSum, Staged, info, settle_fields};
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
        let (sums, InverseSums { inverse }) = scope.get_both::<HopSums, InverseSums>();
        let stress = sums.squares() * inverse.squares.value
            - 2.0 * sums.total(|d, level| d * level.sum) * inverse.products
            + sums.total(|d, level| d * d * level.pairs)
                * sums.total(|d, level| level.pairs / (d * d));
        (inverse.coincident == 0).then_some(stress.max(0.0))
    },
    move_cost: |nodes, _| 80.0 + 11.0 * nodes,
};

#[derive(Clone, Copy, Default)]
struct Inverses {
    /// Σ 1/r².
    squares: RunningSum,
    /// Σ 1/(r·d).
    products: f64,
    /// The pairs with r = 0, which the sums leave out.
    coincident: isize,
}

impl Inverses {
    fn of(drawing: &Drawing) -> Self {
        let mut inverse = Self::default();
        all_pairs(drawing, |hops, squared| inverse.count(1, hops, squared));
        inverse
    }

    /// Adds a pair, or takes it away if `sign` is −1.
    #[inline]
    fn count(&mut self, sign: isize, hops: u16, squared: f64) {
        if squared < f64::MIN_POSITIVE {
            self.coincident += sign;
            return;
        }
        let hops = f64::from(hops);
        let product = 1.0 / (squared.sqrt() * hops);
        self.squares.add(sign as f64 * (product * hops).powi(2));
        self.products += sign as f64 * product;
    }
}

struct InverseSums {
    inverse: Staged<Inverses>,
}

impl Part for InverseSums {
    fn build(scope: &mut Scope<'_>) -> Self {
        Self { inverse: Staged::new(Inverses::of(scope.drawing)) }
    }

    fn try_move(&mut self, change: &Move<'_>, scope: &mut Scope<'_>) {
        let mut inverse = *self.inverse;
        for &node in change.nodes {
            moved_pairs(node, change, |hops, old, new| {
                inverse.count(1, hops, new);
                inverse.count(-1, hops, old);
            });
        }
        // When a very close pair parts, it leaves little but its rounding error behind.
        *self.inverse =
            if inverse.squares.is_precise() { inverse } else { Inverses::of(scope.drawing) };
    }

    settle_fields!(inverse);
}
