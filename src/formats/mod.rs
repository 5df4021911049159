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

mod adjacency_list;
mod adjacency_matrix;
mod builder;
mod codec;
mod content;
mod coords;
mod cytoscape;
mod detect;
mod dot;
mod edge_list;
mod elk;
mod entities;
mod fields;
mod finish;
mod folder;
mod foreign;
mod format;
mod gdf;
mod gexf;
mod gml;
mod graphml;
mod groups;
mod json;
mod limits;
mod loaded;
mod matrix;
mod matrix_market;
mod messages;
mod node_link;
mod notices;
mod options;
mod pajek;
mod points;
mod sheet;
mod sif;
mod text;
mod tgf;
mod units;
mod unpack;
mod words;
mod workbook;
mod xml;

use std::path::Path;

use builder::Builder;
use content::Content;
pub use folder::{files_in, inputs_in};
pub use format::Format;
pub use loaded::Loaded;
pub(crate) use messages::{counted, line_at, line_number};
use messages::{edge_place, line, node_place, quoted};
pub use notices::summed_up;
pub use options::{CoordsOrder, ReadOptions};
pub(crate) use points::read_point_file;
pub(crate) use sheet::Table;
pub(crate) use text::read_text;

use crate::drawing::{Drawing, Graph};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::output;

/// Reads the graph file at `path`, or standard input if that is `-`.
///
/// # Errors
/// If the file cannot be read, is malformed or ambiguous, or is beyond a limit.
pub fn read(path: &Path, options: &ReadOptions) -> Result<Loaded> {
    let name = if text::is_standard_input(path) { Path::new("standard input") } else { path };
    let loaded = text::read_bytes(path).and_then(|bytes| parse_named(&bytes, path, options));
    let mut loaded = loaded.map_err(|error| error.in_file(name))?;
    loaded.notices.iter_mut().for_each(|notice| *notice = format!("{}: {notice}", name.display()));
    Ok(loaded)
}

/// Reads a graph file that is in memory.
///
/// # Errors
/// As [`read`].
pub fn parse(bytes: &[u8], options: &ReadOptions) -> Result<Loaded> {
    parse_named(bytes, Path::new(""), options)
}

fn parse_named(bytes: &[u8], path: &Path, options: &ReadOptions) -> Result<Loaded> {
    let opening = text::Opening {
        encoding: options.encoding.as_deref(),
        sheet: options.sheet.as_deref(),
        fits: detect::is_likely_graph,
        remedies: ["give --encoding", "--sheet picks another"],
    };
    let (text, guess) = opening.open(bytes)?;
    if text.trim().is_empty() {
        return Err(Error::input("it is empty").advise("check the step that made it"));
    }
    let format = options.format.map_or_else(|| detect::format_of(&text, path, options), Ok)?;
    let mut builder = Builder::new(options.request());
    builder.notices.extend(guess);
    (format.codec().read)(&text, &mut builder)?;
    builder.finish(format, options)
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
    save(path, format, &Content::new(graph, positions)?)
}

/// As [`write()`], and with the unit of `eld` and the default node radius that a moved `drawing`
/// has from its start, so that it has the same metric values when it is read again. GEXF and CSV
/// have no place for them.
///
/// # Errors
/// As [`write()`].
pub fn write_drawing(path: &Path, format: Format, drawing: &Drawing) -> Result<()> {
    save(path, format, &Content::of(drawing))
}

fn save(path: &Path, format: Format, content: &Content) -> Result<()> {
    let write = format.writer(content.graph)?;
    output::write_with(path, |out| write(content, out))
}

/// The text that [`write()`] would put in a file.
///
/// # Errors
/// As [`write()`].
pub fn to_text(format: Format, graph: &Graph, positions: Option<&[Point]>) -> Result<String> {
    spell(format, &Content::new(graph, positions)?)
}

/// The text that [`write_drawing`] would put in a file.
///
/// # Errors
/// As [`write()`].
pub fn drawing_to_text(format: Format, drawing: &Drawing) -> Result<String> {
    spell(format, &Content::of(drawing))
}

fn spell(format: Format, content: &Content) -> Result<String> {
    let mut bytes = Vec::new();
    format.writer(content.graph)?(content, &mut bytes).expect("writing to memory cannot fail");
    Ok(String::from_utf8(bytes).expect("every writer writes UTF-8"))
}

/// Ways into the readers that are not public, for the fuzz targets. Not part of the API.
#[doc(hidden)]
pub mod fuzzing {
    pub use super::points::parse_points;
    pub use super::sheet::parse_table;
}
