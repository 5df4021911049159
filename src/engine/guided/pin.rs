//! Keeps the drawing's centroid at the origin and its RMS radius at 1.
//!
//! Similarity normalises by both, so only then are distances to slots the ones that count.

use crate::geometry::Point;

/// Σx, Σy and Σ(r² − 1)/2, or a change in them.
pub(super) type Drift = [f64; 3];

#[derive(Clone, Default)]
pub(super) struct Pin {
    drift: Drift,
    multipliers: Drift,
    stiffness: f64,
}

impl Pin {
    pub fn new(at: &[Point]) -> Self {
        let mut pin = Self::default();
        for point in at {
            pin.apply([point.x, point.y, 0.5 * (point.length_squared() - 1.0)]);
        }
        pin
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

    /// The energy of `change`, in RMS radii like the distance to the slots.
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
    pub fn steer(&mut self, temperature: f64) {
        self.stiffness = 0.02 + 0.0012 / temperature;
        for (multiplier, drift) in self.multipliers.iter_mut().zip(self.drift) {
            *multiplier += 0.022 * self.stiffness * drift;
        }
    }
}
