//! The target's points as slots, each owned by one node.

use crate::engine::guided::sampler::Sampler;
use crate::geometry::{Bounds, Point};
use crate::similarity::{PointTree, Shape};

/// How far slots lie off their target points, so that no three are exactly in line and other
/// programs count the same crossings.
const SCATTER: f64 = 1e-5;

pub(super) struct Slots {
    pub points: Vec<Point>,
    /// The typical distance from a slot to the next.
    pub spacing: f64,
    tree: PointTree,
    bounds: Bounds,
    side: usize,
    /// For each cell of a square grid over `bounds`, the slot nearest its middle.
    cells: Vec<u32>,
}

impl Slots {
    pub fn new(shape: &Shape, sampler: &mut Sampler) -> Self {
        let points: Vec<_> =
            shape.tree().points().map(|point| point + sampler.in_disc() * SCATTER).collect();
        let tree = PointTree::new(&points);
        let around = Bounds::around(points.iter().copied());
        let half = Point::new(0.55, 0.55) * around.longer_side();
        let bounds = Bounds { min: around.centre() - half, max: around.centre() + half };
        let side = points.len().clamp(16, 256);
        let cell = bounds.width() / side as f64;
        let middle = |index: usize| {
            bounds.min + Point::new((index % side) as f64 + 0.5, (index / side) as f64 + 0.5) * cell
        };
        let cells = (0..side * side).map(|index| tree.nearest(middle(index)) as u32).collect();
        let spacing = 4.0 / (points.len() as f64).powf(0.75);
        Self { points, spacing, tree, bounds, side, cells }
    }

    /// A slot near `point`.
    pub fn near(&self, point: Point) -> usize {
        if self.points.len() > 4 * self.side {
            // The grid is too coarse to tell all slots apart.
            return self.tree.nearest(point);
        }
        let cell = (point - self.bounds.min) * (self.side as f64 / self.bounds.width());
        let [column, row] =
            [cell.x, cell.y].map(|index| (index as u32 as usize).min(self.side - 1));
        self.cells[row * self.side + column] as usize
    }

    /// For each node a slot, such that nodes near each other get slots near each other.
    pub fn match_by_halving(&self, at: &[Point]) -> Vec<usize> {
        let numbered = |points: &[Point]| points.iter().copied().zip(0..).collect::<Vec<_>>();
        let (mut nodes, mut slots) = (numbered(at), numbered(&self.points));
        halve(&mut nodes, &mut slots);
        let mut slot_of = vec![0; at.len()];
        for ((_, node), (_, slot)) in nodes.into_iter().zip(slots) {
            slot_of[node] = slot;
        }
        slot_of
    }
}

fn halve(nodes: &mut [(Point, usize)], slots: &mut [(Point, usize)]) {
    if nodes.len() < 2 {
        return;
    }
    let bounds = Bounds::around(slots.iter().map(|slot| slot.0));
    let key = |p: Point| if bounds.width() > bounds.height() { p.x } else { p.y };
    let middle = nodes.len() / 2;
    let [nodes, slots] = [nodes, slots].map(|side| {
        side.select_nth_unstable_by(middle, |a, b| key(a.0).total_cmp(&key(b.0)));
        side.split_at_mut(middle)
    });
    halve(nodes.0, slots.0);
    halve(nodes.1, slots.1);
}

/// Who owns which slot.
#[derive(Clone)]
pub(super) struct Ownership {
    pub slot_of: Vec<usize>,
    pub owner_of: Vec<usize>,
}

impl Ownership {
    pub fn new(slot_of: Vec<usize>) -> Self {
        let mut owner_of = vec![0; slot_of.len()];
        for (node, &slot) in slot_of.iter().enumerate() {
            owner_of[slot] = node;
        }
        Self { slot_of, owner_of }
    }

    pub fn give(&mut self, node: usize, slot: usize) {
        (self.slot_of[node], self.owner_of[slot]) = (slot, node);
    }

    pub fn exchange(&mut self, a: usize, b: usize) {
        let (first, second) = (self.slot_of[a], self.slot_of[b]);
        self.give(a, second);
        self.give(b, first);
    }
}
