//! Everything that a run is told before it starts.

use std::path::Path;
use std::time::Instant;

use super::{Style, Timing, bands};
use crate::destination::Destination;
use crate::drawing::Drawing;
use crate::engine::{Hold, Interrupt, Morph, Settings};
use crate::error::{Error, ErrorKind, Result};
use crate::formats::Format;
use crate::metrics::{Metric, Parameters};

/// A search with its frames and files. Make one with [`Run::new`], set what you need, and call
/// [`Run::morph`], [`Run::round_trip`], [`Run::animate`] or [`Run::push`]. [`Run::record`] does any
/// of these without writing.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Run {
    /// The graph's file or name. Captions and a new folder are named after it.
    pub input: String,
    /// The drawing to start from. Its edges are straightened.
    pub start: Drawing,
    /// The metrics to hold.
    pub holds: Vec<Hold>,
    /// Metrics that are measured in every frame, but not held.
    pub shown: Vec<Metric>,
    /// The parameters that the metrics were made with, for the report.
    pub parameters: Parameters,
    /// The settings of the search.
    pub settings: Settings,
    /// Ends the search early. The files are still written.
    pub interrupt: Interrupt,
    /// Where the files go.
    pub destination: Destination,
    /// How the pictures look; `None` for no pictures.
    pub style: Option<Style>,
    /// How fast the animation plays.
    pub timing: Timing,
    /// Whether to write every frame into `frames/`.
    pub save_frames: bool,
    /// A format for the final drawing, besides GEG.
    pub result_format: Option<Format>,
}

/// What a run is busy with.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Phase<'a> {
    /// Reading the frames of a clip.
    #[non_exhaustive]
    Reading {
        /// The share that is done, from 0 to 1.
        done: f64,
    },
    /// Moving nodes.
    #[non_exhaustive]
    Searching {
        /// The share of the whole search that is done, from 0 to 1.
        done: f64,
        /// The name of the current target.
        target: &'a str,
        /// The best similarity to it so far.
        similarity: f64,
        /// The likeness of the best drawing so far, once that is known.
        likeness: Option<f64>,
    },
    /// Moving nodes to make a metric better or worse.
    #[non_exhaustive]
    Pushing {
        /// The share of the search that is done, from 0 to 1.
        done: f64,
        /// The metric's id.
        metric: &'a str,
        /// The furthest value so far.
        value: f64,
    },
    /// Writing the frames and pictures.
    #[non_exhaustive]
    Writing {
        /// The share that is done, from 0 to 1.
        done: f64,
    },
}

pub(super) type Progress<'a> = dyn FnMut(Phase<'_>) + 'a;

impl Run {
    /// A run with the default search and pictures, into a new folder under `out/`.
    pub fn new(input: impl Into<String>, start: Drawing, holds: Vec<Hold>) -> Self {
        let timing = Timing::default();
        Self {
            input: input.into(),
            settings: Settings { frames: timing.frames_for(start.graph()), ..Settings::default() },
            start,
            holds,
            shown: Vec::new(),
            parameters: Parameters::default(),
            interrupt: Interrupt::default(),
            destination: Destination::default(),
            style: Some(Style::default()),
            timing,
            save_frames: false,
            result_format: None,
        }
    }

    /// Checks all choices and sets up the search. Its time counts from the instant returned.
    pub(super) fn engine(&self) -> Result<(Morph, Instant)> {
        self.timing.check()?;
        let began = Instant::now();
        let morph = Morph::new(&self.start, &self.holds, &self.settings);
        Ok((morph.map_err(|error| self.name_input(error))?.interruptible(&self.interrupt), began))
    }

    /// Names the input in an error that is about it.
    pub(super) fn name_input(&self, error: Error) -> Error {
        if error.kind() == ErrorKind::Input { error.in_file(&self.input) } else { error }
    }

    /// This run, showing also the metrics that tell what the bands of `morph` let happen.
    pub(super) fn showing_more(&self, morph: &Morph) -> Self {
        let mut run = self.clone();
        run.shown.extend(bands::beside_bands(morph));
        run
    }

    /// The input without its folder and extension.
    pub(super) fn name(&self) -> &str {
        let stem = Path::new(&self.input).file_stem().and_then(|stem| stem.to_str());
        stem.filter(|&stem| stem != "-").unwrap_or("graph")
    }
}
