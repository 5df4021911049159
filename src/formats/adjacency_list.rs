//! Adjacency lists: each row is a node and its neighbours, as NetworkX and Gephi write them.

use std::collections::HashSet;

use super::codec::Codec;
use super::sheet::{self, Row, Sheet, unguarded};
use super::{Builder, edge_list, limits, line};
use crate::drawing::Attributes;
use crate::error::Result;

pub(super) const CODEC: Codec =
    Codec { resembles, ..Codec::reading("adjacency-list", &["adjlist"], read) };

/// How many rows are weighed. Only all of them show whether every neighbour has a row.
const ENOUGH_ROWS: usize = 100_000;

/// The row of a line such as `a: b, c` or `0: [1, 2]`.
fn colon_row((number, text): (usize, &str)) -> Option<Row<'_>> {
    let (node, rest) = text.split_once(": ").or_else(|| Some((text.strip_suffix(':')?, "")))?;
    let rest = rest.trim().trim_start_matches('[').trim_end_matches(']');
    let marks: &[char] = if rest.contains([',', ';']) { &[',', ';'] } else { &[' ', '\t'] };
    let cells = std::iter::once(node)
        .chain(rest.split(marks))
        .map(str::trim)
        .filter(|cell| !cell.is_empty());
    let cells: Vec<_> = cells.take(limits::NODES + 1).map(Into::into).collect();
    (!cells.is_empty()).then(|| Row { line: number, cells, ..Row::default() })
}

fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..)
        .zip(text.lines().map(str::trim))
        .filter(|(_, line)| !line.is_empty() && !line.starts_with(['#', '%']))
}

fn has_colons(text: &str) -> bool {
    lines(text)
        .take(sheet::SAMPLE_ROWS)
        .all(|line| !line.1.contains('{') && colon_row(line).is_some())
}

fn rows(text: &str) -> Box<dyn Iterator<Item = Result<Row<'_>>> + '_> {
    if !has_colons(text) {
        return Box::new(Sheet::new(text).rows());
    }
    Box::new(lines(text).map(|(number, text)| {
        colon_row((number, text)).ok_or_else(|| {
            Row { line: number, ..Row::default() }
                .error("the row has no colon")
                .advise("write it as `a: b c`")
        })
    }))
}

fn first_rows(text: &str, count: usize) -> Vec<Row<'_>> {
    let mut cells = 0;
    let within = |row: &Row| {
        cells += row.cells.len();
        cells <= limits::NODES
    };
    rows(text).map_while(Result::ok).take(count).take_while(within).collect()
}

fn titles(sample: &[Row]) -> usize {
    let top = sheet::titles(sample);
    let is_header = |row: &Row| {
        let name = sheet::column_key(row.cell(1));
        ["neighbo", "adjacen"].iter().any(|start| name.starts_with(start))
    };
    top + usize::from(sample.get(top).is_some_and(is_header))
}

/// Each node has one row, and the further cells name nodes, where an edge list would have weights.
fn resembles(text: &str) -> bool {
    let sample = first_rows(text, sheet::SAMPLE_ROWS);
    let top = titles(&sample);
    let is_listing = |rows: &[Row]| {
        let mut heads = HashSet::new();
        rows.iter().all(|row| {
            let names: HashSet<_> = row.cells.iter().skip(1).collect();
            heads.insert(row.cell(0))
                && names.len() + 1 == row.cells.len()
                && row.filled() == row.cells.len()
        })
    };
    let colons = has_colons(text);
    let is_header =
        sample.iter().take(sheet::TITLE_ROWS).any(|row| edge_list::names_ends(row) && top == 0);
    if sample.len() < top + 2
        || is_header
        || edge_list::is_konect(text)
        || !is_listing(&sample[top..])
    {
        return false;
    }
    let rows = &first_rows(text, ENOUGH_ROWS)[top..];
    let heads: HashSet<&str> = rows.iter().map(|row| row.cell(0)).collect();
    let from =
        |column| rows.iter().flat_map(move |row| row.cells.iter().skip(column)).map(|cell| &**cell);
    let widths = || rows.iter().map(|row| row.cells.len());
    let (least, most) = (widths().min().unwrap_or_default(), widths().max().unwrap_or_default());
    let closed = from(1).all(|name| heads.contains(name));
    let symmetric = || {
        let pairs =
            rows.iter().flat_map(|row| row.cells.iter().skip(1).map(|name| (row.cell(0), &**name)));
        let pairs: HashSet<_> = pairs.collect();
        pairs.iter().all(|&(node, other)| node != other && pairs.contains(&(other, node)))
    };
    let mostly_nodes = || {
        let mut seen = HashSet::new();
        let again: HashSet<&str> = from(0).filter(|name| !seen.insert(*name)).collect();
        2 * from(2).filter(|name| again.contains(name)).count() >= from(2).count()
    };
    is_listing(rows)
        && most >= 2
        && (colons && from(1).any(|name| heads.contains(name))
            || closed && (least == 1 || most >= 3 && symmetric())
            || most >= least + 2 && mostly_nodes())
}

fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let sample = first_rows(text, sheet::SAMPLE_ROWS);
    let top = titles(&sample);
    builder.notices.push("read as an adjacency list; if its rows are edges, give --columns".into());
    builder.notices.extend(sheet::title_notice(&sample[..top]));
    // Nodes stand in the order of their rows, which is that of the program that wrote them.
    for row in rows(text).skip(top) {
        let row = row?;
        builder
            .named(unguarded(row.cell(row.indent())))
            .map_err(|error| error.at(line(row.line)))?;
    }
    for row in rows(text).skip(top) {
        let row = row?;
        let mut names =
            row.cells.iter().filter(|cell| !cell.is_empty()).map(|cell| unguarded(cell));
        let node = builder.named(names.next().unwrap_or_default())?;
        for name in names {
            let joined = builder
                .named(name)
                .and_then(|other| builder.connect([node, other], Attributes::new()));
            joined.map_err(|error| error.at(line(row.line)))?;
        }
    }
    builder.merge_mirrored_edges();
    builder.merge_repeated_edges();
    Ok(())
}
