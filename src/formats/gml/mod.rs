//! The Graph Modelling Language: nested lists of keys and values. Its y axis points down.

mod parser;
mod read;
mod write;

use super::codec::{self, Codec};
use super::fields;

pub(super) const CODEC: Codec = Codec {
    recognise: parser::opens_a_graph,
    write: Some(write::write),
    losses: |content| {
        let moved = "has each node's id as its `label`, because NetworkX needs those to differ; the \
                     labels are under `LabelGraphics`";
        vec![
            codec::routes_left_out(content, |path| fields::bends_of(path).is_none()),
            write::labels_repeat(content).then(|| moved.into()),
        ]
    },
    ..Codec::reading("gml", &["gml"], read::read)
};
