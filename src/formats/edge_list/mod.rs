//! Edge lists: a table with an edge in each row.

mod columns;
mod evidence;
mod header;
mod read;
mod write;

use super::codec::{self, Codec, left_out};
use super::sheet::{Sheet, is_whole};
pub(super) use evidence::is_relation;
pub(super) use header::{is_konect, names_ends};

pub(super) const CODEC: Codec = Codec {
    write: Some(write::write),
    unwritable_id: write::unwritable_id,
    losses: |content| {
        let (nodes, edges) = (content.graph.nodes(), content.graph.edges());
        let described = nodes.iter().any(|n| !n.attributes.is_empty() || n.radius.is_some());
        let loops = edges.iter().filter(|edge| edge.source == edge.target).count();
        let repeats = edges.len() > loops + content.graph.simple_edges().len();
        let mut losses = vec![
            codec::routes_left_out(content, |_| true),
            left_out(described, "node attributes other than labels and positions"),
            left_out(content.is_directed(), "that the graph is directed"),
            repeats.then(|| "has repeated edges, which are merged when it is read".into()),
        ];
        losses.extend(codec::graph_left_out(content));
        losses
    },
    ..Codec::reading(
        "edge-list",
        &["csv", "tsv", "txt", "edges", "edgelist", "el", "ncol", "xlsx"],
        read::read,
    )
};

/// Whether `text` is more likely an edge list than some other table: it has a header that says
/// so, or its rows start with two whole numbers.
pub(super) fn is_likely(text: &str) -> bool {
    let sample = Sheet::new(text).sample();
    header::find(&sample).is_some()
        || !sample.is_empty() && sample.iter().all(|row| (0..2).all(|c| is_whole(row.cell(c))))
}

pub(super) fn has_only_pairs(text: &str) -> bool {
    !text.contains("\n#") && Sheet::new(text).sample().iter().all(|row| row.cells.len() == 2)
}
