//! `gabriel-ratio`: the share of edges with no node inside the circle that they span.

use std::borrow::Cow::Borrowed;

use super::UNIVERSAL;
use crate::geometry::Point;
use crate::metrics::Move;
use crate::metrics::common::{
    BoxTree, EPSILON, Journal, Staged, degree, gap_squared, info, settle_fields,
};
use crate::metrics::metric::BuiltIn;
use crate::metrics::parts::{Part, Scope};

pub static GABRIEL_RATIO: BuiltIn = BuiltIn {
    info: info!(
        UNIVERSAL,
        "gabriel-ratio",
        "Gabriel ratio",
        "share of edges with no node strictly inside the circle that has the edge as diameter",
        "O((n + m) log n); a move O(m + deg·n)",
        source = Borrowed("geg-metrics, its variant by edge")
    ),
    value: |scope| {
        let Intruders { by_edge, spoiled } = scope.get();
        Some(1.0 - **spoiled as f64 / by_edge.len().max(1) as f64)
    },
    move_cost: |nodes, edges| 50.0 + 2.0 * edges + 0.5 * nodes * degree(nodes, edges),
};

/// An edge without length has no circle to keep clear, so any node spoils it.
#[inline]
fn spoils(node: Point, [u, v]: [Point; 2]) -> bool {
    (u - node).dot(v - node) < -EPSILON * u.distance_squared(v) || u == v
}

/// One intruder is proof enough, and most moves leave it in place.
struct Intruders {
    by_edge: Journal<Option<usize>>,
    spoiled: Staged<usize>,
}

impl Part for Intruders {
    fn build(scope: &mut Scope<'_>) -> Self {
        let at = scope.drawing.positions();
        let tree = BoxTree::of_points(at.iter().copied());
        let intruder_of = |&[u, v]: &[usize; 2]| {
            let (middle, half) = ((at[u] + at[v]) * 0.5, 0.5 * at[u].distance(at[v]));
            let rounding = 4.0 * f64::EPSILON * middle.length();
            let reach = (half + rounding).powi(2);
            tree.find(
                |bounds| gap_squared(bounds, middle) <= reach,
                |node| spoils(at[node], [at[u], at[v]]),
            )
        };
        let by_edge: Journal<_> =
            scope.drawing.graph().simple_edges().iter().map(intruder_of).collect();
        Self { spoiled: Staged::new(by_edge.iter().flatten().count()), by_edge }
    }

    fn try_move(&mut self, change: &Move<'_>, _: &mut Scope<'_>) {
        let (edges, at) = (change.graph.simple_edges(), change.after);
        let mut note = |by_edge: &mut Journal<Option<usize>>, edge, intruder: Option<usize>| {
            *self.spoiled += usize::from(intruder.is_some());
            *self.spoiled -= usize::from(by_edge.set(edge, intruder).is_some());
        };
        let search = |edge: usize, suspect: Option<usize>| {
            let ends = edges[edge].map(|end| at[end]);
            let confirmed = suspect.filter(|&node| spoils(at[node], ends));
            confirmed.or_else(|| at.iter().position(|&node| spoils(node, ends)))
        };
        for &node in change.nodes {
            for &edge in change.graph.incident_edges(node) {
                let intruder = search(edge, self.by_edge[edge]);
                note(&mut self.by_edge, edge, intruder);
            }
            for (edge, &[u, v]) in edges.iter().enumerate() {
                match self.by_edge[edge] {
                    None if spoils(at[node], [at[u], at[v]]) => {
                        note(&mut self.by_edge, edge, Some(node))
                    }
                    Some(old) if old == node => {
                        note(&mut self.by_edge, edge, search(edge, Some(old)))
                    }
                    _ => {}
                }
            }
        }
    }

    settle_fields!(by_edge, spoiled);
}
