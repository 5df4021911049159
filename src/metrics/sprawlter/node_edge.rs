//! Clutter from edges that run through discs.

use super::hierarchy::{Leaves, Member, Members};
use super::sprawl::{SPRAWL, with_sprawl};
use super::strokes::{Stroke, Strokes};
use super::{CLUTTER, WITH_SPRAWL};
use crate::metrics::Move;
use crate::metrics::common::{Intersections, Outline, Rule, Tally, degree, info, settle_fields};
use crate::metrics::metric::BuiltIn;
use crate::metrics::parts::{Part, Scope};

const COST: &str = "O((n + m) log n + pairs) for short edges; a move O(m + deg·n) at worst";

pub static COUNT_NE: BuiltIn = BuiltIn {
    info: info!(
        CLUTTER,
        "count-ne",
        "node-edge overlaps",
        "pairs of an edge and a disc that meet, the disc being no end of it nor an ancestor of one",
        COST
    ),
    value: |scope| Some(total(scope).count),
    move_cost: |nodes, edges| 300.0 + degree(nodes, edges) * (150.0 + 15.0 * nodes.sqrt()),
};

pub static CLUTTER_NE: BuiltIn = BuiltIn {
    info: info!(
        CLUTTER,
        "clutter-ne",
        "node-edge clutter",
        "Σ 2(1 − α)x + α·M over those pairs, with x the length inside the disc and M the most it could be",
        COST
    ),
    value: |scope| Some(total(scope).sums[0]),
    move_cost: COUNT_NE.move_cost,
};

pub static SPRAWLTER_NE: BuiltIn = BuiltIn {
    info: info!(
        WITH_SPRAWL,
        "sprawlter-ne",
        "node-edge sprawlter",
        "√(sprawl · max(1, clutter-ne))",
        "that of sprawl and clutter-ne"
    ),
    value: |scope| with_sprawl(total(scope), scope),
    move_cost: |nodes, edges| (SPRAWL.move_cost)(nodes, edges) + (COUNT_NE.move_cost)(nodes, edges),
};

fn total(scope: &mut Scope<'_>) -> Tally {
    scope.get::<NodeEdgeIntersections>().pairs.total()
}

#[derive(Clone, Copy)]
enum Item {
    Edge(Stroke),
    Disc(Member),
}

struct Penalty {
    alpha: f64,
    least_radius: f64,
}

impl Rule for Penalty {
    type Item = Item;

    fn outline(item: &Item) -> Outline {
        match item {
            Item::Edge(stroke) => stroke.outline(),
            Item::Disc(member) => Outline::Within(member.disc.search_bounds()),
        }
    }

    fn meet(&self, a: &Item, b: &Item) -> Option<[f64; 2]> {
        let (Item::Edge(stroke), Item::Disc(Member { disc, span })) = (a, b) else { return None };
        if stroke.ends_in(*span) {
            return None;
        }
        let (step, offset) = (stroke.ends[1] - stroke.ends[0], disc.centre - stroke.ends[0]);
        let length = step.length();
        let direction = step / length;
        let (along, aside) = (direction.dot(offset), direction.cross(offset).abs());
        if aside > disc.radius {
            return None;
        }
        let half_chord = ((disc.radius - aside) * (disc.radius + aside)).sqrt();
        let inside = (along + half_chord).min(length) - (along - half_chord).max(0.0);
        let penalty =
            2.0 * (1.0 - self.alpha) * inside + self.alpha * length.min(2.0 * disc.radius);
        (inside >= 0.0).then_some([penalty / (2.0 * self.least_radius), 0.0])
    }
}

/// The edges are numbered before the discs.
struct NodeEdgeIntersections {
    pairs: Intersections<Penalty>,
}

impl Part for NodeEdgeIntersections {
    fn build(scope: &mut Scope<'_>) -> Self {
        let (alpha, least_radius) =
            (scope.parameters().alpha_ne, scope.get::<Leaves>().least_radius);
        let (strokes, members) = scope.get_both::<Strokes, Members>();
        let edges = strokes.list.iter().copied().map(Item::Edge);
        // Without edges, the discs would be paired with each other.
        let discs =
            members.list.iter().copied().map(Item::Disc).filter(|_| !strokes.list.is_empty());
        let items = edges.chain(discs).collect();
        Self {
            pairs: Intersections::new(Penalty { alpha, least_radius }, items, strokes.list.len()),
        }
    }

    fn try_move(&mut self, _: &Move<'_>, scope: &mut Scope<'_>) {
        let (Strokes { list: strokes }, members) = scope.get_both::<Strokes, Members>();
        if !strokes.is_empty() {
            let edges = strokes.changes().map(|(edge, stroke)| (edge, Item::Edge(stroke)));
            let numbered = |(disc, member)| (strokes.len() + disc, Item::Disc(member));
            self.pairs.try_move(edges.chain(members.list.changes().map(numbered)));
        }
    }

    settle_fields!(pairs);
}
