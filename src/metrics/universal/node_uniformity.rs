//! `node-uniformity`: how evenly the nodes fill the cells of a grid over their box.

use super::UNIVERSAL;
use crate::geometry::{Bounds, Point};
use crate::metrics::Move;
use crate::metrics::common::{EPSILON, Extent, info};
use crate::metrics::metric::BuiltIn;
use crate::metrics::parts::{Part, Scope};

pub static NODE_UNIFORMITY: BuiltIn = BuiltIn {
    // A node on a border goes to the higher cell, which a mirror does not respect.
    info: info!(
        UNIVERSAL,
        "node-uniformity",
        "node uniformity",
        "1 − Σ |nodes in a cell − mean| / its greatest possible value, on a grid of about n cells",
        "O(n); a move O(1), or O(n) if it changes the box",
        rotation_invariant = false,
        mirror_invariant = false
    ),
    value: |scope| Some(scope.get::<Occupancy>().grid.uniformity()),
    move_cost: |_, _| 120.0,
};

#[derive(Default)]
struct Grid {
    bounds: Bounds,
    rows: usize,
    columns: usize,
    nodes: i64,
    counts: Vec<i64>,
    /// Σ|nᵢ − n/T| over the T cells, times T to keep it whole.
    unevenness: i64,
}

impl Grid {
    fn fill(&mut self, bounds: Bounds, at: &[Point]) {
        let (nodes, negligible) = (at.len().max(1), EPSILON * bounds.diagonal());
        self.rows = match (bounds.width() > negligible, bounds.height() > negligible) {
            (false, _) => nodes,
            (true, false) => 1,
            (true, true) => nodes.isqrt(),
        };
        (self.bounds, self.columns, self.nodes) =
            (bounds, nodes.div_ceil(self.rows), at.len() as i64);
        self.counts.clear();
        self.counts.resize(self.rows * self.columns, 0);
        self.unevenness = self.nodes * self.counts.len() as i64;
        at.iter().for_each(|&point| self.count(point, 1));
    }

    fn count(&mut self, point: Point, change: i64) {
        // Without any extent this casts NaN, which gives the first cell.
        let index = |offset: f64, side: f64, cells: usize| {
            ((cells as f64 * offset / side + EPSILON) as usize).min(cells - 1)
        };
        let offset = point - self.bounds.min;
        let row = index(offset.y, self.bounds.height(), self.rows);
        let column = index(offset.x, self.bounds.width(), self.columns);
        let cells = self.counts.len() as i64;
        let count = &mut self.counts[row * self.columns + column];
        self.unevenness -= (*count * cells - self.nodes).abs();
        *count += change;
        self.unevenness += (*count * cells - self.nodes).abs();
    }

    fn shift(&mut self, nodes: &[usize], from: &[Point], to: &[Point]) {
        for &node in nodes {
            self.count(from[node], -1);
            self.count(to[node], 1);
        }
    }

    fn uniformity(&self) -> f64 {
        if self.bounds.diagonal() == 0.0 {
            return 1.0;
        }
        1.0 - self.unevenness as f64 / (2 * self.nodes * (self.counts.len() as i64 - 1)) as f64
    }
}

struct Occupancy {
    grid: Grid,
    /// The old grid, while a move that changes the box is tried.
    spare: Grid,
    regridded: bool,
}

impl Part for Occupancy {
    fn build(scope: &mut Scope<'_>) -> Self {
        let mut grid = Grid::default();
        grid.fill(scope.get::<Extent>().bounds(), scope.drawing.positions());
        Self { grid, spare: Grid::default(), regridded: false }
    }

    fn try_move(&mut self, change: &Move<'_>, scope: &mut Scope<'_>) {
        let bounds = scope.get::<Extent>().bounds();
        self.regridded = bounds != self.grid.bounds;
        if self.regridded {
            std::mem::swap(&mut self.grid, &mut self.spare);
            self.grid.fill(bounds, change.after);
        } else {
            self.grid.shift(change.nodes, change.before, change.after);
        }
    }

    fn commit(&mut self, _: &Move<'_>) {}

    fn discard(&mut self, change: &Move<'_>) {
        if self.regridded {
            std::mem::swap(&mut self.grid, &mut self.spare);
        } else {
            self.grid.shift(change.nodes, change.after, change.before);
        }
    }
}
