//! The closest and the farthest pair of nodes.

use std::cell::Cell;

use super::{BoxTree, Staged, gap_squared, settle_fields};
use crate::drawing::Drawing;
use crate::geometry::{Bounds, Point};
use crate::metrics::Move;
use crate::metrics::parts::{Part, Scope};

/// Up to this many points, trying every pair is quicker than building a tree.
const FEW: usize = 100;

pub(crate) type ClosestPair = ExtremePair<false, false>;
pub(crate) type FarthestPair = ExtremePair<true, false>;
pub(crate) type FarthestPairInComponent = ExtremePair<true, true>;

#[derive(Clone, Copy)]
struct Pair<const FARTHEST: bool> {
    ends: [usize; 2],
    squared: f64,
}

impl<const FARTHEST: bool> Pair<FARTHEST> {
    const NONE: Self =
        Self { ends: [usize::MAX; 2], squared: if FARTHEST { 0.0 } else { f64::INFINITY } };

    fn is_beaten_by(&self, squared: f64) -> bool {
        if FARTHEST { squared > self.squared } else { squared < self.squared }
    }

    /// The more extreme of this pair and that of `u` and `v`.
    #[inline]
    fn or(self, u: usize, v: usize, at: &[Point]) -> Self {
        let squared = at[u].distance_squared(at[v]);
        if self.is_beaten_by(squared) && u != v { Self { ends: [u, v], squared } } else { self }
    }

    /// The most extreme of this pair and those among `nodes`.
    fn or_among(self, nodes: &[usize], at: &[Point]) -> Self {
        if nodes.len() <= FEW {
            return nodes.iter().enumerate().fold(self, |best, (index, &u)| {
                nodes[..index].iter().fold(best, |best, &v| best.or(u, v, at))
            });
        }
        let tree = BoxTree::of_points(nodes.iter().map(|&node| at[node]));
        // Two sweeps find a good pair to start from, so that the search can skip most boxes.
        let sweep = |best: Self, from| nodes.iter().fold(best, |best, &v| best.or(v, from, at));
        let first = sweep(self, nodes[0]);
        let far_end = Some(first.ends[0]).filter(|end| nodes.contains(end));
        let best = Cell::new(far_end.map_or(first, |end| sweep(first, end)));
        for node in tree.order().iter().map(|&index| nodes[index]) {
            let utmost = |bounds: &Bounds| {
                if !FARTHEST {
                    return gap_squared(bounds, at[node]);
                }
                let (low, high) = (at[node] - bounds.min, bounds.max - at[node]);
                Point::new(low.x.max(high.x), low.y.max(high.y)).length_squared()
            };
            tree.search(
                |bounds| best.get().is_beaten_by(utmost(bounds)),
                |index| best.set(best.get().or(node, nodes[index], at)),
            );
        }
        best.get()
    }
}

/// The greatest distance between two of `points`.
pub(crate) fn diameter(points: &[Point]) -> f64 {
    let all: Vec<usize> = (0..points.len()).collect();
    Pair::<true>::NONE.or_among(&all, points).squared.sqrt()
}

pub(crate) struct ExtremePair<const FARTHEST: bool, const IN_COMPONENT: bool> {
    pair: Staged<Pair<FARTHEST>>,
    everyone: Vec<usize>,
}

impl<const FARTHEST: bool, const IN_COMPONENT: bool> ExtremePair<FARTHEST, IN_COMPONENT> {
    /// Without any pair, the farthest distance is 0 and the closest is infinite.
    pub fn distance(&self) -> f64 {
        self.pair.squared.sqrt()
    }

    fn search(drawing: &Drawing, everyone: &[usize]) -> Pair<FARTHEST> {
        let at = drawing.positions();
        if !IN_COMPONENT {
            return Pair::NONE.or_among(everyone, at);
        }
        let components = &drawing.graph().components().members;
        components.iter().fold(Pair::NONE, |best, nodes| best.or_among(nodes, at))
    }
}

impl<const FARTHEST: bool, const IN_COMPONENT: bool> Part for ExtremePair<FARTHEST, IN_COMPONENT> {
    fn build(scope: &mut Scope<'_>) -> Self {
        let everyone: Vec<usize> = (0..scope.drawing.positions().len()).collect();
        Self { pair: Staged::new(Self::search(scope.drawing, &everyone)), everyone }
    }

    fn try_move(&mut self, change: &Move<'_>, scope: &mut Scope<'_>) {
        let old = *self.pair;
        let broken = old.ends.iter().any(|end| change.nodes.contains(end));
        let mut best = if broken { Pair::NONE } else { old };
        for &node in change.nodes {
            let mut others = &self.everyone;
            if IN_COMPONENT {
                let components = change.graph.components();
                others = &components.members[components.of_node[node]];
            }
            best = others.iter().fold(best, |best, &other| best.or(node, other, change.after));
        }
        // No pair of nodes that stay can beat the old one.
        *self.pair = match best.is_beaten_by(old.squared) {
            true => Self::search(scope.drawing, &self.everyone),
            false => best,
        };
    }

    settle_fields!(pair);
}
