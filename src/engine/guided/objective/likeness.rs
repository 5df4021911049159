//! Likeness: nodes on the target's strokes, and no stretch of a stroke without a node.

use super::coverage::{Coverage, Neighbourhoods};
use super::slot_moves::SlotMoves;
use super::slots::Slots;
use super::{Demand, Energy, Moves, Objective};
use crate::drawing::Drawing;
use crate::engine::Aim;
use crate::engine::guided::iterate::Iterate;
use crate::engine::guided::sampler::Sampler;
use crate::engine::guided::schedule::Control;
use crate::engine::guided::tuning::likeness::*;
use crate::error::Result;
use crate::geometry::Point;
use crate::similarity::Shape;

pub(super) struct Likeness<'a> {
    shape: &'a Shape,
    slots: Slots,
    neighbourhoods: Neighbourhoods,
}

impl<'a> Likeness<'a> {
    pub fn new(shape: &'a Shape, sampler: &mut Sampler) -> Self {
        let slots = Slots::new(shape, sampler);
        Self { shape, neighbourhoods: Neighbourhoods::new(&slots.points), slots }
    }
}

impl Objective for Likeness<'_> {
    /// Of two drawings with the same likeness, the one with the sharper strokes is better.
    fn loss(&self, drawing: &Drawing) -> Result<f64> {
        let at = drawing.positions();
        Ok(100.0 - self.shape.likeness(at) + BLUR * self.shape.mean_gap(at))
    }

    fn agreement(&self) -> f64 {
        AGREEMENT
    }

    fn demand(&self, nodes: usize) -> Demand {
        Demand::of_aim(Aim::Likeness, nodes)
    }

    fn points(&self) -> Option<&[Point]> {
        Some(&self.slots.points)
    }

    fn is_reached(&self, loss: f64) -> bool {
        loss <= REACHED
    }

    fn energy(&self, iterate: &Iterate) -> Result<Box<dyn Energy + '_>> {
        Ok(Box::new(Closeness {
            moves: SlotMoves::new(&self.slots, iterate.at()),
            coverage: Coverage::new(&self.neighbourhoods, iterate.at()),
            weights: [1.0, 0.0],
        }))
    }
}

/// Slots draw nodes to the strokes from afar. Their weight wanes as that of the misses, which
/// likeness counts, grows: so nodes may crowd on a stroke, and a few may give way altogether.
struct Closeness<'a> {
    moves: SlotMoves<'a>,
    coverage: Coverage<'a>,
    /// Of the slots, and of the misses.
    weights: [f64; 2],
}

/// Concave, so that one node far from its slot costs less than several a little way off.
fn slot_cost(distance: f64) -> f64 {
    SLOT_COST[0] * distance + SLOT_COST[1] * distance / (distance + SLOT_COST[2])
}

impl Energy for Closeness<'_> {
    fn value(&self, at: &[Point]) -> f64 {
        let slots: f64 = self.moves.distances(at).map(slot_cost).sum();
        self.weights[0] * slots + self.weights[1] * self.coverage.misses(at)
    }

    fn begin_epoch(&mut self, control: &Control, _: &[Point]) {
        let [warm, cool] = [HANDOVER[0], HANDOVER[1]];
        let share = ((warm / control.temperature).ln() / (warm / cool).ln()).clamp(0.0, 1.0);
        self.weights = [1.0 + (LAST_SLOT_WEIGHT - 1.0) * share, MISS * share];
        self.moves.begin_epoch(control.temperature, false);
    }

    fn propose(&mut self, iterate: &Iterate, sampler: &mut Sampler, moves: &mut Moves) {
        self.moves.propose(iterate, sampler, moves);
    }

    fn price(&mut self, moves: &Moves, iterate: &Iterate, _: f64) -> Result<f64> {
        let slots = self.moves.change(moves, iterate.at(), slot_cost);
        Ok(self.weights[0] * slots + self.weights[1] * self.coverage.try_move(moves, iterate.at()))
    }

    fn conclude(&mut self, _: &Moves, accepted: bool, _: &[Point]) -> Result<()> {
        self.moves.conclude(accepted, true);
        self.coverage.conclude(accepted);
        Ok(())
    }

    fn mark(&mut self) {
        self.moves.marked.clone_from(&self.moves.ownership);
    }

    fn go_back(&mut self, iterate: &Iterate) -> Result<()> {
        self.moves.ownership.clone_from(&self.moves.marked);
        self.coverage = Coverage::new(self.coverage.neighbourhoods, iterate.at());
        Ok(())
    }

    fn step_alone(&mut self, at: &[Point], sampler: &mut Sampler) {
        let weight = self.weights[0];
        self.moves.exchange_slots(at, sampler, |distance| weight * slot_cost(distance));
    }
}
