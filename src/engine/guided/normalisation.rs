//! The augmented Lagrangian terms that keep the centroid at the origin and its RMS radius at 1.
//!
//! Similarity normalises by both, so only then are distances to slots the ones that count.

use super::tuning::chain::{NORMALISATION_GAIN, STIFFNESS};
use crate::geometry::Point;

/// Σx, Σy and Σ(r² − 1)/2, or a change in them.
pub(super) type Drift = [f64; 3];

#[derive(Clone, Default)]
pub(super) struct Normalisation {
    drift: Drift,
    multipliers: Drift,
    stiffness: f64,
    /// The drift to allow if nothing depends on it, and it has only to be kept from running away.
    loose: Option<f64>,
}

impl Normalisation {
    pub fn new(at: &[Point], loose: bool) -> Self {
        let mut term = Self { loose: loose.then_some(0.15 * at.len() as f64), ..Self::default() };
        term.recount(at);
        term
    }

    pub fn recount(&mut self, at: &[Point]) {
        self.drift = [0.0; 3];
        for point in at {
            self.apply([point.x, point.y, 0.5 * (point.length_squared() - 1.0)]);
        }
    }

    pub fn drift_of(moves: &[(usize, Point)], at: &[Point]) -> Drift {
        moves.iter().fold([0.0; 3], |[x, y, r], &(node, to)| {
            let from = at[node];
            [
                x + to.x - from.x,
                y + to.y - from.y,
                r + 0.5 * (to.length_squared() - from.length_squared()),
            ]
        })
    }

    /// The energy of `change`.
    pub fn energy(&self, change: Drift) -> f64 {
        (0..3)
            .map(|i| {
                change[i]
                    * (self.multipliers[i] + self.stiffness * (self.drift[i] + 0.5 * change[i]))
            })
            .sum()
    }

    pub fn apply(&mut self, change: Drift) {
        for (drift, change) in self.drift.iter_mut().zip(change) {
            *drift += change;
        }
    }

    /// Stiffens as the run cools, and leans against the drift that remains.
    pub fn update(&mut self, temperature: f64) {
        if let Some(drift) = self.loose {
            self.stiffness = temperature / (drift * drift);
            return;
        }
        self.stiffness = STIFFNESS[0] + STIFFNESS[1] / temperature;
        for (multiplier, drift) in self.multipliers.iter_mut().zip(self.drift) {
            *multiplier += NORMALISATION_GAIN * self.stiffness * drift;
        }
    }
}
