//! The graphs kept as data in `data/`.

use std::collections::HashMap;

use crate::drawing::{Cluster, Edge, Graph, Node};
use crate::error::Result;

/// The graph of an adjacency list, with clusters given as lines of `name: members`.
pub(super) fn parse(adjacency: &str, clusters: &str) -> Result<Graph> {
    let rows: Vec<Vec<&str>> = content(adjacency).map(|line| line.split(' ').collect()).collect();
    let index: HashMap<&str, usize> = rows.iter().enumerate().map(|(i, row)| (row[0], i)).collect();
    let mut nodes: Vec<Node> = rows.iter().map(|row| Node::new(row[0])).collect();
    let mut edges = Vec::new();
    for (node, row) in rows.iter().enumerate() {
        edges.extend(row[1..].iter().map(|other| Edge::new(node, index[other])));
    }
    let mut groups = Vec::new();
    for (name, members) in content(clusters).filter_map(|line| line.split_once(": ")) {
        for member in members.split(' ') {
            nodes[index[member]].cluster = Some(groups.len());
        }
        groups.push(Cluster::new(name));
    }
    Graph::new(nodes, edges, groups)
}

fn content(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| !line.starts_with('#'))
}
