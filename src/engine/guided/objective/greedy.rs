//! The paper's greedy matching, kept up to date while nodes move.
//!
//! A moved node may take another slot. Then, in node order, its former owner has to choose anew,
//! and so does any node that is nearer to the freed slot than to its own. Only those are visited.

use super::slots::Ownership;
use crate::geometry::Point;
use crate::kernels::{BoxedPoints, Columns, first_within, padded};

/// Later than every node, so that all may take the slot.
const NOBODY: i32 = i32::MAX;

#[derive(Clone)]
pub(super) struct Greedy {
    slots: BoxedPoints,
    nodes: Columns<f32>,
    owners: Vec<i32>,
    picks: Vec<usize>,
    /// From each node to its slot.
    squared_distances: Vec<f32>,
    /// Nodes that have yet to choose anew.
    waiting: Vec<usize>,
    freed: Vec<usize>,
    /// Nodes that chose anew, with their former slots and squared distances.
    replaced: Vec<(usize, usize, f32)>,
}

impl Greedy {
    pub fn new(slots: &[Point], at: &[Point]) -> Self {
        let mut owners = vec![NOBODY; at.len()];
        owners.resize(padded(at.len()), -1);
        let mut greedy = Self {
            slots: BoxedPoints::new(&slots.iter().map(|slot| slot.single()).collect::<Vec<_>>()),
            nodes: Columns::new(at.iter().map(|node| node.single())),
            squared_distances: vec![0.0; owners.len()],
            owners,
            picks: vec![0; at.len()],
            waiting: Vec::new(),
            freed: Vec::new(),
            replaced: Vec::new(),
        };
        let mut first_open = 0;
        for node in 0..at.len() {
            while greedy.owners[first_open] != NOBODY {
                first_open += 1;
            }
            let (slot, squared) = greedy.choice_of(node, first_open);
            greedy.assign(node, slot, squared);
        }
        greedy
    }

    pub fn ownership(&self) -> Ownership {
        Ownership::new(self.picks.clone())
    }

    /// The slot that `node` picks, given one that is open to it.
    fn choice_of(&self, node: usize, open: usize) -> (usize, f32) {
        self.slots.nearest_open(&self.owners, node as i32, self.nodes.get(node), open)
    }

    fn assign(&mut self, node: usize, slot: usize, squared: f32) {
        (self.picks[node], self.squared_distances[node], self.owners[slot]) =
            (slot, squared, node as i32);
    }

    /// The change in the distance that `moves` make. Gives up, answering infinity, once the
    /// change so far exceeds `limit`. Follow with `commit` or `discard`.
    pub fn try_move(&mut self, moves: &[(usize, Point)], limit: f64) -> f64 {
        for &(node, to) in moves {
            self.nodes.set(node, to.single());
            self.waiting.push(node);
        }
        let last_moved = moves.iter().map(|&(node, _)| node).max().unwrap_or(0);
        let (mut change, mut next) = (0.0, 0);
        while let Some(mut node) = self.waiting.iter().copied().min() {
            if next > last_moved && change > limit {
                return f64::INFINITY;
            }
            for &slot in &self.freed {
                let tempted = first_within(
                    &self.nodes,
                    &self.squared_distances,
                    next..node,
                    self.slots.get(slot),
                );
                node = tempted.unwrap_or(node);
            }
            self.waiting.retain(|&other| other != node);
            change += self.choose_anew(node);
            next = node + 1;
        }
        change
    }

    fn choose_anew(&mut self, node: usize) -> f64 {
        let (old_slot, old_squared) = (self.picks[node], self.squared_distances[node]);
        // Whoever took this node's slot freed another.
        let open = if self.owners[old_slot] == node as i32 { old_slot } else { self.freed[0] };
        let (slot, squared) = self.choice_of(node, open);
        if slot != old_slot {
            match self.owners[slot] {
                NOBODY => self.freed.retain(|&freed| freed != slot),
                ousted => self.waiting.push(ousted as usize),
            }
            if self.owners[old_slot] == node as i32 {
                self.owners[old_slot] = NOBODY;
                self.freed.push(old_slot);
            }
        }
        self.assign(node, slot, squared);
        self.replaced.push((node, old_slot, old_squared));
        f64::from(squared.sqrt() - old_squared.sqrt())
    }

    pub fn commit(&mut self, ownership: &mut Ownership) {
        for (node, ..) in self.replaced.drain(..) {
            ownership.give(node, self.picks[node]);
        }
    }

    /// Undoes `moves`, given the positions and the ownership from before them.
    pub fn discard(&mut self, moves: &[(usize, Point)], at: &[Point], ownership: &Ownership) {
        for &(node, _) in moves {
            self.nodes.set(node, at[node].single());
        }
        while let Some((node, slot, squared)) = self.replaced.pop() {
            let taken = self.picks[node];
            self.owners[taken] = ownership.owner_of[taken] as i32;
            self.assign(node, slot, squared);
        }
        self.waiting.clear();
        self.freed.clear();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::guided::sampler::Sampler;

    #[test]
    fn updates_equal_matching_from_scratch() {
        let mut sampler = Sampler::new(5);
        let [slots, mut at] =
            [(); 2].map(|()| (0..43).map(|_| sampler.in_disc()).collect::<Vec<_>>());
        let total = |greedy: &Greedy| {
            greedy.squared_distances.iter().map(|s| f64::from(s.sqrt())).sum::<f64>()
        };
        let mut greedy = Greedy::new(&slots, &at);
        let mut ownership = greedy.ownership();
        for _ in 0..3000 {
            let first = sampler.below(40);
            let moves: Vec<_> =
                (first..=first + sampler.below(3)).map(|node| (node, sampler.in_disc())).collect();
            let before = total(&greedy);
            let change = greedy.try_move(&moves, 0.5);
            if change.is_finite() && sampler.unit() < 0.5 {
                greedy.commit(&mut ownership);
                moves.iter().for_each(|&(node, to)| at[node] = to);
                assert!((total(&greedy) - before - change).abs() < 1e-5);
            } else {
                greedy.discard(&moves, &at, &ownership);
            }
            let fresh = Greedy::new(&slots, &at);
            assert_eq!((&greedy.owners, &ownership.slot_of), (&fresh.owners, &fresh.picks));
        }
    }
}
