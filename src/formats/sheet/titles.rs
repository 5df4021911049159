//! Telling the titles above a table that has no header.

use std::collections::HashSet;

use super::{Row, is_number};

/// How far down a table may start.
pub(in crate::formats) const TITLE_ROWS: usize = 10;

/// How many of `rows` are titles: words that do not come up again, with an empty line or nothing
/// but numbers below them. So is a phrase above cells that have no spaces.
pub(in crate::formats) fn titles(rows: &[Row]) -> usize {
    let is_end = |&count: &usize| {
        let (above, below) = rows.split_at(count);
        let gap = |pair: &[Row]| pair[0].line + 1 < pair[1].line;
        let apart = gap(&rows[count - 1..=count]) && !below.windows(2).take(1).all(gap);
        let numbers = || below.iter().all(|row| is_number(row.cell(row.indent())));
        let wordy = || {
            let spaced = |row: &Row| row.cells.iter().any(|cell| cell.contains(' '));
            above.iter().all(|row| spaced(row) && row.filled() == 1) && !below.iter().any(spaced)
        };
        above.iter().all(|row| !is_number(row.cell(row.indent())))
            && (apart || numbers() || wordy())
            && !recurs(above, below)
    };
    (1..rows.len().min(TITLE_ROWS)).rev().find(is_end).unwrap_or_default()
}

/// Whether the first word of one of `above`, or half of its words, come up again `below`.
fn recurs(above: &[Row], below: &[Row]) -> bool {
    let cells: HashSet<&str> =
        below.iter().flat_map(|row| &row.cells).map(|cell| &**cell).collect();
    above.iter().any(|row| {
        let known = |cell: &&std::borrow::Cow<str>| !cell.is_empty() && cells.contains(&***cell);
        cells.contains(row.cell(row.indent()))
            || 2 * row.cells.iter().filter(known).count() >= row.filled()
    })
}

/// The notice that the last of `titles` was not read.
pub(in crate::formats) fn title_notice(titles: &[Row]) -> Option<String> {
    titles.last().map(|row| format!("{} is read as a title", row.shown()))
}
