//! Placing the drawings of components side by side.

use crate::geometry::{Bounds, Point};

/// The space between two components, in edge lengths.
const GAP: f64 = 1.0;

/// Shifts the parts onto shelves, tallest first, so that the whole is roughly square.
pub(super) fn pack(parts: &mut [Vec<Point>]) {
    let mut boxed: Vec<_> =
        parts.iter_mut().map(|part| (Bounds::around(part.iter().copied()), part)).collect();
    boxed.sort_by(|a, b| b.0.height().total_cmp(&a.0.height()));
    let area: f64 = boxed.iter().map(|(b, _)| (b.width() + GAP) * (b.height() + GAP)).sum();
    let shelf_width = boxed.iter().map(|(b, _)| b.width()).fold(area.sqrt(), f64::max);
    let (mut corner, mut next_shelf) = (Point::default(), 0.0_f64);
    for (bounds, part) in boxed {
        if corner.x > 0.0 && corner.x + bounds.width() > shelf_width {
            corner = Point::new(0.0, next_shelf);
        }
        for position in part {
            *position = *position - bounds.min + corner;
        }
        corner.x += bounds.width() + GAP;
        next_shelf = next_shelf.max(corner.y + bounds.height() + GAP);
    }
}
