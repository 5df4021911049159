//! Telling what divides the cells of a row.

use super::rows::{Delimiter, MARKS, stated};
use super::{Row, Sheet, is_number};

impl<'a> Sheet<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, delimiter: detect(text), hash_names: false }
    }
}

/// The mark that divides a known header, else the one that divides the most rows, unless the rows
/// are plainly divided by spaces.
fn detect(text: &str) -> Delimiter {
    if let Some(delimiter) = stated(text) {
        return delimiter;
    }
    // Comments say nothing about the delimiter, unless every line looks like one.
    let hash_names = text.lines().all(|line| line.is_empty() || line.starts_with('#'));
    let sample = |delimiter| Sheet { text, delimiter, hash_names }.sample();
    let marked = MARKS.map(|mark| (mark, sample(Delimiter::Mark(mark))));
    if let Some((mark, _)) = marked.iter().find(|(_, rows)| rows.iter().take(10).any(is_header)) {
        return Delimiter::Mark(*mark);
    }
    let Some((mark, rows)) = likeliest(&marked) else { return Delimiter::Space };
    let spaced = sample(Delimiter::Space);
    let plain = spaced.iter().filter(|row| is_divided_by_spaces(row, *mark)).count();
    let has_gap = |row: &Row| !row.cell(0).is_empty() && row.filled() < row.cells.len();
    let gaps = *mark == b'\t' && rows.iter().any(has_gap);
    if !gaps && 2 * plain > rows.len() { Delimiter::Space } else { Delimiter::Mark(*mark) }
}

fn is_header(row: &Row) -> bool {
    let has = |name| row.cells.iter().any(|cell| cell.eq_ignore_ascii_case(name));
    has("source") && has("target")
        || has("x") && has("y") && !row.cells.iter().any(|c| is_number(c))
}

/// Of the marks, each with the rows that it gives, the first that divides the most rows.
fn likeliest<'a>(marked: &'a [(u8, Vec<Row<'a>>)]) -> Option<&'a (u8, Vec<Row<'a>>)> {
    let divided = |rows: &[Row]| rows.iter().filter(|row| row.filled() >= 2).count();
    let (_, best) = marked.iter().rev().max_by_key(|(_, rows)| divided(rows))?;
    // Commas divide one row more if a title has one, but then the rows differ in length.
    let slack = usize::from(best.iter().any(|row| row.cells.len() != best[0].cells.len()));
    marked.iter().find(|(_, rows)| {
        let ends_divided = rows.last().is_some_and(|row| row.filled() >= 2 || row.padded);
        divided(rows) > 0 && divided(rows) + if ends_divided { slack } else { 0 } >= divided(best)
    })
}

/// Whether `row`, which was divided at spaces, makes sense without dividing it at `mark`.
fn is_divided_by_spaces(row: &Row, mark: u8) -> bool {
    let whole = |cell: &str| !cell.contains(char::from(mark)) || cell.starts_with(['{', '(', '[']);
    row.cells.len() >= 2
        && match mark {
            b'\t' => row.cells.iter().all(|cell| is_number(cell)),
            _ => row.cells.iter().all(|cell| whole(cell) || is_number(cell)),
        }
}
