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

/// The pixels of a character, counted from the left end of its baseline, and their opacities.
pub(super) type Coverage = Vec<(i32, i32, f32)>;

/// The pixels of `character`, moved right by `shift`, a fraction of a pixel.
pub(super) fn coverage(character: char, size: f64, shift: f32) -> Coverage {
    let line_height = scale(size) as f32 * FONT.height_unscaled();
    let glyph = FONT.glyph_id(character).with_scale_and_position(line_height, (shift, 0.0));
    let mut pixels = Vec::new();
    if let Some(outlined) = FONT.outline_glyph(glyph) {
        let corner = outlined.px_bounds().min;
        outlined.draw(|x, y, opacity| {
            pixels.push((corner.x as i32 + x as i32, corner.y as i32 + y as i32, opacity.min(1.0)));
        });
    }
    pixels
}

/// Why `text` would come out wrong, if it would. Characters are set one by one from the left.
pub(crate) fn fault(text: &str) -> Option<String> {
    // The blocks that Unicode sets aside for such scripts, and the marks that reverse any text.
    let runs_leftwards = |character: char| {
        matches!(character, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}')
            || matches!(character, '\u{10800}'..='\u{10fff}' | '\u{1e800}'..='\u{1efff}')
            || matches!(character, '\u{200f}' | '\u{202b}' | '\u{202e}' | '\u{2067}')
    };
    if text.contains(runs_leftwards) {
        return Some("right-to-left text cannot be set".into());
    }
    let missing = one_line(text).chars().find(|&character| FONT.glyph_id(character).0 == 0)?;
    Some(format!("the font, DejaVu Sans, has no {missing:?}"))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c == ' ' || c.is_control()).filter(|word| !word.is_empty())
}

pub(super) fn one_line(text: &str) -> String {
    words(text).collect::<Vec<_>>().join(" ")
}

/// `text` broken at its line breaks, and between words where a line would be wider than `room`.
pub(super) fn wrapped(text: &str, size: f64, room: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for (index, word) in text.lines().flat_map(|paragraph| words(paragraph).enumerate()) {
        match lines.last_mut() {
            Some(line) if index > 0 && text_width(&format!("{line} {word}"), size) <= room => {
                line.extend([" ", word]);
            }
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}

/// `text` on one line, cut short with an ellipsis if it is wider than `room`.
pub(super) fn shortened(text: &str, size: f64, room: f64) -> String {
    let text = one_line(text);
    if text_width(&text, size) <= room {
        return text;
    }
    let mut used = advance('…', size);
    let fits = |&character: &char| {
        used += advance(character, size);
        used <= room
    };
    text.chars().take_while(fits).chain(['…']).collect()
}
