//! Clusters, from the ways in which files state them, and in the order in which files nest them.

use std::collections::{HashMap, HashSet};
use std::mem::take;

use serde_json::Value;

use super::node_place;
use super::{Builder, fields, json, limits, quoted};
use crate::drawing::{Cluster, Graph};
use crate::error::{Error, Result};

/// Reads GEG's `clusters` list and the nodes' `cluster` keys. Formats without lists hold the list
/// as JSON text.
pub(super) fn read_declared(builder: &mut Builder) -> Result<()> {
    let list = match builder.attributes.get("clusters") {
        Some(Value::String(text)) => serde_json::from_str(text).ok(),
        other => other.cloned(),
    };
    let list = list.as_ref().and_then(Value::as_array);
    let list = list.filter(|list| list.iter().all(|cluster| cluster.get("id").is_some()));
    if !builder.is_geg && (list.is_none() || !builder.clusters.is_empty()) {
        return Ok(());
    }
    let mut parents = Vec::new();
    if let Some(list) = list {
        builder.attributes.shift_remove("clusters");
        for mut attributes in list.iter().filter_map(Value::as_object).cloned() {
            let id = json::take_id(&mut attributes, "id").unwrap_or_default();
            parents.push(json::take_id(&mut attributes, "parent"));
            builder.clusters.push(Cluster { attributes, ..Cluster::new(id) });
        }
    }
    let index: HashMap<String, usize> =
        builder.clusters.iter().enumerate().map(|(i, cluster)| (cluster.id.clone(), i)).collect();
    let find = |id: Option<String>| match id {
        None => Ok(None),
        Some(id) => index.get(&id).map(|&cluster| Some(cluster)).ok_or_else(|| {
            Error::input(format!("the cluster {} is not declared", quoted(&id)))
                .advise(r#"declare it in the graph, as in "clusters": [{"id": "a"}]"#)
        }),
    };
    for (cluster, parent) in builder.clusters.iter_mut().zip(parents) {
        cluster.parent =
            find(parent).map_err(|e| e.at(format!("cluster {}", quoted(&cluster.id))))?;
    }
    for node in &mut builder.nodes {
        let id = json::take_id(&mut node.attributes, "cluster");
        node.cluster = find(id).map_err(|error| error.at(node_place(&node.id)))?;
    }
    Ok(())
}

/// For formats in which a group is a node that holds others: turns those nodes, and the `empty`
/// groups, into clusters. `parents` has an entry for each node. Call it after the last edge.
pub(super) fn from_containers(builder: &mut Builder, parents: &[Option<usize>], empty: &[usize]) {
    let mut is_group = vec![false; parents.len()];
    parents.iter().flatten().chain(empty).for_each(|&node| is_group[node] = true);
    let mut counts = [0, 0];
    let mut next = |group: bool| {
        counts[usize::from(group)] += 1;
        counts[usize::from(group)] - 1
    };
    let renumbered: Vec<usize> = is_group.iter().map(|&group| next(group)).collect();
    for (index, mut node) in take(&mut builder.nodes).into_iter().enumerate() {
        let parent = parents[index].map(|parent| renumbered[parent]);
        if is_group[index] {
            // A cluster's place and size follow from its members.
            _ = fields::take_position(&mut node.attributes);
            node.attributes.retain(|key, _| !fields::SIZE_KEYS.contains(&key.as_str()));
            builder.clusters.push(Cluster { id: node.id, parent, attributes: node.attributes });
        } else {
            node.cluster = parent;
            builder.nodes.push(node);
        }
    }
    let mut bends: HashMap<_, _> = take(&mut builder.bends).into_iter().collect();
    let count = builder.edges.len();
    for (index, mut edge) in take(&mut builder.edges).into_iter().enumerate() {
        if !(is_group[edge.source] || is_group[edge.target]) {
            (edge.source, edge.target) = (renumbered[edge.source], renumbered[edge.target]);
            builder.bends.extend(bends.remove(&index).map(|points| (builder.edges.len(), points)));
            builder.edges.push(edge);
        }
    }
    builder.notice(builder.clusters.len(), "group", "read as clusters, not as nodes");
    builder.notice(count - builder.edges.len(), "edge", "dropped, because an end is a group");
}

/// Refuses a hierarchy deeper than the limit. One that is circular is left to [`Graph::new`].
pub(super) fn check_depth(clusters: &[Cluster]) -> Result<()> {
    let mut depth = 0;
    walk(clusters).into_iter().try_for_each(|step| {
        depth = if matches!(step, Step::Enter(_)) { depth + 1 } else { depth - 1 };
        limits::check_nesting(depth)
    })
}

/// One step of a walk through the hierarchy, depth first.
#[derive(Clone, Copy)]
pub(super) enum Step {
    Enter(usize),
    Leave(usize),
}

pub(super) fn walk(clusters: &[Cluster]) -> Vec<Step> {
    let (mut children, mut pending) = (vec![Vec::new(); clusters.len()], Vec::new());
    for (index, cluster) in clusters.iter().enumerate().rev() {
        cluster.parent.map_or(&mut pending, |p| &mut children[p]).push(Step::Enter(index));
    }
    let mut steps = Vec::new();
    while let Some(step) = pending.pop() {
        steps.push(step);
        if let Step::Enter(cluster) = step {
            pending.push(Step::Leave(cluster));
            pending.append(&mut children[cluster]);
        }
    }
    steps
}

/// The nodes directly in each cluster.
pub(super) fn members(graph: &Graph) -> Vec<Vec<usize>> {
    let mut members = vec![Vec::new(); graph.clusters().len()];
    for (index, node) in graph.nodes().iter().enumerate() {
        if let Some(cluster) = node.cluster {
            members[cluster].push(index);
        }
    }
    members
}

/// Whether each cluster has a node somewhere below it.
pub(super) fn filled(graph: &Graph) -> Vec<bool> {
    let mut filled = vec![false; graph.clusters().len()];
    for node in graph.nodes() {
        let mut next = node.cluster;
        while let Some(cluster) = next.filter(|&cluster| !filled[cluster]) {
            filled[cluster] = true;
            next = graph.clusters()[cluster].parent;
        }
    }
    filled
}

/// An id for each cluster that no node has, for formats in which a group is a node.
pub(super) fn container_ids(graph: &Graph) -> Vec<String> {
    let mut taken: HashSet<String> = graph.nodes().iter().map(|node| node.id.clone()).collect();
    let free = |cluster: &Cluster| {
        let mut id = cluster.id.clone();
        while id.is_empty() || !taken.insert(id.clone()) {
            id.push('_');
        }
        id
    };
    graph.clusters().iter().map(free).collect()
}
