//! `ar`: how unevenly the edges leave each node.

use std::borrow::Cow::Borrowed;
use std::f64::consts::{FRAC_PI_2, PI, TAU};
use std::ops::Range;

use crate::geometry::Point;
use crate::kernels::hasty_arctangent;
use crate::metrics::metric::BuiltIn;
use crate::metrics::parts::{Part, Scope};
use crate::metrics::{MetricInfo, Move};

pub static AR: BuiltIn = BuiltIn {
    info: MetricInfo {
        id: Borrowed("ar"),
        name: Borrowed("angular resolution"),
        formula: Borrowed(
            "mean over nodes of degree k ≥ 2 of 1 − (smallest angle between edges)/(2π/k)",
        ),
        cost: Borrowed("O(m log deg); a move O(Σ deg) over the node's neighbours"),
        ..super::PAPER
    },
    value: |scope| Some(scope.get::<AngularGaps>().mean_score().map_or(0.0, |score| 1.0 - score)),
    move_cost: |nodes, edges| 30.0 + 80.0 * edges / nodes.max(1.0),
};

/// The smallest gap between two or more `directions`, in radians within one turn, over the gap
/// that even spacing would give. Sorts them.
pub fn gap_score(directions: &mut [f64]) -> f64 {
    score(smallest_gap_by_sorting(directions), directions.len()).min(1.0)
}

fn score(gap: f64, degree: usize) -> f64 {
    gap * degree as f64 / TAU
}

fn smallest_gap_by_sorting(directions: &mut [f64]) -> f64 {
    directions.sort_unstable_by(f64::total_cmp);
    let around = angle_between(directions[0], directions[directions.len() - 1]);
    directions.windows(2).map(|pair| angle_between(pair[0], pair[1])).fold(around, lesser)
}

fn angle_between(a: f64, b: f64) -> f64 {
    let difference = (a - b).abs();
    lesser(difference, TAU - difference)
}

/// `f64::min` without its care for NaN, which costs several instructions.
fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

fn angle_to_nearest(direction: f64, others: &[f64]) -> f64 {
    others.iter().map(|&other| angle_between(direction, other)).fold(PI, lesser)
}

/// The direction of every edge at both its ends, and the smallest gap at every node.
pub struct AngularGaps {
    /// By half-edge, in the order of `Graph::half_edges`.
    directions: Vec<f64>,
    /// For each half-edge, the other half.
    twins: Vec<usize>,
    gaps: Vec<f64>,
    scored_nodes: usize,
    settled_sum: f64,
    sum: f64,
    hasty: bool,
    replaced_directions: Vec<(usize, f64)>,
    replaced_gaps: Vec<(usize, f64)>,
    scratch: Vec<f64>,
}

impl AngularGaps {
    /// The mean [`gap_score`] of the nodes with two or more neighbours, if there are any.
    pub fn mean_score(&self) -> Option<f64> {
        (self.scored_nodes > 0).then(|| (self.sum / self.scored_nodes as f64).clamp(0.0, 1.0))
    }

    /// The smallest gap at a node with two or more neighbours.
    pub fn at(&self, node: usize) -> f64 {
        self.gaps[node]
    }

    /// The directions of an edge at its start and at its end. Both are 0 if it has no length.
    fn directions_of(&self, step: Point) -> [f64; 2] {
        if step == Point::default() {
            return [0.0; 2];
        }
        let out = if self.hasty { hasty_direction(step) } else { step.y.atan2(step.x) };
        [out, out - PI.copysign(out)]
    }

    fn smallest_gap(&mut self, half_edges: Range<usize>) -> f64 {
        let directions = &self.directions[half_edges];
        if directions.len() <= 16 {
            let to_earlier =
                |(index, &direction)| angle_to_nearest(direction, &directions[..index]);
            return directions.iter().enumerate().skip(1).map(to_earlier).fold(PI, lesser);
        }
        self.scratch.clear();
        self.scratch.extend_from_slice(directions);
        smallest_gap_by_sorting(&mut self.scratch)
    }

    fn turn(&mut self, half_edge: usize, direction: f64) -> f64 {
        let old = std::mem::replace(&mut self.directions[half_edge], direction);
        self.replaced_directions.push((half_edge, old));
        old
    }

    fn set_gap(&mut self, node: usize, degree: usize, gap: f64) {
        let old = std::mem::replace(&mut self.gaps[node], gap);
        self.replaced_gaps.push((node, old));
        self.sum += score(gap - old, degree);
    }

    /// Turns one of the half-edges `around` a node that has several.
    fn turn_at(&mut self, node: usize, around: Range<usize>, half_edge: usize, new: f64) {
        let old = self.turn(half_edge, new);
        let (mut from_old, mut from_new) = (PI, PI);
        for (index, &other) in around.clone().zip(&self.directions[around.clone()]) {
            let excluded = if index == half_edge { TAU } else { 0.0 };
            from_old = lesser(from_old, angle_between(old, other) + excluded);
            from_new = lesser(from_new, angle_between(new, other) + excluded);
        }
        let gap = self.gaps[node];
        if from_new <= gap {
            self.set_gap(node, around.len(), from_new);
        } else if from_old <= gap {
            let widened = self.smallest_gap(around.clone());
            self.set_gap(node, around.len(), widened);
        }
    }
}

/// `atan2` to within 1e-6, by a polynomial on one octant.
fn hasty_direction(step: Point) -> f64 {
    let (x, y) = (step.x.abs(), step.y.abs());
    let slope = lesser(x, y) / if x < y { y } else { x };
    let octant = hasty_arctangent(slope);
    // Sign copies instead of branches, which would be unpredictable.
    let quadrant = FRAC_PI_2 / 2.0 - (FRAC_PI_2 / 2.0 - octant).copysign(x - y);
    (FRAC_PI_2 - (FRAC_PI_2 - quadrant).copysign(step.x)).copysign(step.y)
}

impl Part for AngularGaps {
    fn build(scope: &mut Scope<'_>) -> Self {
        let (graph, at) = (scope.drawing.graph(), scope.drawing.positions());
        let half_edge_count = 2 * graph.simple_edges().len();
        let mut part = Self {
            directions: vec![0.0; half_edge_count],
            twins: vec![0; half_edge_count],
            gaps: vec![0.0; graph.node_count()],
            scored_nodes: 0,
            settled_sum: 0.0,
            sum: 0.0,
            hasty: scope.hasty,
            replaced_directions: Vec::new(),
            replaced_gaps: Vec::new(),
            scratch: Vec::new(),
        };
        // Edges and neighbours are both in rising order, so each node's half-edges fill in turn.
        let mut next: Vec<usize> =
            (0..graph.node_count()).map(|node| graph.half_edges(node).start).collect();
        for &[u, v] in graph.simple_edges() {
            let (out, back) = (next[u], next[v]);
            (next[u], next[v]) = (out + 1, back + 1);
            (part.twins[out], part.twins[back]) = (back, out);
            [part.directions[out], part.directions[back]] = part.directions_of(at[v] - at[u]);
        }
        for node in (0..graph.node_count()).filter(|&node| graph.half_edges(node).len() > 1) {
            part.gaps[node] = part.smallest_gap(graph.half_edges(node));
            part.sum += score(part.gaps[node], graph.half_edges(node).len());
            part.scored_nodes += 1;
        }
        part.settled_sum = part.sum;
        part
    }

    fn try_move(&mut self, change: &Move<'_>, _: &mut Scope<'_>) {
        for &node in change.nodes {
            let own = change.graph.half_edges(node);
            for (half_edge, &other) in own.clone().zip(change.graph.neighbours(node)) {
                let [out, back] = self.directions_of(change.after[other] - change.after[node]);
                self.turn(half_edge, out);
                let around = change.graph.half_edges(other);
                if around.len() > 1 {
                    self.turn_at(other, around, self.twins[half_edge], back);
                }
            }
            if own.len() > 1 {
                let gap = self.smallest_gap(own.clone());
                self.set_gap(node, own.len(), gap);
            }
        }
    }

    fn commit(&mut self, _: &Move<'_>) {
        self.settled_sum = self.sum;
        self.replaced_directions.clear();
        self.replaced_gaps.clear();
    }

    fn discard(&mut self, _: &Move<'_>) {
        self.sum = self.settled_sum;
        for (half_edge, direction) in self.replaced_directions.drain(..).rev() {
            self.directions[half_edge] = direction;
        }
        for (node, gap) in self.replaced_gaps.drain(..).rev() {
            self.gaps[node] = gap;
        }
    }
}
