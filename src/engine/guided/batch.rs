//! The moves that a chain has made since it last called the costly metrics.

use super::tuning::surrogate::{BATCH_GROWTH, LARGEST_BATCH};
use crate::geometry::Point;

pub(super) struct Batch {
    /// The positions and the held metrics' true values before the first move.
    at: Vec<Point>,
    pub values: Vec<Option<f64>>,
    moves: usize,
    /// What the moves changed the energy and the modelled penalties by, in temperatures.
    rise: f64,
    /// The moves that one call is to judge. It adapts to how well the models predict.
    size: f64,
}

impl Batch {
    pub fn new(at: &[Point], values: impl Iterator<Item = Option<f64>>) -> Self {
        Self { at: at.to_vec(), values: values.collect(), moves: 0, rise: 0.0, size: 8.0 }
    }

    pub fn add(&mut self, rise: f64) {
        (self.moves, self.rise) = (self.moves + 1, self.rise + rise);
    }

    pub fn is_empty(&self) -> bool {
        self.moves == 0
    }

    pub fn is_full(&self) -> bool {
        self.moves as f64 >= self.size
    }

    /// What the moves have gained, which may pay for a penalty that was not foreseen.
    pub fn gain(&self) -> f64 {
        (-self.rise).max(0.0)
    }

    /// The moves that undo the batch, if it has left the nodes `at` these positions.
    pub fn way_back(&self, at: &[Point]) -> Vec<(usize, Point)> {
        self.at.iter().copied().enumerate().filter(|&(node, before)| at[node] != before).collect()
    }

    /// Begins the next batch, which is larger if the last one `stayed`.
    pub fn restart(
        &mut self,
        stayed: bool,
        at: &[Point],
        values: impl Iterator<Item = Option<f64>>,
    ) {
        let size = self.size * if stayed { BATCH_GROWTH[0] } else { BATCH_GROWTH[1] };
        *self = Self {
            size: size.clamp(1.0, LARGEST_BATCH * at.len() as f64),
            ..Self::new(at, values)
        };
    }
}
