//! What every kind of target comes down to.

use super::stroke::Stroke;
use super::{cloud, spacing};
use crate::error::Result;
use crate::geometry::Point;

#[derive(Clone, Debug)]
pub(super) enum Figure {
    Strokes(Vec<Stroke>),
    Cloud(Vec<Point>),
    Formula(fn(usize) -> Vec<Point>),
}

impl Figure {
    /// Exactly `count` points.
    pub fn points(&self, count: usize, seed: u64) -> Result<Vec<Point>> {
        match self {
            _ if count == 0 => Ok(Vec::new()),
            Self::Strokes(strokes) => cloud::resample(&spacing::along(strokes, count), count, seed),
            Self::Cloud(points) => cloud::resample(points, count, seed),
            Self::Formula(formula) => Ok(formula(count)),
        }
    }
}
