//! Hop distances between all pairs of nodes.

use std::sync::OnceLock;

use super::topology::Topology;
use crate::kernels::padded;

#[derive(Debug)]
pub(crate) struct Hops {
    node_count: usize,
    table: Vec<u16>,
    weights: OnceLock<Vec<f32>>,
}

impl Hops {
    pub(super) fn of(graph: &Topology) -> Self {
        let node_count = graph.node_count();
        let mut table = vec![0; node_count * node_count];
        let mut queue = Vec::new();
        // Not in parallel: this runs inside a `OnceLock`, and a rayon worker waiting here could
        // steal a job that needs the same lock.
        for (source, row) in table.chunks_mut(node_count.max(1)).enumerate() {
            breadth_first(graph, source, row, &mut queue);
        }
        Self { node_count, table, weights: OnceLock::new() }
    }

    /// Hops from `node` to every node; 0 for itself and for nodes in other components.
    pub fn row(&self, node: usize) -> &[u16] {
        &self.table[node * self.node_count..][..self.node_count]
    }

    /// 1/d for each hop count d in the row of `node`, or 0, padded to whole vectors.
    pub fn weights(&self, node: usize) -> &[f32] {
        let stride = padded(self.node_count);
        let weights = self.weights.get_or_init(|| {
            let mut weights = vec![0.0; stride * self.node_count];
            for (source, row) in weights.chunks_mut(stride).enumerate() {
                for (weight, &hops) in row.iter_mut().zip(self.row(source)) {
                    *weight = if hops > 0 { 1.0 / f32::from(hops) } else { 0.0 };
                }
            }
            weights
        });
        &weights[node * stride..][..stride]
    }
}

/// petgraph's `Bfs` gives no depths and its `dijkstra` fills a hash map, so both are slower here.
fn breadth_first(graph: &Topology, source: usize, row: &mut [u16], queue: &mut Vec<usize>) {
    queue.clear();
    queue.push(source);
    let mut next = 0;
    while let Some(&node) = queue.get(next) {
        next += 1;
        for &other in graph.neighbours(node) {
            if row[other] == 0 && other != source {
                row[other] = row[node] + 1;
                queue.push(other);
            }
        }
    }
}
