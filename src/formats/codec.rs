//! What a format provides.

use std::io::{self, Write};

use super::{Builder, Content, counted, units};
use crate::drawing::{EdgePath, Graph, Node};
use crate::error::Result;

pub(super) type Writer = fn(&Content, &mut dyn Write) -> io::Result<()>;

/// All that is known of one format.
pub(super) struct Codec {
    pub name: &'static str,
    /// The first is the one to write.
    pub extensions: &'static [&'static str],
    /// Whether the text is unmistakably in this format.
    pub recognise: fn(&str) -> bool,
    /// Whether a table, if nothing else says what it is, is likelier this than an edge list.
    pub resembles: fn(&str) -> bool,
    pub read: fn(&str, &mut Builder) -> Result<()>,
    pub write: Option<Writer>,
    /// The first node whose id would not read back as it is.
    pub unwritable_id: fn(&Graph) -> Option<&Node>,
    /// What the writer leaves out or changes, each as a sentence without its subject.
    pub losses: fn(&Content) -> Vec<Option<String>>,
}

impl Codec {
    /// A format that is read, but neither written nor told by its content.
    pub const fn reading(
        name: &'static str,
        extensions: &'static [&'static str],
        read: fn(&str, &mut Builder) -> Result<()>,
    ) -> Self {
        Self {
            name,
            extensions,
            recognise: |_| false,
            resembles: |_| false,
            read,
            write: None,
            unwritable_id: |_| None,
            losses: |_| Vec::new(),
        }
    }
}

/// The notice that a file leaves out `what`, if that `applies`.
pub(super) fn left_out(applies: bool, what: &str) -> Option<String> {
    applies.then(|| format!("leaves out {what}; .geg would not"))
}

/// The notice of the bent or curved edges whose route `is_lost`.
pub(super) fn routes_left_out(
    content: &Content,
    is_lost: impl Fn(&EdgePath) -> bool,
) -> Option<String> {
    let paths = content.graph.edges().iter().filter_map(|edge| content.path(edge));
    let count = paths.filter(|path| !path.is_straight() && is_lost(path)).count();
    left_out(count > 0, &format!("the bends or curves of {}", counted(count, "edge")))
}

/// The notices of a format that has no place for what concerns the graph as a whole.
pub(super) fn graph_left_out(content: &Content) -> [Option<String>; 3] {
    let fields = content.graph_fields();
    let own = |key: &String| key != "clusters" && !units::KEYS.contains(&&**key);
    [
        left_out(!content.graph.clusters().is_empty(), "the hierarchy of clusters"),
        left_out(fields.keys().any(own), "the graph's attributes"),
        left_out(content.units.is_some(), "the start's unit of eld and its default node radius"),
    ]
}
