//! The files behind a clip, read one frame at a time.

use std::path::{Path, PathBuf};
use std::time::Duration;

use image::RgbaImage;

use super::video::Video;
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::shapes::TargetOptions;
use crate::shapes::figure::Figure;
use crate::shapes::file::{self, Content, Kind};
use crate::shapes::raster::{self, Tracer};

#[derive(Clone, Debug)]
pub(super) enum Source {
    Gif(PathBuf),
    Video(Video),
    Files(Vec<PathBuf>),
    Points(Vec<Vec<Point>>),
}

/// What one frame holds.
pub(super) enum FrameContent {
    Picture(RgbaImage),
    Points(Vec<Point>),
}

impl FrameContent {
    pub fn figure(self, tracer: &Tracer) -> Figure {
        match self {
            Self::Picture(picture) => tracer.trace(&picture),
            Self::Points(points) => Figure::Cloud(points),
        }
    }
}

type Contents<'a> = Box<dyn Iterator<Item = Result<(FrameContent, Option<Duration>)>> + 'a>;

impl Source {
    /// The source at `path`, and notices for the user.
    pub fn open(path: &Path) -> Result<(Self, Vec<String>)> {
        let unreadable = |error| Error::io("read", path, &error);
        if !path.metadata().map_err(unreadable)?.is_dir() {
            return match Kind::of(path) {
                Some(Kind::Gif) => Ok((Self::Gif(path.to_owned()), Vec::new())),
                Some(Kind::Video) => Ok((Self::Video(Video::open(path)?), Vec::new())),
                _ => Err(Error::input("it is neither a GIF, a video nor a folder")
                    .in_file(path)
                    .advise(
                        "give a .gif, .mp4, .webm or .mov file, or put the frames in a folder",
                    )),
            };
        }
        let mut files = Vec::new();
        for entry in path.read_dir().map_err(unreadable)? {
            let entry = entry.map_err(unreadable)?;
            if !entry.file_name().as_encoded_bytes().starts_with(b".") && entry.path().is_file() {
                files.push(entry.path());
            }
        }
        files.sort_by_cached_key(|file| (natural_key(&file::stem(file)), file.clone()));
        let (frames, left_out) = choose_frames(files).map_err(|error| error.in_file(path))?;
        let notice = left_out.first().map(|first| {
            format!(
                "left out {} file(s) that are no frames, such as {}",
                left_out.len(),
                first.display()
            )
        });
        Ok((Self::Files(frames), notice.into_iter().collect()))
    }

    pub fn contents<'a>(&'a self, options: &'a TargetOptions) -> Result<Contents<'a>> {
        let timed = |frame: Result<(RgbaImage, Duration)>| {
            frame.map(|(picture, delay)| (FrameContent::Picture(picture), Some(delay)))
        };
        Ok(match self {
            Self::Gif(path) => Box::new(raster::gif_frames(path)?.map(timed)),
            Self::Video(video) => Box::new(video.frames()?.map(timed)),
            Self::Points(frames) => Box::new(
                frames.iter().map(|points| Ok((FrameContent::Points(points.clone()), None))),
            ),
            Self::Files(files) => Box::new(files.iter().map(|path| {
                let content = match file::read(path, options)? {
                    Content::Points(points, _) => FrameContent::Points(points),
                    Content::Svg(svg) => FrameContent::Picture(svg.picture()),
                    Content::Pixels(picture) => FrameContent::Picture(picture),
                };
                Ok((content, None))
            })),
        })
    }

    /// Names frame `index` in `error`.
    pub fn locate(&self, error: Error, index: usize) -> Error {
        let place = format!("frame {}", index + 1);
        match self {
            Self::Gif(path) | Self::Video(Video { path, .. }) => error.at(place).in_file(path),
            Self::Points(_) => error.at(place),
            Self::Files(files) => error.in_file(&files[index]),
        }
    }
}

/// The frames among `files`, and the rest. One stray of the other kind, such as a note, is no frame.
fn choose_frames(files: Vec<PathBuf>) -> Result<(Vec<PathBuf>, Vec<PathBuf>)> {
    let is_picture =
        |file: &PathBuf| matches!(Kind::of(file), Some(Kind::Svg | Kind::Raster | Kind::Gif));
    let is_points = |file: &PathBuf| Kind::of(file) == Some(Kind::Points);
    let [pictures, points] =
        [is_picture, is_points].map(|is| files.iter().filter(|f| is(f)).count());
    if pictures + points == 0 {
        return Err(Error::input("the folder holds no frames")
            .advise("fill it with PNG, JPEG or SVG pictures, or with .csv files of x,y points"));
    }
    if pictures.min(points) > 1 || pictures == points {
        return Err(Error::input(format!(
            "it mixes {pictures} picture(s) and {points} point file(s)"
        ))
        .advise("keep one kind in the folder"));
    }
    Ok(files.into_iter().partition(if pictures > points { is_picture } else { is_points }))
}

/// Sorts runs of digits by their value and the rest without regard to case.
fn natural_key(name: &str) -> Vec<(usize, Vec<u8>)> {
    let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    let key = |run: &[u8]| {
        if run[0].is_ascii_digit() {
            let digits: Vec<u8> = run.iter().copied().skip_while(|&digit| digit == b'0').collect();
            (digits.len(), digits)
        } else {
            (usize::MAX, run.to_ascii_lowercase())
        }
    };
    runs.map(key).collect()
}
