//! `angular-resolution`: how evenly the edges leave each node.

use super::UNIVERSAL;
use super::chords::{Chords, negligible_length};
use super::curve::{departures, path_ends};
use super::edge_ends::EdgeEnds;
use crate::drawing::Edge;
use crate::geometry::Point;
use crate::metrics::Move;
use crate::metrics::common::{Journal, Staged, info, settle_fields};
use crate::metrics::metric::BuiltIn;
use crate::metrics::paper::{AR, AngularGaps, gap_score};
use crate::metrics::parts::{Part, Scope};

pub static ANGULAR_RESOLUTION: BuiltIn = BuiltIn {
    info: info!(
        UNIVERSAL,
        "angular-resolution",
        "angular resolution, along the paths",
        "mean over nodes with k ≥ 2 edge ends of (smallest angle between them)/(360°/k)",
        "O(m log deg); a move O(Σ deg log deg) over the node's neighbours"
    ),
    value: |scope| {
        let graph = scope.drawing.graph();
        let as_for_ar = graph.edges().len() == graph.simple_edges().len()
            && (scope.hasty
                || !(scope.get::<EdgeEnds>().bent || scope.get::<Chords>().may_have_negligible()));
        let mean = match as_for_ar {
            true => scope.get::<AngularGaps>().mean_score(),
            false => scope.get::<Departures>().mean_score(),
        };
        Some(mean.unwrap_or(1.0))
    },
    move_cost: AR.move_cost,
};

/// The direction of every edge end, for any kind of edge.
struct Departures {
    /// By end, as [`EdgeEnds::ends_at`] numbers them.
    angles: Journal<Option<f64>>,
    scores: Journal<Option<f64>>,
    /// The sum and the number of the scores.
    total: Staged<(f64, f64)>,
    scratch: Vec<f64>,
    turned_nodes: Vec<usize>,
}

/// The directions at the source and at the target.
fn angles_of(edge: &Edge, at: &[Point], negligible: f64) -> [Option<f64>; 2] {
    let [first, last] =
        departures(edge, at, negligible).map(|step| step.map(|step| step.y.atan2(step.x)));
    if path_ends(edge, at)[0] == edge.source { [first, last] } else { [last, first] }
}

impl Departures {
    fn mean_score(&self) -> Option<f64> {
        let (sum, count) = *self.total;
        (count > 0.0).then(|| (sum / count).clamp(0.0, 1.0))
    }

    fn rescore(&mut self, node: usize, incidence: &EdgeEnds) {
        self.scratch.clear();
        self.scratch.extend(incidence.ends_at(node).iter().filter_map(|&end| self.angles[end]));
        let new = (self.scratch.len() > 1).then(|| gap_score(&mut self.scratch));
        let old = self.scores.set(node, new);
        self.total.0 += new.unwrap_or(0.0) - old.unwrap_or(0.0);
        self.total.1 += f64::from(new.is_some()) - f64::from(old.is_some());
    }
}

impl Part for Departures {
    fn build(scope: &mut Scope<'_>) -> Self {
        let negligible = negligible_length(scope);
        let (edges, at) = (scope.drawing.graph().edges(), scope.drawing.positions());
        let mut part = Self {
            angles: edges.iter().flat_map(|edge| angles_of(edge, at, negligible)).collect(),
            scores: at.iter().map(|_| None).collect(),
            total: Staged::new((0.0, 0.0)),
            scratch: Vec::new(),
            turned_nodes: Vec::new(),
        };
        // Moves are followed through the chords, which must be there before the first.
        let (incidence, _) = scope.get_both::<EdgeEnds, Chords>();
        (0..at.len()).for_each(|node| part.rescore(node, incidence));
        part.scores.commit();
        part.total.commit();
        part
    }

    fn try_move(&mut self, change: &Move<'_>, scope: &mut Scope<'_>) {
        let negligible = negligible_length(scope);
        let (incidence, chords) = scope.get_both::<EdgeEnds, Chords>();
        for (index, _) in chords.list.changes() {
            let edge = &change.graph.edges()[index];
            let [out, back] = angles_of(edge, change.after, negligible);
            self.angles.set(2 * index, out);
            self.angles.set(2 * index + 1, back);
            self.turned_nodes.extend([edge.source, edge.target]);
        }
        self.turned_nodes.sort_unstable();
        self.turned_nodes.dedup();
        while let Some(node) = self.turned_nodes.pop() {
            self.rescore(node, incidence);
        }
    }

    settle_fields!(angles, scores, total);
}
