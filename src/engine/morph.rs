//! A morph from start to finish.
#![allow(unused)]
use super::*;
use crate::drawing::Drawing;
use crate::error::Result;
use crate::geometry::Point;

/// Morphs `start` towards `target`, which has one point per node, in any units.
pub fn morph(
    start: &Drawing,
    target: &[Point],
    holds: &[Hold],
    settings: &Settings,
) -> Result<Outcome> {
    Morph::new(start, holds, settings)?.towards(target, &mut ())
}

/// A drawing on its way through one or more targets, always inside the bands of its start.
pub struct Morph {
    start: Drawing,
    bands: Vec<Band>,
}

impl Morph {
    /// Straightens the edges of `start` and fixes the bands. The time limit counts from here.
    pub fn new(start: &Drawing, holds: &[Hold], settings: &Settings) -> Result<Self> {
        let start = start.straightened();
        Ok(Self { bands: Band::all(holds, &start)?, start })
    }

    /// Lets `interrupt` end the search early.
    #[must_use]
    pub fn interruptible(self, interrupt: &Interrupt) -> Self {
        self
    }

    /// The start drawing, with straight edges.
    pub fn start(&self) -> &Drawing {
        &self.start
    }

    /// The bands, in the order of the holds.
    pub fn bands(&self) -> &[Band] {
        &self.bands
    }

    /// Morphs on from the current drawing towards `target`, which has one point per node, in any
    /// units. The observer's first frame is the current drawing and its last is the result.
    pub fn towards(&mut self, target: &[Point], observer: &mut dyn Observer) -> Result<Outcome> {
        unimplemented!()
    }

    /// Follows a moving figure: a short search that disturbs the current drawing as little as it
    /// can. Here `target` is in the drawing's units: the result is centred on it, and as near its
    /// size as the size rule and the bands allow. The observer gets progress, but no frames.
    pub fn follow(&mut self, target: &[Point], observer: &mut dyn Observer) -> Result<Outcome> {
        unimplemented!()
    }

    /// Leads every node back to where it started, so that an animation can loop.
    pub fn back_to_start(&mut self, observer: &mut dyn Observer) -> Result<()> {
        unimplemented!()
    }
}
