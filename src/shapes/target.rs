//! A target, from its name on the command line to its points.

use super::figure::Figure;
use super::{TargetOptions, catalogue};
use crate::error::{Error, Result};
use crate::geometry::Point;

/// A shape to morph into.
#[derive(Clone, Debug)]
pub struct Target {
    name: String,
    figure: Figure,
}

impl Target {
    /// The built-in shape called `spec`.
    ///
    /// # Errors
    /// If the name is unknown.
    pub fn load(spec: &str, _options: &TargetOptions) -> Result<Self> {
        match catalogue().iter().find(|shape| shape.name.eq_ignore_ascii_case(spec)) {
            Some(shape) => Ok(Self { name: shape.name.to_owned(), figure: shape.figure()? }),
            None => {
                let known: Vec<_> = catalogue().iter().map(|shape| shape.name).collect();
                Err(Error::unknown("shape", spec, &known))
            }
        }
    }

    /// The shape's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Exactly `count` points, with y down, the same for the same `seed`.
    ///
    /// # Errors
    /// If the target is a single point and `count` is more.
    pub fn points(&self, count: usize, seed: u64) -> Result<Vec<Point>> {
        self.figure.points(count, seed)
    }
}
