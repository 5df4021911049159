//! One annealing run.

use super::dice::Dice;
use super::greedy::Greedy;
use super::mix::{Kind, Mix};
use super::moves::{Proposal, Proposer};
use super::pin::Pin;
use super::schedule::{Climate, Temperament};
use super::slots::{Ownership, Slots};
use super::stage::Stage;
use super::walker::Walker;
use crate::engine::rules::State;
use crate::engine::search::Task;
use crate::error::Result;
use crate::geometry::Point;

/// Steps between adjustments of the prices and the temperature.
pub(super) const TICK: u64 = 128;
/// The greedy matching scans all slots at each step, which beyond this is most of the work.
const MOST_FOR_GREEDY: usize = 5000;
const SWEEPS_PER_REBUILD: u64 = 50;
const TRADES_PER_STEP: f64 = 1.25;
/// The share of moves that may count on a rare refund.
const BOLD: f64 = 0.8;
/// What matching anew may win back, in RMS radii: from the start, and once it is under way.
const REMATCH_GAINS: [f64; 2] = [0.1, 0.05];
/// Each node's stride adapts until this share of its nudges pass.
const STRIDE_RATE: f64 = 0.3;

/// A confirmed state and its distance to the target.
#[derive(Clone)]
pub(super) struct Record {
    pub state: State,
    pub distance: f64,
}

pub(super) struct Chain<'a> {
    task: &'a Task<'a>,
    slots: &'a Slots,
    pub walker: Walker,
    ownership: Ownership,
    greedy: Option<Greedy>,
    pin: Pin,
    strides: Vec<f64>,
    mix: Mix,
    dice: Dice,
    temperature: f64,
    proposal: Proposal,
    pub temperament: Temperament,
    /// Whether it watches every metric, so that its states can be results.
    pub recording: bool,
    pub steps: u64,
    pub best: Option<Record>,
}

impl<'a> Chain<'a> {
    pub fn new(
        task: &'a Task<'a>,
        slots: &'a Slots,
        walker: Walker,
        temperament: Temperament,
        seed: u64,
    ) -> Self {
        Self {
            task,
            slots,
            ownership: Ownership::new(slots.match_by_halving(walker.at())),
            pin: Pin::new(walker.at()),
            strides: vec![0.05; walker.at().len()],
            walker,
            greedy: None,
            mix: Mix::new(),
            dice: Dice::new(seed),
            temperature: temperament.heat,
            proposal: Proposal::default(),
            temperament,
            recording: true,
            steps: 0,
            best: None,
        }
    }

    /// The distance to the slots, plus what it would take to pay off the metrics.
    pub fn outlook(&self) -> f64 {
        self.slot_distance() + self.temperature * self.walker.debt()
    }

    fn slot_distance(&self) -> f64 {
        let owned = self.ownership.slot_of.iter().map(|&slot| self.slots.points[slot]);
        self.walker.at().iter().zip(owned).map(|(at, slot)| at.distance(slot)).sum()
    }

    /// Goes on until the share `until` of `stage` is done.
    pub fn advance(&mut self, stage: &Stage<'_>, until: f64) -> Result<()> {
        let rebuild_interval = (SWEEPS_PER_REBUILD * self.walker.at().len() as u64).div_ceil(TICK);
        let mut unrecorded = false;
        loop {
            let done = stage.done(self.steps, self.walker.calls);
            if done >= until {
                break;
            }
            self.adjust_to(&self.temperament.climate(done, stage.expected_steps(self.steps, done)));
            for _ in 0..TICK {
                if self.walker.calls < stage.calls {
                    self.step()?;
                }
            }
            self.steps += TICK;
            if (self.steps / TICK).is_multiple_of(rebuild_interval) {
                self.walker.rebuild()?;
                self.walker.try_resizing(self.task.rules, &mut self.dice)?;
                unrecorded = true;
            }
            if unrecorded && self.walker.in_bands() {
                self.record()?;
                unrecorded = false;
            }
        }
        self.record()
    }

    fn adjust_to(&mut self, climate: &Climate) {
        let greedy = climate.greedy && self.walker.at().len() <= MOST_FOR_GREEDY;
        if greedy && self.greedy.is_none() {
            let greedy = Greedy::new(&self.slots.points, self.walker.at());
            self.ownership = greedy.ownership();
            self.greedy = Some(greedy);
        }
        self.walker.steer(&climate.walls, TICK as f64, self.temperature / climate.temperature);
        self.temperature = climate.temperature;
        if (self.steps / TICK).is_multiple_of(32) {
            self.mix.update(self.greedy.is_some());
        }
        self.pin.steer(climate.temperature);
    }

    fn step(&mut self) -> Result<()> {
        let kind = self.mix.draw(&mut self.dice);
        let mut proposer = Proposer {
            graph: self.task.rules.start.graph(),
            at: self.walker.at(),
            slots: self.slots,
            ownership: &self.ownership,
            temperature: self.temperature,
            dice: &mut self.dice,
            strides: &self.strides,
        };
        proposer.propose(kind, &mut self.proposal);
        if !self.proposal.moves.is_empty() {
            self.try_proposal()?;
        }
        if self.greedy.is_none() {
            for _ in 0..(TRADES_PER_STEP + self.dice.unit()) as usize {
                self.trade_slots();
            }
        }
        Ok(())
    }

    fn try_proposal(&mut self) -> Result<()> {
        let moves = &self.proposal.moves[..];
        let drift = Pin::drift_of(moves, self.walker.at());
        let budget = self.dice.allowance() * self.temperature - self.pin.energy(drift);
        let bold = self.dice.unit() < BOLD;
        let limit = budget + self.walker.hope(bold) * self.temperature;
        if self.greedy.is_some()
            && self.proposal.kind != Kind::Nudge
            && self.change_in_slot_distance() > limit + REMATCH_GAINS[0]
        {
            self.mix.note(self.proposal.kind, false);
            return Ok(());
        }
        let change = match &mut self.greedy {
            Some(greedy) => greedy.try_move(moves, limit + REMATCH_GAINS[1]),
            None => self.change_in_slot_distance(),
        };
        let made = self.walker.attempt(moves, (budget - change) / self.temperature, bold)?;
        self.mix.note(self.proposal.kind, made);
        if self.proposal.by_stride {
            let stride = &mut self.strides[moves[0].0];
            *stride = (*stride * (1.0 + 0.4 * (f64::from(made) - STRIDE_RATE))).clamp(1e-6, 1.0);
        }
        if made {
            self.pin.apply(drift);
        }
        match (&mut self.greedy, made, self.proposal.exchange) {
            (Some(greedy), true, _) => greedy.commit(&mut self.ownership),
            (Some(greedy), false, _) => greedy.discard(moves, self.walker.at(), &self.ownership),
            (None, true, Some([a, b])) => self.ownership.exchange(a, b),
            (None, ..) => {}
        }
        Ok(())
    }

    fn slot_of(&self, node: usize) -> Point {
        self.slots.points[self.ownership.slot_of[node]]
    }

    fn change_in_slot_distance(&self) -> f64 {
        let Proposal { moves, exchange, .. } = &self.proposal;
        let at = self.walker.at();
        let change = |node: usize, to: Point, heir_of: usize| {
            to.distance(self.slot_of(heir_of)) - at[node].distance(self.slot_of(node))
        };
        match *exchange {
            None => moves.iter().map(|&(node, to)| change(node, to, node)).sum(),
            Some([a, b]) => {
                let place = |node: usize| {
                    moves.iter().find(|moved| moved.0 == node).map_or(at[node], |moved| moved.1)
                };
                change(a, place(a), b) + change(b, place(b), a)
            }
        }
    }

    /// Offers two nodes each other's slots, which no metric notices.
    fn trade_slots(&mut self) {
        let at = self.walker.at();
        let node = self.dice.below(at.len());
        let reach = self.dice.log_uniform(self.slots.spacing, 0.83);
        let other =
            self.ownership.owner_of[self.slots.near(at[node] + self.dice.in_disc() * reach)];
        let (own, offered) = (self.slot_of(node), self.slot_of(other));
        let change = at[node].distance(offered) + at[other].distance(own)
            - at[node].distance(own)
            - at[other].distance(offered);
        if change < self.dice.allowance() * self.temperature {
            self.ownership.exchange(node, other);
        }
    }

    /// Keeps the present state if it is the nearest to the target so far.
    fn record(&mut self) -> Result<()> {
        let Task { rules, shape, from, .. } = self.task;
        let beats_best =
            |distance: f64| self.best.as_ref().is_none_or(|best| distance < best.distance);
        if self.recording
            && self.walker.in_bands()
            && beats_best(shape.distance(self.walker.positions()))
        {
            self.walker.calls += 1;
            let size = rules.size_ratio(from.positions());
            if let Some(state) = rules.confirm_resized(self.walker.positions().to_vec(), size)? {
                let distance = shape.distance(state.positions());
                self.best = Some(Record { state, distance });
            }
        }
        Ok(())
    }
}
