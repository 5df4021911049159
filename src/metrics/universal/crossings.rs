//! `edge-crossings` and `crossing-angle`: where chords cross properly, at 2.5° or more.

use std::f64::consts::FRAC_PI_2;

use super::UNIVERSAL;
use super::chords::{Chord, Chords};
use super::edge_ends::EdgeEnds;
use crate::metrics::Move;
use crate::metrics::common::{EPSILON, Intersections, Outline, Rule, degree, info, settle_fields};
use crate::metrics::metric::BuiltIn;
use crate::metrics::parts::{Part, Scope};

const COST: &str =
    "O(m log m + crossings) for short edges, O(m²) at worst; a move O(deg·m) at worst";
/// tan 2.5°. At a narrower angle, two edges are taken to run together.
const LEAST_SLOPE: f64 = 0.043_660_942_908_512_06;

pub static EDGE_CROSSINGS: BuiltIn = BuiltIn {
    info: info!(
        UNIVERSAL,
        "edge-crossings",
        "edge crossings",
        "1 − crossings / (pairs of edges with no common end), at least 0",
        COST
    ),
    value: |scope| {
        let (crossings, incidence) = scope.get_both::<Crossings, EdgeEnds>();
        let (count, possible) = (crossings.pairs.total().count, incidence.possible_crossings);
        Some(if possible > 0.0 { (1.0 - count / possible).max(0.0) } else { 1.0 })
    },
    move_cost: |nodes, edges| 100.0 + degree(nodes, edges) * (100.0 + 40.0 * edges.sqrt()),
};

pub static CROSSING_ANGLE: BuiltIn = BuiltIn {
    info: info!(
        UNIVERSAL,
        "crossing-angle", "crossing angle", "mean over crossings of their acute angle / 90°", COST
    ),
    value: |scope| {
        let total = scope.get::<Crossings>().pairs.total();
        Some(match total.count > 0.0 {
            true => (total.sums[0] / total.count / FRAC_PI_2).clamp(0.0, 1.0),
            false => 1.0,
        })
    },
    move_cost: EDGE_CROSSINGS.move_cost,
};

/// Sums the acute angles.
struct ProperCrossing;

impl Rule for ProperCrossing {
    type Item = Chord;

    fn outline(chord: &Chord) -> Outline {
        if chord.negligible { Outline::Absent } else { Outline::Segment(chord.ends) }
    }

    #[inline]
    fn meet(&self, a: &Chord, b: &Chord) -> Option<[f64; 2]> {
        let (along_a, along_b) = (a.ends[1] - a.ends[0], b.ends[1] - b.ends[0]);
        let (offset, turn) = (b.ends[0] - a.ends[0], along_a.cross(along_b));
        let (rise, run) = (turn.abs(), along_a.dot(along_b).abs());
        // The parameter of the meeting point is this numerator over `turn`.
        let inside = |numerator: f64| {
            let scaled = numerator * turn.signum();
            (scaled > EPSILON * rise) & (scaled < (1.0 - EPSILON) * rise)
        };
        let crosses = inside(offset.cross(along_b)) & inside(offset.cross(along_a));
        (crosses && rise >= LEAST_SLOPE * run && a.edge != b.edge)
            .then(|| [(rise / run).atan(), 0.0])
    }
}

struct Crossings {
    pairs: Intersections<ProperCrossing>,
}

impl Part for Crossings {
    fn build(scope: &mut Scope<'_>) -> Self {
        Self { pairs: Intersections::new(ProperCrossing, scope.get::<Chords>().list.to_vec(), 0) }
    }

    fn try_move(&mut self, _: &Move<'_>, scope: &mut Scope<'_>) {
        self.pairs.try_move(scope.get::<Chords>().list.changes());
    }

    settle_fields!(pairs);
}
