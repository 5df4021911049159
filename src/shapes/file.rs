//! Target files, told apart by their extension.

use std::path::Path;

use image::RgbaImage;

use super::svg::Svg;
use super::{TargetOptions, raster};
use crate::error::{Error, Result};
use crate::formats;
use crate::geometry::Point;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Points,
    Svg,
    Raster,
    Gif,
    /// A picture or video that would be misread as points.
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
            "webp" | "bmp" | "tif" | "tiff" | "avif" | "heic" | "ico" | "pdf" | "eps" | "svgz"
            | "mp4" | "mov" | "webm" | "mkv" | "avi" => Self::Unreadable,
            "geg" | "dot" | "gv" | "graphml" | "gexf" | "gml" => Self::Graph,
            _ => return None,
        })
    }
}

/// The content of a target file.
pub(super) enum Content {
    /// With y down.
    Points(Vec<Point>),
    Svg(Box<Svg>),
    Pixels(RgbaImage),
}

pub(super) fn read(path: &Path, options: &TargetOptions) -> Result<Content> {
    let attempt = || match Kind::of(path).unwrap_or(Kind::Points) {
        Kind::Points => points(path, options).map(Content::Points),
        Kind::Svg => Ok(Content::Svg(Svg::parse(&formats::read_text(path)?)?.into())),
        Kind::Raster | Kind::Gif => raster::read(path).map(Content::Pixels),
        Kind::Unreadable => Err(Error::input("this kind of file cannot be read")
            .advise("convert a picture to PNG, JPEG or SVG, and a video to a folder of PNG files")),
        Kind::Graph => Err(Error::input("it is a graph file, not a target")
            .advise("give a shape's name, a picture or a file of x,y points")),
    };
    attempt().map_err(|error| error.in_file(path))
}

fn points(path: &Path, options: &TargetOptions) -> Result<Vec<Point>> {
    let mut points = formats::read_points(path)?;
    if let Some(index) = points.iter().position(|point| !point.is_in_range()) {
        return Err(Error::input("a coordinate is not between -1e40 and 1e40")
            .at(format!("point {}", index + 1))
            .advise("correct it"));
    }
    if options.y_up {
        // Subtracting from zero never gives a negative zero.
        points.iter_mut().for_each(|point| point.y = 0.0 - point.y);
    }
    Ok(points)
}

/// The name of a file or folder without its extension.
pub(super) fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}
