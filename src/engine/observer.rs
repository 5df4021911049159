//! How the outside world watches a morph and stops it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::drawing::Drawing;
use crate::error::Result;

/// A state of the morph, confirmed from scratch to be inside every band.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Frame {
    /// The steps taken to reach it, counted over the whole morph.
    pub step: u64,
    /// The drawing, in the units of the start.
    pub drawing: Drawing,
    /// Its similarity to the current target, in percent.
    pub similarity: f64,
    /// The values of the held metrics, in the order of the bands.
    pub values: Vec<f64>,
}

/// Watches a morph. Every method is optional, and `()` watches nothing.
pub trait Observer {
    /// Called often with the share of the work done on the current target, from 0 to 1, and the
    /// best similarity so far.
    fn progress(&mut self, done: f64, similarity: f64) {
        let _ = (done, similarity);
    }

    /// Called with each frame in turn, once the search for the current target is over. The
    /// frames differ from each other and are spread by how much the picture changes.
    ///
    /// # Errors
    /// An error ends the morph and is passed on.
    fn frame(&mut self, frame: &Frame) -> Result<()> {
        let _ = frame;
        Ok(())
    }
}

impl Observer for () {}

/// Collects the frames.
impl Observer for Vec<Frame> {
    fn frame(&mut self, frame: &Frame) -> Result<()> {
        self.push(frame.clone());
        Ok(())
    }
}

/// A switch that ends work early with the best result so far. Clones share the switch.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    /// Asks the work to end. Safe to call from any thread.
    pub fn raise(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether the work has been asked to end.
    pub fn is_raised(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}
