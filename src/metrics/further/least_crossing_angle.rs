//! `least-crossing-angle`: the narrowest of the crossings that `cn` counts.

use std::borrow::Cow::Borrowed;
use std::f64::consts::FRAC_PI_2;

use super::SCORE;
use crate::geometry::Point;
use crate::kernels::Segment;
use crate::metrics::Move;
use crate::metrics::common::{EdgeIndex, Hits, Staged, info};
use crate::metrics::metric::BuiltIn;
use crate::metrics::paper::CN;
use crate::metrics::parts::{Part, Scope};

pub static LEAST_CROSSING_ANGLE: BuiltIn = BuiltIn {
    info: info!(
        SCORE,
        "least-crossing-angle",
        "least crossing angle",
        "smallest acute angle at a crossing that cn counts, over 90°; 1 without crossings",
        "that of cn; a move that widens the narrowest crossing looks at all of them",
        source = Borrowed("Ahmed et al. 2022, (SGD)²")
    ),
    value: |scope| {
        let narrowest = *scope.get::<NarrowestCrossing>().narrowest;
        Some(narrowest.map_or(1.0, |crossing| crossing.slope.atan() / FRAC_PI_2))
    },
    move_cost: |nodes, edges| 2.0 * (CN.move_cost)(nodes, edges),
};

#[derive(Clone, Copy)]
struct Crossing {
    /// The tangent of its acute angle; 0 if one of the edges has no length.
    slope: f64,
    nodes: [[u32; 2]; 2],
}

struct NarrowestCrossing {
    index: EdgeIndex,
    narrowest: Staged<Option<Crossing>>,
    /// The slots of the moved edges, and what they held.
    replaced: Vec<(usize, Segment)>,
    hits: Vec<Hits>,
}

impl NarrowestCrossing {
    /// Takes the crossings of the edge in `slot` into account.
    fn scan(&mut self, slot: usize, at: &[Point]) {
        let along = |[u, v]: [u32; 2]| at[v as usize] - at[u as usize];
        let segment = self.index.stored(slot);
        self.hits.clear();
        self.index.crossings(&segment, at, &mut self.hits);
        for other in self.hits.iter().flat_map(|hits| hits.slots()) {
            let nodes = [segment.ends, self.index.stored(other).ends];
            let (a, b) = (along(nodes[0]), along(nodes[1]));
            let slope = if a.cross(b) == 0.0 { 0.0 } else { (a.cross(b) / a.dot(b)).abs() };
            if self.narrowest.is_none_or(|known| slope < known.slope) {
                *self.narrowest = Some(Crossing { slope, nodes });
            }
        }
    }
}

impl Part for NarrowestCrossing {
    fn build(scope: &mut Scope<'_>) -> Self {
        let (edges, at) = (scope.drawing.graph().simple_edges(), scope.drawing.positions());
        let (index, narrowest) = (EdgeIndex::new(edges, at), Staged::new(None));
        let mut part = Self { index, narrowest, replaced: Vec::new(), hits: Vec::new() };
        (0..edges.len()).for_each(|slot| part.scan(slot, at));
        part.narrowest.commit();
        part
    }

    fn try_move(&mut self, change: &Move<'_>, _: &mut Scope<'_>) {
        let (edges, at) = (change.graph.simple_edges(), change.after);
        for &edge in change.nodes.iter().flat_map(|&node| change.graph.incident_edges(node)) {
            let (slot, new) = (self.index.slot(edge), self.index.segment(edges[edge], at));
            self.replaced.push((slot, self.index.stored(slot)));
            self.index.store(slot, &new);
        }
        let moves = |&node: &u32| change.nodes.contains(&(node as usize));
        let lost = self.narrowest.take_if(|old| old.nodes.as_flattened().iter().any(moves));
        (0..self.replaced.len()).for_each(|turn| self.scan(self.replaced[turn].0, at));
        // No crossing of edges that stay is narrower than the lost one.
        if lost.is_some_and(|old| self.narrowest.is_none_or(|new| new.slope > old.slope)) {
            (0..edges.len()).for_each(|slot| self.scan(slot, at));
        }
    }

    fn commit(&mut self, _: &Move<'_>) {
        self.narrowest.commit();
        self.replaced.clear();
    }

    fn discard(&mut self, _: &Move<'_>) {
        self.narrowest.discard();
        for (slot, old) in self.replaced.drain(..).rev() {
            self.index.store(slot, &old);
        }
    }
}
