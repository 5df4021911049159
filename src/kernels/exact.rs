//! The exact test behind the fast filter.

use crate::geometry::Point;

/// Whether two closed segments share a point, decided without rounding error.
pub(crate) fn segments_meet([a, b]: [Point; 2], [c, d]: [Point; 2]) -> bool {
    let overlap = |a: f64, b: f64, c: f64, d: f64| a.min(b) <= c.max(d) && c.min(d) <= a.max(b);
    overlap(a.x, b.x, c.x, d.x)
        && overlap(a.y, b.y, c.y, d.y)
        && straddles([a, b], c, d)
        && straddles([c, d], a, b)
}

/// Whether `p` and `q` are not strictly on one side of the line through `a` and `b`.
fn straddles([a, b]: [Point; 2], p: Point, q: Point) -> bool {
    let coord = |p: Point| robust::Coord { x: p.x, y: p.y };
    let [p, q] = [p, q].map(|point| robust::orient2d(coord(a), coord(b), coord(point)));
    p.min(q) <= 0.0 && p.max(q) >= 0.0
}
