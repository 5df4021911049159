//! Figures as SVG text, and the same figures as PNG.

use std::fmt::Write;
use std::path::Path;

use plotters::coord::Shift;
use plotters::prelude::{DrawingArea, IntoDrawingArea, SVGBackend};
use plotters::style::{FontStyle, register_font};
use tiny_skia::{Pixmap, Transform};

use super::{Colour, LIGHT, blank, font, png};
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
    const ALL: [Self; 3] = [Self::Start, Self::Middle, Self::End];

    fn name(self) -> &'static str {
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

/// Writes the SVG document to `path`, and a PNG of it, twice as fine, beside that.
pub(crate) fn save_figure(path: &Path, svg: &str) -> Result<()> {
    output::write(&path.with_extension("svg"), svg)?;
    output::write(&path.with_extension("png"), png(&rasterise(svg, 2.0)?))
}

/// The pixels of an SVG document made here, `zoom` to each of its units, or fewer if it is huge.
pub(crate) fn rasterise(svg: &str, zoom: f32) -> Result<Pixmap> {
    const MOST_PIXELS: f32 = 50e6;
    let broken = |error: String| Error::input(format!("cannot draw a figure: {error}"));
    let outlined = outline_texts(svg).map_err(|error| broken(error.to_string()))?;
    let tree = usvg::Tree::from_str(&outlined, &Default::default(), &Default::default())
        .map_err(|error| broken(error.to_string()))?;
    let (width, height) = (tree.size().width(), tree.size().height());
    let zoom = zoom.min((MOST_PIXELS / (width * height)).sqrt());
    let mut pixmap = blank((width * zoom) as u32, (height * zoom) as u32, LIGHT.background);
    resvg::render(&tree, Transform::from_scale(zoom, zoom), &mut pixmap.as_mut());
    Ok(pixmap)
}

/// Replaces each `<text>` by its outline in the embedded font, so that no system font is needed.
fn outline_texts(svg: &str) -> std::result::Result<String, roxmltree::Error> {
    let (mut outlined, mut copied) = (String::new(), 0);
    let parsed = roxmltree::Document::parse(svg)?;
    for element in parsed.descendants().filter(|node| node.has_tag_name("text")) {
        let inherited = |name| element.ancestors().find_map(|node| node.attribute(name));
        let number = |text: Option<&str>| text.and_then(|text| text.parse::<f64>().ok());
        let size = number(inherited("font-size")).unwrap_or(16.0);
        let lowered = |unit, ems: f64| {
            number(element.attribute("dy")?.strip_suffix(unit)).map(|dy| dy * ems * size)
        };
        let dy = lowered("em", 1.0).or_else(|| lowered("ex", 0.55)).unwrap_or(0.0);
        let anchor = Anchor::ALL.into_iter().find(|a| inherited("text-anchor") == Some(a.name()));
        let text = element.text().unwrap_or_default().trim();
        let [x, y] = ["x", "y"].map(|name| number(element.attribute(name)).unwrap_or(0.0));
        let left = anchor.unwrap_or(Anchor::Start).left_of(text, size, x);

        outlined += &svg[copied..element.range().start];
        let _ = write!(outlined, "<path d=\"{}\"", font::outline(text, size, left, y + dy));
        for name in ["fill", "opacity", "transform"] {
            if let Some(value) = element.attribute(name) {
                let _ = write!(outlined, " {name}=\"{}\"", escape_markup(value));
            }
        }
        outlined += "/>";
        copied = element.range().end;
    }
    Ok(outlined + &svg[copied..])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_reaches_the_pixels_on_the_side_of_its_anchor() {
        let text = label("<b> & co", Point::new(100.0, 20.0), 16.0, Anchor::End, LIGHT.text);
        let pixmap = rasterise(&document(200.0, 30.0, LIGHT.background, &text), 1.0).unwrap();
        let dark = |x| (0..30).any(|y| pixmap.pixel(x, y).unwrap().red() < 128);
        let inked: Vec<u32> = (0..200).filter(|&x| dark(x)).collect();
        let expected_left = 100.0 - font::text_width("<b> & co", 16.0);
        assert!((f64::from(inked[0]) - expected_left).abs() < 4.0, "{inked:?}");
        assert!((96..100).contains(inked.last().unwrap()), "{inked:?}");
    }

    #[test]
    fn a_chart_with_markup_in_its_title_becomes_pixels() {
        let svg =
            chart(200, 60, |area| Ok(area.titled("<\u{1}>", ("sans-serif", 20)).map(drop)?));
        let pixmap = rasterise(&svg.unwrap(), 2.0).unwrap();
        assert_eq!((pixmap.width(), pixmap.height()), (400, 120));
        assert!(pixmap.pixels().iter().any(|pixel| pixel.red() < 128));
    }
}
