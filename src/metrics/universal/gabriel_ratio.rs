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
        let Blockers { by_edge, blocked } = scope.get();
        Some(1.0 - **blocked as f64 / by_edge.len().max(1) as f64)
    },
    move_cost: |nodes, edges| 50.0 + 2.0 * edges + 0.5 * nodes * degree(nodes, edges),
};

/// An edge without length has no circle to keep clear, so any node blocks it.
#[inline]
fn blocks(node: Point, [u, v]: [Point; 2]) -> bool {
    (u - node).dot(v - node) < -EPSILON * u.distance_squared(v) || u == v
}

/// One blocker is proof enough, and most moves leave it in place.
struct Blockers {
    by_edge: Journal<Option<usize>>,
    blocked: Staged<usize>,
}

impl Part for Blockers {
    fn build(scope: &mut Scope<'_>) -> Self {
        let at = scope.drawing.positions();
        let tree = BoxTree::of_points(at.iter().copied());
        let blocker_of = |&[u, v]: &[usize; 2]| {
            let (middle, half) = ((at[u] + at[v]) * 0.5, 0.5 * at[u].distance(at[v]));
            let rounding = 4.0 * f64::EPSILON * middle.length();
            let reach = (half + rounding).powi(2);
            tree.find(
                |bounds| gap_squared(bounds, middle) <= reach,
                |node| blocks(at[node], [at[u], at[v]]),
            )
        };
        let by_edge: Journal<_> =
            scope.drawing.graph().simple_edges().iter().map(blocker_of).collect();
        Self { blocked: Staged::new(by_edge.iter().flatten().count()), by_edge }
    }

    fn try_move(&mut self, change: &Move<'_>, _: &mut Scope<'_>) {
        let (edges, at) = (change.graph.simple_edges(), change.after);
        let mut note = |by_edge: &mut Journal<Option<usize>>, edge, blocker: Option<usize>| {
            *self.blocked += usize::from(blocker.is_some());
            *self.blocked -= usize::from(by_edge.set(edge, blocker).is_some());
        };
        let search = |edge: usize, suspect: Option<usize>| {
            let ends = edges[edge].map(|end| at[end]);
            let confirmed = suspect.filter(|&node| blocks(at[node], ends));
            confirmed.or_else(|| at.iter().position(|&node| blocks(node, ends)))
        };
        for &node in change.nodes {
            for &edge in change.graph.incident_edges(node) {
                let blocker = search(edge, self.by_edge[edge]);
                note(&mut self.by_edge, edge, blocker);
            }
            for (edge, &[u, v]) in edges.iter().enumerate() {
                match self.by_edge[edge] {
                    None if blocks(at[node], [at[u], at[v]]) => {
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

    settle_fields!(by_edge, blocked);
}
