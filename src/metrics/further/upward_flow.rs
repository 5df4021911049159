//! `upward-flow`: the share of the directed edges that point up the page.

use std::borrow::Cow::Borrowed;

use serde_json::Value;

use super::SCORE;
use crate::drawing::{Attributes, Graph};
use crate::geometry::Point;
use crate::metrics::Move;
use crate::metrics::common::{Staged, degree, info, settle_fields};
use crate::metrics::metric::BuiltIn;
use crate::metrics::parts::{Part, Scope};

pub static UPWARD_FLOW: BuiltIn = BuiltIn {
    info: info!(
        SCORE,
        "upward-flow",
        "upward flow",
        "share of the directed edges, loops aside, whose target is strictly higher on the page than their source",
        "O(m log m); a move O(deg)",
        source = Borrowed("Purchase 2002"),
        rotation_invariant = false,
        mirror_invariant = false
    ),
    value: |scope| {
        let Arrows { count, upward, .. } = scope.get();
        (*count > 0).then(|| **upward as f64 / *count as f64)
    },
    move_cost: |nodes, edges| 20.0 + 4.0 * degree(nodes, edges),
};

/// What `attributes` say about direction, in any of the ways that files say it.
fn stated_direction(attributes: &Attributes) -> Option<bool> {
    let stated = attributes.get("directed")?;
    let text = stated.as_str().map_or_else(|| Value::to_string(stated), str::to_lowercase);
    Some(matches!(text.trim(), "true" | "yes" | "1"))
}

/// The source and the target of each directed edge, without loops and repeats.
fn arrows_of(graph: &Graph) -> Vec<[usize; 2]> {
    if stated_direction(graph.attributes()) != Some(true) {
        return Vec::new();
    }
    let edges = graph.edges().iter().filter(|edge| edge.source != edge.target);
    let directed = edges.filter(|edge| stated_direction(&edge.attributes) != Some(false));
    let mut arrows: Vec<_> = directed.map(|edge| [edge.source, edge.target]).collect();
    arrows.sort_unstable();
    arrows.dedup();
    arrows
}

/// y points down.
fn points_up([source, target]: [usize; 2], at: &[Point]) -> bool {
    at[target].y < at[source].y
}

struct Arrows {
    by_node: Vec<Vec<[usize; 2]>>,
    count: usize,
    upward: Staged<usize>,
}

impl Part for Arrows {
    fn build(scope: &mut Scope<'_>) -> Self {
        let (arrows, at) = (arrows_of(scope.drawing.graph()), scope.drawing.positions());
        let mut by_node = vec![Vec::new(); at.len()];
        for &arrow in &arrows {
            arrow.iter().for_each(|&end| by_node[end].push(arrow));
        }
        let upward = arrows.iter().filter(|&&arrow| points_up(arrow, at)).count();
        Self { by_node, count: arrows.len(), upward: Staged::new(upward) }
    }

    fn try_move(&mut self, change: &Move<'_>, _: &mut Scope<'_>) {
        for (turn, &node) in change.nodes.iter().enumerate() {
            let is_new =
                |arrow: &&[usize; 2]| !change.nodes[..turn].iter().any(|n| arrow.contains(n));
            for &arrow in self.by_node[node].iter().filter(is_new) {
                *self.upward += usize::from(points_up(arrow, change.after));
                *self.upward -= usize::from(points_up(arrow, change.before));
            }
        }
    }

    settle_fields!(upward);
}
