//! The Graph Modelling Language: nested lists of keys and values. Its y axis points down.

mod parser;
mod read;
mod write;

use super::codec::{Codec, Losses};
use super::fields;

pub(super) const CODEC: Codec = Codec {
    name: "gml",
    extensions: &["gml"],
    recognise: parser::opens_a_graph,
    read: read::read,
    write: Some(write::write),
    unwritable_id: |_| None,
    loses: |graph| Losses {
        routes: fields::count_routes(graph, |path| fields::bends_of(path).is_none()),
        ..Losses::default()
    },
};
