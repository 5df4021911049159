//! `cn`: the number of edge crossings, decided exactly.

use std::borrow::Cow::Borrowed;

use crate::geometry::Point;
use crate::kernels::{LANES, Segment, SegmentBlock};
use crate::metrics::common::{EdgeIndex, Hits};
use crate::metrics::metric::BuiltIn;
use crate::metrics::parts::{Part, Scope};
use crate::metrics::{MetricInfo, Move, Tolerance};

pub static CN: BuiltIn = BuiltIn {
    info: MetricInfo {
        id: Borrowed("cn"),
        name: Borrowed("crossing number"),
        formula: Borrowed(
            "pairs of edges with no common end that meet; touching and overlap count",
        ),
        cost: Borrowed(
            "O(m log m + crossings) for short edges, O(m²) at worst; a move O(deg·m) at worst",
        ),
        range: (0.0, f64::INFINITY),
        tolerance: Tolerance::UNBOUNDED,
        ..super::PAPER
    },
    value: |scope| Some(scope.get::<CrossingCount>().tried as f64),
    move_cost: |nodes, edges| 40.0 + edges / nodes.max(1.0) * (120.0 + 8.0 * edges.sqrt()),
};

/// The crossings on every edge. Knowing them, trying a move takes one scan per moved edge; the
/// scan of its old place is needed only if the move is made.
pub struct CrossingCount {
    index: EdgeIndex,
    /// By slot of the index.
    per_edge: Vec<u32>,
    settled: usize,
    tried: usize,
    moved: Vec<MovedEdge>,
    /// The crossings of moved edges, in their new places, with edges that stay.
    hits: Vec<Hits>,
    scratch_hits: Vec<Hits>,
    scratch_blocks: Vec<SegmentBlock>,
}

struct MovedEdge {
    slot: usize,
    old: Segment,
    new: Segment,
    crossings: usize,
}

impl CrossingCount {
    /// The crossings between moved edges at their old or new places. The new ones are added to
    /// the edges' own counts.
    fn among_moved(&mut self, new: bool, at: &[Point]) -> usize {
        self.scratch_blocks.clear();
        let mut total = 0;
        for turn in 0..self.moved.len() {
            let segment = if new { self.moved[turn].new } else { self.moved[turn].old };
            self.scratch_hits.clear();
            let count = self.index.crossings_among(
                &self.scratch_blocks,
                &segment,
                at,
                &mut self.scratch_hits,
            );
            total += count;
            if new {
                self.moved[turn].crossings += count;
                for earlier in self.scratch_hits.iter().flat_map(|hits| hits.slots()) {
                    self.moved[earlier].crossings += 1;
                }
            }
            self.scratch_blocks.resize(turn / LANES + 1, SegmentBlock::default());
            self.scratch_blocks[turn / LANES].set(turn % LANES, &segment);
        }
        total
    }
}

impl Part for CrossingCount {
    fn build(scope: &mut Scope<'_>) -> Self {
        let (edges, at) = (scope.drawing.graph().simple_edges(), scope.drawing.positions());
        let mut index = EdgeIndex::new(edges, at);
        let mut hits = Vec::new();
        let count_on = |slot| {
            hits.clear();
            index.crossings(&index.stored(slot), at, &mut hits) as u32
        };
        let per_edge: Vec<u32> = (0..edges.len()).map(count_on).collect();
        let total = per_edge.iter().map(|&count| count as usize).sum::<usize>() / 2;
        Self {
            index,
            per_edge,
            settled: total,
            tried: total,
            moved: Vec::new(),
            hits: Vec::new(),
            scratch_hits: hits,
            scratch_blocks: Vec::new(),
        }
    }

    fn try_move(&mut self, change: &Move<'_>, scope: &mut Scope<'_>) {
        self.hits.clear();
        let mut lost = 0;
        for &edge in change.nodes.iter().flat_map(|&node| change.graph.incident_edges(node)) {
            let slot = self.index.slot(edge);
            if self.index.hide(slot) {
                let new = self.index.segment(change.graph.simple_edges()[edge], change.after);
                self.moved.push(MovedEdge {
                    slot,
                    old: self.index.stored(slot),
                    new,
                    crossings: 0,
                });
                lost += self.per_edge[slot] as usize;
            }
        }
        // Crossings between two moved edges are lost twice for now, so this errs on the low side.
        let mut total = self.settled as isize - lost as isize;
        for edge in &mut self.moved {
            edge.crossings = self.index.crossings(&edge.new, change.after, &mut self.hits);
            total += edge.crossings as isize;
            if total > 0 && total as f64 > scope.ceiling {
                self.tried = total as usize;
                return;
            }
        }
        if change.nodes.len() > 1 {
            total += (self.among_moved(false, change.before) + self.among_moved(true, change.after))
                as isize;
        }
        self.tried = total as usize;
    }

    fn commit(&mut self, change: &Move<'_>) {
        self.settled = self.tried;
        self.scratch_hits.clear();
        for edge in self.moved.iter().filter(|edge| self.per_edge[edge.slot] > 0) {
            self.index.crossings(&edge.old, change.before, &mut self.scratch_hits);
        }
        self.hits.iter().flat_map(|hits| hits.slots()).for_each(|slot| self.per_edge[slot] += 1);
        self.scratch_hits
            .iter()
            .flat_map(|hits| hits.slots())
            .for_each(|slot| self.per_edge[slot] -= 1);
        for edge in self.moved.drain(..) {
            self.per_edge[edge.slot] = edge.crossings as u32;
            self.index.store(edge.slot, &edge.new);
        }
    }

    fn discard(&mut self, _: &Move<'_>) {
        self.tried = self.settled;
        for edge in self.moved.drain(..) {
            self.index.show(edge.slot);
        }
    }
}
