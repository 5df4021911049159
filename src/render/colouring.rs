//! Which colour each node and edge gets.

use super::communities::communities;
use super::{Colour, Colouring, Colours, Style, file_colours};
use crate::drawing::{Attributes, Edge, Graph, Node};

pub(super) fn of_nodes(graph: &Graph, style: &Style, colours: &Colours) -> Vec<Colour> {
    let from_file = |node: &Node| from_file(&node.attributes, colours);
    let of_cluster = |node: &Node| node.cluster.map(|cluster| colours.nth(cluster));
    let nodes = graph.nodes().iter();
    let told: Vec<Option<Colour>> = match style.colouring {
        Colouring::Auto if style.node_colour.is_none() => {
            nodes.map(|node| from_file(node).or_else(|| of_cluster(node))).collect()
        }
        Colouring::Auto | Colouring::Plain => nodes.map(|_| None).collect(),
        Colouring::File => nodes.map(from_file).collect(),
        Colouring::Cluster => nodes.map(of_cluster).collect(),
        Colouring::Community => {
            let groups = communities(graph, colours.series.len());
            groups.into_iter().map(|group| Some(colours.nth(group))).collect()
        }
    };
    // Beside colours that tell something, the accent would seem to tell something too.
    let usual = if told.iter().any(Option::is_some) { colours.muted } else { colours.nth(0) };
    told.into_iter().map(|colour| colour.or(style.node_colour).unwrap_or(usual)).collect()
}

pub(super) fn of_edge(edge: &Edge, style: &Style, colours: &Colours) -> Colour {
    let follows_file = matches!(style.colouring, Colouring::Auto | Colouring::File);
    let own = || from_file(&edge.attributes, colours).filter(|_| follows_file);
    style.edge_colour.or_else(own).unwrap_or(colours.edge)
}

/// The colour of each simple edge, which is that of the first edge between its ends.
pub(super) fn of_simple_edges(graph: &Graph, style: &Style, colours: &Colours) -> Vec<Colour> {
    let mut all = vec![colours.edge; graph.simple_edges().len()];
    for edge in graph.edges().iter().rev() {
        let ends = [edge.source.min(edge.target), edge.source.max(edge.target)];
        if let Ok(index) = graph.simple_edges().binary_search(&ends) {
            all[index] = of_edge(edge, style, colours);
        }
    }
    all
}

pub(super) fn from_file(attributes: &Attributes, colours: &Colours) -> Option<Colour> {
    file_colours::of(attributes).map(|colour| colours.visible(colour))
}
