//! The lengths and slants of straight edges, for a hasty meter.

use std::f64::consts::FRAC_PI_4;

use super::edge_ends::EdgeEnds;
use crate::drawing::Edge;
use crate::geometry::{Placement, Point};
use crate::kernels::{absolute_deviation, hasty_arctangent};
use crate::metrics::Move;
use crate::metrics::common::{Fact, RunningSum, Staged};
use crate::metrics::parts::{Part, Scope};

pub(super) struct StraightEdges {
    incidence: EdgeEnds,
    per_unit: f64,
    lengths: Vec<f32>,
    /// From 0 along an axis to 1 along a diagonal.
    slants: Vec<f32>,
    /// Of the lengths and of the slants.
    sums: Staged<(RunningSum, f64)>,
    replaced: Vec<(usize, f32, f32)>,
}

impl StraightEdges {
    pub fn mean_slant(&self) -> f64 {
        self.sums.1 / self.slants.len().max(1) as f64
    }

    /// The sum of the lengths, and that of their distances from the mean, in some unit.
    pub fn length_and_deviation(&self) -> (f64, f64) {
        let total = self.sums.0.value;
        let mean = total / self.lengths.len().max(1) as f64;
        (total, absolute_deviation(&self.lengths, mean as f32))
    }

    /// Measures some `edges` anew.
    #[inline]
    fn redraw(&mut self, chosen: impl Iterator<Item = usize>, edges: &[Edge], at: &[Point]) {
        let (mut lengthened, mut slanted) = (0.0, 0.0);
        for edge in chosen {
            let step = (at[edges[edge].target] - at[edges[edge].source]) * self.per_unit;
            let (x, y) = (step.x.abs(), step.y.abs());
            let (lesser, greater) = (if x < y { x } else { y }, if x > y { x } else { y });
            let angle = hasty_arctangent(lesser / (greater + f64::MIN_POSITIVE));
            let (length, slant) = (step.length() as f32, (angle * (1.0 / FRAC_PI_4)) as f32);
            let old_length = std::mem::replace(&mut self.lengths[edge], length);
            let old_slant = std::mem::replace(&mut self.slants[edge], slant);
            self.replaced.push((edge, old_length, old_slant));
            lengthened += f64::from(length) - f64::from(old_length);
            slanted += f64::from(slant) - f64::from(old_slant);
        }
        self.sums.0.add(lengthened);
        self.sums.1 += slanted;
    }
}

impl Part for StraightEdges {
    fn build(scope: &mut Scope<'_>) -> Self {
        let (graph, at) = (scope.drawing.graph(), scope.drawing.positions());
        let mut part = Self {
            incidence: EdgeEnds::of(graph),
            per_unit: 1.0 / Placement::of(at).unit,
            lengths: vec![0.0; graph.edges().len()],
            slants: vec![0.0; graph.edges().len()],
            sums: Staged::new(Default::default()),
            replaced: Vec::new(),
        };
        part.redraw(0..graph.edges().len(), graph.edges(), at);
        part.sums.commit();
        part.replaced.clear();
        part
    }

    fn try_move(&mut self, change: &Move<'_>, _: &mut Scope<'_>) {
        let incidence = std::mem::take(&mut self.incidence);
        for &node in change.nodes {
            let edges = incidence.ends_at(node).iter().map(|end| end / 2);
            self.redraw(edges, change.graph.edges(), change.after);
        }
        self.incidence = incidence;
        if !self.sums.0.is_precise() {
            self.sums.0 = RunningSum::new(self.lengths.iter().copied().map(f64::from).sum());
        }
    }

    fn commit(&mut self, _: &Move<'_>) {
        self.sums.commit();
        self.replaced.clear();
    }

    fn discard(&mut self, _: &Move<'_>) {
        self.sums.discard();
        for (edge, length, slant) in self.replaced.drain(..).rev() {
            (self.lengths[edge], self.slants[edge]) = (length, slant);
        }
    }
}
