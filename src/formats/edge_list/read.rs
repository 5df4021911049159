//! Reading an edge list.

use std::borrow::Cow;

use serde_json::Value;

use super::columns::{Columns, ENDS, Role};
use super::header::konect_kind;
use crate::drawing::Attributes;
use crate::error::{Error, Result};
use crate::formats::sheet::{
    FAILED_FORMULAS, Notation, Row, Sheet, is_number, is_whole, unguarded, whole_number_id,
};
use crate::formats::{Builder, fields, json, limits, line, quoted};

/// How many rows are weighed to tell the layout.
const EVIDENCE_ROWS: usize = 2000;

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<()> {
    limits::check_rows(text)?;
    let mut sheet = Sheet::new(text);
    let hashed = settle_hashes(&mut sheet, text);
    let sample = sheet.first_rows(EVIDENCE_ROWS);
    let konect = konect_kind(text);
    let columns = if konect.is_some()
        && builder.request.columns.is_none()
        && builder.request.header != Some(true)
    {
        Columns::of_konect(&sample)
    } else {
        Columns::of(sheet, &sample, &builder.request)?
    };
    let body = || sheet.rows().skip(columns.skipped);
    let whole =
        |row: &Row| columns.ends.iter().all(|&c| row.cell(c).is_empty() || is_whole(row.cell(c)));
    let mut reader = Reader {
        notations: notations_of(sheet, &columns),
        numbered: body().map_while(Result::ok).all(|row| whole(&row)),
        columns: &columns,
        prefixes: if konect == Some("bip") { ["r", "c"] } else { [""; 2] },
        cut_rows: 0,
    };
    for row in body() {
        let row = row?;
        reader.read_row(&row, builder).map_err(|error| error.at(line(row.line)))?;
    }
    if builder.nodes.is_empty() && !columns.is_certain {
        return Err(
            Error::input("it holds no edges").advise("write an edge on each line, as in `a,b`")
        );
    }
    if !columns.is_certain {
        builder.notices.extend(doubts(&sample, &columns, builder));
    }
    builder.notices.extend(columns.choice.clone());
    for number in columns.counted.clone().into_iter().flatten() {
        builder.named(&number.to_string())?;
    }
    if konect == Some("bip") {
        let text = "it is bipartite, as its first line says, so the nodes of the first column are \
                    named r1, r2, ... and those of the second c1, c2, ...";
        builder.notices.push(text.into());
    }
    builder.notice(
        reader.cut_rows,
        "row",
        &format!("cells after column {} are ignored", columns.last() + 1),
    );
    builder.notice(
        hashed,
        "line",
        "read as a comment because it starts with #; quote a name that does",
    );
    for word in FAILED_FORMULAS {
        if builder.find(word).is_some() {
            builder.notices.push(format!("`{word}`, a spreadsheet's error, is read as a node"));
        }
    }
    builder.merge_repeated_edges();
    Ok(())
}

/// A line like `#rust,#go` is an edge if the file has names like that in its second column too.
/// Otherwise returns how many such lines, below the first edge, are taken as comments.
fn settle_hashes(sheet: &mut Sheet, text: &str) -> usize {
    let tagged = |cell: &str| cell.len() > 1 && cell.starts_with('#') && !cell.starts_with("# ");
    if !text.lines().any(tagged) {
        return 0;
    }
    let rows = || sheet.with_hash_names(true).rows().map_while(Result::ok);
    let names = rows().any(|row| tagged(row.cell(1)));
    let below = rows().skip_while(|row| tagged(row.cell(0)));
    let doubtful = below.filter(|row| tagged(row.cell(0)) && row.filled() >= 2).count();
    let quoted = text.lines().filter(|line| line.starts_with("\"#")).count();
    *sheet = sheet.with_hash_names(names);
    if names { 0 } else { doubtful.saturating_sub(quoted) }
}

/// How each of the columns other than the ends writes its numbers.
fn notations_of(sheet: Sheet, columns: &Columns) -> Vec<Result<Notation>> {
    const ENOUGH: usize = 10_000;
    let mut marked = vec![Vec::new(); columns.others.len()];
    for row in sheet.rows().skip(columns.skipped).map_while(Result::ok) {
        for ((column, _), cells) in columns.others.iter().zip(&mut marked).take(row.cells.len()) {
            if cells.len() < ENOUGH && row.cell(*column).contains(['.', ',']) {
                cells.push((row.line, row.cells[*column].clone()));
            }
        }
    }
    let detect = |cells: &Vec<(usize, Cow<str>)>| {
        Notation::detect(cells.iter().map(|(line, cell)| (*line, &**cell)), sheet.has_semicolons())
    };
    marked.iter().map(detect).collect()
}

/// What was guessed about the first rows of a file that does not name its columns.
fn doubts(sample: &[Row], columns: &Columns, builder: &Builder) -> Option<String> {
    if let Some(last) = columns.skipped.checked_sub(1) {
        let row = sample.get(last)?.shown();
        let what =
            if columns.counted.is_some() { "the counts of nodes and edges" } else { "a heading" };
        return Some(format!("{row} is read as {what}; if it is an edge, give --header no"));
    }
    let (first, rest) = builder.edges.split_first()?;
    let alone = |node| !rest.iter().any(|edge| edge.source == node || edge.target == node);
    let id = |node: usize| builder.nodes[node].id.as_str();
    let word = |node| !is_number(id(node)) && alone(node);
    let only_word = word(first.source) && builder.nodes[1..].iter().all(|node| is_number(&node.id));
    let counts = id(first.target) == rest.len().to_string()
        && id(first.source)
            .parse()
            .is_ok_and(|n: usize| (n..=n + 2).contains(&builder.nodes.len()));
    let doubtful =
        rest.len() > 2 && (word(first.source) && word(first.target) || only_word || counts);
    let row = sample.first()?.shown();
    doubtful.then(|| format!("{row} is read as an edge; if it is a heading, give --header yes"))
}

struct Reader<'a> {
    columns: &'a Columns,
    /// In step with `columns.others`.
    notations: Vec<Result<Notation>>,
    /// Whether every id is a whole number, so that `1.0e+01` is node 10.
    numbered: bool,
    /// What sets the sources apart from the targets, if each are numbered on their own.
    prefixes: [&'static str; 2],
    cut_rows: usize,
}

impl Reader<'_> {
    fn read_row(&mut self, row: &Row, builder: &mut Builder) -> Result<()> {
        let Columns { ends, others, width, .. } = self.columns;
        if let Some(width) = width.filter(|&width| row.cells.len() > width.max(ends[1] + 2)) {
            return Err(Error::input(format!(
                "{} cells under {width} column names",
                row.cells.len()
            ))
            .advise("quote any cell that holds the delimiter"));
        }
        self.cut_rows += usize::from(row.cells.len() > self.columns.last() + 1);
        let [source, target] = ends.map(|column| row.cell(column));
        // `a,` under a header is a node without edges; `a` alone is more likely a slip.
        let of_edge =
            |(c, role): &(usize, Role)| matches!(role, Role::Edge(_)) && !row.cell(*c).is_empty();
        let lone = || {
            width.is_some()
                && (row.padded || row.cells.len() > ends[1])
                && !others.iter().take(row.cells.len()).any(of_edge)
        };
        if source.is_empty() || target.is_empty() && !lone() {
            let (shown, end) =
                (quoted(&row.cells.join(" ")), ENDS[usize::from(!source.is_empty())]);
            return Err(Error::input(format!("{shown} is not two nodes: it has no {end}"))
                .advise("write both ends of an edge on each line, divided as on the other lines"));
        }
        let source = self.node(0, source, builder)?;
        let target = (!target.is_empty()).then(|| self.node(1, target, builder)).transpose()?;
        let mut attributes = Attributes::new();
        let stated =
            others.iter().zip(&self.notations).take_while(|((c, _), _)| *c < row.cells.len());
        for ((column, role), notation) in stated.filter(|((c, _), _)| !row.cell(*c).is_empty()) {
            let cell = row.cell(*column);
            match role {
                Role::Edge(_) if width.is_none() && cell.starts_with('{') => {
                    attributes = python_dictionary(cell);
                }
                Role::Edge(key) => {
                    if attributes.is_empty() {
                        // Most rows have one attribute, and a map would make room for three.
                        attributes = Attributes::with_capacity(1);
                    }
                    let value = value_in(cell, notation);
                    let guessed = width.is_none() && key == "weight" && !value.is_number();
                    builder.count_copy(key.len())?;
                    fields::insert_apart(
                        &mut attributes,
                        if guessed { "label" } else { key },
                        value,
                        &[],
                    );
                }
                Role::End(end, field) => {
                    let Some(node) = [Some(source), target][*end] else { continue };
                    let value = match *field {
                        "label" => unguarded(cell).into(),
                        _ => fields::value_of(notation.clone()?.finite(cell)?),
                    };
                    describe(node, field, value, builder)?;
                }
            }
        }
        target.map_or(Ok(()), |target| builder.connect([source, target], attributes).map(drop))
    }

    fn node(&self, end: usize, cell: &str, builder: &mut Builder) -> Result<usize> {
        let number = if self.numbered { whole_number_id(cell) } else { None };
        let id = number.as_deref().unwrap_or(unguarded(cell));
        match self.prefixes[end] {
            "" => builder.named(id),
            prefix => builder.named(&format!("{prefix}{id}")),
        }
    }
}

fn value_in(cell: &str, notation: &Result<Notation>) -> Value {
    let localised =
        notation.as_ref().ok().filter(|_| cell.contains(',')).and_then(|n| n.parse(cell));
    localised.map_or_else(|| fields::number_or_text(unguarded(cell)), fields::value_of)
}

/// Gives `node` an attribute, which every row that has the node must agree on.
fn describe(node: usize, field: &str, value: Value, builder: &mut Builder) -> Result<()> {
    let node = &mut builder.nodes[node];
    match node.attributes.insert(field.to_owned(), value.clone()) {
        Some(earlier) if earlier != value => {
            Err(Error::input(format!("node {} has another {field} further up", quoted(&node.id)))
                .advise("give a node the same values in all its rows"))
        }
        _ => Ok(()),
    }
}

/// NetworkX's `{'weight': 2}`. One that is more than plain values is kept as text.
fn python_dictionary(cell: &str) -> Attributes {
    let spellings =
        [("'", "\""), (": True", ": true"), (": False", ": false"), (": None", ": null")];
    let json = spellings.iter().fold(cell.to_owned(), |text, (from, to)| text.replace(from, to));
    let parsed = json::parse(&json).and_then(json::into_object);
    parsed.unwrap_or_else(|_| Attributes::from_iter([("data".into(), cell.into())]))
}
