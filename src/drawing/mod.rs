//! Graphs and their drawings: what readers produce and everything else consumes.

mod graph;
mod hops;
mod path;
mod topology;
mod with_petgraph;

use std::sync::Arc;

pub use graph::{Attributes, Cluster, Edge, Graph, Node};
pub(crate) use hops::Hops;
pub use path::EdgePath;
pub(crate) use path::Piece;

use crate::error::{Error, Result};
use crate::geometry::{Bounds, Point};

/// Products of several lengths underflow in a smaller drawing, and the triangulation takes numbers
/// below 1e-43 for zero.
const SMALLEST_EXTENT: f64 = 1e-30;

/// A graph with a position for every node. Clones share the graph.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Drawing {
    graph: Arc<Graph>,
    positions: Vec<Point>,
    units: Units,
}

/// The lengths that a drawing gets from its box when it is first made, and keeps through moves.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Units {
    /// The unit of `eld`.
    pub length: f64,
    /// The radius of a node that states none.
    pub radius: f64,
}

impl Units {
    pub fn of(positions: &[Point]) -> Self {
        let bounds = Bounds::around(positions.iter().copied());
        let diagonal = bounds.diagonal();
        Self {
            length: bounds.longer_side(),
            radius: if diagonal > 0.0 { 0.01 * diagonal } else { 1.0 },
        }
    }
}

impl Drawing {
    /// Places node `i` of `graph` at `positions[i]`.
    ///
    /// # Errors
    /// If the counts differ, a coordinate is not finite or beyond ±1e40, or the nodes lie apart but
    /// within a box of less than 1e-30.
    pub fn new(graph: impl Into<Arc<Graph>>, positions: Vec<Point>) -> Result<Self> {
        let graph = graph.into();
        check_positions(&graph, &positions)?;
        let units = Units::of(&positions);
        if units.length > 0.0 && units.length < SMALLEST_EXTENT {
            return Err(Error::input(format!(
                "the drawing is only {:e} across, which is too small to compute with",
                units.length
            ))
            .advise("scale its coordinates up, to 1e-30 across or more"));
        }
        Ok(Self { graph, positions, units })
    }

    /// The same drawing with its nodes moved. Unlike [`Drawing::new`], this keeps the unit of
    /// `eld` and the default node radius, so that metric values compare with the original's.
    ///
    /// # Errors
    /// If the counts differ, or a coordinate is not finite or beyond ±1e40.
    pub fn moved_to(&self, positions: Vec<Point>) -> Result<Self> {
        check_positions(&self.graph, &positions)?;
        Ok(Self { graph: Arc::clone(&self.graph), positions, units: self.units })
    }

    /// The graph that is drawn.
    pub fn graph(&self) -> &Arc<Graph> {
        &self.graph
    }

    /// Node positions, in node order.
    pub fn positions(&self) -> &[Point] {
        &self.positions
    }

    /// Whether any edge has a bend or a curve.
    pub fn has_bends(&self) -> bool {
        self.graph.edges().iter().filter_map(|e| e.path.as_ref()).any(|path| !path.is_straight())
    }

    /// The same drawing without edge paths, as a morph sees it.
    #[must_use]
    pub fn straightened(&self) -> Self {
        let mut drawing = self.clone();
        if self.graph.edges().iter().any(|edge| edge.path.is_some()) {
            drawing.graph = Arc::new(self.graph.without_paths());
        }
        drawing
    }

    pub(crate) fn positions_mut(&mut self) -> &mut [Point] {
        &mut self.positions
    }

    pub(crate) fn bounds(&self) -> Bounds {
        Bounds::around(self.positions.iter().copied())
    }

    /// U: the longer side of the first box.
    pub(crate) fn unit(&self) -> f64 {
        self.units.length
    }

    /// The radius of a node that states none.
    pub(crate) fn default_radius(&self) -> f64 {
        self.units.radius
    }

    pub(crate) fn units(&self) -> Units {
        self.units
    }

    pub(crate) fn with_units(self, units: Units) -> Self {
        Self { units, ..self }
    }
}

fn check_positions(graph: &Graph, positions: &[Point]) -> Result<()> {
    let (nodes, given) = (graph.node_count(), positions.len());
    if nodes != given {
        return Err(Error::input(format!("{given} positions for {nodes} nodes"))
            .advise("give one position per node, in node order"));
    }
    match positions.iter().position(|p| !p.is_in_range()) {
        None => Ok(()),
        Some(node) => {
            let Point { x, y } = positions[node];
            let fault = if positions[node].is_finite() { "too large" } else { "not finite" };
            Err(Error::input(format!("its position ({x:e}, {y:e}) is {fault}"))
                .at(format!("node `{}`", graph.nodes()[node].id))
                .advise("give it coordinates between -1e40 and 1e40"))
        }
    }
}
