//! All edges as straight chords.

use super::curve::curves;
use super::edge_ends::EdgeEnds;
use crate::geometry::Point;
use crate::metrics::Move;
use crate::metrics::common::{EPSILON, Extent, Journal, Staged, settle_fields};
use crate::metrics::parts::{Part, Scope};

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Chord {
    pub ends: [Point; 2],
    pub edge: usize,
    /// Whether it is too short, beside the drawing, to have a direction.
    pub negligible: bool,
}

/// Bounds on the lengths either side of the negligible one. That length follows the size of the
/// drawing, so a move can take it past a chord that stays.
#[derive(Clone, Copy)]
struct LengthGap {
    longest_negligible: Option<f64>,
    shortest_other: f64,
}

impl LengthGap {
    const OPEN: Self = Self { longest_negligible: None, shortest_other: f64::INFINITY };

    fn chord(&mut self, ends: [Point; 2], edge: usize, limit: f64) -> Chord {
        let length = ends[0].distance(ends[1]);
        if length <= limit {
            self.longest_negligible = Some(length.max(self.longest_negligible.unwrap_or(0.0)));
        } else {
            self.shortest_other = self.shortest_other.min(length);
        }
        Chord { ends, edge, negligible: length <= limit }
    }

    fn stands_at(&self, limit: f64) -> bool {
        (self.longest_negligible.unwrap_or(0.0)..self.shortest_other).contains(&limit)
    }
}

pub(crate) struct Chords {
    /// In the order of the edges. While nodes move, edges are straight, so chord e is edge e.
    pub list: Journal<Chord>,
    gap: Staged<LengthGap>,
}

impl Chords {
    /// If not, no chord is negligible.
    pub fn may_have_negligible(&self) -> bool {
        self.gap.longest_negligible.is_some()
    }
}

/// εΔ: points this near each other give no direction.
pub(crate) fn negligible_length(scope: &mut Scope<'_>) -> f64 {
    EPSILON * scope.get::<Extent>().bounds().diagonal()
}

impl Part for Chords {
    fn build(scope: &mut Scope<'_>) -> Self {
        let limit = negligible_length(scope);
        // Asked for now, or every discarded move would build it anew.
        scope.get::<EdgeEnds>();
        let (edges, at) = (scope.drawing.graph().edges(), scope.drawing.positions());
        let diagonal = scope.get::<Extent>().bounds().diagonal();
        let (mut list, mut gap) = (Vec::with_capacity(edges.len()), LengthGap::OPEN);
        for (index, edge) in edges.iter().enumerate() {
            for curve in curves(edge, at) {
                curve.flatten(diagonal, &mut |ends| list.push(gap.chord(ends, index, limit)));
            }
        }
        Self { list: list.into_iter().collect(), gap: Staged::new(gap) }
    }

    fn try_move(&mut self, change: &Move<'_>, scope: &mut Scope<'_>) {
        let limit = negligible_length(scope);
        let stands = self.gap.stands_at(limit);
        if !stands {
            *self.gap = LengthGap::OPEN;
        }
        let edges = change.graph.edges();
        let redraw = |edge: usize| {
            let ends = [change.after[edges[edge].source], change.after[edges[edge].target]];
            self.list.set(edge, self.gap.chord(ends, edge, limit));
        };
        if stands {
            let incidence = scope.get::<EdgeEnds>();
            let ends = change.nodes.iter().flat_map(|&node| incidence.ends_at(node));
            ends.map(|end| end / 2).for_each(redraw);
        } else {
            (0..edges.len()).for_each(redraw);
        }
    }

    settle_fields!(list, gap);
}
