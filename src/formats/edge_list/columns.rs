//! Telling where an edge list's rows start and what its columns hold.

use std::collections::HashSet;
use std::ops::Range;

use super::evidence::{self, Evidence};
use super::header::{self, Header};
use crate::error::{Error, Result};
use crate::formats::builder::Request;
use crate::formats::quoted;
use crate::formats::sheet::{Row, Sheet, TITLE_ROWS, column_key, is_whole, unguarded};

/// The columns that describe an edge's ends, after `source_` or `target_`.
pub(super) const END_FIELDS: [&str; 3] = ["x", "y", "label"];
pub(super) const ENDS: [&str; 2] = ["source", "target"];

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
    /// Whether a header or the user has settled where the edges start.
    pub is_certain: bool,
    pub ends: [usize; 2],
    pub others: Vec<(usize, Role)>,
    /// The most cells that a row may have, if a header names the ends.
    pub width: Option<usize>,
    /// The numbers of all nodes, if the first row counts them.
    pub counted: Option<Range<usize>>,
    /// The notice of which columns were taken, if there was a choice.
    pub choice: Option<String>,
}

impl Columns {
    /// The layout of `sheet`, which starts with `sample`.
    pub fn of(sheet: Sheet, sample: &[Row], request: &Request) -> Result<Self> {
        let wanted = request.columns.as_deref().map(|pair| wanted(pair, sample)).transpose()?;
        let (by_name, by_number) = match wanted {
            Some(Wanted::Named(header)) => (Some(header), None),
            Some(Wanted::Numbered(ends)) => (None, Some(ends)),
            None => (None, None),
        };
        let mut first = sample.iter().map(Row::indent).min().unwrap_or_default();
        let named =
            by_name.or_else(|| header::find(sample).filter(|_| request.header != Some(false)));
        let (skipped, counted) = match (request.header, &named) {
            (_, Some(header)) => (header.index + 1, None),
            (Some(false), _) => (0, None),
            (Some(true), _) => {
                let titles = sample.iter().take_while(|row| row.filled() < 2).count();
                (titles + 1, header::counted_nodes(sheet, sample, titles))
            }
            (None, _) => {
                let headings = header::guess_headings(sample, first);
                let counted = header::counted_nodes(sheet, sample, headings);
                (headings + usize::from(counted.is_some()), counted)
            }
        };
        let body = &sample[skipped.min(sample.len())..];
        first = body.iter().map(Row::indent).min().unwrap_or(first);
        let above = skipped
            .checked_sub(1)
            .and_then(|index| sample.get(index))
            .filter(|_| counted.is_none());
        let shift = usize::from(above.is_some_and(|row| lacks_row_names(row, body)));
        let full = |row: &&Row| {
            body.first().is_none_or(|next| row.cells.len() + shift >= next.cells.len())
        };
        let names = above.filter(|row| named.is_some() || full(row));
        let has_row_names = shift == 1 || names.is_some_and(|row| row.cell(first).is_empty());
        let is_settled = request.header == Some(false) || counted.is_some();
        let ends = match (by_number, &named) {
            (Some(ends), _) => ends,
            (None, Some(header)) => header.ends.map(|end| end + shift),
            (None, None) => {
                if let Some(row) = names.filter(|_| has_row_names) {
                    evidence::check_row_names(row, body, first)?;
                    first += 1;
                }
                let evidence = Evidence::new(body, names.filter(|_| shift == 0), first);
                if !is_settled {
                    evidence.check(sheet.is_divided_by_spaces())?;
                }
                evidence.ends()
            }
        };
        let plain = |column: usize| {
            column_key(names.map_or("", |row| row.cell(column - shift.min(column))))
        };
        let is_choice = request.columns.is_none() && ends.map(plain) != ENDS;
        Ok(Self {
            skipped,
            is_certain: request.header.is_some()
                || named.as_ref().is_some_and(|header| header.is_certain),
            ends,
            others: names.map_or_else(|| unnamed_roles(ends), |row| roles(row, ends, shift)),
            width: names.filter(|_| named.is_some()).map(|row| row.cells.len() + shift),
            counted,
            choice: choice(ends, names, shift, body).filter(|_| is_choice),
        })
    }

    /// The last column that is read.
    pub fn last(&self) -> usize {
        self.others.last().map_or(0, |(column, _)| *column).max(self.ends[0]).max(self.ends[1])
    }

    /// KONECT's columns are the two ends, a weight and a time.
    pub fn of_konect(sample: &[Row]) -> Self {
        let others = vec![(2, Role::Edge("weight".into())), (3, Role::Edge("time".into()))];
        let choice = choice([0, 1], None, 0, sample);
        Self {
            skipped: 0,
            is_certain: true,
            ends: [0, 1],
            others,
            width: None,
            counted: None,
            choice,
        }
    }
}

enum Wanted {
    Named(Header),
    Numbered([usize; 2]),
}

fn wanted(pair: &str, sample: &[Row]) -> Result<Wanted> {
    let words: Vec<&str> = pair.split(',').map(str::trim).collect();
    let Some(&[source, target]) = <&[&str; 2]>::try_from(&words[..]).ok().filter(|[a, b]| a != b)
    else {
        return Err(Error::usage(format!("{} is not two columns", quoted(pair)))
            .advise("give --columns two names or numbers, as in from,to or 2,3"));
    };
    let widest = sample.iter().map(|row| row.cells.len()).max().unwrap_or_default();
    let number =
        |word: &str| word.parse::<usize>().ok().filter(|number| (1..=widest).contains(number));
    if let (Some(source), Some(target)) = (number(source), number(target)) {
        return Ok(Wanted::Numbered([source - 1, target - 1]));
    }
    let header = sample.iter().take(TITLE_ROWS).enumerate().find_map(|(index, row)| {
        let find = |name: &str| {
            let exact = row.cells.iter().position(|cell| cell == name);
            exact.or_else(|| {
                row.cells
                    .iter()
                    .position(|cell| !cell.is_empty() && column_key(cell) == column_key(name))
            })
        };
        Some(Header { index, ends: [find(source)?, find(target)?], is_certain: true })
    });
    header.map(Wanted::Named).ok_or_else(|| {
        let top =
            sample.iter().find(|row| row.cells.len() == widest).map(|row| row.cells.join(","));
        Error::input(format!("it has no columns {} and {}", quoted(source), quoted(target))).advise(
            format!(
                "give --columns two of the names in {}, or two numbers from 1 to {widest}",
                quoted(&top.unwrap_or_default())
            ),
        )
    })
}

/// R's `write.table` puts nothing above the row names, so that its header is one cell short.
fn lacks_row_names(header: &Row, body: &[Row]) -> bool {
    let names: HashSet<&str> = body.iter().map(|row| row.cell(0)).collect();
    let quoted = header.quoted && body.iter().all(|row| row.quoted);
    header.cells.len() >= 2
        && !body.is_empty()
        && body.iter().all(|row| row.cells.len() == header.cells.len() + 1)
        && names.len() == body.len()
        && (quoted && names.iter().all(|name| is_whole(name))
            || Evidence::new(body, None, 0).ends() == [1, 2])
}

fn choice(ends: [usize; 2], names: Option<&Row>, shift: usize, body: &[Row]) -> Option<String> {
    let columns = |row: &Row| {
        row.cells.iter().skip(row.indent()).filter(|cell| !cell.starts_with('{')).count()
    };
    let count = body.iter().map(columns).max().filter(|&count| count > 2)?;
    let shown = |end: usize| match names
        .map(|row| row.cell(end - shift.min(end)))
        .filter(|name| !name.is_empty())
    {
        Some(name) => format!("{} ({})", end + 1, quoted(name)),
        None => (end + 1).to_string(),
    };
    let [source, target] = ends.map(shown);
    Some(format!(
        "of its {count} columns, {source} and {target} are read as the ends; --columns picks others"
    ))
}

/// The first further column is a weight, or a label if it is no number.
fn unnamed_roles([source, target]: [usize; 2]) -> Vec<(usize, Role)> {
    let between = (target == source + 2).then(|| (source + 1, Role::Edge("label".into())));
    between.into_iter().chain([(source.max(target) + 1, Role::Edge("weight".into()))]).collect()
}

fn roles(header: &Row, ends: [usize; 2], shift: usize) -> Vec<(usize, Role)> {
    let role = |name: &str| {
        let key = column_key(name);
        let of_end = (0..2).find_map(|end| {
            let field = key.strip_prefix(ENDS[end])?;
            END_FIELDS.into_iter().find(|&known| known == field).map(|known| Role::End(end, known))
        });
        let known = matches!(&*key, "weight" | "id" | "label") && name.len() == key.len();
        of_end.unwrap_or_else(|| Role::Edge(if known { key } else { unguarded(name).to_owned() }))
    };
    let cells = (shift..).zip(&header.cells);
    let others = cells.filter(|(column, name)| !ends.contains(column) && !name.is_empty());
    others.map(|(column, name)| (column, role(name))).collect()
}
