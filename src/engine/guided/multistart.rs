//! Rounds of chains that run side by side, and the best state that any of them has found.
//!
//! The number of chains never depends on the number of threads, and each has its own random
//! stream, so the result does not either.

use rayon::prelude::*;

use super::budget::Budget;
use super::chain::{Chain, Rank, Record};
use super::constraints::Constraints;
use super::objective::Objective;
use super::restart::Restart;
use super::run_length::RunLength;
use super::sampler::Sampler;
use super::tuning::restarts::SCREEN_UNTIL;
use crate::engine::StopReason;
use crate::engine::rules::State;
use crate::engine::search::{Found, Task};
use crate::error::Result;
use crate::geometry::normalised;

const REPORTS_PER_ROUND: u32 = 16;

/// Where a chain ended, and the best that it found.
pub(super) struct ChainEnd {
    pub restart: Restart,
    pub rank: Rank,
    /// See [`Chain::promise`].
    pub promise: f64,
    pub in_bands: bool,
}

pub(super) struct Multistart<'a> {
    pub task: &'a Task<'a>,
    pub objective: &'a dyn Objective,
    pub constraints: &'a Constraints,
    pub sampler: Sampler,
    budget: Budget,
    progress: &'a mut dyn FnMut(f64, &Record),
    best: Record,
    steps: u64,
    /// The share of the budget that is spent.
    spent: f64,
    hurried: bool,
    /// Whether a longer round has shown that more would not help.
    levelled_off: bool,
}

impl<'a> Multistart<'a> {
    /// `progress` is told the share done and the best so far.
    pub fn new(
        task: &'a Task<'a>,
        (objective, constraints): (&'a dyn Objective, &'a Constraints),
        budget: Budget,
        sampler: Sampler,
        progress: &'a mut dyn FnMut(f64, &Record),
    ) -> Result<Self> {
        let best =
            Record { state: task.from.clone(), rank: Rank::of(task.from, task.rules, objective)? };
        let (steps, spent, hurried) = (0, 0.0, false);
        Ok(Self {
            task,
            objective,
            constraints,
            sampler,
            budget,
            progress,
            best,
            steps,
            spent,
            hurried,
            levelled_off: false,
        })
    }

    /// Takes `state`, which is known to obey the rules of the frames, as the best if it is.
    pub fn consider(&mut self, state: &State) -> Result<()> {
        if state.positions() != self.best.state.positions() {
            let rank = Rank::of(state, self.task.rules, self.objective)?;
            if rank < self.best.rank {
                self.best = Record { state: state.clone(), rank };
            }
        }
        Ok(())
    }

    pub fn best(&self) -> &Record {
        &self.best
    }

    /// As [`Multistart::round`], and notes whether it gained enough to make more worthwhile.
    pub fn longer_round(&mut self, starts: &[Restart], share: f64) -> Result<Vec<ChainEnd>> {
        let before = self.best.rank;
        let ends = self.round(starts, share)?;
        self.levelled_off = self.best.rank.agrees(&before, self.objective);
        Ok(ends)
    }

    /// The most calls of each costly metric, if there is one.
    pub fn calls(&self) -> Option<u64> {
        self.budget.counts_calls(self.constraints).then(|| self.budget.calls(self.constraints, 1))
    }

    fn has_reached(&self) -> bool {
        self.best.rank.shortfall == 0.0 && self.objective.is_reached(self.best.rank.loss)
    }

    /// The steps per node that the whole budget buys.
    pub fn sweeps(&self) -> f64 {
        self.budget.steps(self.constraints) / self.task.from.positions().len() as f64
    }

    /// Those that `share` of it buys, or what is left.
    pub fn sweeps_of(&self, share: f64) -> f64 {
        self.sweeps() * share.min(1.0 - self.spent)
    }

    /// Runs a chain from each of `starts`, on `share` of the budget between them, or on what is
    /// left. Once the search is over it runs none.
    pub fn round(&mut self, starts: &[Restart], share: f64) -> Result<Vec<ChainEnd>> {
        self.round_under(self.constraints, starts, share)
    }

    /// Whether further rounds would do nothing.
    pub fn is_over(&self) -> bool {
        self.task.clock.reason_to_stop().is_some() || self.has_reached()
    }

    /// As [`Multistart::round`]. If `constraints` lack some metrics, the round only ranks `starts`.
    pub fn round_under(
        &mut self,
        constraints: &Constraints,
        starts: &[Restart],
        share: f64,
    ) -> Result<Vec<ChainEnd>> {
        if self.is_over() || starts.is_empty() {
            return Ok(Vec::new());
        }
        let (task, objective) = (self.task, self.objective);
        let recording = constraints.list.len() == self.constraints.list.len();
        let stop = if recording { 1.0 } else { SCREEN_UNTIL };
        let left = 1.0 - self.spent;
        let share = share.min(left);
        let length = RunLength::new(
            share * self.budget.steps(constraints) / starts.len() as f64,
            self.budget.part(share).calls(constraints, starts.len()),
            task.clock,
            self.budget.time_share * share / left,
        );
        let seeds: Vec<u64> = starts.iter().map(|_| self.sampler.seed()).collect();
        let begin = |(start, seed): (&Restart, u64)| {
            let mut chain = Chain::new(task, objective, constraints, start, seed)?;
            chain.recording = recording;
            Ok(chain)
        };
        let mut chains = starts.par_iter().zip(seeds).map(begin).collect::<Result<Vec<_>>>()?;
        for report in 1..=REPORTS_PER_ROUND {
            let done = f64::from(report) / f64::from(REPORTS_PER_ROUND);
            let advance = |chain: &mut Chain<'_>| chain.advance(&length, done * stop);
            chains.par_iter_mut().with_max_len(1).try_for_each(advance)?;
            for record in chains.iter().filter_map(|chain| chain.best.as_ref()) {
                if record.rank < self.best.rank {
                    self.best = record.clone();
                }
            }
            (self.progress)(self.spent + share * done, &self.best);
        }
        self.spent += share;
        self.hurried |= length.ran_out_of_time();
        self.steps += chains.iter().map(|chain| chain.steps).sum::<u64>();
        Ok(chains.iter().map(end_of).collect())
    }

    pub fn finish(self) -> Found {
        let stop_reason = match self.task.clock.reason_to_stop() {
            _ if self.has_reached() => StopReason::Reached,
            Some(reason) => reason,
            None if self.hurried => StopReason::TimeLimit,
            None => StopReason::Completed,
        };
        let levelled_off = Some(
            stop_reason == StopReason::Reached
                || stop_reason == StopReason::Completed && self.levelled_off,
        );
        Found { steps: self.steps, levelled_off, ..Found::at(&self.best.state, stop_reason) }
    }
}

fn end_of(chain: &Chain<'_>) -> ChainEnd {
    let (iterate, schedule) = (&chain.iterate, chain.schedule);
    ChainEnd {
        restart: Restart { at: normalised(iterate.at()), placement: iterate.placement, schedule },
        promise: chain.promise(),
        in_bands: iterate.in_bands(),
        rank: match (&chain.best, chain.recording) {
            (Some(record), _) => record.rank,
            (None, true) => Rank { shortfall: f64::INFINITY, loss: f64::INFINITY },
            (None, false) => Rank { shortfall: 0.0, loss: chain.lagrangian() },
        },
    }
}
