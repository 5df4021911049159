//! `edge-crossings` and `crossing-angle`: where chords cross properly, at 2.5° or more.

use std::f64::consts::FRAC_PI_2;

use super::UNIVERSAL;
use super::chords::{Chord, Chords};
use super::edge_ends::EdgeEnds;
use crate::kernels::AngleRule;
use crate::metrics::Move;
use crate::metrics::common::{
    CrossingAngles, EPSILON, Intersections, Outline, Rule, degree, info, settle_fields,
};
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
        let ([count, _], possible) =
            (count_and_angles(scope), scope.get::<EdgeEnds>().possible_crossings);
        Some(if possible > 0.0 { (1.0 - count / possible).max(0.0) } else { 1.0 })
    },
    move_cost: |nodes, edges| 60.0 + degree(nodes, edges) * (70.0 + 4.5 * edges.sqrt()),
};

pub static CROSSING_ANGLE: BuiltIn = BuiltIn {
    info: info!(
        UNIVERSAL,
        "crossing-angle", "crossing angle", "mean over crossings of their acute angle / 90°", COST
    ),
    value: |scope| {
        let [count, angles] = count_and_angles(scope);
        Some(if count > 0.0 { (angles / count / FRAC_PI_2).clamp(0.0, 1.0) } else { 1.0 })
    },
    move_cost: EDGE_CROSSINGS.move_cost,
};

/// The number of crossings, and the sum of their acute angles.
fn count_and_angles(scope: &mut Scope<'_>) -> [f64; 2] {
    if scope.hasty {
        let [count, angles, _] = scope.get::<HastyCrossings>().angles.total();
        return [count, angles];
    }
    let total = scope.get::<Crossings>().pairs.total();
    [total.count, total.sums[0]]
}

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

struct HastyCrossings {
    angles: CrossingAngles,
    edges: Vec<[usize; 2]>,
}

impl Part for HastyCrossings {
    fn build(scope: &mut Scope<'_>) -> Self {
        let (graph, at) = (scope.drawing.graph(), scope.drawing.positions());
        // Asked for now, or every discarded move would build it anew.
        scope.get::<EdgeEnds>();
        let edges: Vec<_> = graph.edges().iter().map(|edge| [edge.source, edge.target]).collect();
        let rule = AngleRule { least_slope: LEAST_SLOPE as f32, ideal: 0.0 };
        let angles = CrossingAngles::new(rule, &edges, at, |edge| edges[edge].map(|end| at[end]));
        Self { angles, edges }
    }

    fn try_move(&mut self, change: &Move<'_>, scope: &mut Scope<'_>) {
        let incidence = scope.get::<EdgeEnds>();
        for &node in change.nodes {
            for edge in incidence.ends_at(node).iter().map(|end| end / 2) {
                self.angles.redraw(edge, self.edges[edge].map(|end| change.after[end]));
            }
        }
        self.angles.try_move(change.nodes.len());
    }

    settle_fields!(angles);
}
