//! What kinds of edges a graph has, and which of them end at each node.

use crate::drawing::Graph;
use crate::metrics::common::Fact;

#[derive(Default)]
pub(crate) struct EdgeEnds {
    /// Whether any edge has a bend or a curve.
    pub bent: bool,
    /// The pairs of edges, less the pairs of edge ends at each node.
    pub possible_crossings: f64,
    /// Node v owns `ends[starts[v]..starts[v + 1]]`.
    starts: Vec<usize>,
    ends: Vec<usize>,
}

impl EdgeEnds {
    /// The edge ends at `node`. Edge e has the ends 2e at its source and 2e + 1 at its target.
    pub fn ends_at(&self, node: usize) -> &[usize] {
        &self.ends[self.starts[node]..self.starts[node + 1]]
    }
}

impl Fact for EdgeEnds {
    fn of(graph: &Graph) -> Self {
        let edges = graph.edges();
        let nodes = || edges.iter().flat_map(|edge| [edge.source, edge.target]);
        let mut starts = vec![0; graph.node_count() + 1];
        nodes().for_each(|node| starts[node] += 1);
        let pairs = |count: usize| (count * count.saturating_sub(1) / 2) as f64;
        let possible_crossings =
            pairs(edges.len()) - starts.iter().map(|&degree| pairs(degree)).sum::<f64>();
        // Each node's entry first marks the end of its share, which then fills backwards.
        for node in 0..graph.node_count() {
            starts[node + 1] += starts[node];
        }
        let mut ends = vec![0; 2 * edges.len()];
        for (end, node) in nodes().enumerate() {
            starts[node] -= 1;
            ends[starts[node]] = end;
        }
        let bent = edges.iter().any(super::curve::is_bent);
        Self { bent, possible_crossings, starts, ends }
    }
}

pub(crate) fn possible_crossings(graph: &Graph) -> f64 {
    EdgeEnds::of(graph).possible_crossings
}
