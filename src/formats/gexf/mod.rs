//! Gephi's GEXF, versions 1.1 to 1.3. Its y axis points up, and a node's size is its radius.

mod read;
mod write;

use super::codec::{self, Codec};
use super::xml;

pub(super) const CODEC: Codec = Codec {
    recognise: |text| xml::has_root(text, "gexf"),
    write: Some(write::write),
    unwritable_id: xml::unwritable_id,
    losses: |content| {
        let routes = codec::routes_left_out(content, |_| true);
        [routes].into_iter().chain(codec::graph_left_out(content)).collect()
    },
    ..Codec::reading("gexf", &["gexf"], read::read)
};
