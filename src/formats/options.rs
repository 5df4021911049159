//! How to read a graph file.

use std::path::PathBuf;

use super::Format;
use super::builder::Request;

/// How to read a graph file. The default detects everything.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format, if it is not to be detected.
    pub format: Option<Format>,
    /// A table of positions, which replace any in the graph file.
    pub coords: Option<PathBuf>,
    /// The name of the text encoding, such as `windows-1250`, for files that are not Unicode.
    pub encoding: Option<String>,
    /// Whether the first row of an edge list names its columns, if that is not to be detected.
    pub header: Option<bool>,
    /// Read the graph alone, without its positions and edge routes.
    pub ignore_positions: bool,
}

impl ReadOptions {
    pub(super) fn request(&self) -> Request {
        Request {
            wants_positions: !self.ignore_positions && self.coords.is_none(),
            header: self.header,
        }
    }
}
