//! Telling a file's format.

use std::path::Path;

use super::{Format, json};
use crate::error::{Error, Result};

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

pub(super) fn recognised(text: &str) -> Option<Format> {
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
