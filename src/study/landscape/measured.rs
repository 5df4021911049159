//! What the landscape keeps of one drawing.

use crate::drawing::{Drawing, Piece};
use crate::error::Result;
use crate::metrics::{self, Metric};
use crate::study::options::Layout;

pub(super) const STYLES: [&str; 3] = ["straight", "polygonal", "curved"];

pub(super) struct Measured {
    pub file: String,
    pub layout: Layout,
    pub nodes: usize,
    pub edges: usize,
    pub connected: bool,
    /// Whether it has loops or parallel edges.
    pub multigraph: bool,
    /// `curved` if any edge has a curve, else `polygonal` if any has a bend, else `straight`.
    pub style: &'static str,
    /// By metric.
    pub values: Vec<Option<f64>>,
}

impl Measured {
    pub fn new(file: &str, layout: Layout, drawing: &Drawing, metrics: &[Metric]) -> Result<Self> {
        let graph = drawing.graph();
        let paths = graph.edges().iter().filter_map(|edge| edge.path.as_ref());
        let curved =
            paths.flat_map(|path| path.pieces()).any(|piece| !matches!(piece, Piece::Line { .. }));
        Ok(Self {
            file: file.to_owned(),
            layout,
            nodes: graph.node_count(),
            edges: graph.edges().len(),
            connected: graph.components().members.len() <= 1,
            multigraph: graph.simple_edges().len() < graph.edges().len(),
            style: STYLES[if curved { 2 } else { usize::from(drawing.has_bends()) }],
            values: metrics::evaluate(metrics, drawing)?,
        })
    }
}
