//! The geometry of an edge with a path: its length, its chords and its directions at the ends.

use kurbo::{CubicBez, ParamCurve, ParamCurveArclen, Shape};

use crate::drawing::{Edge, Piece};
use crate::geometry::Point;
use crate::metrics::common::EPSILON;

/// A chord may stray from its curve by this share of the drawing's diagonal,
const FLAT_IN_DRAWING: f64 = 0.003;
/// and by this share of its own length.
const FLAT_IN_CHORD: f64 = 0.05;
const MOST_HALVINGS: u32 = 16;
const LENGTH_ACCURACY: f64 = 1e-9;

pub(crate) fn is_bent(edge: &Edge) -> bool {
    edge.path.as_ref().is_some_and(|path| !path.is_straight())
}

#[derive(Clone, Copy)]
enum Course {
    Line,
    Cubic([Point; 2]),
    Arc(kurbo::Arc),
}

/// One piece of an edge.
#[derive(Clone, Copy)]
pub(crate) struct Curve {
    from: Point,
    to: Point,
    course: Course,
}

/// The nodes at which the path of `edge` starts and ends: it may run from target to source.
pub(crate) fn path_ends(edge: &Edge, at: &[Point]) -> [usize; 2] {
    let Edge { source, target, .. } = *edge;
    let backwards = edge.path.as_ref().is_some_and(|path| {
        path.start().distance_squared(at[target]) < path.start().distance_squared(at[source])
    });
    if backwards { [target, source] } else { [source, target] }
}

/// The pieces of `edge` in the order of its path, with both ends put on their nodes.
pub(crate) fn curves(edge: &Edge, at: &[Point]) -> impl DoubleEndedIterator<Item = Curve> {
    let [start, end] = path_ends(edge, at).map(|node| at[node]);
    let pieces = edge.path.as_ref().map_or(&[][..], |path| path.pieces());
    (0..pieces.len().max(1)).map(move |index| {
        let from = if index == 0 { start } else { pieces[index - 1].end() };
        let to = if index + 1 >= pieces.len() { end } else { pieces[index].end() };
        let course = match pieces.get(index) {
            None | Some(Piece::Line { .. }) => Course::Line,
            Some(&Piece::Cubic { controls, .. }) => Course::Cubic(controls),
            Some(&Piece::Quadratic { control, .. }) => {
                Course::Cubic([from, to].map(|end| end + (control - end) * (2.0 / 3.0)))
            }
            Some(&Piece::Arc(mut shape)) => {
                shape.to = to;
                let usable =
                    |arc: &kurbo::Arc| arc.center.is_finite() && arc.sweep_angle.is_normal();
                shape.starting_at(from).filter(usable).map_or(Course::Line, Course::Arc)
            }
        };
        Curve { from, to, course }
    })
}

/// The steps by which `edge` leaves the two nodes of [`path_ends`]. An end has none if the edge
/// never gets farther from it than `negligible`.
pub(crate) fn departures(edge: &Edge, at: &[Point], negligible: f64) -> [Option<Point>; 2] {
    let [start, end] = path_ends(edge, at).map(|node| at[node]);
    [
        curves(edge, at).find_map(|curve| curve.departure(start, negligible)),
        curves(edge, at).rev().find_map(|curve| curve.reversed().departure(end, negligible)),
    ]
}

/// The angles by which `edge` turns from each piece to the next, passing over pieces that get no
/// farther from their ends than `negligible`.
pub(crate) fn turns(edge: &Edge, at: &[Point], negligible: f64) -> impl Iterator<Item = f64> {
    let mut way_back = None;
    curves(edge, at).filter_map(move |curve| {
        let onward = curve.departure(curve.from, negligible)?;
        let back = way_back.replace(curve.reversed().departure(curve.to, negligible)?)?;
        Some(onward.cross(back).abs().atan2(-onward.dot(back)))
    })
}

impl Curve {
    fn bezier(&self, [first, second]: [Point; 2]) -> CubicBez {
        let [a, b, c, d] = [self.from, first, second, self.to].map(|point| (point.x, point.y));
        CubicBez::new(a, b, c, d)
    }

    fn point_at(&self, t: f64) -> Point {
        let point = match self.course {
            Course::Line => return self.from + (self.to - self.from) * t,
            Course::Cubic(controls) => self.bezier(controls).eval(t),
            Course::Arc(arc) => arc.eval(t),
        };
        Point::new(point.x, point.y)
    }

    fn reversed(self) -> Self {
        let course = match self.course {
            Course::Line => Course::Line,
            Course::Cubic([first, second]) => Course::Cubic([second, first]),
            Course::Arc(arc) => Course::Arc(arc.reversed()),
        };
        Self { from: self.to, to: self.from, course }
    }

    fn departure(&self, node: Point, negligible: f64) -> Option<Point> {
        let first_away = |points: &[Point]| {
            points.iter().map(|&point| point - node).find(|step| step.length() > negligible)
        };
        match self.course {
            Course::Line => first_away(&[self.to]),
            Course::Cubic([first, second]) => first_away(&[first, second, self.to]),
            Course::Arc(arc) => first_away(&[self.point_at(0.5), self.to]).map(|_| {
                let (sin, cos) = arc.start_angle.sin_cos();
                let tangent = Point::new(-arc.radii.x * sin, arc.radii.y * cos);
                tangent.rotated(arc.x_rotation) * arc.sweep_angle.signum()
            }),
        }
    }

    pub fn length(&self) -> f64 {
        match self.course {
            Course::Line => self.from.distance(self.to),
            Course::Cubic(controls) => {
                // Measured at unit size, where one accuracy suits all.
                let steps = [controls[0], controls[1], self.to].map(|point| point - self.from);
                let size: f64 = steps.iter().map(|step| step.length()).sum();
                if size == 0.0 {
                    return 0.0;
                }
                let [first, second, to] = steps.map(|step| step / size);
                let unit = Self { from: Point::default(), to, ..*self };
                size * unit.bezier([first, second]).arclen(LENGTH_ACCURACY)
            }
            Course::Arc(arc) => {
                let size = arc.radii.x.max(arc.radii.y);
                let unit =
                    kurbo::Arc { center: kurbo::Point::ORIGIN, radii: arc.radii / size, ..arc };
                let cubics = unit.path_segments(LENGTH_ACCURACY);
                size * cubics.map(|cubic| cubic.arclen(LENGTH_ACCURACY)).sum::<f64>()
            }
        }
    }

    /// Emits the chords of the piece in order, for a drawing with the given `diagonal`.
    pub fn flatten(&self, diagonal: f64, emit: &mut impl FnMut([Point; 2])) {
        match self.course {
            Course::Line => emit([self.from, self.to]),
            _ => self.flatten_span(0.0, 0, [self.from, self.to], diagonal, emit),
        }
    }

    /// As [`Curve::flatten`] for the span that begins at `start` and is `depth` halvings long.
    fn flatten_span(
        &self,
        start: f64,
        depth: u32,
        [from, to]: [Point; 2],
        diagonal: f64,
        emit: &mut impl FnMut([Point; 2]),
    ) {
        let span = 1.0 / f64::from(1 << depth);
        let probes = [0.25, 0.5, 0.75].map(|share| self.point_at(start + share * span));
        let (length, negligible) = (from.distance(to), EPSILON * diagonal);
        let stray = |&probe: &Point| match length > negligible {
            true => (to - from).cross(probe - from).abs() / length,
            false => probe.distance(from),
        };
        let allowed = if diagonal > 0.0 { FLAT_IN_DRAWING * diagonal } else { 1.0 };
        let allowed = allowed.min(FLAT_IN_CHORD * length).max(negligible);
        if depth == MOST_HALVINGS || probes.iter().all(|probe| stray(probe) <= allowed) {
            return emit([from, to]);
        }
        self.flatten_span(start, depth + 1, [from, probes[1]], diagonal, emit);
        self.flatten_span(start + 0.5 * span, depth + 1, [probes[1], to], diagonal, emit);
    }
}
