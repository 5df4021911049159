//! The frames of a run, collected while it searches.
//!
//! Nothing can be drawn until the last frame is known, because the camera must take in all of them.

use std::sync::Arc;

use super::plan::Progress;
use super::spool::Spool;
use super::{Phase, Run};
use crate::destination::Folder;
use crate::drawing::Drawing;
use crate::engine::{Frame, Morph, Observer};
use crate::error::Result;
use crate::geometry::{Bounds, Point};
use crate::metrics::{self, Metric};
use crate::render::{Cue, Role, Shot, Trace};

pub(super) struct Recording {
    pub start: Drawing,
    pub cues: Vec<Cue>,
    pub steps: Vec<u64>,
    /// The similarity, the held metrics, and those that are only shown.
    pub traces: Vec<Trace>,
    pub bounds: Option<Bounds>,
    shown: Vec<Metric>,
    positions: Spool,
    targets: Spool,
    /// Each frame's place in `targets`.
    target_of: Vec<usize>,
}

impl Recording {
    pub fn new(run: &Run, morph: &Morph, folder: &Folder) -> Result<Self> {
        let trace = |id: &str, name: &str, role, start| Trace {
            id: id.to_owned(),
            name: capitalised(name, id),
            role,
            start,
            values: Vec::new(),
        };
        let mut traces = vec![trace("similarity", "Similarity", Role::Similarity, Some(0.0))];
        for band in morph.bands() {
            let (info, role) = (band.metric.info(), Role::Held { tolerance: band.tolerance });
            traces.push(trace(&info.id, &info.name, role, Some(band.start)));
        }
        let mut shown = Vec::new();
        for (metric, start) in run.shown.iter().zip(metrics::evaluate(&run.shown, morph.start())?) {
            if traces[1..].iter().all(|trace| trace.id != metric.id()) {
                traces.push(trace(metric.id(), &metric.info().name, Role::Unheld, start));
                shown.push(metric.clone());
            }
        }
        let nodes = run.start.positions().len();
        Ok(Self {
            start: morph.start().clone(),
            cues: Vec::new(),
            steps: Vec::new(),
            traces,
            bounds: None,
            shown,
            positions: Spool::new(&folder.path, nodes)?,
            targets: Spool::new(&folder.path, nodes)?,
            target_of: Vec::new(),
        })
    }

    /// Adds a frame that aims at the next target to be [added](Self::add_target). Its time is
    /// set later.
    pub fn add_frame(&mut self, frame: &Frame, heading: &Arc<str>) -> Result<()> {
        let unheld = metrics::evaluate(&self.shown, &frame.drawing)?;
        let known = [frame.similarity].into_iter().chain(frame.values.iter().copied()).map(Some);
        for (trace, value) in self.traces.iter_mut().zip(known.chain(unheld)) {
            trace.values.push(value);
        }
        self.cues.push(Cue { heading: Arc::clone(heading), seconds: 0.0 });
        self.steps.push(frame.step);
        self.target_of.push(self.targets.len());
        self.take_in(frame.drawing.positions());
        self.positions.push(frame.drawing.positions())
    }

    /// Adds the target of the latest frames, in the units of the drawing.
    pub fn add_target(&mut self, target: &[Point]) -> Result<()> {
        self.take_in(target);
        self.targets.push(target)
    }

    fn take_in(&mut self, points: &[Point]) {
        let corners = self.bounds.iter().flat_map(|bounds| [bounds.min, bounds.max]);
        self.bounds = Some(Bounds::around(corners.chain(points.iter().copied())));
    }

    pub fn shot(&self, frame: usize) -> Result<Shot> {
        let target = self.targets.get(self.target_of[frame])?;
        Ok(Shot { positions: self.positions.get(frame)?, target })
    }

    pub fn last_frame(&self) -> Option<usize> {
        self.cues.len().checked_sub(1)
    }
}

/// A name that is only an id keeps the letter case that its author chose.
fn capitalised(name: &str, id: &str) -> String {
    let mut letters = name.chars();
    match letters.next() {
        Some(first) if name != id => first.to_ascii_uppercase().to_string() + letters.as_str(),
        _ => name.to_owned(),
    }
}

/// Passes on the progress of one search among several, and records its frames if asked to.
pub(super) struct Watcher<'a, 'b> {
    pub progress: &'a mut Progress<'b>,
    pub target: &'a str,
    /// The share of the whole run that is done before and after this search.
    pub span: (f64, f64),
    /// Where frames go, and their heading.
    pub into: Option<(&'a mut Recording, Arc<str>)>,
}

impl Observer for Watcher<'_, '_> {
    fn progress(&mut self, done: f64, similarity: f64) {
        let done = self.span.0 + done * (self.span.1 - self.span.0);
        (self.progress)(Phase::Searching { done, target: self.target, similarity });
    }

    fn frame(&mut self, frame: &Frame) -> Result<()> {
        let Some((recording, heading)) = &mut self.into else { return Ok(()) };
        // Each search of a tour begins with the drawing that the one before ended with.
        let last = recording.last_frame().map(|last| recording.positions.get(last)).transpose()?;
        if last.is_some_and(|last| last == frame.drawing.positions()) {
            return Ok(());
        }
        recording.add_frame(frame, heading)
    }
}
