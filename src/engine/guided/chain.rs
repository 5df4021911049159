//! One annealing run.

use super::dice::Dice;
use super::greedy::Greedy;
use super::knob;
use super::moves::{Proposal, Proposer};
use super::pin::Pin;
use super::slots::{Ownership, Slots};
use super::walker::Walker;
use crate::engine::rules::State;
use crate::engine::search::Task;
use crate::error::Result;
use crate::geometry::Point;

/// Steps between adjustments of the prices and the temperature.
const TICK: u64 = 128;

/// How the search behaves at one moment of its schedule.
#[derive(Clone, Copy)]
pub(super) struct Climate {
    /// In RMS radii: about half the distance that nodes stray from their slots.
    pub temperature: f64,
    /// The softness of the walls, in typical steps of each metric.
    pub softness: f64,
    /// Whether slots go by the paper's greedy rule instead of being traded freely.
    pub greedy: bool,
    /// Whether a metric that is inside its band must stay there.
    pub gated: bool,
}

/// A confirmed state and its distance to the target.
#[derive(Clone)]
pub(super) struct Record {
    pub state: State,
    pub distance: f64,
}

pub(super) struct Chain<'a> {
    task: &'a Task<'a>,
    slots: &'a Slots<'a>,
    pub walker: Walker,
    ownership: Ownership,
    greedy: Option<Greedy>,
    pin: Pin,
    dice: Dice,
    temperature: f64,
    proposal: Proposal,
    pub steps: u64,
    pub best: Option<Record>,
    pub stats: [[f64; 3]; 8],
}

impl<'a> Chain<'a> {
    pub fn new(task: &'a Task<'a>, slots: &'a Slots<'a>, walker: Walker, seed: u64) -> Self {
        let ownership = Ownership::new(slots.match_by_halving(walker.at()));
        let mut pin = Pin::default();
        pin.measure(walker.at());
        let (dice, proposal) = (Dice::new(seed), Proposal::default());
        Self {
            task,
            slots,
            walker,
            ownership,
            greedy: None,
            pin,
            dice,
            temperature: 0.0,
            proposal,
            steps: 0,
            best: None,
            stats: [[0.0; 3]; 8],
        }
    }

    /// A copy that goes its own way from here.
    pub fn fork(&self, seed: u64) -> Result<Self> {
        Ok(Self {
            walker: self.walker.fork(self.task.rules)?,
            ownership: self.ownership.clone(),
            greedy: self.greedy.clone(),
            pin: self.pin.clone(),
            dice: Dice::new(seed),
            proposal: Proposal::default(),
            steps: 0,
            best: None,
            ..*self
        })
    }

    /// The distance to the slots, plus what it would take to pay off the metrics.
    pub fn outlook(&self) -> f64 {
        self.slot_distance() + self.temperature * self.walker.debt()
    }

    pub fn slot_distance(&self) -> f64 {
        let owned = self.ownership.slot_of.iter().map(|&slot| self.slots.points[slot]);
        self.walker.at().iter().zip(owned).map(|(at, slot)| at.distance(slot)).sum()
    }

    /// Takes about `steps` steps, under a climate that changes as the share taken goes from 0 to 1.
    pub fn advance(&mut self, steps: u64, climate: impl Fn(f64) -> Climate) -> Result<()> {
        let ticks = steps.div_ceil(TICK);
        let rebuild_interval =
            (knob!("epoch", 40.0) as u64 * self.walker.at().len() as u64).div_ceil(TICK);
        let mut unrecorded = false;
        for tick in 1..=ticks {
            if self.task.clock.reason_to_stop().is_some() {
                break;
            }
            self.adjust_to(climate(tick as f64 / ticks as f64));
            for _ in 0..TICK {
                self.step()?;
            }
            self.steps += TICK;
            if (self.steps / TICK).is_multiple_of(rebuild_interval) {
                self.walker.rebuild()?;
                self.walker.try_resizing(self.task.rules, &mut self.dice)?;
                unrecorded = true;
            }
            if (unrecorded || tick == ticks) && self.walker.in_bands() {
                self.record()?;
                unrecorded = false;
            }
        }
        Ok(())
    }

    fn adjust_to(&mut self, climate: Climate) {
        if climate.greedy != self.greedy.is_some() {
            self.greedy = climate.greedy.then(|| Greedy::new(&self.slots.points, self.walker.at()));
            if let Some(greedy) = &self.greedy {
                self.ownership = greedy.ownership();
            }
        }
        let cooling =
            if self.temperature > 0.0 { self.temperature / climate.temperature } else { 1.0 };
        self.temperature = climate.temperature;
        for price in self.walker.prices_mut() {
            price.scale_rate(cooling.powf(knob!("ff", 0.5)));
            price.set_softness(climate.softness);
            price.gated = climate.gated;
        }
        self.walker.steer();
        self.pin.stiffness = knob!("pin", 0.05) + knob!("pin2", 0.002) / climate.temperature;
        self.pin.steer();
    }

    fn step(&mut self) -> Result<()> {
        let mut proposer = Proposer {
            graph: self.task.rules.start.graph(),
            at: self.walker.at(),
            slots: self.slots,
            ownership: &self.ownership,
            temperature: self.temperature,
            dice: &mut self.dice,
        };
        proposer.propose(&mut self.proposal);
        if !self.proposal.moves.is_empty() {
            self.try_proposal()?;
        }
        if self.greedy.is_none() {
            for _ in 0..knob!("trades", 1.0) as usize {
                self.trade_slots();
            }
        }
        Ok(())
    }

    fn try_proposal(&mut self) -> Result<()> {
        let moves = &self.proposal.moves[..];
        let drift = Pin::drift_of(moves, self.walker.at());
        let budget = self.dice.allowance() * self.temperature - self.pin.energy(drift);
        let limit = budget + self.walker.hope() * self.temperature;
        let change = match &mut self.greedy {
            Some(greedy) => greedy.try_move(moves, limit + knob!("glimit", 0.05)),
            None => self.change_in_slot_distance(),
        };
        let made = self.walker.attempt(moves, (budget - change) / self.temperature)?;
        self.stats[self.proposal.kind][0] += 1.0;
        if made {
            self.stats[self.proposal.kind][1] += 1.0;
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
        let reach = self.dice.log_uniform(self.slots.spacing, knob!("thi", 1.0));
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
        if beats_best(shape.distance(self.walker.positions())) {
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
