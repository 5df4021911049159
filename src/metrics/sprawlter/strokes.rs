//! The visible stretch of every edge, between the discs at its ends.

use super::disc::Disc;
use super::hierarchy::{Hierarchy, Leaves, Span};
use crate::geometry::Point;
use crate::metrics::Move;
use crate::metrics::common::{Journal, Outline, settle_fields};
use crate::metrics::parts::{Part, Scope};

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Stroke {
    pub ends: [Point; 2],
    /// The centres of its two leaves.
    pub centres: [Point; 2],
    pub leaves: [Span; 2],
    /// Not so if its leaves meet.
    visible: bool,
}

impl Stroke {
    fn between(nodes: [usize; 2], discs: &[Disc], hierarchy: &Hierarchy) -> Self {
        let [a, b] = nodes.map(|node| discs[node]);
        let centres = [a.centre, b.centre];
        let mut ends = centres;
        if !a.meets(&b) {
            let direction = (b.centre - a.centre) / a.centre.distance(b.centre);
            ends = [a.centre + direction * a.radius, b.centre - direction * b.radius];
        }
        let visible = !a.meets(&b) && ends[0] != ends[1];
        Self { ends, centres, leaves: nodes.map(|node| hierarchy.spans[node]), visible }
    }

    /// A single point if it is not visible.
    pub fn visible_part(&self) -> [Point; 2] {
        [self.ends[0], self.ends[usize::from(self.visible)]]
    }

    pub fn outline(&self) -> Outline {
        if self.visible { Outline::Segment(self.ends) } else { Outline::Absent }
    }

    /// Whether the disc with this span is one of its ends, or an ancestor of one.
    pub fn ends_in(&self, span: Span) -> bool {
        self.leaves[0].is_related_to(span) | self.leaves[1].is_related_to(span)
    }
}

pub(crate) struct Strokes {
    /// By edge of the simple graph.
    pub list: Journal<Stroke>,
}

impl Part for Strokes {
    fn build(scope: &mut Scope<'_>) -> Self {
        let edges = scope.drawing.graph().simple_edges();
        let (hierarchy, Leaves { discs, .. }) = scope.get_both::<Hierarchy, Leaves>();
        Self { list: edges.iter().map(|&nodes| Stroke::between(nodes, discs, hierarchy)).collect() }
    }

    fn try_move(&mut self, change: &Move<'_>, scope: &mut Scope<'_>) {
        let (hierarchy, Leaves { discs, .. }) = scope.get_both::<Hierarchy, Leaves>();
        for &edge in change.nodes.iter().flat_map(|&node| change.graph.incident_edges(node)) {
            self.list
                .set(edge, Stroke::between(change.graph.simple_edges()[edge], discs, hierarchy));
        }
    }

    settle_fields!(list);
}
