//! The misses that likeness counts, kept up to date while nodes move: nodes without a target point
//! nearby, and target points without a node nearby.

use super::Moves;
use crate::engine::guided::tuning::likeness::{EDGE_COST, UNCOVERED};
use crate::geometry::{Bounds, Point};
use crate::similarity::NEAR;

/// A little less than likeness allows, as a chain's drawing is only nearly normalised.
const REACH: f64 = 0.95 * NEAR;
/// So many points trace any stroke densely. More would only slow each step.
const MOST_POINTS: usize = 1500;
const MOST_CELLS_ACROSS: f64 = 512.0;

/// For each cell of a grid, the target points within reach of any part of it.
pub(super) struct Neighbourhoods {
    corner: Point,
    cell: f64,
    columns: usize,
    cells: Vec<Vec<(Point, usize)>>,
    points: usize,
}

impl Neighbourhoods {
    pub fn new(points: &[Point]) -> Self {
        let stride = points.len().div_ceil(MOST_POINTS);
        let bounds = Bounds::around(points.iter().copied());
        let cell = (0.5 * REACH).max(bounds.longer_side() / MOST_CELLS_ACROSS);
        let corner = bounds.min - Point::new(1.0, 1.0) * (REACH + cell);
        let index = |length: f64| (length / cell) as usize;
        let [columns, rows] =
            [bounds.width(), bounds.height()].map(|side| index(side + 2.0 * REACH) + 3);
        let mut cells = vec![Vec::new(); columns * rows];
        for (number, &point) in points.iter().step_by(stride).enumerate() {
            let offset = point - corner;
            for row in index(offset.y - REACH)..=index(offset.y + REACH) {
                for column in index(offset.x - REACH)..=index(offset.x + REACH) {
                    cells[row * columns + column].push((point, number));
                }
            }
        }
        Self { corner, cell, columns, cells, points: points.len().div_ceil(stride) }
    }

    /// Visits each point within reach of `node`, and returns the node's own miss, from 0 to 1.
    fn visit(&self, node: Point, mut visit: impl FnMut(usize)) -> f64 {
        let at = (node - self.corner) / self.cell;
        let (column, row) = ((at.x as usize).min(self.columns - 1), at.y as u32 as usize);
        let mut least = f64::INFINITY;
        for &(point, number) in self.cells.get(row * self.columns + column).into_iter().flatten() {
            let squared = point.distance_squared(node);
            if squared <= REACH * REACH {
                least = least.min(squared);
                visit(number);
            }
        }
        (EDGE_COST * least.sqrt() / REACH).min(1.0)
    }
}

pub(super) struct Coverage<'a> {
    pub neighbourhoods: &'a Neighbourhoods,
    /// For each target point, the nodes within reach.
    counts: Vec<i32>,
    /// What an uncovered point costs, in misses of a node.
    weight: f64,
    /// The changes to `counts` that the last trial made.
    changes: Vec<(usize, i32)>,
}

impl<'a> Coverage<'a> {
    pub fn new(neighbourhoods: &'a Neighbourhoods, at: &[Point]) -> Self {
        let mut counts = vec![0; neighbourhoods.points];
        for &node in at {
            neighbourhoods.visit(node, |point| counts[point] += 1);
        }
        let weight = UNCOVERED * at.len() as f64 / counts.len() as f64;
        Self { neighbourhoods, counts, weight, changes: Vec::new() }
    }

    pub fn misses(&self, at: &[Point]) -> f64 {
        let uncovered = self.counts.iter().filter(|&&count| count == 0).count();
        let astray: f64 = at.iter().map(|&node| self.neighbourhoods.visit(node, drop)).sum();
        astray + self.weight * uncovered as f64
    }

    /// The change in the misses that `moves` make. Follow with `conclude`.
    pub fn try_move(&mut self, moves: &Moves, at: &[Point]) -> f64 {
        let (mut astray, mut uncovered) = (0.0, 0);
        for (place, change) in moves.iter().flat_map(|&(node, to)| [(at[node], -1), (to, 1)]) {
            let miss = self.neighbourhoods.visit(place, |point| {
                let count = &mut self.counts[point];
                uncovered += i32::from(*count + change == 0) - i32::from(*count == 0);
                *count += change;
                self.changes.push((point, change));
            });
            astray += f64::from(change) * miss;
        }
        astray + self.weight * f64::from(uncovered)
    }

    pub fn conclude(&mut self, accepted: bool) {
        for (point, change) in self.changes.drain(..).filter(|_| !accepted) {
            self.counts[point] -= change;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::guided::sampler::Sampler;

    #[test]
    fn updates_equal_a_plain_count() {
        let mut sampler = Sampler::new(2);
        let [points, mut at] =
            [(); 2].map(|()| (0..80).map(|_| sampler.in_disc() * 0.4).collect::<Vec<_>>());
        let neighbourhoods = Neighbourhoods::new(&points);
        let mut coverage = Coverage::new(&neighbourhoods, &at);
        for _ in 0..500 {
            let first = sampler.below(79);
            let moves = (first..first + 2).map(|node| (node, sampler.in_disc() * 0.6)).collect();
            let (before, accepted) = (coverage.misses(&at), sampler.unit() < 0.5);
            let change = coverage.try_move(&moves, &at);
            coverage.conclude(accepted);
            if accepted {
                moves.iter().for_each(|&(node, to)| at[node] = to);
                assert!((coverage.misses(&at) - before - change).abs() < 1e-9);
            }
            let count =
                |point: &Point| at.iter().filter(|at| at.distance(*point) <= REACH).count() as i32;
            assert_eq!(coverage.counts, points.iter().map(count).collect::<Vec<_>>());
        }
    }
}
