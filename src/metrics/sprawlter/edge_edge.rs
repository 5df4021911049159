//! Clutter from edges that meet.

use std::f64::consts::{FRAC_PI_2, PI};

use super::sprawl::{SPRAWL, with_sprawl};
use super::strokes::{Stroke, Strokes};
use super::{CLUTTER, DUNNE, WITH_SPRAWL};
use crate::geometry::Point;
use crate::kernels::{AngleRule, segments_meet};
use crate::metrics::Move;
use crate::metrics::common::{
    CrossingAngles, Intersections, Outline, Rule, Tally, degree, info, settle_fields, side_of,
};
use crate::metrics::metric::BuiltIn;
use crate::metrics::parts::{Part, Scope};

const COST: &str = "O(m log m + pairs) for short edges, O(m²) at worst; a move O(deg·m) at worst";
const DUNNE_IDEAL: f64 = 70f64.to_radians();

pub static COUNT_EE: BuiltIn = BuiltIn {
    info: info!(
        CLUTTER,
        "count-ee",
        "edge-edge overlaps",
        "pairs of edges with no common end that meet outside their end discs",
        COST
    ),
    value: |scope| Some(total(scope).count),
    move_cost: |nodes, edges| 100.0 + degree(nodes, edges) * (100.0 + 4.5 * edges.sqrt()),
};

pub static CLUTTER_EE: BuiltIn = BuiltIn {
    info: info!(
        CLUTTER,
        "clutter-ee",
        "edge-edge clutter",
        "Σ (16/π² − 4α)(π/2 − θ)² + α·π²/4 over those pairs, with θ their acute angle",
        COST
    ),
    value: |scope| Some(total(scope).sums[0]),
    move_cost: COUNT_EE.move_cost,
};

pub static SPRAWLTER_EE: BuiltIn = BuiltIn {
    info: info!(
        WITH_SPRAWL,
        "sprawlter-ee",
        "edge-edge sprawlter",
        "√(sprawl · max(1, clutter-ee))",
        "that of sprawl and clutter-ee"
    ),
    value: |scope| with_sprawl(total(scope), scope),
    move_cost: |nodes, edges| (SPRAWL.move_cost)(nodes, edges) + (COUNT_EE.move_cost)(nodes, edges),
};

pub static DUNNE_EE: BuiltIn = BuiltIn {
    info: info!(
        DUNNE,
        "dunne-ee",
        "Dunne's crossing angle",
        "1 − mean of |θ − 70°|/70° over the pairs of count-ee",
        COST
    ),
    value: |scope| {
        let total = total(scope);
        Some((1.0 - total.sums[1] / total.count.max(1.0) / DUNNE_IDEAL).clamp(0.0, 1.0))
    },
    move_cost: COUNT_EE.move_cost,
};

fn total(scope: &mut Scope<'_>) -> Tally {
    if !scope.hasty {
        return scope.get::<EdgeIntersections>().pairs.total();
    }
    let [count, deviations, squares] = scope.get::<HastyEdgeIntersections>().angles.total();
    let penalty = Penalty { alpha: scope.parameters().alpha_ee };
    Tally { count, sums: [penalty.of(count, squares), deviations] }
}

/// Sums the penalties, and the angles' differences from Dunne's ideal.
struct Penalty {
    alpha: f64,
}

impl Penalty {
    /// For `count` pairs, whose angles fall short of right ones by these `squares` in all.
    fn of(&self, count: f64, squares: f64) -> f64 {
        (16.0 / (PI * PI) - 4.0 * self.alpha) * squares + count * self.alpha * PI * PI / 4.0
    }
}

fn on_one_line(line: [Point; 2], others: [Point; 2]) -> bool {
    others.iter().all(|&other| side_of(line, other) == 0.0)
}

impl Rule for Penalty {
    type Item = Stroke;

    fn outline(stroke: &Stroke) -> Outline {
        stroke.outline()
    }

    #[inline]
    fn meet(&self, a: &Stroke, b: &Stroke) -> Option<[f64; 2]> {
        if a.ends_in(b.leaves[0]) | a.ends_in(b.leaves[1]) {
            return None;
        }
        // Cutting back rounds the ends off their line, so overlap is judged by the centres.
        (segments_meet(a.ends, b.ends) || on_one_line(a.centres, b.centres)).then(|| {
            let (along_a, along_b) = (a.centres[1] - a.centres[0], b.centres[1] - b.centres[0]);
            let angle = along_a.cross(along_b).abs().atan2(along_a.dot(along_b).abs());
            [self.of(1.0, (FRAC_PI_2 - angle).powi(2)), (angle - DUNNE_IDEAL).abs()]
        })
    }
}

struct EdgeIntersections {
    pairs: Intersections<Penalty>,
}

impl Part for EdgeIntersections {
    fn build(scope: &mut Scope<'_>) -> Self {
        let penalty = Penalty { alpha: scope.parameters().alpha_ee };
        Self { pairs: Intersections::new(penalty, scope.get::<Strokes>().list.to_vec(), 0) }
    }

    fn try_move(&mut self, _: &Move<'_>, scope: &mut Scope<'_>) {
        self.pairs.try_move(scope.get::<Strokes>().list.changes());
    }

    settle_fields!(pairs);
}

struct HastyEdgeIntersections {
    angles: CrossingAngles,
}

impl Part for HastyEdgeIntersections {
    fn build(scope: &mut Scope<'_>) -> Self {
        let (edges, at) = (scope.drawing.graph().simple_edges(), scope.drawing.positions());
        // Below this slope, rounding decides whether two edges on one line cross.
        let rule = AngleRule { least_slope: 1e-6, ideal: DUNNE_IDEAL as f32 };
        let strokes = &scope.get::<Strokes>().list;
        Self { angles: CrossingAngles::new(rule, edges, at, |edge| strokes[edge].visible_part()) }
    }

    fn try_move(&mut self, change: &Move<'_>, scope: &mut Scope<'_>) {
        for (edge, stroke) in scope.get::<Strokes>().list.changes() {
            self.angles.redraw(edge, stroke.visible_part());
        }
        self.angles.try_move(change.nodes.len());
    }

    settle_fields!(angles);
}
