//! `neighbourhood-2hop`: whether the nodes within two hops are a node's nearest.

use std::borrow::Cow::Borrowed;

use super::SCORE;
use crate::drawing::Graph;
use crate::metrics::common::{Fact, HastyNearest, Nearest, TWO_HOPS, degree, info};
use crate::metrics::metric::BuiltIn;

/// With more pairs within two hops, a hasty meter would spend too much memory on their ranks.
const MOST_RANKED_PAIRS: usize = 2_000_000;

pub static NEIGHBOURHOOD_2HOP: BuiltIn = BuiltIn {
    info: info!(
        SCORE,
        "neighbourhood-2hop",
        "neighbourhood preservation within two hops",
        "mean over nodes with a neighbour of the Jaccard similarity of the nodes within two hops and equally many nearest nodes",
        "O(n²); a move O(n) for each node whose nearest change",
        source = Borrowed("Kruiger et al. 2017, tsNET"),
        all_pairs = true
    ),
    value: |scope| {
        let &Reach { judged, pairs } = scope.get();
        let sum = if scope.hasty && pairs <= MOST_RANKED_PAIRS {
            scope.get::<HastyNearest<TWO_HOPS>>().sum_of_ratios()
        } else {
            let found = scope.get::<Nearest<TWO_HOPS>>().neighbourhoods().iter();
            found.map(|found| found.both as f64 / found.either.max(1) as f64).sum()
        };
        (judged > 0).then(|| (sum / judged as f64).min(1.0))
    },
    move_cost: |nodes, edges| {
        let partners = (12.0 + 4.0 * degree(nodes, edges)).min(0.5 * nodes);
        200.0 + nodes + partners * (25.0 + 0.15 * nodes)
    },
};

struct Reach {
    /// The nodes with a neighbour.
    judged: usize,
    /// The ordered pairs within two hops.
    pairs: usize,
}

impl Fact for Reach {
    fn of(graph: &Graph) -> Self {
        let nodes = 0..graph.node_count();
        let hops = nodes.clone().flat_map(|node| graph.hops().row(node));
        Self {
            judged: nodes.filter(|&node| !graph.neighbours(node).is_empty()).count(),
            pairs: hops.filter(|hops| matches!(hops, 1 | 2)).count(),
        }
    }
}
