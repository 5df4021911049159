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
    /// Its similarity to the current target, in percent; NaN while a metric is pushed.
    pub similarity: f64,
    /// Its likeness to the current target; NaN while a metric is pushed.
    pub likeness: f64,
    /// The value of the metric that is being pushed.
    pub pushed: Option<f64>,
    /// The values of the held metrics, in the order of the bands.
    pub values: Vec<f64>,
}

/// Watches a morph. Every method is optional, and `()` watches nothing.
pub trait Observer {
    /// Called often with the share of the work done on the current target, from 0 to 1, and the
    /// best similarity so far. While a metric is pushed, its best value takes that place.
    fn progress(&mut self, done: f64, similarity: f64) {
        let _ = (done, similarity);
    }

    /// Called before [`Observer::progress`] with the likeness of the best drawing so far.
    fn likeness(&mut self, likeness: f64) {
        let _ = likeness;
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
