//! Everything that a run is told before it starts.

use std::path::Path;

use super::{Style, Timing};
use crate::destination::{Destination, Folder};
use crate::drawing::Drawing;
use crate::engine::{Hold, Interrupt, Morph, Settings, StopReason};
use crate::error::{Error, ErrorKind, Result};
use crate::formats::Format;
use crate::metrics::{Metric, Parameters};

/// A morph that is written to a folder. Make one with [`Run::new`], set what you need, and call
/// [`Run::morph`], [`Run::round_trip`] or [`Run::animate`].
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

    /// Checks all choices and sets up the search, whose time limit counts from here.
    pub(super) fn engine(&self) -> Result<Morph> {
        self.timing.check()?;
        if let Some(style) = &self.style {
            style.check(self.start.graph())?;
        }
        if let Some(format) = self.result_format.filter(|format| !format.is_writable()) {
            return Err(Error::usage(format!("the result cannot be written as {format}"))
                .advise("choose a format that `graphmorph convert` writes"));
        }
        let blame = |error: Error| match error.kind() {
            ErrorKind::Input => error.in_file(&self.input),
            _ => error,
        };
        let morph = Morph::new(&self.start, &self.holds, &self.settings).map_err(blame)?;
        Ok(morph.interruptible(&self.interrupt))
    }

    /// The input without its folder and extension.
    pub(super) fn name(&self) -> &str {
        let stem = Path::new(&self.input).file_stem().and_then(|stem| stem.to_str());
        stem.filter(|&stem| stem != "-").unwrap_or("graph")
    }

    /// Takes the folder of a run towards `targets`, and checks that its files can go there.
    pub(super) fn open_folder(&self, targets: &[&str]) -> Result<Folder> {
        let held = self.holds.iter().map(|hold| hold.metric.id());
        let words: Vec<&str> =
            [self.name()].into_iter().chain(targets.iter().copied()).chain(held).collect();
        let folder = self.destination.clone().sparing([&self.input])?.open(&words)?;
        self.check_room(&folder).map(|()| folder)
    }
}

/// Whether a search that ended for `reason` leaves no time for another.
pub(super) fn cut_short(reason: StopReason) -> bool {
    matches!(reason, StopReason::TimeLimit | StopReason::Interrupted)
}
