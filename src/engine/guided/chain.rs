//! One run of simulated annealing, for any objective.

use super::constraints::Constraints;
use super::iterate::Iterate;
use super::normalisation::Normalisation;
use super::objective::{Energy, Moves, Objective};
use super::restart::Restart;
use super::run_length::RunLength;
use super::sampler::Sampler;
use super::schedule::{Control, Schedule};
use super::tuning::chain::{EPOCH, OPTIMISTIC, SWEEPS_PER_REBUILD};
use crate::engine::rules::State;
use crate::engine::search::Task;
use crate::error::Result;

/// A confirmed state and its loss.
#[derive(Clone)]
pub(super) struct Record {
    pub state: State,
    pub loss: f64,
}

pub(super) struct Chain<'a> {
    task: &'a Task<'a>,
    objective: &'a dyn Objective,
    energy: Box<dyn Energy + 'a>,
    pub iterate: Iterate,
    normalisation: Normalisation,
    sampler: Sampler,
    temperature: f64,
    moves: Moves,
    pub schedule: Schedule,
    /// Whether it watches every metric, so that its states can be results.
    pub recording: bool,
    pub steps: u64,
    pub best: Option<Record>,
}

impl<'a> Chain<'a> {
    pub fn new(
        task: &'a Task<'a>,
        objective: &'a dyn Objective,
        constraints: &Constraints,
        start: &Restart,
        seed: u64,
    ) -> Result<Self> {
        let iterate =
            Iterate::new(task.rules, constraints.clone(), start.placement, start.at.clone())?;
        Ok(Self {
            task,
            objective,
            energy: objective.energy(&iterate)?,
            normalisation: Normalisation::new(iterate.at()),
            iterate,
            sampler: Sampler::new(seed),
            temperature: start.schedule.first_temperature,
            moves: Moves::new(),
            schedule: start.schedule,
            recording: true,
            steps: 0,
            best: None,
        })
    }

    /// The energy that the chain would have inside the bands, to first order.
    pub fn lagrangian(&self) -> f64 {
        self.energy.value(self.iterate.at()) + self.temperature * self.iterate.linear_terms()
    }

    /// Goes on until the share `until` of `length` is done.
    pub fn advance(&mut self, length: &RunLength<'_>, until: f64) -> Result<()> {
        let nodes = self.iterate.at().len() as u64;
        let rebuild_interval = (SWEEPS_PER_REBUILD * nodes).div_ceil(EPOCH);
        let mut unrecorded = false;
        loop {
            let done = length.done(self.steps, self.iterate.calls);
            if done >= until {
                break;
            }
            self.begin_epoch(&self.schedule.at(done, length.expected_steps(self.steps, done)));
            for _ in 0..EPOCH {
                if self.iterate.calls < length.calls {
                    self.step()?;
                }
            }
            self.steps += EPOCH;
            if (self.steps / EPOCH).is_multiple_of(rebuild_interval) {
                self.iterate.rebuild()?;
                self.iterate.try_resizing(self.task.rules, &mut self.sampler)?;
                unrecorded = true;
            }
            if unrecorded && self.iterate.in_bands() {
                self.record()?;
                unrecorded = false;
            }
        }
        self.record()
    }

    fn begin_epoch(&mut self, control: &Control) {
        let cooling = self.temperature / control.temperature;
        self.temperature = control.temperature;
        self.energy.begin_epoch(control, self.iterate.at());
        self.iterate.update_multipliers(&control.enforcement, EPOCH as f64, cooling);
        self.normalisation.update(control.temperature);
    }

    /// The Metropolis rule. Its threshold is drawn first, so that most moves can be refused before
    /// the dearer terms are computed.
    fn step(&mut self) -> Result<()> {
        let Self { energy, iterate, normalisation, sampler, moves, temperature, .. } = self;
        moves.clear();
        energy.propose(iterate, sampler, moves);
        if !moves.is_empty() {
            let drift = Normalisation::drift_of(moves, iterate.at());
            let threshold = sampler.threshold() * *temperature - normalisation.energy(drift);
            let optimistic = sampler.unit() < OPTIMISTIC;
            let limit = threshold + iterate.relief(optimistic) * *temperature;
            let change = energy.price(moves, iterate, limit)?;
            let accepted =
                iterate.attempt(moves, (threshold - change) / *temperature, optimistic)?;
            if accepted {
                normalisation.apply(drift);
            }
            energy.conclude(moves, accepted, iterate.at())?;
        }
        energy.step_alone(iterate.at(), sampler);
        Ok(())
    }

    /// Keeps the present state if it is the best so far.
    fn record(&mut self) -> Result<()> {
        if !self.recording || !self.iterate.in_bands() {
            return Ok(());
        }
        let (Task { rules, from, .. }, drawing) = (self.task, self.iterate.drawing());
        let loss = self.objective.loss(drawing)?;
        if self.best.as_ref().is_none_or(|best| loss < best.loss) {
            let size = rules.size_ratio(from.positions());
            if let Some(state) = rules.confirm_resized(drawing.positions().to_vec(), size)? {
                self.best = Some(Record { loss: self.objective.loss(&state.drawing)?, state });
            }
            self.iterate.calls += 1;
        }
        Ok(())
    }
}
