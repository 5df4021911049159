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
    move_cost: |_, _| 70.0,
};

#[derive(Default)]
struct Grid {
    bounds: Bounds,
    rows: usize,
    columns: usize,
    nodes: i64,
    counts: Vec<i64>,
    /// By node.
    cells: Vec<usize>,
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
        self.cells.clear();
        for &point in at {
            let cell = self.cell_of(point);
            self.cells.push(cell);
            self.count(cell, 1);
        }
    }

    fn cell_of(&self, point: Point) -> usize {
        // Without any extent this casts NaN, which gives the first cell.
        let index = |offset: f64, side: f64, cells: usize| {
            ((cells as i32 as f64 * offset / side + EPSILON) as i32 as usize).min(cells - 1)
        };
        let offset = point - self.bounds.min;
        let row = index(offset.y, self.bounds.height(), self.rows);
        let column = index(offset.x, self.bounds.width(), self.columns);
        row * self.columns + column
    }

    fn count(&mut self, cell: usize, change: i64) {
        let cells = self.counts.len() as i64;
        let count = &mut self.counts[cell];
        self.unevenness -= (*count * cells - self.nodes).abs();
        *count += change;
        self.unevenness += (*count * cells - self.nodes).abs();
    }

    /// Returns the cell that `node` was in.
    fn shift(&mut self, node: usize, cell: usize) -> usize {
        let old = std::mem::replace(&mut self.cells[node], cell);
        self.count(old, -1);
        self.count(cell, 1);
        old
    }

    fn uniformity(&self) -> f64 {
        if self.bounds.min == self.bounds.max {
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
    /// The nodes that the tried move has shifted, with their old cells.
    shifted: Vec<(usize, usize)>,
}

impl Part for Occupancy {
    fn build(scope: &mut Scope<'_>) -> Self {
        let mut grid = Grid::default();
        grid.fill(scope.get::<Extent>().bounds(), scope.drawing.positions());
        Self { grid, spare: Grid::default(), regridded: false, shifted: Vec::new() }
    }

    fn try_move(&mut self, change: &Move<'_>, scope: &mut Scope<'_>) {
        let bounds = scope.get::<Extent>().bounds();
        self.regridded = bounds != self.grid.bounds;
        if self.regridded {
            std::mem::swap(&mut self.grid, &mut self.spare);
            self.grid.fill(bounds, change.after);
        } else {
            for &node in change.nodes {
                let cell = self.grid.cell_of(change.after[node]);
                self.shifted.push((node, self.grid.shift(node, cell)));
            }
        }
    }

    fn commit(&mut self, _: &Move<'_>) {
        self.shifted.clear();
    }

    fn discard(&mut self, _: &Move<'_>) {
        if self.regridded {
            std::mem::swap(&mut self.grid, &mut self.spare);
        }
        for (node, cell) in self.shifted.drain(..) {
            self.grid.shift(node, cell);
        }
    }
}
