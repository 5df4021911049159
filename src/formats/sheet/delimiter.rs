//! Telling what divides the cells of a row.

use super::{Row, Sheet, is_number};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Delimiter {
    Mark(u8),
    /// Any run of spaces and tabs.
    Space,
}

/// Commas come late, because they also stand in numbers and names.
const MARKS: [u8; 4] = [b'\t', b';', b',', b'|'];

impl Delimiter {
    pub fn is(self, byte: u8) -> bool {
        match self {
            Self::Mark(mark) => byte == mark,
            Self::Space => byte == b' ' || byte == b'\t',
        }
    }
}

/// The delimiter that Excel's first line `sep=;` states.
pub(super) fn stated(text: &str) -> Option<Delimiter> {
    match text.as_bytes() {
        [b's', b'e', b'p', b'=', mark, b'\n', ..] if MARKS.contains(mark) => {
            Some(Delimiter::Mark(*mark))
        }
        _ => None,
    }
}

/// The mark that divides the most rows, unless the rows are plainly divided by spaces.
pub(super) fn detect(text: &str) -> Delimiter {
    if let Some(delimiter) = stated(text) {
        return delimiter;
    }
    // Comments say nothing about the delimiter, unless every line looks like one.
    let hash_names = text.lines().all(|line| line.is_empty() || line.starts_with('#'));
    let sample = |delimiter| Sheet { text, delimiter, hash_names }.sample();
    let divided = |rows: &[Row]| rows.iter().filter(|row| row.filled() >= 2).count();
    let spaced = sample(Delimiter::Space);
    let marked = MARKS.map(|mark| (mark, sample(Delimiter::Mark(mark))));
    let most = marked.iter().map(|(_, rows)| divided(rows)).max().unwrap_or_default();
    // Allow for a title that happens to hold a comma.
    let mut near_most =
        marked.iter().filter(|(_, rows)| divided(rows) > 0 && divided(rows) + 1 >= most);
    let Some((mark, rows)) = near_most.find(|(_, rows)| {
        rows.last().is_some_and(|r| r.filled() >= 2 || r.padded || divided(rows) == most)
    }) else {
        return Delimiter::Space;
    };
    let plain = spaced.iter().filter(|row| is_divided_by_spaces(row, *mark)).count();
    let gaps = *mark == b'\t'
        && rows.iter().any(|row| !row.cell(0).is_empty() && row.filled() < row.cells.len());
    if !gaps && 2 * plain > rows.len() { Delimiter::Space } else { Delimiter::Mark(*mark) }
}

/// Whether `row`, which was divided at spaces, makes sense without dividing it at `mark`.
fn is_divided_by_spaces(row: &Row, mark: u8) -> bool {
    let whole = |cell: &str| !cell.contains(char::from(mark)) || cell.starts_with('{');
    row.cells.len() >= 2
        && match mark {
            b'\t' => row.cells.iter().all(|cell| is_number(cell)),
            _ => row.cells.iter().all(|cell| whole(cell) || is_number(cell)),
        }
}
