//! The moves that the search proposes.

use super::dice::Dice;
use super::knob;
use super::slots::{Ownership, Slots};
use crate::drawing::Graph;
use crate::geometry::Point;

/// Nodes to move, and two nodes that exchange their slots as well.
#[derive(Default)]
pub(super) struct Proposal {
    pub moves: Vec<(usize, Point)>,
    pub exchange: Option<[usize; 2]>,
    pub kind: usize,
}

/// What a proposal is made from.
pub(super) struct Proposer<'a> {
    pub graph: &'a Graph,
    pub at: &'a [Point],
    pub slots: &'a Slots<'a>,
    pub ownership: &'a Ownership,
    pub temperature: f64,
    pub dice: &'a mut Dice,
}

impl Proposer<'_> {
    pub fn propose(&mut self, proposal: &mut Proposal) {
        proposal.moves.clear();
        proposal.exchange = None;
        let node = self.dice.below(self.at.len());
        let here = self.at[node];
        let weights = [
            knob!("w0", 30.0),
            knob!("w1", 15.0),
            knob!("w2", 10.0),
            knob!("w3", 20.0),
            knob!("w4", 10.0),
            knob!("w5", 10.0),
            knob!("w6", 0.0),
            knob!("w7", 0.0),
        ];
        let mut draw = self.dice.unit() * weights.iter().sum::<f64>();
        let kind = weights
            .iter()
            .position(|w| {
                draw -= w;
                draw < 0.0
            })
            .unwrap_or(0);
        proposal.kind = kind;
        match kind {
            0 => {
                let step = self.step();
                proposal.moves.push((node, here + step));
            }
            1 => {
                let to = self.by_slot_of(node);
                let share = if self.dice.unit() < 0.5 { 1.0 } else { self.dice.unit() };
                proposal.moves.push((node, here + (to - here) * share));
            }
            2 => {
                let to = self.among_neighbours(node);
                let share = self.dice.unit();
                proposal.moves.push((node, here + (to - here) * share));
            }
            3..=5 => {
                let Some(other) = self.partner(node) else { return };
                proposal.exchange = Some([node, other]);
                match kind {
                    3 => proposal.moves.extend([(node, self.at[other]), (other, here)]),
                    4 => proposal.moves.push((node, self.by_slot_of(other))),
                    _ => {
                        let to = self.by_slot_of(other);
                        let back = if self.dice.unit() < 0.5 {
                            self.by_slot_of(node)
                        } else {
                            self.at[other] + (self.slot_of(node) - self.slot_of(other))
                        };
                        proposal.moves.extend([(node, to), (other, back)]);
                    }
                }
            }
            6 => {
                let step = self.step();
                proposal.moves.push((node, here + step));
                let leaves = self
                    .graph
                    .neighbours(node)
                    .iter()
                    .filter(|&&other| self.graph.neighbours(other).len() <= 2);
                proposal.moves.extend(leaves.take(6).map(|&other| (other, self.at[other] + step)));
            }
            _ => {
                let to = here + self.step();
                proposal.moves.push((node, to));
                let other = self.ownership.owner_of[self.slots.near(to)];
                proposal.exchange = (other != node).then_some([node, other]);
            }
        }
    }

    fn slot_of(&self, node: usize) -> Point {
        self.slots.points[self.ownership.slot_of[node]]
    }

    fn step(&mut self) -> Point {
        self.dice.in_disc()
            * self.dice.log_uniform(
                (knob!("jlo", 1.0) * self.temperature).min(knob!("jcap", 0.05)),
                knob!("jhi", 0.5),
            )
    }

    /// A point as near the slot of `node` as the temperature makes likely.
    fn by_slot_of(&mut self, node: usize) -> Point {
        self.slot_of(node) + self.dice.in_disc() * (knob!("noise", 3.0) * self.temperature).min(0.3)
    }

    fn among_neighbours(&mut self, node: usize) -> Point {
        let neighbours = self.graph.neighbours(node);
        let [a, b] = [(); 2].map(|()| self.at[self.dice.pick(neighbours).unwrap_or(node)]);
        (a + b) * 0.5 + self.step()
    }

    /// The owner of a slot near `node` or near one of its neighbours.
    pub fn partner(&mut self, node: usize) -> Option<usize> {
        let guide = if self.dice.unit() < knob!("pnb", 0.4) {
            self.dice.pick(self.graph.neighbours(node)).unwrap_or(node)
        } else {
            node
        };
        let reach =
            self.dice.log_uniform(self.slots.spacing * knob!("plo", 1.0), knob!("phi", 1.0));
        let other =
            self.ownership.owner_of[self.slots.near(self.at[guide] + self.dice.in_disc() * reach)];
        (other != node).then_some(other)
    }
}
