//! Positions in single precision, for hasty kernels.

use crate::geometry::{Placement, Point};
use crate::kernels::Columns;
use crate::metrics::Move;

/// Centred and in units of the RMS radius, so that their precision suits any drawing.
pub(crate) struct RoundedPoints {
    placement: Placement,
    pub columns: Columns<f32>,
}

impl RoundedPoints {
    pub fn new(at: &[Point]) -> Self {
        let placement = Placement::of(at);
        Self { placement, columns: Columns::new(at.iter().map(|&p| placement.local(p).single())) }
    }

    /// The length in the drawing that is 1 here.
    pub fn unit(&self) -> f64 {
        self.placement.unit
    }

    /// The rounded position of `node`, and what it would be at `to`.
    pub fn way(&self, node: usize, to: Point) -> [[f32; 2]; 2] {
        [self.columns.get(node), self.placement.local(to).single()]
    }

    pub fn place(&mut self, node: usize, at: Point) {
        self.columns.set(node, self.placement.local(at).single());
    }

    pub fn take_back(&mut self, change: &Move<'_>) {
        change.nodes.iter().for_each(|&node| self.place(node, change.before[node]));
    }
}
