//! The frames of a run, collected while it searches.
//!
//! Nothing can be drawn until the last frame is known, because the camera must take in all of them.

use std::path::Path;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::spool::Spool;
use super::{Run, Style};
use crate::drawing::Drawing;
use crate::engine::{Band, Frame, HoldKind, Morph};
use crate::error::{Error, Result};
use crate::geometry::{Bounds, Point};
use crate::metrics::{self, Metric};
use crate::render::{Cue, Film, Footage, Limit, Role, Shot, Trace};

pub(super) struct Recording {
    pub start: Drawing,
    pub cues: Vec<Cue>,
    pub steps: Vec<u64>,
    /// In the order of `trace.csv`: the similarity or the pushed metric, the held metrics, those
    /// that are only shown, and the likeness if there is a target.
    pub traces: Vec<Trace>,
    pub bounds: Option<Bounds>,
    shown: Vec<Metric>,
    positions: Spool,
    targets: Spool,
    /// Each frame's place in `targets`.
    target_of: Vec<usize>,
}

impl Recording {
    /// The recording of a morph, whose frames wait in `folder`.
    pub fn new(run: &Run, morph: &Morph, folder: &Path) -> Result<Self> {
        let similarity = trace("similarity", "Similarity", Role::Similarity, Some(0.0));
        let mut recording = Self::led_by(similarity, run, morph, folder)?;
        recording.traces.push(trace("likeness", "Likeness", Role::Likeness, None));
        Ok(recording)
    }

    /// The recording of a push of `metric`. It takes no targets.
    pub fn of_push(run: &Run, morph: &Morph, folder: &Path, metric: &Metric) -> Result<Self> {
        let start = metric.evaluate(morph.start())?;
        Self::led_by(
            trace(metric.id(), &metric.info().name, Role::Pushed, start),
            run,
            morph,
            folder,
        )
    }

    fn led_by(first: Trace, run: &Run, morph: &Morph, folder: &Path) -> Result<Self> {
        let mut traces = vec![first];
        for band in morph.bands() {
            let (info, role) = (band.metric.info(), Role::Held(limit_of(band)));
            traces.push(trace(&info.id, &info.name, role, Some(band.start)));
        }
        let mut shown = Vec::new();
        for (metric, start) in run.shown.iter().zip(metrics::evaluate(&run.shown, morph.start())?) {
            if traces.iter().all(|t| t.role == Role::Similarity || t.id != metric.id()) {
                traces.push(trace(metric.id(), &metric.info().name, Role::Unheld, start));
                shown.push(metric.clone());
            }
        }
        let spool = || Spool::new(folder, run.start.positions().len());
        Ok(Self { shown, ..Self::empty(morph.start().clone(), traces, spool()?, spool()?) })
    }

    fn empty(start: Drawing, traces: Vec<Trace>, positions: Spool, targets: Spool) -> Self {
        let (cues, steps, shown, target_of) = Default::default();
        Self { start, cues, steps, traces, bounds: None, shown, positions, targets, target_of }
    }

    /// Adds a frame that aims at the next target to be [added](Self::add_target). Its time is
    /// set later.
    pub fn add_frame(&mut self, frame: &Frame, heading: &Arc<str>) -> Result<()> {
        let unheld = metrics::evaluate(&self.shown, &frame.drawing)?;
        let first = frame.pushed.unwrap_or(frame.similarity);
        let known = [first].into_iter().chain(frame.values.iter().copied()).map(Some);
        let values = known.chain(unheld).chain([Some(frame.likeness)]);
        for (trace, value) in self.traces.iter_mut().zip(values) {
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
        let aimed = self.targets.len() > 0;
        let target = if aimed { self.targets.get(self.target_of[frame])? } else { Vec::new() };
        Ok(Shot { positions: self.positions.get(frame)?, target })
    }

    pub fn positions(&self, frame: usize) -> Result<Vec<Point>> {
        self.positions.get(frame)
    }

    pub fn last_frame(&self) -> Option<usize> {
        self.cues.len().checked_sub(1)
    }

    /// Lets go of the metrics, which may hold a process. No frame can be added afterwards.
    pub fn finish(&mut self) {
        self.shown.clear();
    }

    /// Lends `act` the frames as a film in `style`.
    pub fn with_film<T>(&self, style: &Style, title: &str, act: impl FnOnce(&Film<'_>) -> T) -> T {
        let footage = Footage {
            start: &self.start,
            title,
            cues: &self.cues,
            traces: &self.traces,
            bounds: self.bounds.unwrap_or_default(),
            shot: &|frame| self.shot(frame),
        };
        act(&Film::new(&footage, style))
    }

    /// Writes the pictures as [`Film::write`] does, and returns the names of those in `folder`.
    pub fn write_pictures(
        &self,
        folder: &Path,
        style: &Style,
        title: &str,
        stops: &[usize],
        progress: &mut dyn FnMut(f64),
    ) -> Result<Vec<String>> {
        self.with_film(style, title, |film| film.write(folder, stops, progress))?;
        Ok(style.file_names(stops.len()))
    }

    pub fn pack(&self) -> Result<Packed> {
        let frame = |((cue, &step), &target): ((&Cue, &u64), &usize)| {
            (cue.heading.to_string(), cue.seconds, step, target)
        };
        Ok(Packed {
            frames: self.cues.iter().zip(&self.steps).zip(&self.target_of).map(frame).collect(),
            traces: self.traces.clone(),
            positions: self.positions.pack()?,
            targets: self.targets.pack()?,
        })
    }

    /// The finished recording of a run from `start`, with its spools in the temporary folder.
    pub fn unpack(packed: Packed, start: Drawing) -> Result<Self> {
        let spool = |text| Spool::unpack(text, &std::env::temp_dir(), start.positions().len());
        let (positions, targets) = (spool(&packed.positions)?, spool(&packed.targets)?);
        let frames = packed.frames.len();
        let mut lengths = packed.traces.iter().map(|trace| trace.values.len());
        if frames == 0 || positions.len() != frames || lengths.any(|length| length != frames) {
            return Err(Error::input("the frames of the run are damaged").advise("run it again"));
        }
        let mut recording = Self::empty(start, packed.traces, positions, targets);
        for (frame, (heading, seconds, step, target)) in packed.frames.into_iter().enumerate() {
            recording.cues.push(Cue { heading: heading.into(), seconds });
            recording.steps.push(step);
            recording.target_of.push(target);
            let Shot { positions, target } = recording.shot(frame)?;
            recording.take_in(&[positions, target].concat());
        }
        Ok(recording)
    }
}

/// A finished [`Recording`] as plain data, without its start.
#[derive(Serialize, Deserialize)]
pub(super) struct Packed {
    /// Each frame's heading, seconds, step and place among the targets.
    frames: Vec<(String, f64, u64, usize)>,
    traces: Vec<Trace>,
    positions: String,
    targets: String,
}

fn limit_of(band: &Band) -> Limit {
    match band.limits() {
        _ if band.kind == HoldKind::Within => Limit::Within(band.tolerance),
        (f64::NEG_INFINITY, most) => Limit::AtMost(most),
        (least, _) => Limit::AtLeast(least),
    }
}

fn trace(id: &str, name: &str, role: Role, start: Option<f64>) -> Trace {
    Trace { id: id.to_owned(), name: capitalised(name, id), role, start, values: Vec::new() }
}

/// A name that is only an id keeps the letter case that its author chose.
fn capitalised(name: &str, id: &str) -> String {
    let mut letters = name.chars();
    match letters.next() {
        Some(first) if name != id => first.to_ascii_uppercase().to_string() + letters.as_str(),
        _ => name.to_owned(),
    }
}
