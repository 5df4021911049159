//! Where and how the chains of a race begin.

use super::schedule::Temperament;
use crate::engine::search::Task;
use crate::geometry::{Frame, Point, normalised};

#[derive(Clone)]
pub(super) struct Entrant {
    /// Node positions, in `frame`.
    pub at: Vec<Point>,
    pub frame: Frame,
    pub temperament: Temperament,
}

impl Entrant {
    /// Begins at the task's present drawing.
    pub fn new(task: &Task<'_>, temperament: Temperament) -> Self {
        let from = task.from.positions();
        Self { at: normalised(from), frame: task.rules.search_frame(Frame::of(from)), temperament }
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
