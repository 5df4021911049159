//! What a format provides.

use std::io::{self, Write};

use super::{Builder, Content};
use crate::drawing::{Graph, Node};
use crate::error::Result;

pub(super) type Writer = fn(&Content, &mut dyn Write) -> io::Result<()>;

/// All that is known of one format.
pub(super) struct Codec {
    pub name: &'static str,
    /// The first is the one to write.
    pub extensions: &'static [&'static str],
    /// Whether the text is unmistakably in this format.
    pub recognise: fn(&str) -> bool,
    pub read: fn(&str, &mut Builder) -> Result<()>,
    pub write: Option<Writer>,
    /// The first node whose id would not read back as it is.
    pub unwritable_id: fn(&Graph) -> Option<&Node>,
    /// What the writer has no place for.
    pub loses: fn(&Graph) -> Losses,
}

/// What of a graph is missing from a file.
#[derive(Clone, Copy, Default)]
pub(super) struct Losses {
    /// The number of bent or curved edges that are written straight.
    pub routes: usize,
    pub clusters: bool,
    pub node_attributes: bool,
}
