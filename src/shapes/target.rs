//! A target, from its name on the command line to its points.

use std::path::{Path, PathBuf};

use super::figure::{self, Figure};
use super::file::{self, Content, Kind};
use super::spacing::Alignment;
use super::{Style, TargetOptions, catalogue, raster, text};
use crate::error::{Error, Result};
use crate::geometry::Point;

/// A shape to morph into.
///
/// ```
/// use graphmorph::shapes::{Target, TargetOptions};
///
/// let target = Target::load("text:HI", &TargetOptions::default())?;
/// assert_eq!(target.points(150, 0)?.len(), 150);
/// # Ok::<(), graphmorph::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Target {
    name: String,
    caption: String,
    figure: Figure,
    file: Option<PathBuf>,
    notices: Vec<String>,
}

impl Target {
    /// The target `spec`: a built-in shape, `text:` and some words, or the path of a point file,
    /// SVG, PNG, JPEG or GIF. Write `./star` for a file that is named like a shape.
    ///
    /// # Errors
    /// If the name is unknown, the file cannot be read, or there is nothing to see in it.
    pub fn load(spec: &str, options: &TargetOptions) -> Result<Self> {
        let named = |name: &str, figure| Self {
            name: name.to_owned(),
            caption: name.to_owned(),
            figure,
            file: None,
            notices: Vec::new(),
        };
        let path = Path::new(spec);
        if let Some(words) = spec.strip_prefix("text:") {
            Ok(Self {
                caption: text::lines(words).join(" "),
                ..named(spec, text::figure(words, options)?)
            })
        } else if let Some(shape) = catalogue().iter().find(|s| s.name.eq_ignore_ascii_case(spec)) {
            let notices = unstyled(options).map(|notice| format!("{spec}: {notice}"));
            Ok(Self {
                notices: notices.into_iter().collect(),
                ..named(shape.name, shape.figure()?)
            })
        } else if path.is_dir() {
            Err(Error::usage("it is a folder, and a target is one file")
                .in_file(path)
                .advise("name a file in it, or give it to `graphmorph animate --frames`"))
        } else if path.exists() || spec.contains(['.', '/', '\\']) {
            Self::read(path, options)
        } else {
            let known: Vec<_> = catalogue().iter().map(|shape| shape.name).collect();
            Err(Error::unknown("shape", spec, &known))
        }
    }

    /// The target that a point file of `points` gives, but with y down.
    ///
    /// # Errors
    /// If there are no points, or a coordinate is not a number within ±1e40.
    pub fn from_points(name: impl Into<String>, points: Vec<Point>) -> Result<Self> {
        file::check_range(&points)?;
        if points.is_empty() {
            return Err(Error::input("the target has no points").advise("give it at least two"));
        }
        let name = name.into();
        Ok(Self {
            caption: name.clone(),
            name,
            figure: Figure::Cloud(points),
            file: None,
            notices: Vec::new(),
        })
    }

    fn read(path: &Path, options: &TargetOptions) -> Result<Self> {
        let mut name = file::stem(path);
        let (figure, notices): (_, Vec<String>) = match file::read(path, options)? {
            Content::Points(points, notices) => {
                name = options.data_set.clone().unwrap_or(name);
                let notices = notices.into_iter().chain(unstyled(options).map(String::from));
                (Figure::Cloud(points), notices.collect())
            }
            Content::Svg(svg) => (svg.figure(options), svg.notices),
            Content::Pixels(picture) => {
                let moves = Kind::of(path) == Some(Kind::Gif)
                    && raster::gif_frames(path).is_ok_and(|mut frames| frames.nth(1).is_some());
                let notice = "only its first frame is used; `graphmorph animate` follows them all";
                let notices = moves.then(|| notice.to_owned()).into_iter().collect();
                (raster::figure(&picture, options, None), notices)
            }
        };
        if figure.is_blank() {
            let error = figure::blank("the picture").in_file(path);
            return Err(notices.into_iter().fold(error, Error::advise));
        }
        let notices =
            notices.iter().map(|notice| format!("{}: {notice}", path.display())).collect();
        Ok(Self { caption: name.clone(), name, figure, file: Some(path.to_owned()), notices })
    }

    /// The shape's name, the file's name without its extension, its data set's, or `text:` and the words.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What a picture calls it: its name, but for a text just the words, on one line.
    pub fn caption(&self) -> &str {
        &self.caption
    }

    /// What the user should know about how the target was read.
    pub fn notices(&self) -> &[String] {
        &self.notices
    }

    /// Exactly `count` points, with y down, the same for the same `seed`. A point file with that
    /// many rows is used as it is. In every other case no two points are the same.
    ///
    /// # Errors
    /// If the target is a single point and `count` is more.
    pub fn points(&self, count: usize, seed: u64) -> Result<Vec<Point>> {
        let points = self.figure.points(count, Alignment::Crisp, seed);
        points.map_err(|error| self.file.iter().fold(error, Error::in_file))
    }
}

/// The notice for a target that has no styles, if one was asked for.
fn unstyled(options: &TargetOptions) -> Option<&'static str> {
    (options.style != Style::Auto).then_some("the style is ignored; it is for pictures and text")
}
