//! The moves of nodes that each own a slot. Lengths are in RMS radii.

use super::Moves;
use super::mix::Mix;
use super::moves::{Local, LocalMoves};
use super::slots::{Ownership, Slots};
use crate::engine::guided::iterate::Iterate;
use crate::engine::guided::sampler::Sampler;
use crate::engine::guided::tuning::moves::{EXCHANGES, FOCUS, LANDING, PARTNER};
use crate::geometry::Point;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Local(Local),
    ToSlot,
    /// Two nodes exchange places and slots.
    Swap,
    /// A node exchanges slots with another and goes to its new one.
    Displace,
    /// Two nodes exchange slots, and both go to their new ones.
    Relocate,
    /// A node is nudged and exchanges for the slot where it lands.
    Wander,
}

/// Each kind with its tuned weight while slots are exchanged freely, and under the greedy rule.
const WEIGHTS: [(Kind, [f64; 2]); 9] = [
    (Kind::Local(Local::Nudge), [28.0, 35.0]),
    (Kind::ToSlot, [19.0, 15.0]),
    (Kind::Local(Local::ToNeighbours), [18.0, 20.0]),
    (Kind::Swap, [13.0, 22.0]),
    (Kind::Displace, [19.0, 8.0]),
    (Kind::Relocate, [3.0, 8.0]),
    (Kind::Local(Local::WithLeaves), [4.2, 2.8]),
    (Kind::Wander, [10.0, 0.0]),
    (Kind::Local(Local::Patch), [0.3, 0.25]),
];

pub(super) struct SlotMoves<'a> {
    pub slots: &'a Slots,
    pub ownership: Ownership,
    /// The ownership to go back to.
    pub marked: Ownership,
    local: LocalMoves,
    mix: Mix<{ WEIGHTS.len() }>,
    kind: Kind,
    /// Two nodes that exchange their slots as part of the last proposal.
    exchange: Option<[usize; 2]>,
}

impl<'a> SlotMoves<'a> {
    pub fn new(slots: &'a Slots, at: &[Point]) -> Self {
        let ownership = Ownership::new(slots.match_by_halving(at));
        let local = LocalMoves::new(at.len());
        Self {
            slots,
            marked: ownership.clone(),
            ownership,
            local,
            mix: Mix::new(),
            kind: Kind::ToSlot,
            exchange: None,
        }
    }

    pub fn begin_epoch(&mut self, temperature: f64, greedy: bool) {
        self.local.temperature = temperature;
        self.mix.begin_epoch(WEIGHTS.map(|(_, weights)| weights[usize::from(greedy)]));
    }

    pub fn propose(&mut self, iterate: &Iterate, sampler: &mut Sampler, moves: &mut Moves) {
        (self.kind, self.exchange) = (WEIGHTS[self.mix.draw(sampler)].0, None);
        let node = self.choose_node(iterate.at(), sampler);
        let here = iterate.at()[node];
        match self.kind {
            Kind::Local(kind) => self.local.propose((kind, node), iterate, sampler, moves),
            Kind::ToSlot => {
                let to = self.by_slot_of(node, sampler);
                let share = if sampler.unit() < 0.5 { 1.0 } else { sampler.unit() };
                moves.push((node, here + (to - here) * share));
            }
            Kind::Swap | Kind::Displace | Kind::Relocate => {
                self.pair(node, iterate, sampler, moves)
            }
            Kind::Wander => {
                let to = here + self.local.step(sampler);
                moves.push((node, to));
                self.exchange = self.owner_near(to, node).map(|other| [node, other]);
            }
        }
    }

    pub fn proposed_a_nudge(&self) -> bool {
        self.kind == Kind::Local(Local::Nudge)
    }

    /// What the last proposal changes the sum of `cost` over the distances to slots by.
    pub fn change(&self, moves: &Moves, at: &[Point], cost: impl Fn(f64) -> f64) -> f64 {
        let change = |node: usize, to: Point, heir_of: usize| {
            cost(to.distance(self.slot_of(heir_of))) - cost(at[node].distance(self.slot_of(node)))
        };
        match self.exchange {
            None => moves.iter().map(|&(node, to)| change(node, to, node)).sum(),
            Some([a, b]) => {
                let place = |node: usize| {
                    moves.iter().find(|moved| moved.0 == node).map_or(at[node], |moved| moved.1)
                };
                change(a, place(a), b) + change(b, place(b), a)
            }
        }
    }

    /// Notes the fate of the last proposal. Its exchange of slots is made only if `exchanging`.
    pub fn conclude(&mut self, accepted: bool, exchanging: bool) {
        self.mix.observe(accepted);
        self.local.observe(accepted);
        if let Some([a, b]) = self.exchange.filter(|_| accepted && exchanging) {
            self.ownership.exchange(a, b);
        }
    }

    /// Offers a few pairs of nodes each other's slots, at `cost` for a distance to a slot.
    pub fn exchange_slots(
        &mut self,
        at: &[Point],
        sampler: &mut Sampler,
        cost: impl Fn(f64) -> f64,
    ) {
        for _ in 0..(EXCHANGES[0] + sampler.unit()) as usize {
            let node = sampler.below(at.len());
            let reach = sampler.log_uniform(self.slots.spacing, EXCHANGES[1]);
            let slot = self.slots.near(at[node] + sampler.in_disc() * reach);
            let other = self.ownership.owner_of[slot];
            let to = |node: usize, heir_of: usize| cost(at[node].distance(self.slot_of(heir_of)));
            let change = to(node, other) + to(other, node) - to(node, node) - to(other, other);
            if change < sampler.threshold() * self.local.temperature {
                self.ownership.exchange(node, other);
            }
        }
    }

    /// The distance of each node from its slot.
    pub fn distances(&self, at: &[Point]) -> impl Iterator<Item = f64> {
        at.iter().enumerate().map(|(node, at)| at.distance(self.slot_of(node)))
    }

    fn slot_of(&self, node: usize) -> Point {
        self.slots.points[self.ownership.slot_of[node]]
    }

    fn choose_node(&self, at: &[Point], sampler: &mut Sampler) -> usize {
        let node = sampler.below(at.len());
        if sampler.unit() >= FOCUS {
            return node;
        }
        let rival = sampler.below(at.len());
        let astray = |node: usize| at[node].distance_squared(self.slot_of(node));
        if astray(rival) > astray(node) { rival } else { node }
    }

    fn pair(&mut self, node: usize, iterate: &Iterate, sampler: &mut Sampler, moves: &mut Moves) {
        let Some(other) = self.partner(node, iterate, sampler) else { return };
        let at = iterate.at();
        self.exchange = Some([node, other]);
        if self.kind == Kind::Swap {
            return moves.extend([(node, at[other]), (other, at[node])]);
        }
        moves.push((node, self.by_slot_of(other, sampler)));
        if self.kind == Kind::Relocate {
            let back = if sampler.unit() < 0.5 {
                self.by_slot_of(node, sampler)
            } else {
                at[other] + (self.slot_of(node) - self.slot_of(other))
            };
            moves.push((other, back));
        }
    }

    /// A point as near the slot of `node` as the temperature makes likely.
    fn by_slot_of(&self, node: usize, sampler: &mut Sampler) -> Point {
        self.slot_of(node)
            + sampler.in_disc() * (LANDING[0] * self.local.temperature).min(LANDING[1])
    }

    /// The owner of a slot near one of the neighbours of `node`, or less often near `node`.
    fn partner(&self, node: usize, iterate: &Iterate, sampler: &mut Sampler) -> Option<usize> {
        let guide = if sampler.unit() < PARTNER[0] {
            sampler.pick(iterate.drawing().graph().neighbours(node)).unwrap_or(node)
        } else {
            node
        };
        let offset = sampler.in_disc() * sampler.log_uniform(self.slots.spacing, PARTNER[1]);
        self.owner_near(iterate.at()[guide] + offset, node)
    }

    fn owner_near(&self, point: Point, except: usize) -> Option<usize> {
        Some(self.ownership.owner_of[self.slots.near(point)]).filter(|&owner| owner != except)
    }
}
