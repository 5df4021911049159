//! The plan of a search: chains from different starts compete, and the winners run again for
//! longer.
//!
//! The number of chains never depends on the number of threads, and each has its own random
//! stream, so the result does not either.

use std::f64::consts::TAU;

use rayon::prelude::*;

use super::budget::Budget;
use super::chain::{Chain, Record};
use super::dice::Dice;
use super::knob;
use super::schedule::Temperament;
use super::slots::Slots;
use super::stage::Stage;
use super::tariff::Tariff;
use super::walker::Walker;
use crate::engine::StopReason;
use crate::engine::search::{Found, Task};
use crate::error::Result;
use crate::geometry::{Frame, Point, normalised};

/// The similarity at which the shape counts as reached.
const REACHED: f64 = 99.8;

/// Where and how a chain begins.
#[derive(Clone)]
struct Entrant {
    at: Vec<Point>,
    frame: Frame,
    temperament: Temperament,
}

/// An entrant as its chain left it, and how far from the target that was.
struct Finisher {
    entrant: Entrant,
    distance: f64,
}

pub(super) struct Race<'a> {
    task: &'a Task<'a>,
    tariff: &'a Tariff,
    budget: Budget,
    slots: Slots,
    dice: Dice,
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
        let best = Record {
            state: task.from.clone(),
            distance: task.shape.distance(task.from.positions()),
        };
        Self {
            task,
            tariff,
            budget,
            slots,
            dice,
            progress,
            best,
            steps: 0,
            spent: 0.0,
            hurried: false,
        }
    }

    /// The full search.
    pub fn run(mut self) -> Result<Found> {
        let plain = self.entrant(Temperament::plain(knob!("hot", 0.224)));
        let cautious =
            self.entrant(Temperament { cautious: true, ..Temperament::plain(knob!("hotc", 0.1)) });
        if self.tariff.is_costly() {
            self.round(
                self.tariff,
                &[self.entrant(Temperament {
                    cautious: knob!("pc", 0.0) > 0.0,
                    ..Temperament::plain(knob!("hotp", 0.1))
                })],
                1.0,
            )?;
            return Ok(self.finish());
        }
        let sweeps = self.budget.steps(self.tariff) / plain.at.len() as f64;
        if sweeps < knob!("few", 10000.0) {
            self.round(self.tariff, &[plain, cautious][..knob!("solo", 2.0) as usize], 1.0)?;
            return Ok(self.finish());
        }
        let pilot = knob!("pilot", 0.01);
        let mut field = self.round(self.tariff, &[plain.clone(), cautious], 2.0 * pilot)?;
        if !self.is_over() {
            let entrants = self.other_entrants(&plain)?;
            field.extend(self.round(self.tariff, &entrants, pilot * entrants.len() as f64)?);
        }
        for (kept, share) in [(2, knob!("share0", 0.07)), (1, knob!("share1", 0.175)), (1, 1.0)] {
            field.sort_by(|a, b| a.distance.total_cmp(&b.distance));
            field.truncate(kept);
            let reheated = |heat: f64| field.iter().map(move |finisher| {
                let entrant = finisher.entrant.clone();
                Entrant { temperament: Temperament { heat, lenient: false, ..entrant.temperament }, ..entrant }
            });
            let entrants: Vec<_> = [knob!("re1", 0.1), knob!("re2", 0.25)].into_iter().flat_map(reheated).collect();
            field.extend(self.round(self.tariff, &entrants, f64::min(share, 1.0 - self.spent))?);
            let [low, high] = [f64::min, f64::max].map(|pick| field.iter().map(|f| self.task.similarity(f.distance)).reduce(pick).unwrap());
            if kept == 1 && high - low < knob!("settled", 0.6) { break; }
        }
        Ok(self.finish())
    }

    /// One cool round from the present drawing, which changes it little.
    pub fn refine(mut self) -> Result<Found> {
        let cool = Temperament::plain(knob!("hotf", 0.03));
        let entrants = [self.entrant(cool), self.entrant(Temperament { cautious: true, ..cool })];
        self.round(self.tariff, &entrants[usize::from(self.tariff.is_costly())..], 1.0)?;
        Ok(self.finish())
    }

    fn entrant(&self, temperament: Temperament) -> Entrant {
        let from = self.task.from.positions();
        Entrant {
            at: normalised(from),
            frame: self.task.rules.search_frame(Frame::of(from)),
            temperament,
        }
    }

    /// Starts that differ from `plain` in orientation, arrangement or temperament.
    fn other_entrants(&mut self, plain: &Entrant) -> Result<Vec<Entrant>> {
        let turnable = self.task.rules.turnable();
        let turned = |turn: f64| Entrant {
            at: plain
                .at
                .iter()
                .map(|p| p.rotated(if turnable { TAU * turn } else { 0.0 }))
                .collect(),
            ..plain.clone()
        };
        let with = |entrant: &Entrant, temperament| Entrant { temperament, ..entrant.clone() };
        let lenient = Temperament { lenient: true, ..plain.temperament };
        let cool = Temperament::plain(knob!("hotc", 0.1));
        let Some(global) = self.tariff.global_part() else {
            return Ok(vec![with(&turned(0.25), lenient), with(&turned(0.5), cool)]);
        };
        let (turns, melts) = (
            knob!("turns", 13.0) as usize,
            if self.task.settings.smooth { 0 } else { knob!("melts", 11.0) as usize },
        );
        let mut scouts: Vec<_> =
            (0..turns).map(|turn| turned(turn as f64 / turns as f64)).collect();
        for _ in 0..melts {
            let at =
                super::arrangements::random_fold(self.task.rules.start.graph(), &mut self.dice);
            scouts.push(Entrant { at, ..plain.clone() });
        }
        let finishers = self.round(&global, &scouts, knob!("scout", 0.04))?;
        let mut ranking: Vec<usize> = (0..finishers.len()).collect();
        ranking.sort_by(|&a, &b| finishers[a].distance.total_cmp(&finishers[b].distance));
        let mut best_turns =
            ranking.iter().filter(|&&scout| scout < turns).map(|&scout| &scouts[scout]);
        let mut entrants: Vec<_> = [lenient, cool]
            .into_iter()
            .zip(&mut best_turns)
            .map(|(temperament, scout)| with(scout, temperament))
            .collect();
        let graph = self.task.rules.start.graph();
        for (rank, &scout) in ranking.iter().take(2).enumerate() {
            let mut heir = with(&finishers[scout].entrant, Temperament::plain(knob!("hoth", 0.15)));
            if rank == knob!("srank", 5.0) as usize {
                heir.at =
                    super::arrangements::smoothed(graph, &heir.at, knob!("passes", 3.0) as usize)
                        .into_iter()
                        .map(|p| p + self.dice.in_disc() * 0.01)
                        .collect();
            }
            entrants.push(heir);
        }
        Ok(entrants)
    }

    fn is_over(&self) -> bool {
        self.task.clock.reason_to_stop().is_some()
            || self.task.similarity(self.best.distance) >= REACHED
    }

    /// Runs a chain for each of `entrants`, on `share` of the budget between them.
    fn round(
        &mut self,
        tariff: &Tariff,
        entrants: &[Entrant],
        share: f64,
    ) -> Result<Vec<Finisher>> {
        const REPORTS: u32 = 16;
        if self.is_over() || entrants.is_empty() {
            return Ok(Vec::new());
        }
        let (task, slots) = (self.task, &self.slots);
        let each = share / entrants.len() as f64;
        let time = task.clock.remaining().map(|left| {
            left.mul_f64((self.budget.time_share * share / (1.0 - self.spent)).min(1.0))
        });
        let stage = Stage::new(each * self.budget.steps(tariff), self.budget.calls(tariff), time);
        let seeds: Vec<u64> = entrants.iter().map(|_| self.dice.seed()).collect();
        let enter = |(entrant, seed): (&Entrant, u64)| {
            let walker =
                Walker::new(task.rules, tariff.clone(), entrant.frame, entrant.at.clone())?;
            let mut chain = Chain::new(task, slots, walker, entrant.temperament, seed);
            chain.recording = tariff.metrics.len() == self.tariff.metrics.len();
            Ok(chain)
        };
        let mut chains = entrants.par_iter().zip(seeds).map(enter).collect::<Result<Vec<_>>>()?;
        for report in 1..=REPORTS {
            let until = f64::from(report) / f64::from(REPORTS)
                * if tariff.metrics.len() == self.tariff.metrics.len() {
                    1.0
                } else {
                    knob!("cutoff", 0.8)
                };
            chains
                .par_iter_mut()
                .with_max_len(1)
                .try_for_each(|chain| chain.advance(&stage, until))?;
            for record in chains.iter().filter_map(|chain| chain.best.as_ref()) {
                if record.distance < self.best.distance {
                    self.best = record.clone();
                }
            }
            (self.progress)(self.spent + share * until, task.similarity(self.best.distance));
        }
        self.spent += share;
        self.hurried |= stage.ran_out_of_time();
        self.steps += chains.iter().map(|chain| chain.steps).sum::<u64>();
        let finisher = |chain: &Chain<'_>| Finisher {
            entrant: Entrant {
                at: normalised(chain.walker.at()),
                frame: chain.walker.frame,
                temperament: chain.temperament,
            },
            distance: match (&chain.best, chain.recording) {
                (Some(record), _) => record.distance,
                (None, true) => f64::INFINITY,
                (None, false) => chain.outlook(),
            },
        };
        if knob!("trace", 0.0) > 0.0 {
            eprintln!(
                "{:6.0}: {}",
                stage.steps / entrants[0].at.len() as f64,
                chains
                    .iter()
                    .map(|c| format!("{:6.1}", task.similarity(finisher(c).distance)))
                    .collect::<String>()
            );
        }
        Ok(chains.iter().map(finisher).collect())
    }

    fn finish(self) -> Found {
        let stop_reason = match self.task.clock.reason_to_stop() {
            _ if self.task.similarity(self.best.distance) >= REACHED => StopReason::Reached,
            Some(reason) => reason,
            None if self.hurried => StopReason::TimeLimit,
            None => StopReason::Completed,
        };
        Found { best: self.best.state, steps: self.steps, stop_reason, stills: Vec::new() }
    }
}
