//! A square matrix of coloured cells, with the same labels on its rows and columns.

use super::{Anchor, Colour, LIGHT, document, text_width};
use crate::geometry::Point;

const CELL: f64 = 34.0;
const FONT: f64 = 12.0;
const MARGIN: f64 = 12.0;

/// The figure as SVG. `cell` gives the colour and text at a row and a column, if any.
pub(crate) fn matrix(
    title: &str,
    labels: &[String],
    cell: impl Fn(usize, usize) -> Option<(Colour, String)>,
) -> String {
    let widest = labels.iter().map(|label| text_width(label, FONT)).fold(0.0, f64::max);
    let (left, top, side) = (MARGIN + widest + 6.0, 40.0, CELL * labels.len() as f64);
    let text = |text: &str, x, y, size, anchor| {
        super::label(text, Point::new(x, y), size, anchor, LIGHT.text)
    };
    let mut body = text(title, MARGIN, 25.0, 15.0, Anchor::Start);
    for (row, label) in labels.iter().enumerate() {
        let (offset, middle) = (CELL * row as f64, CELL / 2.0 + 0.35 * FONT);
        body += &text(label, left - 6.0, top + offset + middle, FONT, Anchor::End);
        body += &format!(
            "<g transform=\"translate({:.1} {:.1}) rotate(-45)\">{}</g>\n",
            left + offset + middle,
            top + side + 10.0,
            text(label, 0.0, 0.0, FONT, Anchor::End)
        );
        for column in 0..labels.len() {
            let Some((colour, content)) = cell(row, column) else { continue };
            let (x, y, size) = (left + CELL * column as f64, top + offset, CELL - 2.0);
            body += &format!(
                "<rect x=\"{:.1}\" y=\"{:.1}\" width=\"{size}\" height=\"{size}\" \
                 fill=\"{colour}\"/>\n",
                x + 1.0,
                y + 1.0
            );
            if !content.is_empty() {
                body += &text(&content, x + CELL / 2.0, y + middle, 10.5, Anchor::Middle);
            }
        }
    }
    let width = (left + side).max(MARGIN + text_width(title, 15.0)) + MARGIN;
    let height = top + side + 10.0 + 0.71 * widest + MARGIN;
    document(width.ceil(), height.ceil(), LIGHT.background, &body)
}
