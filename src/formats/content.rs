//! What a writer writes, in GEG's words.

use serde_json::Value;

use super::fields::{
    SPELLING, avoiding, insert_apart, is_directed, is_position, radius_of, spelling, value_of,
};
use super::units;
use crate::drawing::{Attributes, Cluster, Drawing, Edge, EdgePath, Graph, Node, Units};
use crate::error::{Error, Result};
use crate::geometry::Point;

/// What a writer writes.
pub(super) struct Content<'a> {
    pub graph: &'a Graph,
    pub positions: Option<&'a [Point]>,
    /// The units to record.
    pub units: Option<Units>,
}

impl<'a> Content<'a> {
    pub fn new(graph: &'a Graph, positions: Option<&'a [Point]>) -> Result<Self> {
        let fit = |given: &[Point]| {
            given.len() == graph.node_count() && given.iter().all(|point| point.is_finite())
        };
        if !positions.is_none_or(fit) {
            return Err(Error::input("the positions do not fit the graph")
                .advise("give one finite position per node, in node order"));
        }
        let units = positions.and_then(|positions| units::recorded(graph.attributes(), positions));
        Ok(Self { graph, positions, units })
    }

    /// With the drawing's units, if its positions alone would give others.
    pub fn of(drawing: &'a Drawing) -> Self {
        let units = Some(drawing.units()).filter(|&units| units != Units::of(drawing.positions()));
        Self { graph: drawing.graph(), positions: Some(drawing.positions()), units }
    }

    pub fn has_positions(&self) -> bool {
        self.positions.is_some()
    }

    pub fn position(&self, node: usize) -> Option<Point> {
        self.positions.map(|positions| positions[node])
    }

    pub fn centres(&self, edge: &Edge) -> Option<[Point; 2]> {
        self.positions.map(|positions| [positions[edge.source], positions[edge.target]])
    }

    pub fn id(&self, node: usize) -> &'a str {
        &self.graph.nodes()[node].id
    }

    pub fn is_directed(&self) -> bool {
        is_directed(self.graph.attributes())
    }

    /// Whether two edges have the same ends, in the same order if that matters.
    pub fn has_parallel_edges(&self) -> bool {
        let directed = self.is_directed();
        let mut seen = std::collections::HashSet::new();
        !self.graph.edges().iter().all(|&Edge { source, target, .. }| {
            seen.insert(if directed || source < target {
                (source, target)
            } else {
                (target, source)
            })
        })
    }

    pub fn spelling(&self, key: &str) -> Option<&'a Value> {
        spelling(self.graph, key)
    }

    /// A route means nothing without the positions of its ends.
    pub fn path(&self, edge: &'a Edge) -> Option<&'a EdgePath> {
        edge.path.as_ref().filter(|_| self.has_positions())
    }

    /// The graph's attributes, with `clusters` but without `directed`.
    pub fn graph_fields(&self) -> Attributes {
        let mut fields = self.graph.attributes().clone();
        fields.retain(|key, _| {
            key != SPELLING && key != "directed" && !units::KEYS.contains(&&**key)
        });
        fields.extend(
            self.units.zip(self.positions).into_iter().flat_map(|(u, at)| units::record(u, at)),
        );
        if !self.graph.clusters().is_empty() {
            fields = avoiding(&["clusters"], fields);
            let clusters = self.graph.clusters().iter().map(|c| self.cluster_fields(c).into());
            fields.insert("clusters".into(), Value::Array(clusters.collect()));
        }
        fields
    }

    fn cluster_fields(&self, cluster: &Cluster) -> Attributes {
        let mut fields = Attributes::from_iter([("id".into(), cluster.id.as_str().into())]);
        fields.extend(cluster.parent.map(|parent| ("parent".into(), self.cluster_id(parent))));
        fields.extend(avoiding(&["id", "parent"], cluster.attributes.clone()));
        fields
    }

    fn cluster_id(&self, cluster: usize) -> Value {
        self.graph.clusters()[cluster].id.as_str().into()
    }

    /// A node's label, size, cluster and other attributes: all but its id and position.
    pub fn node_fields(&self, node: &Node) -> Attributes {
        let mut fields = Attributes::new();
        fields.extend(node.label.as_deref().map(|label| ("label".into(), label.into())));
        let reserved: &[&str] = if self.graph.clusters().is_empty() { &[] } else { &["cluster"] };
        for (key, value) in node.attributes.iter().filter(|(k, v)| !is_position(k, v)) {
            insert_apart(&mut fields, key, value.clone(), reserved);
        }
        if let Some(radius) = node.radius.filter(|&radius| Some(radius) != radius_of(&fields)) {
            fields.insert("radius".into(), value_of(radius));
        }
        fields.extend(node.cluster.map(|cluster| ("cluster".into(), self.cluster_id(cluster))));
        fields
    }

    /// An edge's attributes, with any `polyline` flag brought up to date with the route that is
    /// written.
    pub fn edge_fields(&self, edge: &Edge, bent: bool) -> Attributes {
        let mut fields = edge.attributes.clone();
        if let Some(flag) = fields.get_mut("polyline") {
            *flag = bent.into();
        }
        fields
    }
}
