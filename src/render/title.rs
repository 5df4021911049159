//! The user's words above a picture.

use super::font::wrapped;
use super::marks::{Mark, Marks};
use super::{Anchor, Rect, Style};
use crate::geometry::Point;

const MOST_LINES: usize = 3;

/// The title across the top of a picture `width` wide, in letters of up to `size`, and the height
/// that it takes.
pub(super) fn marks(style: &Style, width: f64, size: f64) -> (Marks, f64) {
    let (title, room) = (style.title.as_deref().unwrap_or_default(), 0.94 * width);
    // Smaller letters are better than another line.
    let attempts = [(1.0, 1), (0.85, 1), (0.85, 2), (0.7, 2), (0.6, 2)];
    let fits = |&(share, lines): &(f64, usize)| {
        wrapped(title, share * size, room).len() <= title.lines().count().max(lines)
    };
    let size = size * attempts.into_iter().find(fits).map_or(0.55, |(share, _)| share);
    let mut lines = wrapped(title, size, room);
    if lines.len() > MOST_LINES {
        let rest = lines.split_off(MOST_LINES - 1).join(" ");
        lines.push(rest);
    }
    let (baseline, colour) = (|row: usize| size * (1.55 + 1.25 * row as f64), style.colours().text);
    let mark = |(row, line): (usize, &String)| {
        (
            Mark::text(line, Point::new(width / 2.0, baseline(row)), size, Anchor::Middle, room),
            colour,
        )
    };
    let height = lines.len().checked_sub(1).map_or(0.0, |last| baseline(last) + 0.3 * size);
    (lines.iter().enumerate().map(mark).collect(), height)
}

/// The title of a picture in `style`, and what it leaves of the picture.
pub(super) fn above(style: &Style) -> (Marks, Rect) {
    let (width, height) = (f64::from(style.width), f64::from(style.height));
    let (marks, taken) = marks(style, width, (width * height).sqrt().min(2.0 * height) / 27.0);
    (marks, Rect::new(0.0, taken, width, height - taken))
}
