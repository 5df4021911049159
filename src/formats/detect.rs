//! Telling a file's format.

use std::path::Path;

use super::format::extension_of;
use super::{Format, ReadOptions, edge_list, foreign, json};
use crate::error::Result;

/// Content that is unmistakable comes before the extension, which is often wrong. Then comes what a
/// table's rows suggest.
pub(super) fn format_of(text: &str, path: &Path, options: &ReadOptions) -> Result<Format> {
    let named = Format::by_extension(path);
    match (recognised(text), named) {
        (_, Some(Format::Geg)) if json::opens(text) => return Ok(Format::Geg),
        (Some(Format::Geg), Some(Format::NodeLink)) => return Ok(Format::NodeLink),
        (Some(format), _) => return Ok(format),
        (None, Some(Format::Cytoscape)) if json::opens(text) => return Ok(Format::Cytoscape),
        (None, _) if json::opens(text) => return Ok(Format::NodeLink),
        (None, _) => {}
    }
    let has_edge_rows = options.columns.is_some() || options.header == Some(false);
    if options.columns.is_none() {
        foreign::refuse(text, &extension_of(path))?;
    }
    Ok(match named {
        // Plain edge lists go by these extensions too.
        None | Some(Format::EdgeList | Format::Pajek) if !has_edge_rows => {
            resembled(text).unwrap_or(Format::EdgeList)
        }
        None | Some(Format::Pajek) => Format::EdgeList,
        Some(Format::Sif | Format::Tgf | Format::AdjacencyList) if options.columns.is_some() => {
            Format::EdgeList
        }
        Some(Format::Sif | Format::Tgf) if edge_list::has_only_pairs(text) => Format::EdgeList,
        Some(format) => format,
    })
}

fn recognised(text: &str) -> Option<Format> {
    Format::ALL.iter().copied().find(|format| (format.codec().recognise)(text))
}

fn resembled(text: &str) -> Option<Format> {
    Format::ALL.iter().copied().find(|format| (format.codec().resembles)(text))
}

/// Whether `text`, of which nothing else is known, is more likely a graph than some other table.
pub(super) fn is_likely_graph(text: &str) -> bool {
    recognised(text).is_some()
        || edge_list::is_likely(text)
        || !json::opens(text) && resembled(text).is_some()
}
