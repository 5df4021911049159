//! An edge's `pos`: the tips of any arrowheads, then a chain of cubic curves.

use std::fmt::Write;

use crate::drawing::{EdgePath, Piece};
use crate::error::{Error, Result};
use crate::formats::fields;
use crate::geometry::Point;

/// How Graphviz marks the tip at the tail, and that at the head.
const TIP_MARKS: [&str; 2] = ["s,", "e,"];
const ARROW_LENGTH: f64 = 10.0;

/// The route of an edge whose nodes are at `centres`. It has none if it is the line between them.
pub(super) fn read(pos: &str, centres: Option<(Point, Point)>) -> Result<Option<EdgePath>> {
    let point = |word: &str| {
        let numbers = fields::coordinates_of(&word.into())?;
        Some(fields::flipped(Point::new(numbers[0], numbers[1]))).filter(|point| point.is_finite())
    };
    let tips = TIP_MARKS
        .map(|mark| pos.split_whitespace().find_map(|word| point(word.strip_prefix(mark)?)));
    let words = pos.split_whitespace().filter(|word| !word.starts_with(['s', 'e']));
    let points: Option<Vec<Point>> = words.map(point).collect();
    let Some(points) = points.filter(|points| points.len() % 3 == 1) else {
        return Err(Error::input("its `pos` is not 3k+1 points with finite coordinates")
            .advise("correct it, or remove it to make the edge straight"));
    };
    // Graphviz cuts an edge back to the outlines of its nodes, and rounds what is left.
    let is_cut = |(tail, head): &(Point, Point)| ![tail, head].contains(&&points[0]);
    if centres
        .filter(is_cut)
        .is_some_and(|(tail, head)| points.iter().all(|&p| is_between(p, tail, head)))
    {
        return Ok(None);
    }
    let pair = |Point { x, y }: Point| format!("{x:?},{y:?}");
    let mut text = format!("M{}", pair(points[0]));
    for curve in points.windows(4).step_by(3) {
        let [from, first, second, to] = [curve[0], curve[1], curve[2], curve[3]];
        // A line is written as a curve whose controls lie on it.
        let is_on_line = |&control: &Point| {
            control == from
                || control == to
                || centres.is_some_and(|c| is_cut(&c))
                    && points.len() == 4
                    && is_between(control, from, to)
        };
        _ = if [first, second].iter().all(is_on_line) {
            write!(text, " L{}", pair(to))
        } else {
            write!(text, " C{} {} {}", pair(first), pair(second), pair(to))
        };
    }
    Ok(Some(EdgePath::parse(&text)?.with_arrow_tips(tips)))
}

/// Whether `point` is on the segment, to within what Graphviz's routing and rounding leave.
fn is_between(point: Point, from: Point, to: Point) -> bool {
    let (along, length) = (to - from, from.distance(to));
    let slack = (0.01 * length).min(0.5);
    (point - from).cross(along).abs() < slack * length
        && (0.0..=length * length).contains(&(point - from).dot(along))
}

/// `path` as the value of `pos`. Graphviz draws the arrowheads that are `wanted` only if it is given
/// their tips.
pub(super) fn write(path: &EdgePath, wanted: [bool; 2]) -> String {
    let points = cubics(path);
    let made = [tip_before(points.iter()), tip_before(points.iter().rev())];
    let tip = |end: usize| path.arrow_tips()[end].or(made[end].filter(|_| wanted[end]));
    let tips = (0..2).filter_map(|end| Some(format!("{}{}", TIP_MARKS[end], pair(tip(end)?))));
    tips.chain(points.iter().copied().map(pair)).collect::<Vec<_>>().join(" ")
}

/// The tip of an arrowhead that continues the curve through `points` beyond the first.
fn tip_before<'a>(mut points: impl Iterator<Item = &'a Point>) -> Option<Point> {
    let end = *points.next()?;
    let next = *points.find(|point| point.distance(end) > 0.0)?;
    Some(end + (end - next) * (ARROW_LENGTH / end.distance(next)))
}

pub(super) fn pair(point: Point) -> String {
    let Point { x, y } = fields::flipped(point);
    format!("{x:?},{y:?}")
}

/// `path` as a chain of cubic curves.
fn cubics(path: &EdgePath) -> Vec<Point> {
    let mut points = vec![path.start()];
    for piece in path.pieces() {
        let (from, to) = (points[points.len() - 1], piece.end());
        match *piece {
            Piece::Cubic { controls, .. } => points.extend([controls[0], controls[1], to]),
            Piece::Quadratic { control, .. } => {
                let towards = |end: Point| end + (control - end) * (2.0 / 3.0);
                points.extend([towards(from), towards(to), to]);
            }
            Piece::Arc(shape) if let Some(arc) = shape.starting_at(from).filter(is_finite) => {
                arc.to_cubic_beziers(1e-6 * arc.radii.length(), |first, second, end| {
                    points.extend([first, second, end].map(|p| Point::new(p.x, p.y)));
                });
            }
            Piece::Line { .. } | Piece::Arc(_) => points.extend([from, to, to]),
        }
    }
    points
}

/// Extreme radii overflow as an arc is brought into this form.
fn is_finite(arc: &kurbo::Arc) -> bool {
    let extent = arc.center.to_vec2().length() + arc.radii.length();
    extent < 1e39 && (arc.start_angle + arc.sweep_angle).is_finite()
}
