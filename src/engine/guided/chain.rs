//! One run of simulated annealing, for any objective.

use std::cmp::Ordering;

use super::constraints::Constraints;
use super::iterate::Iterate;
use super::normalisation::Normalisation;
use super::objective::{Energy, Moves, Objective};
use super::restart::Restart;
use super::run_length::RunLength;
use super::sampler::Sampler;
use super::schedule::{Control, Schedule};
use super::tuning::chain::{EPOCH, SWEEPS_PER_REBUILD, VIOLATION};
use super::tuning::screen::OPTIMISTIC;
use crate::drawing::Drawing;
use crate::engine::rules::{Rules, State};
use crate::engine::search::Task;
use crate::error::Result;

/// How good a state is. Ranks compare by shortfall first, and less is better.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) struct Rank {
    /// See [`Rules::shortfall`].
    pub shortfall: f64,
    pub loss: f64,
}

impl Rank {
    pub fn of(state: &State, rules: &Rules, objective: &dyn Objective) -> Result<Self> {
        Ok(Self { shortfall: rules.shortfall(state), loss: objective.loss(&state.drawing)? })
    }

    pub fn agrees(&self, other: &Self, objective: &dyn Objective) -> bool {
        match (self.shortfall, other.shortfall) {
            (0.0, 0.0) => (self.loss - other.loss).abs() < objective.agreement(),
            (own, others) => own.min(others) > 0.0 && (own - others).abs() < 0.01,
        }
    }

    pub fn order(&self, other: &Self) -> Ordering {
        self.shortfall.total_cmp(&other.shortfall).then(self.loss.total_cmp(&other.loss))
    }
}

/// A confirmed state.
#[derive(Clone)]
pub(super) struct Record {
    pub state: State,
    pub rank: Rank,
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
    /// The evaluations of the loss so far.
    judged: u64,
    /// The steps at the end of the last advance.
    recorded_at: Option<u64>,
    pub best: Option<Record>,
    /// The least loss that the costly metrics have seen inside the bands, and its drawing until
    /// that is recorded.
    least_seen: f64,
    unconfirmed: Option<Drawing>,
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
        // A surrogate may depend on size even if its metric does not.
        let modelled = constraints.is_costly() || !objective.is_cheap_to_judge();
        let loose = objective.points().is_none() && !task.rules.size_matters() && !modelled;
        Ok(Self {
            task,
            objective,
            energy: objective.energy(&iterate)?,
            normalisation: Normalisation::new(iterate.at(), loose),
            iterate,
            sampler: Sampler::new(seed),
            temperature: start.schedule.first_temperature,
            moves: Moves::new(),
            schedule: start.schedule,
            recording: true,
            steps: 0,
            judged: 0,
            recorded_at: None,
            best: None,
            least_seen: f64::INFINITY,
            unconfirmed: None,
        })
    }

    /// The energy that the chain would have inside the bands, to first order.
    pub fn lagrangian(&self) -> f64 {
        self.energy.value(self.iterate.at()) + self.temperature * self.iterate.linear_terms()
    }

    /// The energy, and a charge for what is missing to the bands.
    pub fn promise(&self) -> f64 {
        self.energy.value(self.iterate.at()) + VIOLATION * self.iterate.violation()
    }

    /// Goes on until the share `until` of `length` is done.
    pub fn advance(&mut self, length: &RunLength<'_>, until: f64) -> Result<()> {
        let nodes = self.iterate.at().len() as u64;
        let rebuild_interval = (SWEEPS_PER_REBUILD * nodes).div_ceil(EPOCH);
        let mut unrecorded = false;
        loop {
            let done = length.done(self.steps, self.calls());
            if done >= until {
                break;
            }
            self.begin_epoch(&self.schedule.at(done, length.expected_steps(self.steps, done)));
            for _ in 0..EPOCH {
                if length.calls != u64::MAX
                    && (self.calls() >= length.calls || self.task.clock.reason_to_stop().is_some())
                {
                    break;
                }
                self.step()?;
            }
            self.steps += EPOCH;
            if (self.steps / EPOCH).is_multiple_of(rebuild_interval) {
                self.rebuild()?;
                unrecorded = !self.iterate.constraints.is_costly();
            }
            if unrecorded && self.iterate.in_bands() {
                self.record(None)?;
                unrecorded = false;
            }
        }
        if self.recorded_at.replace(self.steps) == Some(self.steps) {
            return Ok(());
        }
        self.check_batch()?;
        match self.unconfirmed.take() {
            Some(drawing) => self.record(Some(drawing)),
            None if self.least_seen.is_finite() => Ok(()),
            None => self.record(None),
        }
    }

    fn calls(&self) -> u64 {
        let held = if self.iterate.constraints.is_costly() { self.iterate.calls } else { 0 };
        held.max(self.energy.calls() + self.judged)
    }

    /// Sheds rounding errors, and keeps another size if that lowers the energy and the penalties.
    fn rebuild(&mut self) -> Result<()> {
        if self.iterate.constraints.resizable {
            self.check_batch()?;
        }
        self.iterate.rebuild()?;
        if let Some((resized, change)) = self.iterate.resized(self.task.rules, &mut self.sampler)?
            && change + self.energy.rebuild(&resized)? / self.temperature < 0.0
        {
            self.iterate = resized;
            return Ok(());
        }
        self.energy.rebuild(&self.iterate).map(drop)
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
            let accepted = iterate.attempt(
                moves,
                [threshold - change, change].map(|each| each / *temperature),
                optimistic,
            )?;
            if accepted {
                normalisation.apply(drift);
            }
            energy.conclude(moves, accepted, iterate.at())?;
        }
        energy.step_alone(iterate.at(), sampler);
        if iterate.batch_is_full() { self.check_batch() } else { Ok(()) }
    }

    /// Has the costly metrics judge the moves that they have not seen.
    fn check_batch(&mut self) -> Result<()> {
        if !self.iterate.has_unchecked_moves() {
            return Ok(());
        }
        if !self.iterate.check_batch(&mut self.sampler)? {
            self.normalisation.recount(self.iterate.at());
            return self.energy.go_back(&self.iterate);
        }
        self.energy.mark();
        let (rules, at) = (self.task.rules, self.iterate.drawing().positions());
        let sized = !self.iterate.constraints.resizable || rules.allows_size(rules.size_ratio(at));
        if self.recording && sized && self.iterate.in_bands() && self.objective.is_cheap_to_judge()
        {
            let loss = self.objective.loss(self.iterate.drawing())?;
            if loss < self.least_seen {
                (self.least_seen, self.unconfirmed) = (loss, Some(self.iterate.drawing().clone()));
            }
        }
        Ok(())
    }

    /// Keeps a drawing that was `seen` inside the bands, or else the present one, if it is the best
    /// so far. Until one has the gains that the bands ask for, the best is the one that comes nearest.
    fn record(&mut self, seen: Option<Drawing>) -> Result<()> {
        let in_bands = seen.is_some() || self.iterate.in_bands();
        let drawing = seen.as_ref().unwrap_or(self.iterate.drawing());
        let Task { rules, from, .. } = self.task;
        let best = self.best.as_ref().map(|best| best.rank);
        let is_short = best.is_none_or(|best| best.shortfall > 0.0);
        let confirming = match in_bands {
            _ if !self.recording => return Ok(()),
            true => *rules,
            false if rules.asks_for_gains() && is_short => rules.for_frames(),
            false => return Ok(()),
        };
        self.judged += if self.objective.is_cheap_to_judge() { 0 } else { 2 };
        let loss = self.objective.loss(drawing)?;
        if is_short || best.is_some_and(|best| loss < best.loss) {
            let size = rules.size_ratio(from.positions());
            if let Some(state) = confirming.confirm_resized(drawing.positions().to_vec(), size)? {
                let rank = Rank::of(&state, rules, self.objective)?;
                if best.is_none_or(|best| rank.shortfall <= best.shortfall) {
                    self.best = Some(Record { state, rank });
                }
            }
            self.iterate.calls += if rules.steered_by_size().is_some() { 2 } else { 1 };
        }
        Ok(())
    }
}
