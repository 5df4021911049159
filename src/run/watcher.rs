//! The observer of one search among those of a run.

use std::sync::Arc;

use super::Phase;
use super::plan::Progress;
use super::recording::Recording;
use crate::engine::{Frame, Observer};
use crate::error::Result;

/// Passes on the progress of a search, and records its frames if asked to.
pub(super) struct Watcher<'a, 'b> {
    progress: &'a mut Progress<'b>,
    target: &'a str,
    /// The share of the whole run that is done before and after this search.
    span: (f64, f64),
    likeness: Option<f64>,
    /// Where frames go, and their heading.
    into: Option<(&'a mut Recording, Arc<str>)>,
}

impl<'a, 'b> Watcher<'a, 'b> {
    pub fn new(progress: &'a mut Progress<'b>, target: &'a str, span: (f64, f64)) -> Self {
        Self { progress, target, span, likeness: None, into: None }
    }

    pub fn recording(self, recording: &'a mut Recording, heading: Arc<str>) -> Self {
        Self { into: Some((recording, heading)), ..self }
    }
}

impl Observer for Watcher<'_, '_> {
    fn likeness(&mut self, likeness: f64) {
        self.likeness = Some(likeness);
    }

    fn progress(&mut self, done: f64, similarity: f64) {
        let done = self.span.0 + done * (self.span.1 - self.span.0);
        let (target, likeness) = (self.target, self.likeness);
        (self.progress)(Phase::Searching { done, target, similarity, likeness });
    }

    fn frame(&mut self, frame: &Frame) -> Result<()> {
        let Some((recording, heading)) = &mut self.into else { return Ok(()) };
        // Each search of a tour begins with the drawing that the one before ended with.
        let last = recording.last_frame().map(|last| recording.positions(last)).transpose()?;
        if last.is_some_and(|last| last == frame.drawing.positions()) {
            return Ok(());
        }
        recording.add_frame(frame, heading)
    }
}
