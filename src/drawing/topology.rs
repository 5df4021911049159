//! The simple graph as adjacency lists, and its components.

use petgraph::unionfind::UnionFind;

#[derive(Clone, Debug)]
pub(super) struct Topology {
    edges: Vec<[usize; 2]>,
    /// Node v owns entries `starts[v]..starts[v + 1]` of the two lists below.
    starts: Vec<usize>,
    neighbours: Vec<usize>,
    incident_edges: Vec<usize>,
}

impl Topology {
    pub fn new(node_count: usize, ends: impl Iterator<Item = [usize; 2]>) -> Self {
        let mut edges: Vec<_> =
            ends.filter(|[u, v]| u != v).map(|[u, v]| [u.min(v), u.max(v)]).collect();
        edges.sort_unstable();
        edges.dedup();

        let mut starts = vec![0; node_count + 1];
        for &node in edges.as_flattened() {
            starts[node + 1] += 1;
        }
        for node in 0..node_count {
            starts[node + 1] += starts[node];
        }
        let mut next = starts.clone();
        let mut neighbours = vec![0; 2 * edges.len()];
        let mut incident_edges = neighbours.clone();
        for (edge, &[u, v]) in edges.iter().enumerate() {
            for (node, other) in [(u, v), (v, u)] {
                neighbours[next[node]] = other;
                incident_edges[next[node]] = edge;
                next[node] += 1;
            }
        }
        Self { edges, starts, neighbours, incident_edges }
    }

    pub fn node_count(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn edges(&self) -> &[[usize; 2]] {
        &self.edges
    }

    pub fn half_edges(&self, node: usize) -> std::ops::Range<usize> {
        self.starts[node]..self.starts[node + 1]
    }

    pub fn neighbours(&self, node: usize) -> &[usize] {
        &self.neighbours[self.half_edges(node)]
    }

    pub fn incident_edges(&self, node: usize) -> &[usize] {
        &self.incident_edges[self.half_edges(node)]
    }
}

/// Connected components, numbered in the order of their first nodes.
#[derive(Clone, Debug)]
pub(crate) struct Components {
    pub of_node: Vec<usize>,
    /// The nodes of each component, in rising order.
    pub members: Vec<Vec<usize>>,
}

impl Components {
    pub(super) fn of(graph: &Topology) -> Self {
        let mut sets = UnionFind::<usize>::new(graph.node_count());
        for &[u, v] in graph.edges() {
            sets.union(u, v);
        }
        let mut numbers = vec![None; graph.node_count()];
        let mut members: Vec<Vec<usize>> = Vec::new();
        let mut of_node = sets.into_labeling();
        for (node, label) in of_node.iter_mut().enumerate() {
            *label = *numbers[*label].get_or_insert_with(|| {
                members.push(Vec::new());
                members.len() - 1
            });
            members[*label].push(node);
        }
        Self { of_node, members }
    }
}
