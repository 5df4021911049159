//! The moves that the search proposes. Lengths are in RMS radii.

use super::dice::Dice;
use super::mix::Kind;
use super::slots::{Ownership, Slots};
use crate::drawing::Graph;
use crate::geometry::Point;

/// How often the one of two nodes that is further from its slot is chosen, instead of any node.
const FOCUS: f64 = 0.6;
/// The share of nudges that go by the node's own stride.
const OWN_STRIDES: f64 = 0.6;
const MOST_LEAVES: usize = 6;

#[derive(Default)]
pub(super) struct Proposal {
    pub kind: Kind,
    pub moves: Vec<(usize, Point)>,
    /// Two nodes that exchange their slots as well.
    pub exchange: Option<[usize; 2]>,
    /// Whether the move tests the stride of its node.
    pub by_stride: bool,
}

/// What a proposal is made from.
pub(super) struct Proposer<'a> {
    pub graph: &'a Graph,
    pub at: &'a [Point],
    pub slots: &'a Slots,
    pub ownership: &'a Ownership,
    pub temperature: f64,
    pub strides: &'a [f64],
    pub dice: &'a mut Dice,
}

impl Proposer<'_> {
    /// Fills `proposal`, which may come out without moves.
    pub fn propose(&mut self, kind: Kind, proposal: &mut Proposal) {
        proposal.moves.clear();
        (proposal.kind, proposal.exchange, proposal.by_stride) = (kind, None, false);
        let node = self.choose_node();
        let (here, moves) = (self.at[node], &mut proposal.moves);
        match kind {
            Kind::Nudge if self.dice.unit() < OWN_STRIDES => {
                proposal.by_stride = true;
                moves.push((node, here + self.dice.in_disc() * self.strides[node]));
            }
            Kind::Nudge => moves.push((node, here + self.step())),
            Kind::ToSlot => {
                let to = self.by_slot_of(node);
                let share = if self.dice.unit() < 0.5 { 1.0 } else { self.dice.unit() };
                moves.push((node, here + (to - here) * share));
            }
            Kind::ToNeighbours => {
                let to = self.among_neighbours(node);
                moves.push((node, here + (to - here) * self.dice.unit()));
            }
            Kind::Swap | Kind::Usurp | Kind::Relocate => self.trade(node, proposal),
            Kind::WithLeaves => {
                let (step, graph) = (self.step(), self.graph);
                let is_leaf = |other: &usize| graph.neighbours(*other).len() <= 2;
                let leaves = graph.neighbours(node).iter().copied().filter(is_leaf);
                moves.push((node, here + step));
                moves.extend(leaves.take(MOST_LEAVES).map(|leaf| (leaf, self.at[leaf] + step)));
            }
            Kind::Wander => {
                let to = here + self.step();
                moves.push((node, to));
                proposal.exchange = self.owner_near(to, node).map(|other| [node, other]);
            }
            Kind::Patch => self.bulge(node, moves),
        }
    }

    fn choose_node(&mut self) -> usize {
        let node = self.dice.below(self.at.len());
        if self.dice.unit() >= FOCUS {
            return node;
        }
        let rival = self.dice.below(self.at.len());
        let astray = |node: usize| self.at[node].distance_squared(self.slot_of(node));
        if astray(rival) > astray(node) { rival } else { node }
    }

    fn trade(&mut self, node: usize, proposal: &mut Proposal) {
        let Some(other) = self.partner(node) else { return };
        proposal.exchange = Some([node, other]);
        if proposal.kind == Kind::Swap {
            return proposal.moves.extend([(node, self.at[other]), (other, self.at[node])]);
        }
        proposal.moves.push((node, self.by_slot_of(other)));
        if proposal.kind == Kind::Relocate {
            let back = if self.dice.unit() < 0.5 {
                self.by_slot_of(node)
            } else {
                self.at[other] + (self.slot_of(node) - self.slot_of(other))
            };
            proposal.moves.push((other, back));
        }
    }

    /// Shifts `node`, and the nodes a few hops around it the less the further away they are.
    fn bulge(&mut self, node: usize, moves: &mut Vec<(usize, Point)>) {
        let (here, most) = (self.at[node], self.dice.log_uniform(3.0, 19.0) as usize);
        moves.push((node, here));
        let mut next = 0;
        while next < moves.len() && moves.len() < most {
            for &other in self.graph.neighbours(moves[next].0) {
                if moves.len() < most && moves.iter().all(|moved| moved.0 != other) {
                    moves.push((other, self.at[other]));
                }
            }
            next += 1;
        }
        let furthest = moves.iter().map(|(_, at)| at.distance_squared(here)).fold(1e-12, f64::max);
        let step =
            self.dice.in_disc() * self.dice.log_uniform((0.5 * self.temperature).min(0.02), 0.2);
        for (_, at) in moves {
            *at += step * (1.0 - at.distance_squared(here) / (1.5 * furthest));
        }
    }

    fn slot_of(&self, node: usize) -> Point {
        self.slots.points[self.ownership.slot_of[node]]
    }

    /// A step of any length between the temperature's and most of a radius.
    fn step(&mut self) -> Point {
        self.dice.in_disc() * self.dice.log_uniform((1.4 * self.temperature).min(0.065), 0.68)
    }

    /// A point as near the slot of `node` as the temperature makes likely.
    fn by_slot_of(&mut self, node: usize) -> Point {
        self.slot_of(node) + self.dice.in_disc() * (2.1 * self.temperature).min(0.3)
    }

    fn among_neighbours(&mut self, node: usize) -> Point {
        let neighbours = self.graph.neighbours(node);
        let [a, b] = [(); 2].map(|()| self.at[self.dice.pick(neighbours).unwrap_or(node)]);
        (a + b) * 0.5 + self.step()
    }

    /// The owner of a slot near one of the neighbours of `node`, or less often near `node`.
    fn partner(&mut self, node: usize) -> Option<usize> {
        let guide = if self.dice.unit() < 0.62 {
            self.dice.pick(self.graph.neighbours(node)).unwrap_or(node)
        } else {
            node
        };
        let offset = self.dice.in_disc() * self.dice.log_uniform(self.slots.spacing, 1.2);
        self.owner_near(self.at[guide] + offset, node)
    }

    fn owner_near(&self, point: Point, except: usize) -> Option<usize> {
        Some(self.ownership.owner_of[self.slots.near(point)]).filter(|&owner| owner != except)
    }
}
