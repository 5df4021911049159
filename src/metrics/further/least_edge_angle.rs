//! `least-edge-angle`: the angular resolution of the worst node.

use std::borrow::Cow::Borrowed;
use std::f64::consts::TAU;

use super::SCORE;
use crate::drawing::Graph;
use crate::metrics::common::{Fact, info};
use crate::metrics::metric::BuiltIn;
use crate::metrics::paper::{AR, AngularGaps};

pub static LEAST_EDGE_ANGLE: BuiltIn = BuiltIn {
    info: info!(
        SCORE,
        "least-edge-angle",
        "least angle between edges",
        "smallest angle between two edges at a node, over 360°/(greatest degree)",
        "O(m log deg); a move O(n + Σ deg) over the node's neighbours",
        source = Borrowed("Ahmed et al. 2022, (SGD)²")
    ),
    value: |scope| {
        let (gaps, Junctions { nodes, greatest_degree }) = scope.get_both::<AngularGaps, _>();
        let least = nodes.iter().map(|&node| gaps.at(node)).reduce(f64::min)?;
        Some((least * *greatest_degree as f64 / TAU).clamp(0.0, 1.0))
    },
    move_cost: |nodes, edges| (AR.move_cost)(nodes, edges) + nodes,
};

/// The nodes with two or more neighbours.
struct Junctions {
    nodes: Vec<usize>,
    greatest_degree: usize,
}

impl Fact for Junctions {
    fn of(graph: &Graph) -> Self {
        let degree = |&node: &usize| graph.neighbours(node).len();
        let nodes: Vec<usize> = (0..graph.node_count()).filter(|node| degree(node) > 1).collect();
        Self { greatest_degree: nodes.iter().map(degree).max().unwrap_or(0), nodes }
    }
}
