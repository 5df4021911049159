//! One connected component, with its nodes numbered from 0.

use crate::drawing::Graph;
use crate::geometry::Point;

pub(super) struct Part {
    pub neighbours: Vec<Vec<usize>>,
    pub edges: Vec<[usize; 2]>,
}

impl Part {
    /// The component of `graph` that consists of `members`, which are in rising order.
    pub fn new(graph: &Graph, members: &[usize]) -> Self {
        let renumber = |node: &usize| members.partition_point(|member| member < node);
        let neighbours: Vec<Vec<usize>> = members
            .iter()
            .map(|&node| graph.neighbours(node).iter().map(renumber).collect())
            .collect();
        let mut edges = Vec::new();
        for (node, others) in neighbours.iter().enumerate() {
            edges.extend(others.iter().filter(|&&other| other > node).map(|&other| [node, other]));
        }
        Self { neighbours, edges }
    }

    pub fn size(&self) -> usize {
        self.neighbours.len()
    }

    pub fn mean_edge_length(&self, positions: &[Point]) -> f64 {
        let lengths = self.edges.iter().map(|&[u, v]| positions[u].distance(positions[v]));
        lengths.sum::<f64>() / self.edges.len() as f64
    }

    /// Hops from `source` to every node. Unlike the table of all pairs, this has no size limit.
    pub fn hops_from(&self, source: usize) -> Vec<u32> {
        let mut hops = vec![u32::MAX; self.size()];
        hops[source] = 0;
        let mut queue = std::collections::VecDeque::from([source]);
        while let Some(node) = queue.pop_front() {
            for &other in &self.neighbours[node] {
                if hops[other] == u32::MAX {
                    hops[other] = hops[node] + 1;
                    queue.push_back(other);
                }
            }
        }
        hops
    }
}
