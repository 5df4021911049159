//! What every kind of target comes down to.

use super::mask::Mask;
use super::spacing::{self, Alignment};
use super::stroke::Stroke;
use super::{cloud, fill};
use crate::error::{Error, Result};
use crate::geometry::Point;

#[derive(Clone, Debug)]
pub(super) enum Figure {
    Strokes(Vec<Stroke>),
    Filled { outline: Vec<Stroke>, region: Mask },
    Cloud(Vec<Point>),
    Formula(fn(usize) -> Vec<Point>),
}

impl Figure {
    pub fn is_blank(&self) -> bool {
        match self {
            Self::Strokes(strokes) | Self::Filled { outline: strokes, .. } => strokes.is_empty(),
            Self::Cloud(points) => points.is_empty(),
            Self::Formula(_) => false,
        }
    }

    /// Exactly `count` points of a figure that is not blank.
    pub fn points(&self, count: usize, alignment: Alignment<'_>, seed: u64) -> Result<Vec<Point>> {
        let exactly = |points: &[Point]| cloud::resample(points, count, seed);
        match self {
            _ if count == 0 => Ok(Vec::new()),
            Self::Strokes(strokes) => exactly(&spacing::along(strokes, count, alignment)),
            Self::Filled { outline, region } => {
                exactly(&fill::points(outline, region, count, alignment))
            }
            Self::Cloud(points) => exactly(points),
            Self::Formula(formula) => Ok(formula(count)),
        }
    }
}

/// The error for a source, such as "the picture", that shows nothing.
pub(super) fn blank(source: &str) -> Error {
    Error::input(format!("{source} is blank: nothing stands out from the background"))
        .advise("use a figure that is dark on light, light on dark, or on a transparent background")
}
