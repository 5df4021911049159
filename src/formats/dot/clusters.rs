//! Subgraphs, and which of them are clusters.

use std::collections::{BTreeSet, HashSet};

use crate::drawing::{Attributes, Cluster};
use crate::formats::{Builder, fields};

/// The graph itself is the first subgraph, and each other comes after its parent.
#[derive(Default)]
pub(super) struct Subgraph {
    pub name: Option<String>,
    pub parent: usize,
    pub attributes: Attributes,
    pub node_defaults: Attributes,
    pub edge_defaults: Attributes,
    /// With those of the subgraphs inside it. Not kept for the root.
    pub members: BTreeSet<usize>,
}

/// A subgraph is a cluster if its name or its `cluster` attribute says so.
pub(super) fn make_clusters(subgraphs: Vec<Subgraph>, builder: &mut Builder) {
    let (mut cluster_of, mut ids, mut shared) = (vec![None], HashSet::new(), BTreeSet::new());
    for (index, mut subgraph) in subgraphs.into_iter().enumerate().skip(1) {
        let parent = cluster_of[subgraph.parent];
        let name = subgraph.name.unwrap_or_else(|| index.to_string());
        let flagged =
            subgraph.attributes.shift_remove("cluster").is_some_and(|v| fields::is_true(&v));
        if !(flagged || name.to_lowercase().starts_with("cluster")) {
            cluster_of.push(parent);
            continue;
        }
        let cluster = Some(builder.clusters.len());
        cluster_of.push(cluster);
        let mut id = name;
        while !ids.insert(id.clone()) {
            id = format!("{id}_{index}");
        }
        builder.clusters.push(Cluster { id, parent, attributes: subgraph.attributes });
        for member in subgraph.members {
            let node = &mut builder.nodes[member];
            if node.cluster == parent {
                node.cluster = cluster;
            } else {
                shared.insert(member);
            }
        }
    }
    builder.notice(shared.len(), "node", "named in two clusters, and put in the first");
}
