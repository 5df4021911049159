//! Where the anchors are on their way from one drawing to another.

use std::f64::consts::PI;

use crate::engine::guided::tuning::path::{ARRIVALS, HALF_TURN_TIME};
use crate::geometry::{Placement, Point, normalised};

/// A straight line for each anchor, in a placement that shifts and grows evenly and may turn.
/// Time runs from 0 to 1.
///
/// Nothing of the shape can be seen until the turn is over and nodes are on the strokes. So the
/// turn is quick, and the anchors arrive one by one, those with the shortest lines first.
pub(super) struct Route {
    pub placements: [Placement; 2],
    ends: [Vec<Point>; 2],
    arrivals: Vec<f64>,
    angle: f64,
    turn_time: f64,
}

impl Route {
    /// The drawing turns only if `turnable`, and then no node may pass `most_speed`.
    pub fn new(drawings: [&[Point]; 2], turnable: bool, most_speed: f64) -> Self {
        let [from, to] = drawings.map(normalised);
        let sum = |term: fn(Point, Point) -> f64| {
            from.iter().zip(&to).map(|(&a, &b)| term(a, b)).sum::<f64>()
        };
        let angle = if turnable { sum(Point::cross).atan2(sum(Point::dot)) } else { 0.0 };
        let to: Vec<_> = to.iter().map(|point| point.rotated(-angle)).collect();
        let furthest = from.iter().map(|point| point.length()).fold(0.0, f64::max);
        let turn_time = angle.abs() * (HALF_TURN_TIME / PI).max(furthest / most_speed);

        let mut order: Vec<usize> = (0..from.len()).collect();
        order.sort_by(|&a, &b| from[a].distance(to[a]).total_cmp(&from[b].distance(to[b])));
        let mut arrivals = vec![0.0; from.len()];
        for (rank, node) in order.into_iter().enumerate() {
            let (first, share) = (ARRIVALS[0], (rank + 1) as f64 / from.len() as f64);
            arrivals[node] = first + (1.0 - first) * share.powf(ARRIVALS[1]);
        }
        Self {
            placements: drawings.map(Placement::of),
            ends: [from, to],
            arrivals,
            angle,
            turn_time: turn_time.clamp(0.02, 1.0),
        }
    }

    pub fn placement(&self, time: f64) -> Placement {
        let ([from, to], share) = (self.placements, eased(time));
        Placement::new(
            from.centre + (to.centre - from.centre) * share,
            from.unit + (to.unit - from.unit) * share,
        )
    }

    /// How far the drawing has turned.
    pub fn angle(&self, time: f64) -> f64 {
        self.angle * (time / self.turn_time).min(1.0)
    }

    pub fn anchors(&self, time: f64) -> Vec<Point> {
        let ([from, to], angle) = (&self.ends, self.angle(time));
        let anchor = |node: usize| {
            (from[node] + (to[node] - from[node]) * eased(time / self.arrivals[node]))
                .rotated(angle)
        };
        (0..from.len()).map(anchor).collect()
    }
}

/// Slows down towards the end.
fn eased(time: f64) -> f64 {
    1.0 - (1.0 - time.min(1.0)).powi(2)
}
