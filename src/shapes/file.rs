//! Target files, told apart by their extension.

use std::path::Path;

use image::RgbaImage;

use super::svg::Svg;
use super::{TargetOptions, data_sets, raster};
use crate::error::{Error, Result};
use crate::formats;
use crate::geometry::Point;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Points,
    Svg,
    Raster,
    Gif,
    Video,
    /// A picture that would be misread as points.
    Unreadable,
    /// A graph, most likely given in the place of the target by mistake.
    Graph,
}

impl Kind {
    /// `None` if the extension says nothing.
    pub fn of(path: &Path) -> Option<Self> {
        Some(match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "csv" | "tsv" | "txt" | "xy" => Self::Points,
            "svg" => Self::Svg,
            "png" | "jpg" | "jpeg" => Self::Raster,
            "gif" => Self::Gif,
            "webp" | "bmp" | "tif" | "tiff" | "avif" | "heic" | "ico" | "pdf" | "eps" | "svgz" => {
                Self::Unreadable
            }
            "mp4" | "m4v" | "mov" | "webm" | "mkv" | "avi" | "mpg" | "mpeg" | "ogv" | "wmv" => {
                Self::Video
            }
            "geg" | "dot" | "gv" | "graphml" | "gexf" | "gml" => Self::Graph,
            _ => return None,
        })
    }
}

/// The content of a target file.
pub(super) enum Content {
    /// With y down, and the notices of reading them.
    Points(Vec<Point>, Vec<String>),
    Svg(Box<Svg>),
    Pixels(RgbaImage),
}

pub(super) fn read(path: &Path, options: &TargetOptions) -> Result<Content> {
    let attempt = || match Kind::of(path).unwrap_or(Kind::Points) {
        Kind::Points => points(path, options),
        Kind::Svg => Ok(Content::Svg(Svg::parse(&formats::read_text(path)?)?.into())),
        Kind::Raster | Kind::Gif => raster::read(path).map(Content::Pixels),
        Kind::Unreadable => Err(Error::input("this kind of file cannot be read")
            .advise("convert it to PNG, JPEG or SVG")),
        Kind::Video => Err(Error::input("it is a video, and a target is one picture")
            .advise("give it to `graphmorph animate --frames`")),
        Kind::Graph => Err(Error::input("it is a graph file, not a target")
            .advise("give a shape's name, a picture or a file of x,y points")),
    };
    attempt().map_err(|error| error.in_file(path))
}

fn points(path: &Path, options: &TargetOptions) -> Result<Content> {
    let (mut points, mut notices) = formats::read_point_file(path)?;
    check_range(&points)?;
    if options.y_up {
        // Subtracting from zero never gives a negative zero.
        points.iter_mut().for_each(|point| point.y = 0.0 - point.y);
    }
    let (points, notice) = data_sets::choose(path, points, options.data_set.as_deref())?;
    notices.extend(notice);
    Ok(Content::Points(points, notices))
}

pub(super) fn check_range(points: &[Point]) -> Result<()> {
    let Some(index) = points.iter().position(|point| !point.is_in_range()) else { return Ok(()) };
    Err(Error::input("a coordinate is not between -1e40 and 1e40")
        .at(format!("point {}", index + 1))
        .advise("correct it"))
}

/// The name of a file or folder without its extension.
pub(super) fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}
