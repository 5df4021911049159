//! How much a file may hold. Each limit is checked before the memory is asked for.

use crate::error::{Error, Result};

const FILE_BYTES: u64 = 512 << 20;
pub(super) const NODES: usize = 2_000_000;
pub(super) const EDGES: usize = 5_000_000;
/// Parsers recurse once for each level, so this bounds their use of the stack.
pub(super) const NESTING: usize = 100;
/// Defaults are copied to every node or edge, so a small file could otherwise fill the memory.
const COPIED_BYTES: usize = 512 << 20;

const TAKE_A_PART: &str = "cut out the part of the graph that you want to draw";

/// One byte more than a file may have: enough to read to know that it has too many.
pub(super) const BYTES_TO_READ: u64 = FILE_BYTES + 1;

pub(super) fn check_file_size(bytes: u64) -> Result<()> {
    check(bytes <= FILE_BYTES, TAKE_A_PART, || {
        format!("it is larger than the limit of {} MiB", FILE_BYTES >> 20)
    })
}

pub(super) fn check_unpacked_size(bytes: u64) -> Result<()> {
    check(bytes <= FILE_BYTES, TAKE_A_PART, || {
        format!("it unpacks to more than the limit of {} MiB", FILE_BYTES >> 20)
    })
}

/// Refuses, without parsing it, a table with more rows than there may be edges.
pub(super) fn check_rows(text: &str) -> Result<()> {
    const HEADINGS: usize = 100;
    let mut rows = text.lines().filter(|line| !line.is_empty() && !line.starts_with(['#', '%']));
    check(text.len() <= EDGES || rows.nth(EDGES + HEADINGS).is_none(), TAKE_A_PART, || {
        format!("it has more rows than the limit of {EDGES} edges")
    })
}

pub(super) fn check_cells(count: usize) -> Result<()> {
    check(count <= NODES, TAKE_A_PART, || {
        format!("the row has more than the limit of {NODES} cells")
    })
}

/// For a list that may hold both nodes and edges.
pub(super) fn check_items(count: usize) -> Result<()> {
    check(count <= NODES + EDGES, TAKE_A_PART, || {
        format!("a list is longer than the limit of {NODES} nodes and {EDGES} edges")
    })
}

pub(super) fn check_nodes(count: usize) -> Result<()> {
    check(count <= NODES, TAKE_A_PART, || format!("{count} nodes are over the limit of {NODES}"))
}

pub(super) fn check_edges(count: usize) -> Result<()> {
    check(count <= EDGES, TAKE_A_PART, || format!("{count} edges are over the limit of {EDGES}"))
}

pub(super) fn check_nesting(depth: usize) -> Result<()> {
    check(depth <= NESTING, "look for brackets or tags left open, or flatten the groups", || {
        format!("it is nested deeper than the limit of {NESTING} levels")
    })
}

pub(super) fn check_copied(bytes: usize) -> Result<()> {
    check(bytes <= COPIED_BYTES, "remove the attributes that you do not need", || {
        format!("its shared attributes come to more than the limit of {} MiB", COPIED_BYTES >> 20)
    })
}

fn check(within: bool, advice: &str, cause: impl FnOnce() -> String) -> Result<()> {
    if within { Ok(()) } else { Err(Error::limit(cause()).advise(advice)) }
}
