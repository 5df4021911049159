//! A graph as its file describes it, checked once when it is made.

use std::collections::HashSet;
use std::sync::{Arc, OnceLock};

use super::topology::{Components, Topology};
use super::{EdgePath, Hops};
use crate::error::{Error, Result};
use crate::geometry::LARGEST_COORDINATE;

/// Keys that this crate does not interpret and writes back unchanged.
pub type Attributes = serde_json::Map<String, serde_json::Value>;

/// A node, without its position.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Node {
    /// Unique within the graph.
    pub id: String,
    /// Text to show in place of the id.
    pub label: Option<String>,
    /// The radius of its disc, if the file gives it a size.
    pub radius: Option<f64>,
    /// Its innermost cluster, as an index into [`Graph::clusters`].
    pub cluster: Option<usize>,
    /// Everything else the file says about it.
    pub attributes: Attributes,
}

impl Node {
    /// A node with nothing but an id.
    pub fn new(id: impl Into<String>) -> Self {
        Self { id: id.into(), ..Self::default() }
    }
}

/// An edge between two nodes, given by index. Metrics ignore its direction.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Edge {
    /// The first end.
    pub source: usize,
    /// The second end.
    pub target: usize,
    /// Its route; a straight line if absent.
    pub path: Option<EdgePath>,
    /// Everything else the file says about it.
    pub attributes: Attributes,
}

impl Edge {
    /// A straight edge.
    pub fn new(source: usize, target: usize) -> Self {
        Self { source, target, path: None, attributes: Attributes::new() }
    }
}

/// A group of nodes, possibly inside another.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Cluster {
    /// Unique among the clusters.
    pub id: String,
    /// The cluster around it, as an index into [`Graph::clusters`].
    pub parent: Option<usize>,
    /// Everything else the file says about it.
    pub attributes: Attributes,
}

impl Cluster {
    /// A top-level cluster.
    pub fn new(id: impl Into<String>) -> Self {
        Self { id: id.into(), ..Self::default() }
    }
}

/// Nodes, edges and clusters in file order, with loops and parallel edges kept.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Graph {
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    clusters: Vec<Cluster>,
    attributes: Attributes,
    topology: Topology,
    components: OnceLock<Components>,
    hops: OnceLock<Arc<Hops>>,
}

impl Graph {
    /// A graph of the given parts.
    ///
    /// # Errors
    /// On a repeated id, an index out of range, a radius that is not positive, or clusters that
    /// contain each other.
    pub fn new(nodes: Vec<Node>, edges: Vec<Edge>, clusters: Vec<Cluster>) -> Result<Self> {
        check_unique("node", nodes.iter().map(|node| node.id.as_str()))?;
        check_unique("cluster", clusters.iter().map(|cluster| cluster.id.as_str()))?;
        check_hierarchy(&clusters)?;
        nodes.iter().try_for_each(|node| check_node(node, clusters.len()))?;
        if let Some(index) = edges.iter().position(|e| e.source.max(e.target) >= nodes.len()) {
            return Err(Error::input(format!("an end is not among the {} nodes", nodes.len()))
                .at(format!("edge {index}"))
                .advise("number the nodes from 0"));
        }
        let topology = Topology::new(nodes.len(), edges.iter().map(|e| [e.source, e.target]));
        let (components, hops) = (OnceLock::new(), OnceLock::new());
        Ok(Self {
            nodes,
            edges,
            clusters,
            attributes: Attributes::new(),
            topology,
            components,
            hops,
        })
    }

    /// A graph whose nodes are named `0` to `node_count - 1`.
    ///
    /// # Errors
    /// If an edge names a node beyond those.
    pub fn from_edges(
        node_count: usize,
        edges: impl IntoIterator<Item = [usize; 2]>,
    ) -> Result<Self> {
        let nodes = (0..node_count).map(|i| Node::new(i.to_string())).collect();
        Self::new(nodes, edges.into_iter().map(|[u, v]| Edge::new(u, v)).collect(), Vec::new())
    }

    /// Sets what the file says about the graph as a whole.
    #[must_use]
    pub fn with_attributes(mut self, attributes: Attributes) -> Self {
        self.attributes = attributes;
        self
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// The nodes, in file order.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The edges, in file order.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The clusters, in file order.
    pub fn clusters(&self) -> &[Cluster] {
        &self.clusters
    }

    /// What the file says about the graph as a whole.
    pub fn attributes(&self) -> &Attributes {
        &self.attributes
    }

    /// The edges without loops and repeats, each with its lower end first, in rising order.
    pub fn simple_edges(&self) -> &[[usize; 2]] {
        self.topology.edges()
    }

    /// The distinct other nodes joined to `node`, in rising order.
    pub fn neighbours(&self, node: usize) -> &[usize] {
        self.topology.neighbours(node)
    }

    /// Indices into [`Graph::simple_edges`], in step with [`Graph::neighbours`].
    pub(crate) fn incident_edges(&self, node: usize) -> &[usize] {
        self.topology.incident_edges(node)
    }

    /// The numbers of the edge ends at `node`, in step with [`Graph::neighbours`].
    pub(crate) fn half_edges(&self, node: usize) -> std::ops::Range<usize> {
        self.topology.half_edges(node)
    }

    pub(crate) fn components(&self) -> &Components {
        self.components.get_or_init(|| Components::of(&self.topology))
    }

    /// Hop distances between all pairs. Call [`Hops::check_memory`] first.
    pub(crate) fn hops(&self) -> &Arc<Hops> {
        self.hops.get_or_init(|| Arc::new(Hops::of(&self.topology)))
    }

    pub(super) fn without_paths(&self) -> Self {
        let mut graph = self.clone();
        for edge in &mut graph.edges {
            edge.path = None;
        }
        graph
    }
}

impl Hops {
    /// Refuses a graph too large for tables over all pairs; `user` names what needs them.
    pub fn check_memory(graph: &Graph, user: &str) -> Result<()> {
        /// The table of hop distances and the tables that metrics derive from it take 2.4 GB here.
        const MOST_NODES: usize = 20_000;
        let nodes = graph.node_count();
        if nodes <= MOST_NODES {
            return Ok(());
        }
        let gigabytes = 6.0 * (nodes as f64).powi(2) / 1e9;
        Err(Error::limit(format!(
            "{user} needs the distances between all pairs of {nodes} nodes, about \
             {gigabytes:.1} GB; the limit is {MOST_NODES} nodes"
        ))
        .advise("choose something that needs no all-pairs distances, or use a smaller graph"))
    }
}

fn check_unique<'a>(what: &str, ids: impl ExactSizeIterator<Item = &'a str>) -> Result<()> {
    let mut seen = HashSet::with_capacity(ids.len());
    match ids.into_iter().find(|id| !seen.insert(*id)) {
        Some(id) => Err(Error::input(format!("the {what} id `{id}` is used twice"))
            .advise(format!("give every {what} an id of its own"))),
        None => Ok(()),
    }
}

fn check_node(node: &Node, cluster_count: usize) -> Result<()> {
    let error = match (node.radius, node.cluster) {
        (Some(radius), _) if !(radius > 0.0 && radius <= LARGEST_COORDINATE) => {
            Error::input(format!("its radius {radius} is not a positive number up to 1e40"))
                .advise("correct its size, or leave the size out")
        }
        (_, Some(cluster)) if cluster >= cluster_count => {
            Error::input("its cluster is not declared").advise("declare the cluster")
        }
        _ => return Ok(()),
    };
    Err(error.at(format!("node `{}`", node.id)))
}

fn check_hierarchy(clusters: &[Cluster]) -> Result<()> {
    // Each walk upwards marks its trail, so that no cluster is passed twice in all.
    let mut walked_by = vec![None; clusters.len()];
    for first in 0..clusters.len() {
        let mut current = first;
        while walked_by[current].is_none() {
            walked_by[current] = Some(first);
            let Some(parent) = clusters[current].parent else { break };
            let cause = match walked_by.get(parent) {
                None => "its parent is not declared",
                Some(&walk) if walk == Some(first) => "it lies inside itself",
                Some(_) => {
                    current = parent;
                    continue;
                }
            };
            let place = format!("cluster `{}`", clusters[current].id);
            return Err(Error::input(cause).at(place).advise("correct its `parent`"));
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_simple_graph_drops_loops_and_repeats() {
        let graph = Graph::from_edges(4, [[2, 0], [0, 2], [1, 1], [0, 1]]).unwrap();
        assert_eq!(graph.simple_edges(), [[0, 1], [0, 2]]);
        assert_eq!(graph.neighbours(0), [1, 2]);
        assert_eq!(graph.incident_edges(2), [1]);
        assert_eq!(graph.components().members, [vec![0, 1, 2], vec![3]]);
        assert_eq!(graph.hops().row(1), [1, 0, 2, 0]);
    }

    #[test]
    fn clusters_inside_each_other_are_refused() {
        let inside = |id, parent| Cluster { parent, ..Cluster::new(id) };
        let nested = vec![inside("a", Some(1)), inside("b", None), inside("c", Some(0))];
        assert!(Graph::new(vec![], vec![], nested).is_ok());
        let cyclic = vec![inside("a", Some(1)), inside("b", Some(0))];
        let error = Graph::new(vec![], vec![], cyclic).unwrap_err();
        assert!(error.to_string().contains("cluster `b`: it lies inside itself"));
    }
}
