//! The embedded font, DejaVu Sans. Sizes are in pixels per em, as in SVG.

use std::fmt::Write;
use std::sync::LazyLock;

use ab_glyph::{Font, FontRef, OutlineCurve};

pub(super) static FONT: LazyLock<FontRef<'static>> = LazyLock::new(|| {
    FontRef::try_from_slice(dejavu::sans::regular()).expect("the embedded font is valid")
});

/// Pixels per unit of the font's design grid.
fn scale(size: f64) -> f64 {
    size / f64::from(FONT.units_per_em().expect("the embedded font has an em size"))
}

pub(super) fn advance(character: char, size: f64) -> f64 {
    f64::from(FONT.h_advance_unscaled(FONT.glyph_id(character))) * scale(size)
}

/// The width of `text` in pixels.
pub(crate) fn text_width(text: &str, size: f64) -> f64 {
    text.chars().map(|character| advance(character, size)).sum()
}

/// SVG path data for `text`, starting at `x` on the baseline `y`.
pub(super) fn outline(text: &str, size: f64, mut x: f64, y: f64) -> String {
    let mut data = String::new();
    for character in text.chars() {
        let curves = FONT.outline(FONT.glyph_id(character)).map(|outline| outline.curves);
        let mut pen = None;
        for curve in curves.unwrap_or_default() {
            let (command, points) = match curve {
                OutlineCurve::Line(a, b) => ('L', vec![a, b]),
                OutlineCurve::Quad(a, b, c) => ('Q', vec![a, b, c]),
                OutlineCurve::Cubic(a, b, c, d) => ('C', vec![a, b, c, d]),
            };
            let mut add = |command: char, points: &[ab_glyph::Point]| {
                data.push(command);
                for point in points {
                    let [dx, dy] = [point.x, point.y].map(|unit| f64::from(unit) * scale(size));
                    let _ = write!(data, "{:.2} {:.2} ", x + dx, y - dy);
                }
            };
            if pen != Some(points[0]) {
                add('M', &points[..1]);
            }
            add(command, &points[1..]);
            pen = points.last().copied();
        }
        x += advance(character, size);
    }
    data
}
