//! Evenly spaced points along strokes, with one on every end and corner.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rstar::RTree;

use super::stroke::Stroke;
use crate::geometry::Point;

/// A turn of more than this many radians is a corner.
const CORNER: f64 = 0.6;
/// Corners are at least this many spacings apart along their stroke.
const CORNER_DISTANCE: f64 = 0.8;
/// Of two points within this many spacings, one goes. Over a half, so that a line drawn twice
/// gets no more points than a line drawn once.
const CLEARANCE: f64 = 0.51;
/// Bounds the work on strokes that are drawn over each other again and again.
const MOST_TRIES_PER_POINT: usize = 64;

/// About `count` distinct points: a few more if need be, and fewer only if the strokes are dots.
pub(super) fn along(strokes: &[Stroke], count: usize) -> Vec<Point> {
    let length: f64 = strokes.iter().map(Stroke::length).sum();
    if length == 0.0 {
        return strokes.iter().map(|dot| dot.at(0.0)).collect();
    }
    // Points are lost where strokes meet, so ask for more until enough are left.
    let mut asked = count;
    loop {
        let points = place(strokes, asked, length / asked as f64);
        if points.len() >= count || asked > MOST_TRIES_PER_POINT * count {
            return points;
        }
        let missing = count - points.len();
        asked += missing.max(missing * asked / (2 * points.len()));
    }
}

fn place(strokes: &[Stroke], count: usize, spacing: f64) -> Vec<Point> {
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
    let (mut pieces, mut left) = (Vec::new(), count);
    for stroke in strokes {
        let stops = stops(stroke, spacing);
        for &stop in &stops {
            left = left.saturating_sub(offer(stroke.at(stop)).into());
        }
        pieces.extend(stops.windows(2).map(|pair| (stroke, pair[0], pair[1] - pair[0])));
    }
    let lengths: Vec<f64> = pieces.iter().map(|&(.., length)| length).collect();
    for ((stroke, start, length), steps) in pieces.into_iter().zip(steps(&lengths, left)) {
        for step in 1..steps {
            offer(stroke.at(start + length * step as f64 / steps as f64));
        }
    }
    points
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

/// Into how many equal steps to cut each of `lengths`, with `cuts` cuts in all, so that the steps
/// are as alike as can be (Webster's method of apportionment).
pub(super) fn steps(lengths: &[f64], cuts: usize) -> Vec<usize> {
    // The bits of floats that are not negative sort as the floats do.
    let claim = |piece: usize, steps: usize| {
        ((lengths[piece] / (steps as f64 + 0.5)).to_bits(), Reverse(piece))
    };
    let mut steps = vec![1; lengths.len()];
    let mut claims: BinaryHeap<_> = (0..lengths.len()).map(|piece| claim(piece, 1)).collect();
    for _ in 0..cuts {
        let Some((_, Reverse(piece))) = claims.pop() else { break };
        steps[piece] += 1;
        claims.push(claim(piece, steps[piece]));
    }
    steps
}
