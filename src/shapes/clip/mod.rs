//! A moving target: an animated GIF, a video, or a folder of pictures or point files.

mod source;
mod video;

use std::path::Path;
use std::time::Duration;

use image::RgbaImage;
use image::imageops::{FilterType, resize};

use super::figure::{self, Figure};
use super::raster::Tracer;
use super::spacing::Alignment;
use super::{TargetOptions, file};
use crate::error::{Error, Result};
use crate::geometry::{Bounds, Point};
use source::{FrameContent, Source};

/// The frames of an animation as targets. Only one is in memory at a time.
///
/// All frames are read by one rule, and each frame's points are placed to follow those of the
/// frame before, so that the figure does not flicker.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Clip {
    source: Source,
    options: TargetOptions,
    tracer: Tracer,
    length: usize,
    bounds: Bounds,
    /// Stands in for any blank frames at the start.
    first_figure: Figure,
    name: String,
    notices: Vec<String>,
}

/// One frame of a [`Clip`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ClipFrame {
    /// The target, where it lies within [`Clip::bounds`], with y down.
    pub points: Vec<Point>,
    /// How long a GIF or a video shows this frame. The files of a folder have no timing.
    pub delay: Option<Duration>,
}

impl Clip {
    /// Opens an animated GIF, a video through the `ffmpeg` on the `PATH`, or a folder whose files
    /// are taken in natural order (`2.png` before `10.png`). It reads every frame once, so that a
    /// bad one is found before any long work.
    ///
    /// # Errors
    /// If a frame cannot be read, all are blank, or the folder mixes pictures and point files.
    pub fn open(path: impl AsRef<Path>, options: &TargetOptions) -> Result<Self> {
        let path = path.as_ref();
        let (source, notices) = Source::open(path)?;
        let clip = Self::read(file::stem(path), source, options);
        Ok(Self { notices, ..clip.map_err(|error| error.in_file(path))? })
    }

    /// The clip that a folder of point files gives, one for each of `frames`, but with y down.
    ///
    /// # Errors
    /// If there are no points, or a coordinate is not a number within ±1e40.
    pub fn from_points(name: impl Into<String>, frames: Vec<Vec<Point>>) -> Result<Self> {
        for (number, points) in (1..).zip(&frames) {
            file::check_range(points).map_err(|error| error.at(format!("frame {number}")))?;
        }
        Self::read(name.into(), Source::Points(frames), &TargetOptions::default())
    }

    fn read(name: String, source: Source, options: &TargetOptions) -> Result<Self> {
        let (mut length, mut corners, mut samples) = (0, None::<Bounds>, Samples::default());
        for content in source.contents(options)? {
            let extent = match content?.0 {
                FrameContent::Points(points) => points,
                FrameContent::Picture(picture) => {
                    let size = Point::new(picture.width().into(), picture.height().into());
                    samples.offer(picture);
                    vec![Point::default(), size]
                }
            };
            for point in extent {
                corners = Some(corners.unwrap_or(Bounds::around([point])).including(point));
            }
            length += 1;
        }
        let tracer = Tracer::for_frames(&samples.pictures, options);
        let first_figure = (source.contents(options)?)
            .map(|content| Ok::<_, Error>(content?.0.figure(&tracer)))
            .find(|figure| !figure.as_ref().is_ok_and(Figure::is_blank))
            .ok_or_else(|| figure::blank("every frame"))??;
        let (options, bounds, notices) = (options.clone(), corners.unwrap_or_default(), Vec::new());
        Ok(Self { source, options, tracer, length, bounds, first_figure, name, notices })
    }

    /// The number of frames, which is at least one.
    #[expect(clippy::len_without_is_empty, reason = "a clip is never empty")]
    pub fn len(&self) -> usize {
        self.length
    }

    /// The name of the file or folder, without its extension.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The top left and bottom right corners of the picture, or of the box round all point files.
    pub fn bounds(&self) -> [Point; 2] {
        [self.bounds.min, self.bounds.max]
    }

    /// What the user should know about how the clip was read.
    pub fn notices(&self) -> &[String] {
        &self.notices
    }

    /// Each frame in turn as exactly `count` points. A blank frame repeats the one before it.
    ///
    /// # Errors
    /// If the files have become unreadable, or a frame is a single point.
    pub fn frames(
        &self,
        count: usize,
        seed: u64,
    ) -> Result<impl Iterator<Item = Result<ClipFrame>> + '_> {
        let mut before = Vec::new();
        let mut advance = move |content: FrameContent| {
            let figure = content.figure(&self.tracer);
            if !figure.is_blank() || before.is_empty() {
                let figure = if figure.is_blank() { &self.first_figure } else { &figure };
                before = figure.points(count, Alignment::Steady(&before), seed)?;
            }
            Ok(before.clone())
        };
        let contents = self.source.contents(&self.options)?.take(self.length).enumerate();
        Ok(contents.map(move |(index, content)| {
            let (content, delay) = content?;
            let points = advance(content).map_err(|error| self.source.locate(error, index))?;
            Ok(ClipFrame { points, delay })
        }))
    }
}

/// A few small pictures spread evenly over a stream of unknown length, leaving out flat ones.
#[derive(Default)]
struct Samples {
    pictures: Vec<RgbaImage>,
    seen: usize,
    /// Every 2^halvings-th picture is kept.
    halvings: u32,
}

impl Samples {
    const MOST: usize = 6;
    const LONGEST_SIDE: u32 = 640;

    fn offer(&mut self, picture: RgbaImage) {
        if picture.pixels().all(|pixel| *pixel == picture[(0, 0)]) {
            return;
        }
        self.seen += 1;
        if !(self.seen - 1).is_multiple_of(1 << self.halvings) {
            return;
        }
        if self.pictures.len() == Self::MOST {
            self.pictures = self.pictures.drain(..).step_by(2).collect();
            self.halvings += 1;
        }
        let (width, height) = picture.dimensions();
        // Picking pixels, unlike averaging them, keeps the levels of thin lines.
        self.pictures.push(match width.max(height).div_ceil(Self::LONGEST_SIDE) {
            1 => picture,
            by => resize(&picture, width.div_ceil(by), height.div_ceil(by), FilterType::Nearest),
        });
    }
}
