//! Where and how a chain begins.

use super::schedule::Schedule;
use super::tuning::restarts::{COLD, REHEATS};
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

    pub fn mirrored(&self) -> Self {
        Self { at: self.at.iter().map(|point| Point::new(-point.x, point.y)).collect(), ..*self }
    }

    /// A chain that began cold is warmed only a little, since it could not find its way back.
    pub fn reheated(&self, temperature: f64) -> Self {
        let began_cold = self.schedule.first_temperature < 5.0 * COLD;
        let first_temperature =
            if began_cold { COLD * temperature / REHEATS[0] } else { temperature };
        self.with(Schedule { first_temperature, lenient: false, reheated: true, ..self.schedule })
    }
}
