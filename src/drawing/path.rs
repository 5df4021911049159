//! The route of an edge: a chain of lines and curves, read from SVG path data.

use kurbo::{SvgArc, Vec2};
use svgtypes::{PathParser, PathSegment};

use crate::error::{Error, Result};
use crate::geometry::Point;

/// One line or curve. It starts where the piece before it ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Piece {
    Line { to: Point },
    Quadratic { control: Point, to: Point },
    Cubic { controls: [Point; 2], to: Point },
    Arc(SvgArcShape),
}

/// An elliptical arc as SVG states it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct SvgArcShape {
    pub radii: Point,
    pub rotation_degrees: f64,
    pub large: bool,
    pub sweep: bool,
    pub to: Point,
}

impl SvgArcShape {
    /// The arc by centre and angles, or `None` where SVG draws a line instead.
    pub fn starting_at(&self, from: Point) -> Option<kurbo::Arc> {
        kurbo::Arc::from_svg_arc(&SvgArc {
            from: (from.x, from.y).into(),
            to: (self.to.x, self.to.y).into(),
            radii: Vec2::new(self.radii.x, self.radii.y),
            x_rotation: self.rotation_degrees.to_radians(),
            large_arc: self.large,
            sweep: self.sweep,
        })
    }
}

impl Piece {
    pub fn end(&self) -> Point {
        match *self {
            Self::Line { to } | Self::Quadratic { to, .. } | Self::Cubic { to, .. } => to,
            Self::Arc(arc) => arc.to,
        }
    }

    fn numbers(&self) -> [Point; 3] {
        match *self {
            Self::Line { to } => [to; 3],
            Self::Quadratic { control, to } => [control, to, to],
            Self::Cubic { controls: [first, second], to } => [first, second, to],
            Self::Arc(arc) => [arc.radii, Point::new(arc.rotation_degrees, 0.0), arc.to],
        }
    }
}

/// The route of an edge, in the coordinates of its drawing.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct EdgePath(Box<Route>);

#[derive(Clone, Debug, PartialEq)]
struct Route {
    text: String,
    start: Point,
    pieces: Vec<Piece>,
    arrow_tips: [Option<Point>; 2],
}

impl EdgePath {
    /// Reads SVG path data: every command, absolute or relative, with one `M`.
    ///
    /// # Errors
    /// If the text is not such data, or a number is out of range.
    pub fn parse(text: &str) -> Result<Self> {
        let refuse = |cause: String| {
            Error::input(cause)
                .advise("write one unbroken SVG path, as in `M0,0 L3,4 C5,6 7,8 9,10`")
        };
        let mut segments = PathParser::from(text);
        let Some(Ok(PathSegment::MoveTo { x, y, .. })) = segments.next() else {
            return Err(refuse("the path does not start with `M x,y`".into()));
        };
        let start = Point::new(x, y);
        let mut pieces: Vec<Piece> = Vec::new();
        for segment in segments {
            let segment =
                segment.map_err(|e| refuse(format!("the path is malformed: {e}")).caused_by(e))?;
            let piece = next_piece(segment, start, pieces.last());
            pieces.push(piece.ok_or_else(|| refuse("the path has a second `M`".into()))?);
        }
        if !(start.is_in_range() && pieces.iter().flat_map(Piece::numbers).all(Point::is_in_range))
        {
            return Err(refuse("the path has a number beyond ±1e40".into()));
        }
        Ok(Self(Box::new(Route { text: text.to_owned(), start, pieces, arrow_tips: [None; 2] })))
    }

    /// The SVG path data, as it was given.
    pub fn as_svg(&self) -> &str {
        &self.0.text
    }

    /// Whether the path is no more than one line.
    pub(crate) fn is_straight(&self) -> bool {
        matches!(self.pieces(), [] | [Piece::Line { .. }])
    }

    /// Where arrowheads end that stand before the path's start and after its end.
    pub(crate) fn arrow_tips(&self) -> [Option<Point>; 2] {
        self.0.arrow_tips
    }

    pub(crate) fn with_arrow_tips(mut self, tips: [Option<Point>; 2]) -> Self {
        self.0.arrow_tips = tips;
        self
    }

    pub(crate) fn start(&self) -> Point {
        self.0.start
    }

    pub(crate) fn pieces(&self) -> &[Piece] {
        &self.0.pieces
    }
}

/// `segment` in absolute terms, or `None` if it lifts the pen.
fn next_piece(segment: PathSegment, start: Point, previous: Option<&Piece>) -> Option<Piece> {
    let pen = previous.map_or(start, Piece::end);
    let origin = if segment.is_abs() { Point::default() } else { pen };
    let at = |x, y| origin + Point::new(x, y);
    Some(match segment {
        PathSegment::MoveTo { .. } => return None,
        PathSegment::ClosePath { .. } => Piece::Line { to: start },
        PathSegment::LineTo { x, y, .. } => Piece::Line { to: at(x, y) },
        PathSegment::HorizontalLineTo { x, .. } => {
            Piece::Line { to: Point::new(origin.x + x, pen.y) }
        }
        PathSegment::VerticalLineTo { y, .. } => {
            Piece::Line { to: Point::new(pen.x, origin.y + y) }
        }
        PathSegment::CurveTo { x1, y1, x2, y2, x, y, .. } => {
            Piece::Cubic { controls: [at(x1, y1), at(x2, y2)], to: at(x, y) }
        }
        PathSegment::SmoothCurveTo { x2, y2, x, y, .. } => {
            let first = match previous {
                Some(Piece::Cubic { controls, .. }) => pen * 2.0 - controls[1],
                _ => pen,
            };
            Piece::Cubic { controls: [first, at(x2, y2)], to: at(x, y) }
        }
        PathSegment::Quadratic { x1, y1, x, y, .. } => {
            Piece::Quadratic { control: at(x1, y1), to: at(x, y) }
        }
        PathSegment::SmoothQuadratic { x, y, .. } => {
            let control = match previous {
                Some(&Piece::Quadratic { control, .. }) => pen * 2.0 - control,
                _ => pen,
            };
            Piece::Quadratic { control, to: at(x, y) }
        }
        PathSegment::EllipticalArc { rx, ry, x_axis_rotation, large_arc, sweep, x, y, .. } => {
            Piece::Arc(SvgArcShape {
                radii: Point::new(rx, ry),
                rotation_degrees: x_axis_rotation,
                large: large_arc,
                sweep,
                to: at(x, y),
            })
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn relative_and_smooth_commands_equal_their_plain_forms() {
        let short = EdgePath::parse("m1,1 h2 v2 q1,0 1,1 t1,1 c1,0 1,1 2,1 s1,1 2,2 z").unwrap();
        let plain = "M1,1 L3,1 L3,3 Q4,3 4,4 Q4,5 5,5 C6,5 6,6 7,6 C8,6 8,7 9,8 L1,1";
        assert_eq!(short.pieces(), EdgePath::parse(plain).unwrap().pieces());
    }

    #[test]
    fn broken_paths_are_refused() {
        for text in ["", "L1,1", "M0,0 L1,1 M2,2 L3,3", "M0,0 L1", "M0,0 L1e300,0"] {
            assert!(EdgePath::parse(text).is_err(), "{text}");
        }
    }
}
