//! The push of all nodes on each: over all pairs in small graphs, by Barnes and Hut's
//! approximation in large ones.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x8};
use rayon::prelude::*;

use crate::geometry::{Bounds, Point};

/// Up to here all pairs are as quick as the tree.
const MOST_EXACT: usize = 500;
/// The nodes of a leaf share one walk through the tree.
const LEAF_SIZE: usize = 32;
/// θ: a cell acts as one mass when its diagonal is less than this times its distance.
const OPENING: f64 = 1.0;
/// Keeps the push of a node on itself at zero.
const SOFTENING: f32 = 1e-6;
/// Fixed, with no fused multiply-add, so that every processor gives the same sums.
const LANES: usize = 8;

#[derive(Clone, Copy)]
struct Body {
    position: Point,
    mass: f64,
    node: usize,
}

/// A part of a k-d tree. Cells are stored in depth-first order.
struct Cell {
    bodies: Range<usize>,
    bounds: Bounds,
    centre_of_mass: Point,
    mass: f64,
    /// The first cell that is not inside this one.
    end: usize,
}

impl Cell {
    fn is_leaf(&self) -> bool {
        self.bodies.len() <= LEAF_SIZE
    }
}

pub(super) struct Repulsion {
    bodies: Vec<Body>,
    cells: Vec<Cell>,
}

impl Repulsion {
    pub fn new(masses: &[f64]) -> Self {
        let body = |(node, &mass)| Body { position: Point::default(), mass, node };
        Self { bodies: masses.iter().enumerate().map(body).collect(), cells: Vec::new() }
    }

    /// Sets `field[i]` to the sum over all other nodes j of mass_j·(p_i − p_j)/|p_i − p_j|².
    pub fn field(&mut self, positions: &[Point], field: &mut [Point]) {
        for body in &mut self.bodies {
            body.position = positions[body.node];
        }
        if self.bodies.len() <= MOST_EXACT {
            let sources: Vec<_> = self.bodies.iter().map(|b| source(b.position, b.mass)).collect();
            return push(&sources, &self.bodies, field);
        }
        self.cells.clear();
        self.split(0..self.bodies.len());
        let leaves: Vec<&Cell> = self.cells.iter().filter(|cell| cell.is_leaf()).collect();
        let pushes: Vec<[Point; LEAF_SIZE]> = (leaves.par_iter().with_min_len(64))
            .map_init(Vec::new, |sources, leaf| {
                let mut pushes = [Point::default(); LEAF_SIZE];
                self.gather(&leaf.bounds, sources);
                push(sources, &self.bodies[leaf.bodies.clone()], &mut pushes);
                pushes
            })
            .collect();
        for (leaf, pushes) in leaves.iter().zip(pushes) {
            for (body, push) in self.bodies[leaf.bodies.clone()].iter().zip(pushes) {
                field[body.node] = push;
            }
        }
    }

    fn split(&mut self, range: Range<usize>) {
        let bodies = &mut self.bodies[range.clone()];
        let bounds = Bounds::around(bodies.iter().map(|body| body.position));
        let (moment, mass) = (bodies.iter()).fold((Point::default(), 0.0), |(sum, mass), b| {
            (sum + b.position * b.mass, mass + b.mass)
        });
        let index = self.cells.len();
        let centre_of_mass = moment / mass;
        self.cells.push(Cell { bodies: range.clone(), bounds, centre_of_mass, mass, end: 0 });
        if !self.cells[index].is_leaf() {
            let half = (bodies.len() / 2).next_multiple_of(LEAF_SIZE);
            if bounds.width() > bounds.height() {
                bodies.select_nth_unstable_by(half, |a, b| a.position.x.total_cmp(&b.position.x));
            } else {
                bodies.select_nth_unstable_by(half, |a, b| a.position.y.total_cmp(&b.position.y));
            }
            self.split(range.start..range.start + half);
            self.split(range.start + half..range.end);
        }
        self.cells[index].end = self.cells.len();
    }

    /// Lists the distant cells and the near bodies that together act on all within `bounds`.
    fn gather(&self, bounds: &Bounds, sources: &mut Vec<[f32; 3]>) {
        sources.clear();
        let mut index = 0;
        while let Some(cell) = self.cells.get(index) {
            let centre = cell.centre_of_mass;
            let nearest = Point::new(
                centre.x.max(bounds.min.x).min(bounds.max.x),
                centre.y.max(bounds.min.y).min(bounds.max.y),
            );
            let reach = OPENING * OPENING * centre.distance_squared(nearest);
            if cell.bounds.max.distance_squared(cell.bounds.min) < reach {
                sources.push(source(centre, cell.mass));
                index = cell.end;
            } else {
                if cell.is_leaf() {
                    let bodies = &self.bodies[cell.bodies.clone()];
                    sources.extend(bodies.iter().map(|body| source(body.position, body.mass)));
                }
                index += 1;
            }
        }
    }
}

fn source(position: Point, mass: f64) -> [f32; 3] {
    [position.x as f32, position.y as f32, mass as f32]
}

/// Writes the field of `sources` at each of `bodies` into the front of `field`.
fn push(sources: &[[f32; 3]], bodies: &[Body], field: &mut [Point]) {
    dispatch!(Level::new(), simd => push_in_lanes(simd, sources, bodies, field));
}

#[inline(always)]
fn push_in_lanes<S: Simd>(simd: S, sources: &[[f32; 3]], bodies: &[Body], field: &mut [Point]) {
    for (bodies, field) in bodies.chunks(LANES).zip(field.chunks_mut(LANES)) {
        let (mut xs, mut ys) = ([0.0; LANES], [0.0; LANES]);
        for (lane, body) in bodies.iter().enumerate() {
            (xs[lane], ys[lane]) = (body.position.x as f32, body.position.y as f32);
        }
        let (at_x, at_y) = (f32x8::load_array_ref(simd, &xs), f32x8::load_array_ref(simd, &ys));
        let (mut sum_x, mut sum_y) = (f32x8::splat(simd, 0.0), f32x8::splat(simd, 0.0));
        for &[x, y, mass] in sources {
            let (dx, dy) = (at_x - x, at_y - y);
            let strength = f32x8::splat(simd, mass) / (dx * dx + dy * dy + SOFTENING);
            sum_x += dx * strength;
            sum_y += dy * strength;
        }
        sum_x.store_slice(&mut xs);
        sum_y.store_slice(&mut ys);
        for (lane, push) in field.iter_mut().enumerate() {
            *push = Point::new(xs[lane].into(), ys[lane].into());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::in_unit_square;

    #[test]
    fn the_field_agrees_with_the_plain_sum() {
        for (size, allowed) in [(13, 1e-5), (MOST_EXACT, 1e-4), (1500, 0.02)] {
            let mut random = crate::random::seeded(3);
            let at: Vec<Point> = (0..size).map(|_| in_unit_square(&mut random) * 500.0).collect();
            let masses: Vec<f64> = (0..size).map(|node| (1 + node % 7) as f64).collect();
            let mut field = vec![Point::default(); size];
            Repulsion::new(&masses).field(&at, &mut field);
            let (mut error, mut total) = (0.0, 0.0);
            for i in 0..size {
                let exact = (0..size).filter(|&j| j != i).fold(Point::default(), |sum, j| {
                    sum + (at[i] - at[j]) * (masses[j] / at[i].distance_squared(at[j]))
                });
                error += exact.distance(field[i]);
                total += exact.length();
            }
            assert!(error / total < allowed, "{size} nodes: {}", error / total);
        }
    }
}
