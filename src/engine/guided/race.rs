//! Rounds of chains that run side by side, and the best state that any of them has found.
//!
//! The number of chains never depends on the number of threads, and each has its own random
//! stream, so the result does not either.

use rayon::prelude::*;

use super::budget::Budget;
use super::chain::{Chain, Record};
use super::dice::Dice;
use super::entrant::{Entrant, Finisher};
use super::slots::Slots;
use super::stage::Stage;
use super::tariff::Tariff;
use crate::engine::StopReason;
use crate::engine::search::{Found, Task};
use crate::error::Result;
use crate::geometry::normalised;

/// The similarity at which the shape counts as reached.
const REACHED: f64 = 99.8;
/// Chains that are only to be ranked stop at this share of their schedule, before the quench.
const SCOUTS_STOP: f64 = 0.8;
const REPORTS_PER_ROUND: u32 = 16;

pub(super) struct Race<'a> {
    pub task: &'a Task<'a>,
    pub tariff: &'a Tariff,
    pub dice: Dice,
    budget: Budget,
    slots: Slots,
    progress: &'a mut dyn FnMut(f64, f64),
    best: Record,
    steps: u64,
    /// The share of the budget that is spent.
    spent: f64,
    hurried: bool,
}

impl<'a> Race<'a> {
    /// `progress` is told the share done and the best similarity.
    pub fn new(
        task: &'a Task<'a>,
        tariff: &'a Tariff,
        budget: Budget,
        progress: &'a mut dyn FnMut(f64, f64),
    ) -> Self {
        let mut dice = Dice::new(task.seed);
        let slots = Slots::new(task.shape, &mut dice);
        let distance = task.shape.distance(task.from.positions());
        let best = Record { state: task.from.clone(), distance };
        let (steps, spent, hurried) = (0, 0.0, false);
        Self { task, tariff, dice, budget, slots, progress, best, steps, spent, hurried }
    }

    /// The steps per node that the whole budget buys.
    pub fn sweeps(&self) -> f64 {
        self.budget.steps(self.tariff) / self.slots.points.len() as f64
    }

    /// Runs a chain for each of `entrants`, on `share` of the budget between them, or on what is
    /// left. Once the race is over there are no finishers.
    pub fn round(&mut self, entrants: &[Entrant], share: f64) -> Result<Vec<Finisher>> {
        self.round_watching(self.tariff, entrants, share)
    }

    /// Whether further rounds would do nothing.
    pub fn is_over(&self) -> bool {
        self.task.clock.reason_to_stop().is_some() || self.has_reached()
    }

    fn has_reached(&self) -> bool {
        self.task.similarity(self.best.distance) >= REACHED
    }

    /// As [`Race::round`]. If `tariff` lacks some of the metrics, the round only ranks `entrants`.
    pub fn round_watching(
        &mut self,
        tariff: &Tariff,
        entrants: &[Entrant],
        share: f64,
    ) -> Result<Vec<Finisher>> {
        if self.is_over() || entrants.is_empty() {
            return Ok(Vec::new());
        }
        let (task, slots) = (self.task, &self.slots);
        let recording = tariff.metrics.len() == self.tariff.metrics.len();
        let stop = if recording { 1.0 } else { SCOUTS_STOP };
        let left = 1.0 - self.spent;
        let share = share.min(left);
        let time_share = self.budget.time_share * share / left;
        let stage = Stage::new(
            share * self.budget.steps(tariff) / entrants.len() as f64,
            self.budget.calls(tariff),
            task.clock,
            time_share,
        );
        let seeds: Vec<u64> = entrants.iter().map(|_| self.dice.seed()).collect();
        let enter = |(entrant, seed): (&Entrant, u64)| {
            let mut chain = entrant.chain(task, slots, tariff, seed)?;
            chain.recording = recording;
            Ok(chain)
        };
        let mut chains = entrants.par_iter().zip(seeds).map(enter).collect::<Result<Vec<_>>>()?;
        for report in 1..=REPORTS_PER_ROUND {
            let done = f64::from(report) / f64::from(REPORTS_PER_ROUND);
            let advance = |chain: &mut Chain<'_>| chain.advance(&stage, done * stop);
            chains.par_iter_mut().with_max_len(1).try_for_each(advance)?;
            for record in chains.iter().filter_map(|chain| chain.best.as_ref()) {
                if record.distance < self.best.distance {
                    self.best = record.clone();
                }
            }
            (self.progress)(self.spent + share * done, task.similarity(self.best.distance));
        }
        self.spent += share;
        self.hurried |= stage.ran_out_of_time();
        self.steps += chains.iter().map(|chain| chain.steps).sum::<u64>();
        Ok(chains.iter().map(finisher).collect())
    }

    pub fn finish(self) -> Found {
        let stop_reason = match self.task.clock.reason_to_stop() {
            _ if self.has_reached() => StopReason::Reached,
            Some(reason) => reason,
            None if self.hurried => StopReason::TimeLimit,
            None => StopReason::Completed,
        };
        Found { best: self.best.state, steps: self.steps, stop_reason, stills: Vec::new() }
    }
}

fn finisher(chain: &Chain<'_>) -> Finisher {
    let (walker, temperament) = (&chain.walker, chain.temperament);
    Finisher {
        entrant: Entrant { at: normalised(walker.at()), frame: walker.frame, temperament },
        distance: match (&chain.best, chain.recording) {
            (Some(record), _) => record.distance,
            (None, true) => f64::INFINITY,
            (None, false) => chain.outlook(),
        },
    }
}
