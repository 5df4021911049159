//! What the cells of a table say about where its edges' ends are, or that it has no edges.

use std::collections::HashSet;

use crate::error::Result;
use crate::formats::sheet::{Row, column_key, counts_up, is_number, is_whole};

/// Names of a first column that identifies the rows.
const ID_NAMES: [&str; 7] = ["id", "nodeid", "node", "vertex", "name", "label", "key"];

/// Names of columns that describe a node.
const NODE_FIELDS: [&str; 18] = [
    "label",
    "name",
    "x",
    "y",
    "size",
    "degree",
    "class",
    "community",
    "cluster",
    "group",
    "type",
    "color",
    "colour",
    "age",
    "value",
    "category",
    "timeset",
    "modularityclass",
];

/// Whether `cell` can only be what stands between two nodes: an arrow, or an interaction of SIF.
pub(in crate::formats) fn is_relation(cell: &str) -> bool {
    let arrow = cell.chars().all(|c| "-=<>|\u{2013}\u{2014}\u{2192}\u{2194}".contains(c));
    !cell.is_empty()
        && (arrow
            || ["pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"]
                .contains(&cell.trim_matches(['(', ')'])))
}

/// The filled cells of one column.
struct Column<'a> {
    cells: Vec<&'a str>,
    values: HashSet<&'a str>,
}

impl<'a> Column<'a> {
    fn new(rows: &'a [Row], column: usize) -> Self {
        let cells = rows.iter().map(|row| row.cell(column));
        let cells: Vec<&str> =
            cells.filter(|cell| !cell.is_empty() && !cell.starts_with('{')).collect();
        Self { values: cells.iter().copied().collect(), cells }
    }

    fn all(&self, test: impl Fn(&str) -> bool) -> bool {
        !self.values.is_empty() && self.values.iter().all(|value| test(value))
    }

    /// Dates and amounts are not.
    fn is_words(&self) -> bool {
        let is_word =
            |value: &&&str| !value.starts_with(|c: char| c.is_ascii_digit()) && !is_number(value);
        2 * self.values.iter().filter(is_word).count() > self.values.len()
    }

    fn is_measures(&self) -> bool {
        self.all(is_number) && !self.all(is_whole)
    }

    fn is_unique(&self) -> bool {
        self.values.len() == self.cells.len()
    }

    fn counts(&self) -> bool {
        self.cells.len() > 1 && counts_up(self.cells.iter().copied())
    }

    fn shared(&self, other: &Self) -> usize {
        self.values.intersection(&other.values).count()
    }
}

/// The first rows of a table that does not name the ends.
pub(super) struct Evidence<'a> {
    rows: &'a [Row<'a>],
    header: Option<&'a Row<'a>>,
    first: usize,
    /// The three columns from `first` on.
    columns: [Column<'a>; 3],
}

impl<'a> Evidence<'a> {
    pub fn new(rows: &'a [Row], header: Option<&'a Row>, first: usize) -> Self {
        Self {
            rows,
            header,
            first,
            columns: [0, 1, 2].map(|offset| Column::new(rows, first + offset)),
        }
    }

    /// The columns of the ends. Those of a graph share their values, unless it is bipartite.
    pub fn ends(&self) -> [usize; 2] {
        let offsets = if self.has_relation_between() {
            [0, 2]
        } else if self.has_leading_id() {
            [1, 2]
        } else {
            [0, 1]
        };
        offsets.map(|offset| self.first + offset)
    }

    fn has_relation_between(&self) -> bool {
        let [a, b, c] = &self.columns;
        let few = 2 * b.values.len() <= self.rows.len() + 1 && b.values.len() < c.values.len();
        let numbered = a.all(is_whole) && c.all(is_whole);
        c.cells.len() == b.cells.len()
            && a.shared(b) + b.shared(c) == 0
            && (b.all(is_relation) && (c.is_words() || numbered)
                || b.is_words()
                    && c.is_words()
                    && (a.shared(c) > 0
                        || a.is_words()
                            && few
                            && b.values.len() == 1
                            && c.is_unique()
                            && (!a.is_unique() || self.rows.len() > 3))
                || b.is_words()
                    && numbered
                    && few
                    && 2 * a.shared(c) >= a.values.len().min(c.values.len()))
    }

    fn has_leading_id(&self) -> bool {
        let [a, b, c] = &self.columns;
        let pairs = |left: &Column<'a>, right: &Column<'a>| -> Vec<[&str; 2]> {
            left.cells.iter().zip(&right.cells).map(|(&u, &v)| [u.min(v), u.max(v)]).collect()
        };
        let is_simple = |pairs: Vec<[&str; 2]>| {
            pairs.iter().all(|[u, v]| u != v)
                && pairs.iter().collect::<HashSet<_>>().len() == pairs.len()
        };
        let (apart, joined) = (a.shared(b) == 0, b.shared(c) > 0);
        let loops = || pairs(a, b).iter().any(|[u, v]| u == v);
        a.is_unique()
            && c.cells.len() == a.cells.len()
            && if b.is_words() && c.is_words() {
                apart && (joined || a.counts() && !b.is_unique() && self.header.is_none())
            } else {
                let numbered = b.all(is_whole) && c.all(is_whole) && c.values.len() > 1;
                numbered && joined && a.counts() && (apart || loops() && is_simple(pairs(b, c)))
            }
    }

    fn name(&self, offset: usize) -> String {
        self.header.map(|row| column_key(row.cell(self.first + offset))).unwrap_or_default()
    }

    /// Refuses a table that would read without an error, and as the wrong graph. `spaced` says
    /// whether spaces divide its cells.
    pub fn check(&self, spaced: bool) -> Result<()> {
        let Some(top) = self.header.or(self.rows.first()) else { return Ok(()) };
        let found = self
            .by_header(top)
            .or_else(|| self.as_nodes_or_points())
            .or_else(|| self.as_names_with_spaces().filter(|_| spaced))
            .or_else(|| self.as_adjacency());
        found.map_or(Ok(()), |(cause, advice)| {
            let advice =
                format!("{advice}; if two of its columns are the ends, name them with --columns");
            Err(top.error(cause).advise(advice))
        })
    }

    fn by_header(&self, top: &Row) -> Finding {
        let has = |name: &str| top.cells.iter().any(|cell| cell.eq_ignore_ascii_case(name));
        let bracketed =
            |row: &Row| row.cells.iter().any(|cell| cell.contains(" (") && cell.contains(") "));
        if has("weight") && (has("source") || has("target")) {
            Some((
                "the header names only one end of the edges",
                "give it both a `source` and a `target` column",
            ))
        } else if (has("name") || has("shared name"))
            && self.rows.last().is_some_and(bracketed)
            && (has("interaction") || has("suid"))
        {
            Some((
                "it seems to be Cytoscape's table of edges, which has both ends in the column `name`",
                "export the network instead, as SIF, GraphML or Cytoscape.js JSON",
            ))
        } else {
            None
        }
    }

    fn as_nodes_or_points(&self) -> Finding {
        const AS_COORDS: &str =
            "give the file of edges, and this one with --coords if it has positions";
        let [a, b, c] = &self.columns;
        let plain = self.ends() == [self.first, self.first + 1];
        let names_nodes = a.shared(b) > 0
            && (b.is_words() || 2 * a.shared(b) > b.values.len().max(self.rows.len() / 2));
        let described = NODE_FIELDS.contains(&&*self.name(1));
        let headed = ID_NAMES.contains(&&*self.name(0))
            && a.is_unique()
            && (described && self.ends()[0] != self.first || plain && (described || !names_nodes));
        let listed = plain
            && a.counts()
            && self.rows.len() > 2
            && b.is_words()
            && b.is_unique()
            && b.shared(c) == 0;
        let measured = plain && (b.is_measures() || a.is_measures() && b.all(is_number));
        let tallied = plain
            && self.header.is_some()
            && self.rows.len() > 2
            && a.is_words()
            && a.is_unique()
            && b.all(is_number);
        if headed || listed || tallied {
            Some((
                "it seems to be a table of nodes, with an id and what describes it, not an edge list",
                AS_COORDS,
            ))
        } else if measured && 10 * a.shared(b) < a.values.len().min(b.values.len())
            || [self.name(0), self.name(1)] == ["x", "y"]
        {
            Some(("it seems to be a table of points or measurements, not an edge list", AS_COORDS))
        } else {
            None
        }
    }

    fn as_names_with_spaces(&self) -> Finding {
        let [a, b, c] = &self.columns;
        let late_dictionary =
            |row: &Row| row.cells.iter().skip(3).any(|cell| cell.starts_with('{'));
        let plain = self.header.is_none()
            && self.ends() == [0, 1]
            && !self.rows.iter().any(|row| row.quoted);
        let ragged = c.cells.len() < b.cells.len();
        let wordy = c.is_words()
            && (a.shared(b) == 0 && Column::new(self.rows, 3).is_words()
                || ragged && c.shared(a) + c.shared(b) > 0);
        (self.rows.iter().any(late_dictionary) || plain && wordy).then_some((
            "it seems to be prose, or to have spaces in its names, so that it is not clear where a name ends",
            "write it again with commas or tabs between the names",
        ))
    }

    fn as_adjacency(&self) -> Finding {
        const AS_LIST: &str =
            "if each row is a node and its neighbours, give --input-format adjacency-list";
        const AS_MATRIX: &str = "if it is one, give --input-format adjacency-matrix";
        let [a, b, c] = &self.columns;
        let widths = || self.rows.iter().map(|row| row.cells.len().saturating_sub(self.first));
        let (least, most) = (widths().min().unwrap_or(0), widths().max().unwrap_or(0));
        let entries = || self.rows.iter().flat_map(|row| row.cells.iter().skip(self.first + 1));
        let binary = self.rows.len() > 2 && entries().all(|cell| cell == "0" || cell == "1");
        let unnamed = self.header.is_none() && self.ends() == [self.first, self.first + 1];
        let alike = |column: &Column| {
            column.all(|value| Some(value.len()) == a.cells.first().map(|cell| cell.len()))
        };
        let numbered = a.counts() && b.all(is_whole) && c.all(is_whole) && self.rows.len() >= 8;
        if most >= 4
            && most <= least + 1
            && (binary
                || most >= 5 && most >= self.rows.len() && entries().all(|cell| is_number(cell)))
        {
            Some(("the rows look like an adjacency matrix", AS_MATRIX))
        } else if unnamed && most >= 4 && most > least + 1 {
            Some(("the rows differ in length, as in an adjacency list", AS_LIST))
        } else if unnamed
            && c.is_words()
            && (2 * c.shared(a).max(c.shared(b)) > c.values.len()
                || a.shared(b) == 0 && c.values.len() > 1 && [a, b, c].into_iter().all(alike))
        {
            Some(("the third column seems to name nodes too, as in an adjacency list", AS_LIST))
        } else if unnamed
            && numbered
            && 3 * b.shared(c) >= b.values.len() + c.values.len()
            && c.values.len() > 2
        {
            Some((
                "the first column counts the rows, so it may be an id or an end of the edges",
                "add a header",
            ))
        } else {
            None
        }
    }
}

/// What a table seems to be, and what to do about it.
type Finding = Option<(&'static str, &'static str)>;

/// The error for row names beside numbers, which pandas and R write for a matrix.
pub(super) fn check_row_names(header: &Row, rows: &[Row], first: usize) -> Result<()> {
    let (names, entries) = (Column::new(rows, first), Column::new(rows, first + 1));
    if !(names.is_words() && entries.all(is_number)) {
        return Ok(());
    }
    let error =
        header.error("it has names beside rows of numbers, as a matrix or a table of nodes has");
    Err(error.advise(
        "give --input-format adjacency-matrix, or name the columns of the ends with --columns",
    ))
}
