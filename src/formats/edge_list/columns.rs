//! Telling where an edge list's rows start and what its columns hold.

use crate::formats::sheet::{Row, column_key, is_number, unguarded};

/// The columns that describe an edge's ends, after `source_` or `target_`.
pub(super) const END_FIELDS: [&str; 3] = ["x", "y", "label"];
pub(super) const ENDS: [&str; 2] = ["source", "target"];

/// Names of the two ends, as [`column_key`] gives them.
const END_NAMES: [[&str; 2]; 19] = [
    ["source", "target"],
    ["sourceid", "targetid"],
    ["sourcenode", "targetnode"],
    ["source", "destination"],
    ["source", "dest"],
    ["origin", "destination"],
    ["src", "dst"],
    ["src", "dest"],
    ["src", "tgt"],
    ["from", "to"],
    ["fromid", "toid"],
    ["fromnode", "tonode"],
    ["fromnodeid", "tonodeid"],
    ["startid", "endid"],
    ["node1", "node2"],
    ["nodea", "nodeb"],
    ["id1", "id2"],
    ["vertex1", "vertex2"],
    ["parent", "child"],
];

/// How far down a header is looked for.
const TITLE_ROWS: usize = 10;

/// What a column other than the two ends holds.
pub(super) enum Role {
    /// An attribute of the edge.
    Edge(String),
    /// An attribute of the source (0) or the target (1).
    End(usize, &'static str),
}

pub(super) struct Columns {
    /// The rows above the first edge.
    pub skipped: usize,
    /// Whether a header names the ends. If not, any rows skipped were skipped on a guess.
    pub named: bool,
    pub ends: [usize; 2],
    pub others: Vec<(usize, Role)>,
    /// The most cells that a row may have, if a header says.
    pub width: Option<usize>,
}

impl Columns {
    /// The layout of the file that starts with `sample`. `header` overrides the guess.
    pub fn of(sample: &[Row], header: Option<bool>) -> Self {
        let named = sample.iter().take(TITLE_ROWS).enumerate().find_map(|(index, row)| {
            let ends = named_ends(row)?;
            // `node1,node2` is an edge if those nodes come up again.
            let recurs = |cell: &str| {
                sample[index + 1..].iter().any(|row| ends.iter().any(|&end| row.cell(end) == cell))
            };
            let numbered = row.cell(ends[0]).ends_with(['1', 'a', 'A']);
            (!(numbered && ends.iter().any(|&end| recurs(row.cell(end))))).then_some((index, ends))
        });
        let blank = |row: &Row| row.cells.iter().take_while(|cell| cell.is_empty()).count();
        let first = sample.iter().map(blank).min().unwrap_or_default();
        let titles = sample.iter().take_while(|row| row.filled() < 2).count();
        let (skipped, ends) = match (header, named) {
            (Some(false), _) => (0, None),
            (_, Some((index, ends))) => (index + 1, Some(ends)),
            (Some(true), None) => (titles + 1, None),
            (None, None) => (guess_skipped(sample, first), None),
        };
        let header_row = skipped.checked_sub(1).and_then(|index| sample.get(index));
        let full =
            |row: &&Row| sample.get(skipped).is_none_or(|next| row.cells.len() >= next.cells.len());
        let header_row = header_row.filter(|row| ends.is_some() || full(row));
        let (named, ends) = (ends.is_some(), ends.unwrap_or([first, first + 1]));
        let others = match header_row {
            Some(row) => roles(row, ends),
            None => vec![(first + 2, Role::Edge("weight".into()))],
        };
        let width = header_row.filter(|_| named).map(|row| row.cells.len());
        Self { skipped, named: named || header.is_some(), ends, others, width }
    }
}

/// The columns of the two ends, if `row` is a header that names them.
pub(super) fn named_ends(row: &Row) -> Option<[usize; 2]> {
    let keys: Vec<String> = row.cells.iter().map(|cell| column_key(cell)).collect();
    let find = |name| keys.iter().position(|key| key == name);
    END_NAMES.iter().find_map(|&[source, target]| Some([find(source)?, find(target)?]))
}

/// How many rows at the top are unlike the edges below them.
fn guess_skipped(sample: &[Row], first: usize) -> usize {
    let numbers = |row: &Row, column| is_number(row.cell(first + column));
    let unlike = |row: &Row, body: &[Row]| {
        let all = |test: &dyn Fn(&Row) -> bool| body.iter().all(test);
        let words = !numbers(row, 0) && !numbers(row, 1);
        let third_is_word = !row.cell(first + 2).is_empty()
            && !numbers(row, 2)
            && !row.cell(first + 2).starts_with('{');
        // `,2` is an edge that has lost its source, not a title.
        row.filled() < 2 && !numbers(row, 1)
            || words && all(&|row| numbers(row, 0) && numbers(row, 1))
            || third_is_word
                && !numbers(row, 0)
                && all(&|row| numbers(row, 2) || row.cells.len() == first + 2)
    };
    let fits = |&count: &usize| sample[..count].iter().all(|row| unlike(row, &sample[count..]));
    (1..sample.len().min(TITLE_ROWS)).rev().find(fits).unwrap_or_default()
}

fn roles(header: &Row, ends: [usize; 2]) -> Vec<(usize, Role)> {
    let role = |name: &str| {
        let key = column_key(name);
        let of_end = (0..2).find_map(|end| {
            let field = key.strip_prefix(ENDS[end])?;
            END_FIELDS.into_iter().find(|&known| known == field).map(|known| Role::End(end, known))
        });
        let known = matches!(&*key, "weight" | "id" | "label") && name.len() == key.len();
        of_end.unwrap_or_else(|| Role::Edge(if known { key } else { unguarded(name).to_owned() }))
    };
    let cells = header.cells.iter().enumerate();
    let others = cells.filter(|(column, name)| !ends.contains(column) && !name.is_empty());
    others.map(|(column, name)| (column, role(name))).collect()
}
