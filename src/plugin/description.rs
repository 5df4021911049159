//! What a metric of the user's is told about a graph.

use serde_json::Value;

use crate::drawing::Graph;

/// A graph without loops and repeated edges, with the directions and weights that remain.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Description {
    /// The number of nodes.
    pub nodes: usize,
    /// As [`Graph::simple_edges`].
    pub edges: Vec<[usize; 2]>,
    /// Whether the graph is directed.
    pub directed: bool,
    /// For each edge `[u, v]`: 1 if it runs from u to v, −1 if from v to u, and 0 if it runs both
    /// ways or has no direction.
    pub directions: Vec<i8>,
    /// For each edge, the total weight of the edges that it stands for. One without a finite
    /// `weight` counts 1.
    pub weights: Vec<f64>,
}

impl Description {
    /// Describes `graph`.
    pub fn of(graph: &Graph) -> Self {
        let edges = graph.simple_edges().to_vec();
        let directed = graph.attributes().get("directed").is_some_and(is_true);
        let mut ways = vec![[false; 2]; edges.len()];
        let mut weights = vec![0.0; edges.len()];
        for edge in graph.edges() {
            let (u, v) = (edge.source, edge.target);
            let Ok(index) = edges.binary_search(&[u.min(v), u.max(v)]) else { continue };
            ways[index][usize::from(u > v)] = true;
            ways[index][usize::from(u < v)] |=
                !directed || edge.attributes.get("directed") == Some(&false.into());
            let weight = edge.attributes.get("weight").and_then(finite_number).unwrap_or(1.0);
            weights[index] = f64::clamp(weights[index] + weight, f64::MIN, f64::MAX);
        }
        let directions = ways.iter().map(|&[up, down]| i8::from(up) - i8::from(down)).collect();
        Self { nodes: graph.node_count(), edges, directed, directions, weights }
    }

    /// The first line of the protocol.
    pub(super) fn line(&self) -> String {
        let Self { nodes, edges, directed, directions, weights } = self;
        format!(
            "{{\"nodes\": {nodes}, \"edges\": {edges:?}, \"directed\": {directed}, \
             \"directions\": {directions:?}, \"weights\": {weights:?}}}\n"
        )
    }
}

fn is_true(value: &Value) -> bool {
    value == true || value == 1 || value.as_str().is_some_and(|s| s.eq_ignore_ascii_case("true"))
}

fn finite_number(value: &Value) -> Option<f64> {
    value.as_f64().or_else(|| value.as_str()?.trim().parse().ok()).filter(|n| n.is_finite())
}
