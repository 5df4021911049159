//! Reading and writing graph files.
//!
//! ```
//! use graphmorph::formats::{self, Format, ReadOptions};
//!
//! let loaded = formats::parse(b"source,target\na,b\nb,c\n", &ReadOptions::default())?;
//! assert_eq!(loaded.format, Format::EdgeList);
//! assert_eq!(loaded.graph.node_count(), 3);
//! # Ok::<(), graphmorph::Error>(())
//! ```

mod builder;
mod cytoscape;
mod detect;
mod dot;
mod edge_list;
mod entities;
mod fields;
mod format;
mod gexf;
mod gml;
mod graphml;
mod groups;
mod json;
mod limits;
mod matrix_market;
mod node_link;
mod sheet;
mod text;
mod xml;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use builder::Builder;
pub use detect::files_in;
use fields::Content;
pub use format::Format;
pub(crate) use sheet::{Table, read_points};
pub(crate) use text::read_text;

use crate::drawing::{Drawing, Graph};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::output;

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
    /// Whether the positions in the graph file itself are to be used.
    fn wants_positions(&self) -> bool {
        !self.ignore_positions && self.coords.is_none()
    }
}

/// What a graph file holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The graph.
    pub graph: Arc<Graph>,
    /// A position for every node, with y down, if the file has them.
    pub positions: Option<Vec<Point>>,
    /// The format it was read as.
    pub format: Format,
    /// What was guessed, ignored or changed, to be shown to the user.
    pub notices: Vec<String>,
}

impl Loaded {
    /// The graph at its positions.
    ///
    /// # Errors
    /// If there are no positions.
    pub fn drawing(&self) -> Result<Drawing> {
        let positions = self.positions.clone().ok_or_else(|| {
            Error::input("the graph has no positions")
                .advise("give them with --coords, or make some with `graphmorph layout`")
        })?;
        Drawing::new(Arc::clone(&self.graph), positions)
    }
}

/// Reads the graph file at `path`, or standard input if that is `-`.
///
/// # Errors
/// If the file cannot be read, is malformed or ambiguous, or is beyond a limit.
pub fn read(path: &Path, options: &ReadOptions) -> Result<Loaded> {
    let name = if text::is_standard_input(path) { Path::new("standard input") } else { path };
    text::read_bytes(path)
        .and_then(|bytes| parse_named(&bytes, path, options))
        .map_err(|error| error.in_file(name))
}

/// Reads a graph file that is in memory.
///
/// # Errors
/// As [`read`].
pub fn parse(bytes: &[u8], options: &ReadOptions) -> Result<Loaded> {
    parse_named(bytes, Path::new(""), options)
}

fn parse_named(bytes: &[u8], path: &Path, options: &ReadOptions) -> Result<Loaded> {
    let (text, guess) = text::decode(bytes, options.encoding.as_deref())?;
    if text.trim().is_empty() {
        return Err(Error::input("it is empty").advise("check the step that made it"));
    }
    let format = options.format.map_or_else(|| detect::format_of(&text, path), Ok)?;
    let mut builder = Builder::new(format, options);
    builder.notices.extend(guess.map(|guess| format!("{guess}, give --encoding")));
    (format.codec().read)(&text, &mut builder)?;
    builder.finish()
}

/// Writes `graph`, at `positions` if given, to `path`. Any file there is replaced, whole or not
/// at all.
///
/// # Errors
/// If the format cannot be written or cannot hold an id, the positions do not fit the graph, or
/// writing fails.
pub fn write(
    path: &Path,
    format: Format,
    graph: &Graph,
    positions: Option<&[Point]>,
) -> Result<()> {
    let (write, content) = (format.writer(graph)?, Content::new(graph, positions)?);
    output::write_with(path, |out| write(&content, out))
}

/// The text that [`write()`] would put in a file.
///
/// # Errors
/// As [`write()`].
pub fn to_text(format: Format, graph: &Graph, positions: Option<&[Point]>) -> Result<String> {
    let mut bytes = Vec::new();
    format.writer(graph)?(&Content::new(graph, positions)?, &mut bytes)
        .expect("writing to memory cannot fail");
    Ok(String::from_utf8(bytes).expect("every writer writes UTF-8"))
}

/// Ways into the readers that are not public, for the fuzz targets. Not part of the API.
#[doc(hidden)]
pub mod fuzzing {
    pub use super::sheet::{parse_points, parse_table};
}

/// `count` and `noun`, as in "1 loop" and "2 loops".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A piece of the user's file, cut short and made printable for a message.
fn quoted(text: &str) -> String {
    const LONGEST: usize = 60;
    let shown: String =
        text.chars().take(LONGEST).map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("`{shown}{}`", if text.chars().nth(LONGEST).is_some() { "..." } else { "" })
}

fn line(number: usize) -> String {
    format!("line {number}")
}

/// The line of `text` on which the byte at `offset` stands, counted from 1.
pub(crate) fn line_number(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

pub(crate) fn line_at(text: &str, offset: usize) -> String {
    line(line_number(text, offset))
}
