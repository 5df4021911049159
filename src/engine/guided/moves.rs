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
    pub adaptive: bool,
}

/// What a proposal is made from.
pub(super) struct Proposer<'a> {
    pub graph: &'a Graph,
    pub at: &'a [Point],
    pub slots: &'a Slots,
    pub ownership: &'a Ownership,
    pub temperature: f64,
    pub mix: &'a Mix,
    pub strides: &'a [f64],
    pub dice: &'a mut Dice,
}

impl Proposer<'_> {
    pub fn propose(&mut self, proposal: &mut Proposal) {
        proposal.moves.clear();
        proposal.exchange = None;
        proposal.adaptive = false;
        let mut node = self.dice.below(self.at.len());
        if self.dice.unit() < knob!("focus", 0.6) {
            let rival = self.dice.below(self.at.len());
            let astray = |node: usize| self.at[node].distance_squared(self.slot_of(node));
            if astray(rival) > astray(node) {
                node = rival;
            }
        }
        let here = self.at[node];
        let kind = self.mix.draw(self.dice);
        proposal.kind = kind;
        match kind {
            0 if self.dice.unit() < knob!("own", 0.6) => {
                proposal.adaptive = true;
                proposal.moves.push((node, here + self.dice.in_disc() * self.strides[node]));
            }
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
            8 => {
                let most = self.dice.log_uniform(3.0, knob!("patch", 19.0)) as usize;
                let moves = &mut proposal.moves;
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
                let reach =
                    moves.iter().map(|moved| moved.1.distance_squared(here)).fold(1e-12, f64::max)
                        * 1.5;
                let step = self.dice.in_disc()
                    * self
                        .dice
                        .log_uniform((0.5 * self.temperature).min(0.02), knob!("patchhi", 0.198));
                for moved in moves {
                    moved.1 += step * (1.0 - moved.1.distance_squared(here) / reach);
                }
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
                (knob!("jlo", 1.38) * self.temperature).min(knob!("jcap", 0.0649)),
                knob!("jhi", 0.679),
            )
    }

    /// A point as near the slot of `node` as the temperature makes likely.
    fn by_slot_of(&mut self, node: usize) -> Point {
        self.slot_of(node)
            + self.dice.in_disc() * (knob!("noise", 2.09) * self.temperature).min(0.3)
    }

    fn among_neighbours(&mut self, node: usize) -> Point {
        let neighbours = self.graph.neighbours(node);
        let [a, b] = [(); 2].map(|()| self.at[self.dice.pick(neighbours).unwrap_or(node)]);
        (a + b) * 0.5 + self.step()
    }

    /// The owner of a slot near `node` or near one of its neighbours.
    pub fn partner(&mut self, node: usize) -> Option<usize> {
        let guide = if self.dice.unit() < knob!("pnb", 0.624) {
            self.dice.pick(self.graph.neighbours(node)).unwrap_or(node)
        } else {
            node
        };
        let reach =
            self.dice.log_uniform(self.slots.spacing * knob!("plo", 1.07), knob!("phi", 1.21));
        let other =
            self.ownership.owner_of[self.slots.near(self.at[guide] + self.dice.in_disc() * reach)];
        (other != node).then_some(other)
    }
}

#[derive(Clone)]
pub(super) struct Mix {
    table: [u8; 256],
    pub tally: [[f64; 2]; 9],
}
impl Mix {
    pub fn new() -> Self {
        let mut mix = Self { table: [0; 256], tally: [[0.0; 2]; 9] };
        mix.update(false);
        mix
    }
    pub fn draw(&self, dice: &mut Dice) -> usize {
        self.table[dice.below(256)] as usize
    }
    pub fn update(&mut self, greedy: bool) {
        let mut weights = if greedy {
            [
                knob!("g0", 35.0),
                knob!("g1", 15.0),
                knob!("g2", 20.0),
                knob!("g3", 22.0),
                knob!("g4", 8.0),
                knob!("g5", 11.0),
                knob!("g6", 2.0),
                0.0,
                knob!("g8", 0.4),
            ]
        } else {
            [
                knob!("w0", 28.0),
                knob!("w1", 19.0),
                knob!("w2", 18.0),
                knob!("w3", 13.0),
                knob!("w4", 19.0),
                knob!("w5", 4.0),
                knob!("w6", 3.0),
                knob!("w7", 10.0),
                knob!("w8", 0.5),
            ]
        };
        for (weight, tally) in weights.iter_mut().zip(&mut self.tally) {
            *weight *=
                ((tally[1] + 1.0) / (tally[0] + 5.0) / 0.2).min(1.0).powf(knob!("adapt", 0.25));
            *tally = tally.map(|count| 0.9 * count);
        }
        let total: f64 = weights.iter().sum();
        for (index, entry) in self.table.iter_mut().enumerate() {
            let mut draw = (index as f64 + 0.5) / 256.0 * total;
            *entry = weights
                .iter()
                .position(|w| {
                    draw -= w;
                    draw < 0.0
                })
                .unwrap_or(0) as u8;
        }
    }
}
