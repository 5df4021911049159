//! Connected simple graphs with exactly the number of nodes asked for.

use std::collections::BTreeSet;

use rand::RngExt;

use crate::drawing::{Cluster, Edge, Graph, Node};
use crate::error::Result;
use crate::random::Random;

/// A random recursive tree.
pub(super) fn tree(size: usize, random: &mut Random) -> Result<Graph> {
    Graph::from_edges(size, (1..size).map(|node| [random.random_range(0..node), node]))
}

pub(super) fn grid(size: usize, _: &mut Random) -> Result<Graph> {
    Graph::from_edges(size, lattice(size, false))
}

pub(super) fn mesh(size: usize, _: &mut Random) -> Result<Graph> {
    Graph::from_edges(size, lattice(size, true))
}

fn lattice(size: usize, triangles: bool) -> Vec<[usize; 2]> {
    let columns = (size as f64).sqrt().ceil() as usize;
    let mut edges = Vec::new();
    for node in 0..size {
        let (row, column) = (node / columns, node % columns);
        if column > 0 {
            edges.push([node - 1, node]);
        }
        if row > 0 {
            let above = node - columns;
            edges.push([above, node]);
            // Odd rows lie half a step to the right, which makes the outline a rectangle.
            if triangles && row % 2 == 1 && column + 1 < columns {
                edges.push([above + 1, node]);
            } else if triangles && row % 2 == 0 && column > 0 {
                edges.push([above - 1, node]);
            }
        }
    }
    edges
}

pub(super) fn barabasi_albert(size: usize, random: &mut Random) -> Result<Graph> {
    preferential_attachment(size, 2, random, |_| 2)
}

/// Moshiri's dual model with m1 = 3, m2 = 1 and p = 0.15.
pub(super) fn dual_barabasi_albert(size: usize, random: &mut Random) -> Result<Graph> {
    preferential_attachment(size, 3, random, |random| if random.random_bool(0.15) { 3 } else { 1 })
}

/// Grows a star of `spokes` edges. Each new node picks its partners in proportion to degree.
fn preferential_attachment(
    size: usize,
    spokes: usize,
    random: &mut Random,
    partner_count: fn(&mut Random) -> usize,
) -> Result<Graph> {
    let mut edges: Vec<_> = (1..size.min(spokes + 1)).map(|node| [0, node]).collect();
    for node in spokes + 1..size {
        let (wanted, ends) = (partner_count(random), edges.as_flattened());
        let mut partners = BTreeSet::new();
        while partners.len() < wanted {
            partners.insert(ends[random.random_range(0..ends.len())]);
        }
        edges.extend(partners.into_iter().map(|partner| [partner, node]));
    }
    Graph::from_edges(size, edges)
}

/// Watts and Strogatz's model. Only edges to second neighbours are rewired, so the ring stays
/// whole and the graph connected.
pub(super) fn small_world(size: usize, random: &mut Random) -> Result<Graph> {
    let mut edges = SimpleEdges::default();
    for node in 0..size {
        edges.add(node, (node + 1) % size);
    }
    let (rewired, kept): (Vec<_>, Vec<_>) = (0..size).partition(|_| random.random_bool(0.2));
    for node in kept {
        edges.add(node, (node + 2) % size);
    }
    for node in rewired {
        // In a tiny graph the node may have every partner already.
        (0..32).any(|_| edges.add(node, random.random_range(0..size)));
    }
    Graph::from_edges(size, edges.0)
}

/// About √(n/6) groups of equal size. Each node joins two earlier ones of its own group; each
/// group joins an earlier group, and one node in twenty has an edge to anywhere.
pub(super) fn clustered(size: usize, random: &mut Random) -> Result<Graph> {
    let count = ((size as f64 / 6.0).sqrt().round() as usize).max(2).min(size);
    let members = |group: usize| group * size / count..(group + 1) * size / count;
    let mut nodes = Vec::with_capacity(size);
    let mut edges = SimpleEdges::default();
    for group in 0..count {
        let first = members(group).start;
        for node in members(group) {
            nodes.push(Node { cluster: Some(group), ..Node::new(node.to_string()) });
            for _ in 0..(node - first).min(2) {
                while !edges.add(random.random_range(first..node), node) {}
            }
        }
        if group > 0 {
            edges.add(random.random_range(0..first), random.random_range(members(group)));
        }
    }
    for _ in 0..size / 20 {
        edges.add(random.random_range(0..size), random.random_range(0..size));
    }
    let clusters = (0..count).map(|group| Cluster::new(format!("c{group}"))).collect();
    Graph::new(nodes, edges.0.into_iter().map(|[u, v]| Edge::new(u, v)).collect(), clusters)
}

#[derive(Default)]
struct SimpleEdges(BTreeSet<[usize; 2]>);

impl SimpleEdges {
    /// False for a loop or an edge that is there already.
    fn add(&mut self, u: usize, v: usize) -> bool {
        u != v && self.0.insert([u.min(v), u.max(v)])
    }
}
