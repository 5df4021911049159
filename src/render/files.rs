//! The picture files of a run.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use super::gif::write_gif;
use super::traces::traces_svg;
use super::{Film, PictureFormat, Style};
use crate::choice::choose;
use crate::error::{Error, Result};
use crate::output;

/// A picture of a run for a paper or a slide. It is read and displayed as the stem of its file:
/// `before-after`, `strip`, `stop-1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Figure {
    /// The start and the result at one scale, above a table of the metrics.
    BeforeAfter,
    /// Frames along the way, or the stops of a tour, with the metrics beneath.
    Strip,
    /// The frame in which a target is reached. Targets are numbered from 0, and their files from 1.
    Stop(usize),
}

impl FromStr for Figure {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let stop = text.strip_prefix("stop-").and_then(|n| n.parse::<usize>().ok()?.checked_sub(1));
        let named = [
            ("before-after", Self::BeforeAfter),
            ("strip", Self::Strip),
            ("stop-1", Self::Stop(0)),
        ];
        stop.map_or_else(
            || choose("figure", &text.replace('_', "-"), &named),
            |stop| Ok(Self::Stop(stop)),
        )
    }
}

impl fmt::Display for Figure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BeforeAfter => f.write_str("before-after"),
            Self::Strip => f.write_str("strip"),
            Self::Stop(index) => write!(f, "stop-{}", index + 1),
        }
    }
}

impl Style {
    /// The names of the pictures in the folder of a run with `stops` targets.
    pub(crate) fn file_names(&self, stops: usize) -> Vec<String> {
        let always = ["morph.gif", "morph.html", "final.png", "final.svg", "trace.svg"];
        let figures = self.figure_files(stops).into_iter().map(|(name, ..)| name);
        always.into_iter().map(String::from).chain(figures).collect()
    }

    fn figure_files(&self, stops: usize) -> Vec<(String, Figure, PictureFormat)> {
        let figures =
            [Figure::BeforeAfter, Figure::Strip].into_iter().chain((0..stops).map(Figure::Stop));
        let files = |figure: Figure| {
            self.figures
                .iter()
                .map(move |&format| (format!("{figure}.{}", format.extension()), figure, format))
        };
        figures.flat_map(files).collect()
    }
}

/// `stops` are the frames in which the targets are reached. The last is the result.
impl Film<'_> {
    /// The file of `figure`.
    pub fn figure(
        &self,
        figure: Figure,
        stops: &[usize],
        format: PictureFormat,
    ) -> Result<Vec<u8>> {
        // A figure for a page is narrow in its own units, and print needs 300 pixels to an inch.
        const FOR_PRINT: f32 = 3.0;
        match figure {
            Figure::BeforeAfter => format.encode_at(&self.before_after(result(stops))?, FOR_PRINT),
            Figure::Strip => format.encode_at(&self.strip(stops)?, FOR_PRINT),
            Figure::Stop(index) => {
                let &frame = stops.get(index).ok_or_else(|| {
                    Error::usage(format!("there is no figure {figure}"))
                        .advise(format!("this run has {} stop(s)", stops.len()))
                })?;
                format.encode(&self.close_up(frame, 1)?.svg(frame)?)
            }
        }
    }

    /// Writes [`Style::file_names`] into `folder`, and tells `progress` the share that is done.
    pub fn write(
        &self,
        folder: &Path,
        stops: &[usize],
        progress: &mut dyn FnMut(f64),
    ) -> Result<()> {
        let write_others = || {
            let frame = result(stops);
            output::write(&folder.join("final.png"), self.close_up(frame, 2)?.png(frame)?)?;
            output::write(&folder.join("final.svg"), self.close_up(frame, 1)?.svg(frame)?)?;
            output::write(&folder.join("trace.svg"), traces_svg(self.footage)?)?;
            for (name, figure, format) in self.style.figure_files(stops.len()) {
                output::write(&folder.join(name), self.figure(figure, stops, format)?)?;
            }
            output::write_with(&folder.join("morph.html"), |file| self.write_player(file))
        };
        let mut others = Ok(());
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| others = write_others());
            write_gif(&folder.join("morph.gif"), self, progress)
        })?;
        others
    }
}

fn result(stops: &[usize]) -> usize {
    stops.last().copied().unwrap_or(0)
}
