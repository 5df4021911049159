//! `ns`, `sns`, `kks` and `scs`: the same sum of ((s·r − d)/d)², at different scales s.

use super::{PAIRWISE_COST, STRESS};
use crate::drawing::Graph;
use crate::metrics::Scaling;
use crate::metrics::common::{Fact, FarthestPairInComponent, info};
use crate::metrics::metric::BuiltIn;
use crate::metrics::paper::PairSums;
use crate::metrics::parts::Scope;

pub static NS: BuiltIn = BuiltIn {
    info: info!(
        STRESS,
        "ns",
        "normalised stress",
        "Σ ((r − d)/d)² over node pairs",
        PAIRWISE_COST,
        scaling = Scaling::Varies
    ),
    value: |scope| Some(stress_for(1.0, scope.get())),
    move_cost: |nodes, _| 20.0 + 0.5 * nodes,
};

pub static SNS: BuiltIn = BuiltIn {
    info: info!(
        STRESS,
        "sns",
        "scale-normalised stress",
        "the least ns over all scalings of the drawing",
        PAIRWISE_COST
    ),
    value: |scope| {
        let sums = scope.get::<PairSums>();
        let explained = if sums.a() > 0.0 { sums.b().powi(2) / sums.a() } else { 0.0 };
        Some((sums.pairs() - explained).max(0.0))
    },
    move_cost: NS.move_cost,
};

pub static KKS: BuiltIn = BuiltIn {
    info: info!(
        STRESS,
        "kks",
        "Kamada-Kawai stress",
        "Σ ((r − L·d)/d)² over node pairs, with L = max r / max d",
        PAIRWISE_COST,
        scaling = Scaling::Power(2)
    ),
    value: |scope| Some(stress_for(hop_length(scope), scope.get())),
    move_cost: |nodes, _| 130.0 + 0.75 * nodes,
};

pub static SCS: BuiltIn = BuiltIn {
    info: info!(
        STRESS,
        "scs",
        "Shepard constant stress",
        "Σ ((r/L − d)/d)² over node pairs, with L = max r / max d",
        PAIRWISE_COST
    ),
    value: |scope| {
        let (length, sums) = (hop_length(scope), scope.get());
        let squared = length * length;
        Some(if squared > 0.0 { stress_for(length, sums) / squared } else { sums.pairs() })
    },
    move_cost: KKS.move_cost,
};

/// Σ((r − L·d)/d)², where L is the `length` that a hop should have.
fn stress_for(length: f64, sums: &PairSums) -> f64 {
    (sums.a() - 2.0 * length * sums.b() + length * length * sums.pairs()).max(0.0)
}

/// L = max r / max d, or 0 without pairs.
fn hop_length(scope: &mut Scope<'_>) -> f64 {
    let (farthest, MostHops(hops)) = scope.get_both::<FarthestPairInComponent, MostHops>();
    farthest.distance() / f64::from(*hops).max(1.0)
}

struct MostHops(u16);

impl Fact for MostHops {
    fn of(graph: &Graph) -> Self {
        let rows = (0..graph.node_count()).map(|node| &graph.hops().row(node)[..node]);
        Self(rows.flatten().copied().fold(0, u16::max))
    }
}
