//! The distance to the target, which similarity is made of.

use std::convert::identity;

use super::greedy::Greedy;
use super::slot_moves::SlotMoves;
use super::slots::Slots;
use super::{Energy, Moves, Objective};
use crate::drawing::Drawing;
use crate::engine::guided::iterate::Iterate;
use crate::engine::guided::sampler::Sampler;
use crate::engine::guided::schedule::Control;
use crate::engine::guided::tuning::distance::{AGREEMENT, REACHED};
use crate::engine::guided::tuning::moves::REMATCH_GAINS;
use crate::engine::search::Target;
use crate::error::Result;
use crate::geometry::Point;

/// The greedy matching scans all slots at each step, which beyond this is most of the work.
const MOST_FOR_GREEDY: usize = 5000;

pub(super) struct Distance<'a> {
    target: &'a Target,
    slots: Slots,
}

impl<'a> Distance<'a> {
    pub fn new(target: &'a Target, sampler: &mut Sampler) -> Self {
        Self { target, slots: Slots::new(&target.shape, sampler) }
    }
}

impl Objective for Distance<'_> {
    fn loss(&self, drawing: &Drawing) -> Result<f64> {
        Ok(self.target.shape.distance(drawing.positions()))
    }

    fn agreement(&self) -> f64 {
        AGREEMENT / 100.0 * self.target.start_distance
    }

    fn points(&self) -> Option<&[Point]> {
        Some(&self.slots.points)
    }

    fn is_reached(&self, loss: f64) -> bool {
        self.target.similarity(loss) >= REACHED
    }

    fn energy(&self, iterate: &Iterate) -> Result<Box<dyn Energy + '_>> {
        Ok(Box::new(SlotDistance {
            moves: SlotMoves::new(&self.slots, iterate.at()),
            greedy: None,
        }))
    }
}

/// The sum of the distances from nodes to their slots. Slots are exchanged freely while the chain
/// explores, and go by the greedy rule while it refines.
struct SlotDistance<'a> {
    moves: SlotMoves<'a>,
    greedy: Option<Greedy>,
}

impl Energy for SlotDistance<'_> {
    fn value(&self, at: &[Point]) -> f64 {
        self.moves.distances(at).sum()
    }

    fn begin_epoch(&mut self, control: &Control, at: &[Point]) {
        if control.refining && at.len() <= MOST_FOR_GREEDY && self.greedy.is_none() {
            let greedy = self.greedy.insert(Greedy::new(&self.moves.slots.points, at));
            self.moves.ownership = greedy.ownership();
        }
        self.moves.begin_epoch(control.temperature, self.greedy.is_some());
    }

    fn propose(&mut self, iterate: &Iterate, sampler: &mut Sampler, moves: &mut Moves) {
        self.moves.propose(iterate, sampler, moves);
    }

    fn price(&mut self, moves: &Moves, iterate: &Iterate, limit: f64) -> Result<f64> {
        let without_rematching = || self.moves.change(moves, iterate.at(), identity);
        let Some(greedy) = &mut self.greedy else { return Ok(without_rematching()) };
        if !self.moves.proposed_a_nudge() && without_rematching() > limit + REMATCH_GAINS[0] {
            return Ok(f64::INFINITY);
        }
        Ok(greedy.try_move(moves, limit + REMATCH_GAINS[1]))
    }

    fn conclude(&mut self, moves: &Moves, accepted: bool, at: &[Point]) -> Result<()> {
        self.moves.conclude(accepted, self.greedy.is_none());
        match &mut self.greedy {
            Some(greedy) if accepted => greedy.commit(&mut self.moves.ownership),
            Some(greedy) => greedy.discard(moves, at, &self.moves.ownership),
            None => {}
        }
        Ok(())
    }

    fn mark(&mut self) {
        self.moves.marked.clone_from(&self.moves.ownership);
    }

    fn go_back(&mut self, iterate: &Iterate) -> Result<()> {
        self.moves.ownership = match &mut self.greedy {
            Some(greedy) => {
                *greedy = Greedy::new(&self.moves.slots.points, iterate.at());
                greedy.ownership()
            }
            None => self.moves.marked.clone(),
        };
        Ok(())
    }

    fn step_alone(&mut self, at: &[Point], sampler: &mut Sampler) {
        if self.greedy.is_none() {
            self.moves.exchange_slots(at, sampler, identity);
        }
    }
}
