//! Gephi's GEXF, versions 1.1 to 1.3. Its y axis points up, and a node's size is its radius.

mod read;
mod write;

use super::codec::{Codec, Losses};
use super::{fields, xml};

pub(super) const CODEC: Codec = Codec {
    name: "gexf",
    extensions: &["gexf"],
    recognise: |text| xml::has_root(text, "gexf"),
    read: read::read,
    write: Some(write::write),
    unwritable_id: xml::unwritable_id,
    loses: |graph| Losses {
        routes: fields::count_routes(graph, |_| true),
        clusters: !graph.clusters().is_empty(),
        ..Losses::default()
    },
};
