//! GraphML. Positions are the data `x` and `y`, with y up, or yEd's boxes, with y down.

mod read;
mod write;
mod yed;

use super::codec::{self, Codec};
use super::xml;

pub(super) const CODEC: Codec = Codec {
    recognise: |text| xml::has_root(text, "graphml"),
    write: Some(write::write),
    unwritable_id: xml::unwritable_id,
    losses: |content| {
        let for_yed = content.spelling(yed::SPELLING).is_some();
        vec![codec::routes_left_out(content, |path| !for_yed || yed::controls(path).is_none())]
    },
    ..Codec::reading("graphml", &["graphml"], read::read)
};
