//! Cytoscape's SIF: each row is a node, a kind of interaction, and the nodes that it has that with.

use std::collections::HashSet;

use super::codec::Codec;
use super::sheet::{self, Row, Sheet, is_number};
use super::{Builder, edge_list, line, quoted};
use crate::drawing::Attributes;
use crate::error::{Error, Result};

pub(super) const CODEC: Codec = Codec { resembles, ..Codec::reading("sif", &["sif"], read) };

/// The titles, and a header that some exports add.
fn headings(sample: &[Row]) -> usize {
    let top = sheet::titles(sample);
    // The first edge may be of nodes that have no others.
    let is_edge = |row: &Row| {
        row.filled() >= 3
            && (edge_list::is_relation(row.cell(1))
                || sample[top..].iter().any(|below| below.cell(1) == row.cell(1)))
    };
    let top = sample[..top].iter().position(is_edge).unwrap_or(top);
    top + usize::from(
        sample.get(top).is_some_and(|row| edge_list::names_ends(row) && row.cells.len() == 3),
    )
}

/// Rows of different lengths, whose second cells are a few words that name no node. If all have
/// three cells, the table is an edge list.
fn resembles(text: &str) -> bool {
    let sample = Sheet::new(text).sample();
    let rows = &sample[sheet::titles(&sample)..];
    let joined: Vec<&Row> = rows.iter().filter(|row| row.cells.len() > 1).collect();
    let kinds: HashSet<&str> = joined.iter().map(|row| row.cell(1)).collect();
    let heads: HashSet<&str> = rows.iter().map(|row| row.cell(0)).collect();
    let targets = || joined.iter().flat_map(|row| row.cells.iter().skip(2)).map(|cell| &**cell);
    let numbered = heads.iter().all(|head| is_number(head));
    rows.iter().any(|row| row.cells.len() != rows[0].cells.len())
        && joined.iter().all(|row| row.cells.len() >= 3 && !edge_list::names_ends(row))
        && kinds.iter().all(|kind| !is_number(kind) && !heads.contains(kind))
        && targets().all(|name| !kinds.contains(name) && is_number(name) == numbered)
        && (kinds.iter().all(|kind| edge_list::is_relation(kind)) && !kinds.is_empty()
            || kinds.len() < joined.len() && targets().any(|name| heads.contains(name)))
}

fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let sheet = Sheet::new(text);
    let sample = sheet.sample();
    let top = headings(&sample);
    builder.notices.extend(sheet::title_notice(&sample[..top]));
    for row in sheet.rows().skip(top) {
        let row = row?;
        read_row(&row, builder).map_err(|error| error.at(line(row.line)))?;
    }
    Ok(())
}

fn read_row(row: &Row, builder: &mut Builder) -> Result<()> {
    let mut cells = row.cells.iter().filter(|cell| !cell.is_empty());
    let source = builder.named(cells.next().map_or("", |cell| cell))?;
    let Some(kind) = cells.next() else { return Ok(()) };
    if row.filled() == 2 {
        let cause = format!("{} has no target, which SIF has third", quoted(&row.cells.join(" ")));
        return Err(Error::input(cause)
            .advise("write `a pp b`; if the rows are pairs, give --input-format edge-list"));
    }
    for name in cells {
        let target = builder.named(name)?;
        builder.count_copy(kind.len())?;
        let attributes = Attributes::from_iter([("interaction".into(), (**kind).into())]);
        builder.connect([source, target], attributes)?;
    }
    Ok(())
}
