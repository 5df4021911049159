//! Where and how a chain begins.

use super::chain::Chain;
use super::schedule::Temperament;
use super::slots::Slots;
use super::tariff::Tariff;
use super::walker::Walker;
use crate::engine::rules::{Rules, State};
use crate::engine::search::Task;
use crate::error::Result;
use crate::geometry::{Placement, Point, normalised};

#[derive(Clone)]
pub(super) struct Entrant {
    /// Node positions, in `frame`.
    pub at: Vec<Point>,
    pub frame: Placement,
    pub temperament: Temperament,
}

impl Entrant {
    pub fn new(rules: &Rules, from: &State, temperament: Temperament) -> Self {
        let from = from.positions();
        Self { at: normalised(from), frame: rules.search_frame(Placement::of(from)), temperament }
    }

    /// The chain that begins here, watching the metrics of `tariff`.
    pub fn chain<'a>(
        &self,
        task: &'a Task<'a>,
        slots: &'a Slots,
        tariff: &Tariff,
        seed: u64,
    ) -> Result<Chain<'a>> {
        let walker = Walker::new(task.rules, tariff.clone(), self.frame, self.at.clone())?;
        Ok(Chain::new(task, slots, walker, self.temperament, seed))
    }

    pub fn with(&self, temperament: Temperament) -> Self {
        Self { temperament, ..self.clone() }
    }

    /// Turned by `share` of a full circle.
    pub fn turned(&self, share: f64) -> Self {
        let angle = std::f64::consts::TAU * share;
        Self { at: self.at.iter().map(|point| point.rotated(angle)).collect(), ..*self }
    }

    pub fn reheated(&self, heat: f64) -> Self {
        self.with(Temperament { heat, lenient: false, ..self.temperament })
    }
}

/// An entrant as its chain left it, and how far from the target that was.
pub(super) struct Finisher {
    pub entrant: Entrant,
    pub distance: f64,
}
