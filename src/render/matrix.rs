//! Matrices of shaded cells, with the same labels on their rows and columns.

use super::font::shortened;
use super::plot::{FONT, Series, WIDTH, text};
use super::{Anchor, Colour, LIGHT, Rect, document, label, text_width};
use crate::geometry::Point;

const MARGIN: f64 = 6.0;

/// A square matrix as SVG. `cell` gives the colour and text at a row and a column, if any.
pub(crate) fn matrix(
    title: &str,
    labels: &[String],
    cell: impl Fn(usize, usize) -> Option<(Colour, String)>,
) -> String {
    let widest = labels.iter().map(|label| text_width(label, FONT)).fold(0.0, f64::max);
    let (left, top, count) = (MARGIN + widest + 6.0, 30.0, labels.len() as f64);
    let size = ((WIDTH - left - MARGIN) / count).clamp(18.0, 34.0);
    let mut body = text(title, MARGIN, 19.0, Anchor::Start);
    for (row, label) in labels.iter().enumerate() {
        let (offset, middle) = (size * row as f64, size / 2.0 + 0.35 * FONT);
        body += &text(label, left - 6.0, top + offset + middle, Anchor::End);
        body += &format!(
            "<g transform=\"translate({:.1} {:.1}) rotate(-45)\">{}</g>\n",
            left + offset + middle,
            top + size * count + 10.0,
            text(label, 0.0, 0.0, Anchor::End)
        );
        for column in 0..labels.len() {
            if let Some((colour, content)) = cell(row, column) {
                let place = Rect::new(left + size * column as f64, top + offset, size, size);
                body += &shaded(place, colour, &content);
            }
        }
    }
    let width = (left + size * count).max(MARGIN + text_width(title, FONT)) + MARGIN;
    let height = top + size * count + 14.0 + 0.71 * widest + MARGIN;
    document(width.ceil(), height.ceil(), LIGHT.background, &body)
}

/// The correlations between all pairs as SVG: a triangle with the labels on its diagonal, each
/// of which names its row and the column below it.
pub(crate) fn correlation_matrix(
    labels: &[&str],
    correlation: impl Fn(usize, usize) -> Option<f64>,
) -> String {
    const HEIGHT: f64 = 24.0;
    let labels: Vec<String> =
        labels.iter().map(|label| shortened(label, FONT, WIDTH / 2.0)).collect();
    let ends =
        || (0..).map(f64::from).zip(labels.iter().map(|label| text_width(label, FONT) + 3.0));
    let fitting = ends().skip(1).map(|(row, label)| (WIDTH - 2.0 * MARGIN - label) / row);
    let size = fitting.fold(56.0, f64::min).max(29.0);
    let mut body = String::new();
    for (row, label) in labels.iter().enumerate() {
        let place = |column: usize| {
            Rect::new(MARGIN + size * column as f64, MARGIN + HEIGHT * row as f64, size, HEIGHT)
        };
        body +=
            &text(label, place(row).x + 3.0, place(row).centre().y + 0.35 * FONT, Anchor::Start);
        for column in 0..row {
            let Some(r) = correlation(row, column) else { continue };
            let colour = LIGHT
                .background
                .towards(Series(if r < 0.0 { 2 } else { 1 }).colour(), 0.7 * r.abs());
            body += &shaded(place(column), colour, &short_correlation(r));
        }
    }
    let width = ends().map(|(row, label)| 2.0 * MARGIN + size * row + label).fold(WIDTH, f64::max);
    let height = 2.0 * MARGIN + HEIGHT * labels.len() as f64;
    document(width.round(), height, LIGHT.background, &body)
}

/// Two decimals without the leading zero, and no sign on what rounds to zero.
fn short_correlation(r: f64) -> String {
    let size = format!("{:.2}", r.abs());
    let sign = if r < 0.0 && size != "0.00" { "–" } else { "" };
    format!("{sign}{}", size.strip_prefix('0').unwrap_or("1"))
}

fn shaded(place: Rect, colour: Colour, content: &str) -> String {
    const SIZE: f64 = 12.0;
    let Rect { x, y, width, height } = place;
    let mut svg = format!(
        "<rect x=\"{:.1}\" y=\"{:.1}\" width=\"{:.1}\" height=\"{:.1}\" fill=\"{colour}\"/>\n",
        x + 0.5,
        y + 0.5,
        width - 1.0,
        height - 1.0
    );
    if !content.is_empty() {
        let at = place.centre() + Point::new(0.0, 0.35 * SIZE);
        svg += &label(content, at, SIZE, Anchor::Middle, LIGHT.text);
    }
    svg
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn zero_has_no_sign() {
        assert_eq!(
            [-0.004, -0.006, 0.5, 0.999].map(short_correlation),
            [".00", "–.01", ".50", "1"]
        );
    }
}
