//! Edge lists: a table with an edge in each row.

mod columns;
mod read;
mod write;

use super::codec::{Codec, Losses};
use super::fields;
use super::sheet::Sheet;

pub(super) const CODEC: Codec = Codec {
    name: "edge-list",
    extensions: &["csv", "tsv", "txt", "edges", "edgelist", "el", "ncol"],
    recognise: |_| false,
    read: read::read,
    write: Some(write::write),
    unwritable_id: write::unwritable_id,
    loses: |graph| Losses {
        routes: fields::count_routes(graph, |_| true),
        clusters: !graph.clusters().is_empty(),
        node_attributes: graph
            .nodes()
            .iter()
            .any(|n| !n.attributes.is_empty() || n.radius.is_some()),
    },
};

/// Whether `text` is more likely an edge list than some other table: it has a header that says
/// so, or its rows start with two whole numbers.
pub(super) fn is_likely(text: &str) -> bool {
    let sample = Sheet::new(text).sample();
    sample.iter().any(|row| columns::named_ends(row).is_some())
        || !sample.is_empty()
            && sample.iter().all(|row| (0..2).all(|c| read::is_whole(row.cell(c))))
}
