//! Figures as SVG text.

use std::path::Path;

use plotters::coord::Shift;
use plotters::prelude::{DrawingArea, IntoDrawingArea, SVGBackend};
use plotters::style::{FontStyle, register_font};

use super::{Colour, LIGHT, PictureFormat, font};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::output::{self, escape_markup};

/// Text is measured in the embedded font, so viewers should use it too, or one as wide.
const FONT_FAMILY: &str = "font-family=\"DejaVu Sans, Verdana, sans-serif\"";

pub(crate) type ChartArea<'a> = DrawingArea<SVGBackend<'a>, Shift>;
pub(crate) type ChartResult = std::result::Result<(), Box<dyn std::error::Error>>;

/// The SVG document of a plotters chart on white. Its one font is `"sans-serif"`.
pub(crate) fn chart(
    width: u32,
    height: u32,
    draw: impl FnOnce(&ChartArea<'_>) -> ChartResult,
) -> Result<String> {
    let mut svg = String::new();
    let attempt = |area: ChartArea<'_>| -> ChartResult {
        register_font("sans-serif", FontStyle::Normal, dejavu::sans::regular())
            .map_err(|_| "the embedded font is not valid")?;
        area.fill(&LIGHT.background.for_chart())?;
        draw(&area)?;
        Ok(area.present()?)
    };
    attempt(SVGBackend::with_string(&mut svg, (width, height)).into_drawing_area())
        .map_err(|error| Error::input(format!("cannot draw a chart: {error}")))?;
    // XML has no way to write most control characters, and plotters passes them through.
    let svg = svg.replace(|c: char| c < ' ' && c != '\n', " ");
    Ok(svg.replace("font-family=\"sans-serif\"", FONT_FAMILY))
}

/// An SVG document around `body`. It can also stand inline in HTML.
pub(crate) fn document(width: f64, height: f64, background: Colour, body: &str) -> String {
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\">\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"{background}\"/>\n{body}</svg>\n"
    )
}

/// Which part of a text lies at its position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

impl Anchor {
    pub(super) const ALL: [Self; 3] = [Self::Start, Self::Middle, Self::End];

    pub(super) fn name(self) -> &'static str {
        ["start", "middle", "end"][self as usize]
    }

    /// Where `text` begins when it is anchored at `x`.
    pub(super) fn left_of(self, text: &str, size: f64, x: f64) -> f64 {
        x - font::text_width(text, size) * [0.0, 0.5, 1.0][self as usize]
    }
}

/// An SVG element that shows `text` with its baseline at `at`.
pub(crate) fn label(text: &str, at: Point, size: f64, anchor: Anchor, colour: Colour) -> String {
    format!(
        "<text x=\"{:.1}\" y=\"{:.1}\" font-size=\"{size:.1}\" text-anchor=\"{}\" \
         fill=\"{colour}\" {FONT_FAMILY}>{}</text>\n",
        at.x,
        at.y,
        anchor.name(),
        escape_markup(text)
    )
}

/// Writes the SVG document to `path`, and a PNG and a PDF of it beside that.
pub(crate) fn save_figure(path: &Path, svg: &str) -> Result<()> {
    PictureFormat::ALL.into_iter().try_for_each(|format| {
        output::write(&path.with_extension(format.extension()), format.encode(svg)?)
    })
}
