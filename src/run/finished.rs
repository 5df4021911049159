//! A finished run as plain data, to be written later or never.

use std::fmt;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::recording::{Packed, Recording};
use super::summary::Text;
use super::{Style, bands};
use crate::drawing::Drawing;
use crate::error::{Error, Result};
use crate::formats::{self, Format, ReadOptions};
use crate::geometry::Point;
use crate::render::{Figure, PictureFormat};

/// All that a run found, made by [`Run::record`](super::Run::record). It holds no metric, so it
/// can be stored, sent, and [saved](Finished::save) at any time. It displays as the run's summary.
#[non_exhaustive]
pub struct Finished {
    pub(super) recording: Recording,
    pub(super) result: Drawing,
    pub(super) target: Vec<Point>,
    pub(super) account: Account,
}

/// What is said about a run.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Account {
    pub report: Value,
    pub text: Text,
    pub title: String,
    pub folder_words: Vec<String>,
    /// The frame of each arrival. The last shows the result.
    pub stops: Vec<usize>,
}

#[derive(Serialize, Deserialize)]
struct Stored {
    account: Account,
    /// In GEG.
    start: String,
    result: Vec<[f64; 2]>,
    target: Vec<[f64; 2]>,
    recording: Packed,
}

impl Finished {
    /// The content of `report.json`.
    pub fn report(&self) -> &Value {
        &self.account.report
    }

    /// As [`Summary::hints`](super::Summary::hints).
    pub fn hints(&self) -> &[String] {
        &self.account.text.hints
    }

    /// As [`Report::failure`](super::Report::failure).
    pub fn failure(&self) -> Option<Error> {
        self.report()["failure"].as_str().map(|text| bands::not_reached(text.to_owned()))
    }

    /// The start drawing, with straight edges.
    pub fn start(&self) -> &Drawing {
        &self.recording.start
    }

    /// The final drawing.
    pub fn result(&self) -> &Drawing {
        &self.result
    }

    /// The target's points, laid over the result. A push has none.
    pub fn target(&self) -> &[Point] {
        &self.target
    }

    /// The positions of the nodes in each frame.
    ///
    /// # Errors
    /// If the temporary file that holds them cannot be read.
    pub fn frames(&self) -> Result<Vec<Vec<Point>>> {
        (0..self.steps().len()).map(|frame| self.recording.positions(frame)).collect()
    }

    /// The steps taken up to each frame.
    pub fn steps(&self) -> &[u64] {
        &self.recording.steps
    }

    /// The other columns of `trace.csv`, each with its name.
    pub fn traces(&self) -> impl Iterator<Item = (&str, &[Option<f64>])> {
        self.recording.traces.iter().map(|trace| (trace.id.as_str(), trace.values.as_slice()))
    }

    /// The content of `morph.html`.
    ///
    /// # Errors
    /// If `style` is out of range or does not suit the graph.
    pub fn player(&self, style: &Style) -> Result<String> {
        style.check(self.start().graph())?;
        self.recording.with_film(style, &self.account.title, |film| film.player())
    }

    /// The content of a figure's file.
    ///
    /// # Errors
    /// As [`Finished::player`].
    pub fn figure(&self, figure: Figure, format: PictureFormat, style: &Style) -> Result<Vec<u8>> {
        style.check(self.start().graph())?;
        let Account { title, stops, .. } = &self.account;
        self.recording.with_film(style, title, |film| film.figure(figure, stops, format))
    }

    /// The whole run, for [`Finished::from_bytes`]. To keep a run across releases, save it.
    ///
    /// # Errors
    /// As [`Finished::frames`].
    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        let pairs = |points: &[Point]| points.iter().map(|point| [point.x, point.y]).collect();
        let stored = Stored {
            account: self.account.clone(),
            start: formats::drawing_to_text(Format::Geg, self.start())?,
            result: pairs(self.result.positions()),
            target: pairs(&self.target),
            recording: self.recording.pack()?,
        };
        Ok(serde_json::to_vec(&stored).expect("every key is text"))
    }

    /// The run that [`Finished::to_bytes`] made `bytes` of.
    ///
    /// # Errors
    /// If they are anything else.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let unreadable = |cause: String| {
            Error::input(format!("the stored run cannot be read: {cause}"))
                .advise("read it with the version that stored it, and save it as a folder")
        };
        let Stored { account, start, result, target, recording } =
            serde_json::from_slice(bytes).map_err(|error| unreadable(error.to_string()))?;
        let points = |pairs: Vec<[f64; 2]>| pairs.iter().map(|&[x, y]| Point::new(x, y)).collect();
        let start = formats::parse(start.as_bytes(), &ReadOptions::default())?.drawing()?;
        let result = start.moved_to(points(result))?;
        let recording = Recording::unpack(recording, start)?;
        if account.stops.iter().max().is_none_or(|&stop| stop >= recording.steps.len()) {
            return Err(unreadable("frames are missing".into()));
        }
        Ok(Self { recording, result, target: points(target), account })
    }
}

impl fmt::Display for Finished {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.account.text.write(f, "")
    }
}

impl fmt::Debug for Finished {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Finished").field("title", &self.account.title).finish_non_exhaustive()
    }
}
