//! GraphML. Positions are the data `x` and `y`, with y up, or yEd's boxes, with y down.

mod read;
mod write;
mod yed;

use super::codec::{Codec, Losses};
use super::{fields, xml};

pub(super) const CODEC: Codec = Codec {
    name: "graphml",
    extensions: &["graphml"],
    recognise: |text| xml::has_root(text, "graphml"),
    read: read::read,
    write: Some(write::write),
    unwritable_id: xml::unwritable_id,
    loses: |graph| {
        let has_bends = fields::spelling(graph, yed::SPELLING).is_some();
        let routes = fields::count_routes(graph, |p| !has_bends || fields::bends_of(p).is_none());
        Losses { routes, ..Losses::default() }
    },
};
