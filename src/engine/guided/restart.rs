//! Where and how a chain begins.

use super::schedule::Schedule;
use crate::engine::rules::{Rules, State};
use crate::geometry::{Placement, Point, normalised};

#[derive(Clone)]
pub(super) struct Restart {
    /// Node positions, in the local coordinates of `placement`.
    pub at: Vec<Point>,
    pub placement: Placement,
    pub schedule: Schedule,
}

impl Restart {
    pub fn new(rules: &Rules, from: &State, schedule: Schedule) -> Self {
        let placement = rules.search_placement(Placement::of(from.positions()));
        Self { at: normalised(from.positions()), placement, schedule }
    }

    pub fn with(&self, schedule: Schedule) -> Self {
        Self { schedule, ..self.clone() }
    }

    /// Turned by `share` of a full circle.
    pub fn turned(&self, share: f64) -> Self {
        let angle = std::f64::consts::TAU * share;
        Self { at: self.at.iter().map(|point| point.rotated(angle)).collect(), ..*self }
    }

    pub fn reheated(&self, first_temperature: f64) -> Self {
        self.with(Schedule { first_temperature, lenient: false, ..self.schedule })
    }
}
