//! Telling which rows at the top of an edge list are no edges, and whether one names the ends.

use std::ops::Range;

use crate::formats::limits;
use crate::formats::sheet::{self, Row, Sheet, TITLE_ROWS, column_key, is_number, is_whole};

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

/// Pairs that may as well be two nodes. They count only in the first full row.
const DOUBTFUL_NAMES: [[&str; 2]; 21] = [
    ["subject", "object"],
    ["head", "tail"],
    ["u", "v"],
    ["i", "j"],
    ["start", "end"],
    ["sender", "receiver"],
    ["sender", "recipient"],
    ["ego", "alter"],
    ["citing", "cited"],
    ["follower", "followee"],
    ["regulator", "target"],
    ["tf", "target"],
    ["origin", "dest"],
    ["employee", "manager"],
    ["node", "neighbour"],
    ["node", "neighbor"],
    ["node", "parent"],
    ["name", "parent"],
    ["id", "parent"],
    ["id", "parentid"],
    ["id", "managerid"],
];

/// What tells two names apart that are otherwise the same, as in `name1` and `name2`.
const MARKS: [[&str; 2]; 8] = [
    ["source", "target"],
    ["from", "to"],
    ["src", "dst"],
    ["start", "end"],
    ["origin", "destination"],
    ["1", "2"],
    ["a", "b"],
    ["0", "1"],
];

/// Words that head a column far more often than they name a node.
const COLUMN_NAMES: [&str; 11] = [
    "id",
    "nodeid",
    "edgeid",
    "suid",
    "name",
    "label",
    "weight",
    "type",
    "interaction",
    "relation",
    "node",
];

/// The kind that KONECT states in its first line, as in `% bip unweighted`.
pub(super) fn konect_kind(text: &str) -> Option<&str> {
    let kind = text
        .trim_start()
        .strip_prefix('%')?
        .trim_start_matches(' ')
        .split([' ', '\t', ',', ';', '\n'])
        .next()?;
    ["sym", "asym", "bip"].contains(&kind).then_some(kind)
}

pub(in crate::formats) fn is_konect(text: &str) -> bool {
    konect_kind(text).is_some()
}

fn keys(row: &Row) -> Vec<String> {
    row.cells.iter().take(sheet::SAMPLE_ROWS).map(|cell| column_key(cell)).collect()
}

fn pair_among(keys: &[String], pairs: &[[&str; 2]]) -> Option<[usize; 2]> {
    let find = |name| keys.iter().position(|key| key == name);
    pairs.iter().find_map(|&[source, target]| Some([find(source)?, find(target)?]))
}

/// Whether `row` has the usual names of an edge's two ends.
pub(in crate::formats) fn names_ends(row: &Row) -> bool {
    pair_among(&keys(row), &END_NAMES).is_some()
}

/// A row that names the ends.
pub(super) struct Header {
    pub index: usize,
    pub ends: [usize; 2],
    /// Whether it could not be an edge.
    pub is_certain: bool,
}

fn recurs(cell: &str, body: &[Row]) -> bool {
    !cell.is_empty() && body.iter().any(|row| row.cells.iter().any(|other| other == cell))
}

/// Whether `cell` is numbered or lettered like the names below it, as `n1` is above `n7`.
fn is_one_of_a_series(cell: &str, body: &[Row]) -> bool {
    let mut stem = cell.chars();
    stem.next_back();
    let follows = |other: &str| {
        other
            .strip_prefix(stem.as_str())
            .is_some_and(|rest| rest.chars().count() == 1 || is_whole(rest))
    };
    body.iter().any(|row| row.cells.iter().any(|other| follows(other) && !is_number(other)))
}

pub(super) fn find(sample: &[Row]) -> Option<Header> {
    let top = || sample.iter().take(TITLE_ROWS).enumerate();
    let certain = top().find_map(|(index, row)| {
        let ends = pair_among(&keys(row), &END_NAMES)?;
        let numbered = row.cell(ends[0]).ends_with(['1', 'a', 'A']);
        let is_edge = numbered && is_one_of_a_series(row.cell(ends[0]), &sample[index + 1..]);
        (!is_edge).then_some(Header { index, ends, is_certain: true })
    });
    certain.or_else(|| {
        let titles = sheet::titles(sample);
        let short = |row: &&Row| row.filled() < 2;
        let full = sample.iter().take_while(short).count();
        top().take(titles.max(full) + 1).find_map(|(index, row)| {
            let body = &sample[index + 1..];
            let ends = doubtful_pair(row, body)?;
            Some(Header { index, ends, is_certain: false })
        })
    })
}

fn doubtful_pair(row: &Row, body: &[Row]) -> Option<[usize; 2]> {
    let keys = keys(row);
    let fits = |ends: &[usize; 2]| {
        ends.iter().all(|&end| {
            let is_measure = |row: &Row| is_number(row.cell(end)) && !is_whole(row.cell(end));
            !recurs(row.cell(end), body)
                && !is_one_of_a_series(row.cell(end), body)
                && !body.iter().any(is_measure)
        })
    };
    let twin = |[first, second]: [&str; 2], (column, key): (usize, &String)| {
        let suffixed = key.strip_suffix(first).filter(|stem| !stem.is_empty() && !is_number(stem));
        let prefixed = key.strip_prefix(first).filter(|stem| first.len() > 1 && !stem.is_empty());
        let names = [
            suffixed.map(|stem| format!("{stem}{second}")),
            prefixed.map(|stem| format!("{second}{stem}")),
        ];
        Some([
            column,
            keys.iter().position(|other| names.iter().flatten().any(|name| name == other))?,
        ])
    };
    let twins = MARKS
        .iter()
        .flat_map(|&marks| keys.iter().enumerate().filter_map(move |key| twin(marks, key)));
    let named = DOUBTFUL_NAMES.iter().filter_map(|&pair| pair_among(&keys, &[pair]));
    named
        .chain(twins)
        .find(fits)
        .filter(|_| !body.is_empty() && !row.cells.iter().any(|cell| is_number(cell)))
}

/// How many rows at the top are unlike the edges below them, whose first column is `first`.
pub(super) fn guess_headings(sample: &[Row], first: usize) -> usize {
    let numbers = |row: &Row, column| is_number(row.cell(first + column));
    let titles = sheet::titles(sample);
    let unlike = |index: usize, body: &[Row]| {
        let row = &sample[index];
        let all = |test: &dyn Fn(&Row) -> bool| body.iter().all(test);
        let new = || !(0..2).any(|column| recurs(row.cell(first + column), body));
        let above_numbers = |column| {
            let is_word = |cell: &str| !cell.is_empty() && !cell.starts_with('{');
            is_word(row.cell(first + column))
                && all(&|row| {
                    numbers(row, column) || column >= 2 && row.cell(first + column).is_empty()
                })
                && body.iter().any(|row| numbers(row, column))
        };
        let words = !row.cells.iter().any(|cell| is_number(cell));
        // R and pandas leave the name of the first column empty.
        let corner = row.cell(first).is_empty()
            && row.filled() >= 2
            && all(&|row| !row.cell(first).is_empty());
        // `,2` is an edge that has lost its source, not a title.
        row.filled() < 2 && !numbers(row, 1)
            || corner && (words || [row.cell(first + 1), row.cell(first + 2)] == ["0", "1"])
            || !numbers(row, 0)
                && !numbers(row, 1)
                && all(&|row| numbers(row, 0) && numbers(row, 1))
            || index < titles && all(&|below| below.cells.len() != row.cells.len())
            || words
                && ((0..row.cells.len().min(TITLE_ROWS)).any(above_numbers)
                    && (body.len() > 1 || row.cells.len() > 2)
                    || keys(row).iter().any(|key| COLUMN_NAMES.contains(&&**key))
                        && !row.cells.iter().take(TITLE_ROWS).any(|cell| recurs(cell, body)))
                && new()
    };
    let fits = |&count: &usize| (0..count).all(|index| unlike(index, &sample[count..]));
    (1..sample.len().min(TITLE_ROWS)).rev().find(fits).unwrap_or_default()
}

/// The ids of all nodes, if the first of the rows below `titles` holds the counts of nodes and
/// edges, as `5 4` or `5 5 4` does above four edges.
pub(super) fn counted_nodes(sheet: Sheet, sample: &[Row], titles: usize) -> Option<Range<usize>> {
    let (row, next) = (sample.get(titles)?, sample.get(titles + 1)?);
    let numbers: Vec<usize> =
        row.cells.iter().map(|cell| cell.parse().ok()).collect::<Option<_>>()?;
    let (nodes, edges) = match numbers[..] {
        [nodes, edges] => (nodes, edges),
        [rows, columns, edges] if rows == columns => (rows, edges),
        _ => return None,
    };
    if edges < sample.len() - titles - 1 || nodes > limits::NODES {
        return None;
    }
    let (mut named, mut found, mut falling, mut last) = (vec![false; nodes + 1], 0, true, nodes);
    for below in sheet.rows().skip(titles + 1) {
        let below = below.ok()?;
        let ends: [usize; 2] = [below.cell(0).parse().ok()?, below.cell(1).parse().ok()?];
        *named.get_mut(ends[0])? = true;
        *named.get_mut(ends[1])? = true;
        (found, falling, last) = (found + 1, falling && ends[0] <= last, ends[0]);
    }
    // As an edge the row would be a loop, or unlike the others, or a coincidence.
    let odd = numbers[0] == numbers[1] && numbers.len() == 3 || row.cells.len() != next.cells.len();
    let likely = edges > 2 && !falling && 2 * named.iter().filter(|&&named| named).count() > nodes;
    let first = usize::from(!named[0]);
    (found == edges && !(named[0] && named[nodes]) && (odd || likely))
        .then_some(first..first + nodes)
}
