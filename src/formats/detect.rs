//! Telling a file's format, and which files of a folder are graphs.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::format::extension_of;
use super::{Format, edge_list, json, read_text};
use crate::error::{Error, Result};

/// Extensions that graph files share with files of other kinds.
const SHARED_EXTENSIONS: [&str; 5] = ["json", "xml", "csv", "tsv", "txt"];

/// Content that is unmistakable comes before the extension, which is often wrong.
pub(super) fn format_of(text: &str, path: &Path) -> Result<Format> {
    let named = Format::by_extension(path);
    if named == Some(Format::Geg) && json::opens(text) {
        return Ok(Format::Geg);
    }
    match (recognised(text), named) {
        (Some(Format::Geg), Some(Format::NodeLink)) => Ok(Format::NodeLink),
        (Some(format), _) => Ok(format),
        (None, Some(format)) if format != Format::EdgeList => Ok(format),
        _ if json::opens(text) => Ok(Format::NodeLink),
        _ => refuse_unsupported(text).map(|()| Format::EdgeList),
    }
}

fn recognised(text: &str) -> Option<Format> {
    Format::ALL.iter().copied().find(|format| (format.codec().recognise)(text))
}

/// Any text can be taken for an edge list, so what is plainly something else must be refused.
fn refuse_unsupported(text: &str) -> Result<()> {
    const OPENINGS: [(&str, &str); 9] = [
        ("<?xml", "XML, but neither GraphML nor GEXF"),
        ("<!doctype", "a web page"),
        ("<html", "a web page"),
        ("<svg", "an SVG picture"),
        ("*vertices", "a Pajek file"),
        ("*network", "a Pajek file"),
        ("nodedef>", "a GDF file"),
        ("(tlp", "a Tulip file"),
        ("leda.graph", "a LEDA file"),
    ];
    let first = text.lines().map(str::trim).find(|line| !line.is_empty() && !line.starts_with('%'));
    let first: String = first.unwrap_or_default().chars().take(16).collect();
    match OPENINGS.iter().find(|(opening, _)| first.to_lowercase().starts_with(opening)) {
        Some((_, what)) => Err(Error::input(format!("it is {what}, which cannot be read"))
            .advise("export the graph as GraphML, GEXF, GML, DOT or an edge list")),
        None => Ok(()),
    }
}

/// The graph files directly in `folder`, sorted. Files such as `.json` and `.csv` count only if
/// their content is a graph.
///
/// # Errors
/// If the folder cannot be read.
pub fn files_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let list =
        || -> io::Result<_> { fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect() };
    let mut paths: Vec<PathBuf> = list().map_err(|error| Error::io("read", folder, &error))?;
    paths.retain(|path| is_graph_file(path));
    paths.sort();
    Ok(paths)
}

fn is_graph_file(path: &Path) -> bool {
    let hidden = path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
    if hidden || !path.is_file() {
        false
    } else if SHARED_EXTENSIONS.contains(&&*extension_of(path)) {
        read_text(path).is_ok_and(|text| recognised(&text).is_some() || edge_list::is_likely(&text))
    } else {
        Format::by_extension(path).is_some()
    }
}
