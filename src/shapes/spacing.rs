//! Evenly spaced points along strokes.

use rstar::RTree;

use super::apportion;
use super::cloud::{self, Index};
use super::stroke::Stroke;
use crate::geometry::{Point, centroid};

/// A turn of more than this many radians is a corner.
const CORNER: f64 = 0.6;
/// Corners are at least this many spacings apart along their stroke.
const CORNER_DISTANCE: f64 = 0.8;
/// Of two points within this many spacings, one goes. Over a half, so that a line drawn twice
/// gets no more points than a line drawn once.
const CLEARANCE: f64 = 0.51;
/// How many turnings of the points round a loop are compared with the frame before.
const PHASES: usize = 16;

/// What settles where on its strokes the points lie. Open strokes always have one on each end.
#[derive(Clone, Copy)]
pub(super) enum Alignment<'a> {
    /// A point on every corner.
    Crisp,
    /// As near as can be to the points of the frame before. Corners are not marked, because the
    /// pixels make them come and go.
    Steady(&'a [Point]),
}

/// About `count` distinct points: a few more if need be, and fewer only if the strokes are dots.
pub(super) fn along(strokes: &[Stroke], count: usize, alignment: Alignment<'_>) -> Vec<Point> {
    let length: f64 = strokes.iter().map(Stroke::length).sum();
    if length == 0.0 {
        return strokes.iter().map(|dot| dot.at(0.0)).collect();
    }
    // Points are lost where strokes meet, so ask for more until enough are left. The limit is for
    // strokes that are drawn over each other again and again.
    let (mut asked, most_asked) = (count, 64 * count + 100_000);
    loop {
        let mut points = place(strokes, asked, length / asked as f64, alignment);
        if points.len() >= count || asked > most_asked {
            // A point or two too many are missed least where lines cross.
            for _ in count..points.len().min(count + 2) {
                points.remove(cloud::most_crowded(&points));
            }
            return points;
        }
        let missing = count - points.len();
        asked += (missing * asked / (2 * points.len())).min(asked).max(missing);
    }
}

/// A stretch of a stroke that is cut into equal steps.
struct Piece<'a> {
    stroke: &'a Stroke,
    start: f64,
    length: f64,
    /// Whether it is a whole loop whose points may be turned round it.
    free: bool,
}

impl Piece<'_> {
    /// The start of each step, all moved on by `phase` of a step.
    fn points(&self, steps: usize, phase: f64) -> impl Iterator<Item = Point> {
        let step = self.length / steps as f64;
        (0..steps).map(move |index| self.stroke.at(self.start + step * (index as f64 + phase)))
    }
}

fn place(strokes: &[Stroke], count: usize, spacing: f64, alignment: Alignment<'_>) -> Vec<Point> {
    let (mut taken, mut points) = (RTree::new(), Vec::with_capacity(count));
    let mut offer = |point: Point| {
        let at = [point.x, point.y];
        let free = taken.locate_within_distance(at, (CLEARANCE * spacing).powi(2)).next().is_none();
        if free {
            taken.insert(at);
            points.push(point);
        }
        free
    };
    let (mut pieces, mut placed) = (Vec::new(), 0);
    for stroke in strokes {
        let (stops, free) = match alignment {
            Alignment::Crisp => (stops(stroke, spacing), false),
            Alignment::Steady(_) => (vec![0.0, stroke.length()], stroke.is_closed()),
        };
        placed += if free { 1 } else { stops.iter().filter(|&&s| offer(stroke.at(s))).count() };
        let piece =
            |pair: &[f64]| Piece { stroke, start: pair[0], length: pair[1] - pair[0], free };
        pieces.extend(stops.windows(2).map(piece));
    }
    let lengths: Vec<f64> = pieces.iter().map(|piece| piece.length).collect();
    let steps = apportion::steps(&lengths, count.saturating_sub(placed));
    let phases = match alignment {
        Alignment::Steady(before) if !before.is_empty() => steadiest(&pieces, &steps, before),
        _ => vec![0.0; pieces.len()],
    };
    for ((piece, steps), phase) in pieces.iter().zip(steps).zip(phases) {
        for point in piece.points(steps, phase) {
            offer(point);
        }
    }
    points
}

/// For each free piece, the phase that best repeats `before`, either in place or carried along
/// with the whole figure.
fn steadiest(pieces: &[Piece<'_>], steps: &[usize], before: &[Point]) -> Vec<f64> {
    let cut = || pieces.iter().zip(steps);
    let now: Vec<Point> = cut().flat_map(|(piece, &steps)| piece.points(steps, 0.0)).collect();
    let shifts = [Point::default(), centroid(before) - centroid(&now)];
    let index = Index::of(before);
    let best_phase = |(piece, &steps): (&Piece<'_>, &usize)| {
        let mut best = (f64::INFINITY, 0.0);
        for phase in (0..if piece.free { PHASES } else { 0 }).map(|i| i as f64 / PHASES as f64) {
            for shift in shifts {
                let moved = piece.points(steps, phase).map(|point| point + shift);
                let misfit = moved.map(|p| p.distance(before[index.nearest(p)])).sum();
                if misfit < best.0 {
                    best = (misfit, phase);
                }
            }
        }
        best.1
    };
    cut().map(best_phase).collect()
}

/// The distances along `stroke` of its ends and corners, in rising order. On a closed stroke
/// the last is the first, one round later.
fn stops(stroke: &Stroke, spacing: f64) -> Vec<f64> {
    let length = stroke.length();
    let mut corners: Vec<_> = stroke.turns().filter(|&(_, angle)| angle > CORNER).collect();
    corners.sort_by(|a, b| b.1.total_cmp(&a.1));
    let first = corners.first().filter(|_| stroke.is_closed()).map_or(0.0, |corner| corner.0);
    let mut stops = vec![first, first + length];
    for (distance, _) in corners {
        let distance = if distance < first { distance + length } else { distance };
        let next = stops.partition_point(|&stop| stop <= distance).min(stops.len() - 1);
        if (distance - stops[next - 1]).min(stops[next] - distance) >= CORNER_DISTANCE * spacing {
            stops.insert(next, distance);
        }
    }
    stops
}
