//! Stress layout: classical scaling, then the stochastic gradient descent of Zheng, Pawar and
//! Goodman. Where all pairs would be too many, pivots stand in for distant nodes.

use rand::seq::{IndexedRandom, SliceRandom};

use super::in_unit_square;
use super::part::Part;
use super::pivots::Pivots;
use crate::geometry::Point;
use crate::random::Random;

/// How hard to try.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    most_pivots: usize,
    passes: usize,
}

/// For a layout in its own right: all pairs up to 2,000 nodes.
pub(super) const THOROUGH: Effort = Effort { most_pivots: 2000, passes: 40 };
/// For the start of another layout.
pub(super) const ROUGH: Effort = Effort { most_pivots: 100, passes: 20 };

/// Bounds time and memory, until the pivots are down to [`FEWEST_PIVOTS`].
const MOST_TERMS: usize = 4_000_000;
const FEWEST_PIVOTS: usize = 16;
/// The last step size, at which the ends of an edge go this share of the way to their distance.
const LAST_STEP: f64 = 0.02;

/// Two nodes, their distance in the graph, and how strongly it moves each of them.
struct Term {
    ends: [u32; 2],
    distance: f32,
    weights: [f32; 2],
}

impl Term {
    fn new(ends: [usize; 2], hops: u32, counts: [usize; 2]) -> Self {
        let distance = hops as f32;
        let weights = counts.map(|count| count as f32 / (distance * distance));
        Self { ends: ends.map(|end| end as u32), distance, weights }
    }

    fn relax(&self, positions: &mut [Point], step: f64) {
        let (u, v) = (self.ends[0] as usize, self.ends[1] as usize);
        let apart = positions[v] - positions[u];
        let halfway = apart * (0.5 - 0.5 * f64::from(self.distance) / apart.length().max(1e-9));
        positions[u] += halfway * (step * f64::from(self.weights[0])).min(1.0);
        positions[v] += halfway * -(step * f64::from(self.weights[1])).min(1.0);
    }
}

/// Positions for a component of at least three nodes, in hops.
pub(super) fn layout(part: &Part, effort: Effort, random: &mut Random) -> Vec<Point> {
    let count = (MOST_TERMS / part.size()).clamp(FEWEST_PIVOTS, effort.most_pivots);
    let pivots = Pivots::choose(part, count.min(part.size()), random);
    let mut positions = pivots.classical_scaling();
    let terms = &mut terms(part, &pivots, random);
    terms.shuffle(random);

    let scale = best_scale(terms, &positions);
    for position in &mut positions {
        // Scaling puts nodes with the same neighbours on one spot, and a path on one line.
        *position = *position * scale + in_unit_square(random) * 0.1;
    }
    // The first step size lets the weakest term act almost in full.
    let weakest = terms.iter().map(|term| term.weights[0]).fold(1.0, f32::min);
    let first_step = 0.5 / f64::from(weakest);
    // Shuffling runs of terms is as good as shuffling them all again, and kinder to the cache.
    let mut runs: Vec<&[Term]> = terms.chunks(terms.len().div_ceil(4096)).collect();
    for pass in 0..effort.passes {
        let progress = pass as f64 / (effort.passes - 1) as f64;
        let step = first_step * (LAST_STEP / first_step).powf(progress);
        runs.shuffle(random);
        for term in runs.iter().copied().flatten() {
            term.relax(&mut positions, step);
        }
    }
    positions
}

fn terms(part: &Part, pivots: &Pivots, random: &mut Random) -> Vec<Term> {
    let mut terms: Vec<Term> = part.edges.iter().map(|&ends| Term::new(ends, 1, [1, 1])).collect();
    let mut as_pivot = vec![None; part.size()];
    for (pivot, &node) in pivots.nodes.iter().enumerate() {
        as_pivot[node] = Some(pivot);
    }
    for (pivot, row) in pivots.hops.iter().enumerate() {
        for (node, &hops) in row.iter().enumerate() {
            if hops > 1 && as_pivot[node].is_none_or(|other| other > pivot) {
                let back = as_pivot[node].map_or(0, |other| pivots.represented(other, hops));
                let counts = [pivots.represented(pivot, hops), back];
                terms.push(Term::new([node, pivots.nodes[pivot]], hops, counts));
            }
        }
    }
    if pivots.nodes.len() < part.size() {
        // Pivots cannot tell siblings apart, so some pairs of them keep their distance directly.
        for siblings in &part.neighbours {
            for &node in siblings {
                let other = *siblings.choose(random).unwrap_or(&node);
                if other != node && part.neighbours[node].binary_search(&other).is_err() {
                    terms.push(Term::new([node, other], 2, [1, 1]));
                }
            }
        }
    }
    terms
}

/// The factor that gives `positions` the least stress.
fn best_scale(terms: &[Term], positions: &[Point]) -> f64 {
    let (mut sum, mut squares) = (0.0, f64::MIN_POSITIVE);
    for Term { ends: [u, v], distance, .. } in terms {
        let ratio = positions[*u as usize].distance(positions[*v as usize]) / f64::from(*distance);
        sum += ratio;
        squares += ratio * ratio;
    }
    sum / squares
}
