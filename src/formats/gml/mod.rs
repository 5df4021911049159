//! The Graph Modelling Language: nested lists of keys and values. Its y axis points down.

mod parser;
mod read;
mod write;

use super::fields;
use super::format::{Codec, Losses};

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

/// GML's ids are whole numbers, so any other id is kept under this key.
const TEXT_ID: &str = "textid";

/// Keys under `graphics`, and their names in GEG.
const GEOMETRY: [(&str, &str); 4] = [("x", "x"), ("y", "y"), ("w", "width"), ("h", "height")];
