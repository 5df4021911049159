//! Drawings from and to petgraph's graphs.

use petgraph::EdgeType;
use petgraph::graph::NodeIndex;
use petgraph::visit::{
    EdgeRef, GraphProp, IntoEdgeReferences, IntoNodeReferences, NodeIndexable, NodeRef,
};

use super::{Attributes, Drawing, Edge, Graph, Node};
use crate::error::Result;
use crate::geometry::Point;

impl Drawing {
    /// The drawing of any graph of petgraph 0.8, with each node where `position` puts it. Nodes and
    /// edges keep their order, and a node's id is its index in `graph`.
    ///
    /// ```
    /// use petgraph::graph::UnGraph;
    /// use graphmorph::{Drawing, Point};
    ///
    /// let mut towns = UnGraph::<(f64, f64), ()>::default();
    /// let (a, b) = (towns.add_node((0.0, 0.0)), towns.add_node((3.0, 4.0)));
    /// towns.add_edge(a, b, ());
    /// let drawing = Drawing::from_petgraph(&towns, |_, &(x, y)| Point::new(x, y))?;
    /// let back: UnGraph<_, _> = drawing.to_petgraph();
    /// assert_eq!(back[b].1, Point::new(3.0, 4.0));
    /// # Ok::<(), graphmorph::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Drawing::new`].
    pub fn from_petgraph<G>(
        graph: G,
        mut position: impl FnMut(G::NodeId, &G::NodeWeight) -> Point,
    ) -> Result<Self>
    where
        G: IntoNodeReferences + IntoEdgeReferences + NodeIndexable + GraphProp,
    {
        // The indices of a stable graph have gaps.
        let mut places = vec![0; graph.node_bound()];
        let (mut nodes, mut positions) = (Vec::new(), Vec::new());
        for node in graph.node_references() {
            let index = graph.to_index(node.id());
            places[index] = nodes.len();
            nodes.push(Node::new(index.to_string()));
            positions.push(position(node.id(), node.weight()));
        }
        let place = |node| places[graph.to_index(node)];
        let edges =
            graph.edge_references().map(|e| Edge::new(place(e.source()), place(e.target())));
        let attributes = Attributes::from_iter([("directed".into(), graph.is_directed().into())]);
        Self::new(
            Graph::new(nodes, edges.collect(), Vec::new())?.with_attributes(attributes),
            positions,
        )
    }

    /// A petgraph graph, directed or not as the caller's type says, with each node beside its
    /// position. Nodes and edges keep their indices.
    pub fn to_petgraph<Direction: EdgeType>(
        &self,
    ) -> petgraph::Graph<(Node, Point), Edge, Direction> {
        let (nodes, edges) = (self.graph().nodes(), self.graph().edges());
        let mut graph = petgraph::Graph::with_capacity(nodes.len(), edges.len());
        for (node, &position) in nodes.iter().zip(self.positions()) {
            graph.add_node((node.clone(), position));
        }
        for edge in edges {
            graph.add_edge(NodeIndex::new(edge.source), NodeIndex::new(edge.target), edge.clone());
        }
        graph
    }
}
