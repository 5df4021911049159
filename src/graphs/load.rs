//! An INPUT of the command line: a file, standard input or a built-in graph.

use std::path::Path;
use std::sync::Arc;

use super::catalogue::{built_in, find};
use crate::drawing::Drawing;
use crate::error::{Error, Result};
use crate::formats::{self, Format, Loaded, ReadOptions};
use crate::layout::{self, Algorithm};

/// Reads `input`: a file, `-` for standard input, or what [`built_in`] takes. A file goes before
/// a built-in graph of the same name.
///
/// # Errors
/// If the file cannot be read, or the name is unknown.
pub fn load(input: &str, options: &ReadOptions) -> Result<Loaded> {
    let path = Path::new(input);
    let is_file = match find(input) {
        // An earlier run's output folder may well be named after its graph.
        Some(_) => path.exists() && !path.is_dir(),
        None => input == "-" || path.exists() || input.contains(['.', '/', '\\']),
    };
    if is_file {
        return formats::read(path, options);
    }
    let graph = Arc::new(built_in(input)?);
    if options.coords.is_some() {
        return Err(Error::usage(format!("the built-in graph `{input}` takes no coordinate file"))
            .advise(format!("first write it out: `graphmorph convert {input} --out graph.geg`")));
    }
    Ok(Loaded { graph, positions: None, format: Format::Geg, notices: Vec::new() })
}

/// As [`load`], and with a drawing. A graph without positions is laid out by ForceAtlas2, always
/// with seed 0, and gets a notice.
///
/// # Errors
/// As [`load`].
pub fn load_drawing(input: &str, options: &ReadOptions) -> Result<(Drawing, Loaded)> {
    let mut loaded = load(input, options)?;
    if loaded.positions.is_some() {
        return Ok((loaded.drawing().map_err(|error| error.in_file(input))?, loaded));
    }
    let drawing = layout::layout(&loaded.graph, Algorithm::ForceAtlas2, 0)?;
    let name = if input == "-" { "standard input" } else { input };
    loaded.notices.push(format!("{name}: it has no positions; laid it out with ForceAtlas2"));
    Ok((drawing, loaded))
}
