//! `sgs`: Spearman's correlation of distances and hops.

use super::STRESS;
use super::rank_curve::RankCurve;
use super::ranks::Ranks;
use crate::drawing::Graph;
use crate::metrics::common::{Fact, info};
use crate::metrics::metric::BuiltIn;
use crate::metrics::{Direction, Tolerance};

/// With fewer pairs, a histogram of the distances is too rough to stand in for their ranks.
const LEAST_FOR_HISTOGRAM: usize = 1000;

pub static SGS: BuiltIn = BuiltIn {
    info: info!(
        STRESS,
        "sgs",
        "Shepard goodness score",
        "Spearman's rank correlation of r and d over node pairs",
        "O(n² log n); a move O(n log n)",
        direction = Direction::Higher,
        range = (-1.0, 1.0),
        tolerance = Tolerance::BOUNDED
    ),
    value: |scope| {
        Some(match scope.hasty && scope.get::<PairCount>().0 >= LEAST_FOR_HISTOGRAM {
            true => scope.get::<RankCurve>().correlation(),
            false => scope.get::<Ranks>().correlation(),
        })
    },
    move_cost: |nodes, _| match 0.5 * nodes * (nodes - 1.0) >= LEAST_FOR_HISTOGRAM as f64 {
        true => 130.0 + 4.3 * nodes,
        false => 100.0 + 18.0 * nodes * nodes.max(2.0).log2(),
    },
};

struct PairCount(usize);

impl Fact for PairCount {
    fn of(graph: &Graph) -> Self {
        Self(graph.components().members.iter().map(|own| own.len() * (own.len() - 1) / 2).sum())
    }
}
