//! An adjacency matrix as a table, with or without names above its columns and beside its rows.

use std::collections::{HashMap, HashSet};

use super::codec::Codec;
use super::matrix::Matrix;
use super::sheet::{self, Notation, Row, Sheet, TITLE_ROWS, counts_up, is_number, unguarded};
use super::{Builder, edge_list, fields, limits, line};
use crate::drawing::Attributes;
use crate::error::{Error, Result};

pub(super) const CODEC: Codec = Codec {
    resembles: |text| {
        let sheet = Sheet::new(text);
        !edge_list::is_konect(text) && Shape::evident(sheet, &sheet.sample()).is_some()
    },
    ..Codec::reading("adjacency-matrix", &[], read)
};

/// What people write for an edge and for none, other than a number.
fn spelled(cell: &str) -> Option<f64> {
    let is = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(cell));
    let absent = is(&["", "0", "-", ".", "na", "n/a", "nan", "inf", "false", "no"]);
    if absent { Some(0.0) } else { is(&["1", "x", "true", "yes"]).then_some(1.0) }
}

fn is_entry(cell: &str) -> bool {
    spelled(cell).is_some() || is_number(cell)
}

/// Where in a table the entries are.
struct Shape<'a> {
    /// The rows above the header, or above the entries if there is none.
    titles: usize,
    names: Option<Vec<&'a str>>,
    /// The first column of entries, and whether the one before it names the rows.
    first: usize,
    labelled: bool,
    width: usize,
}

impl<'a> Shape<'a> {
    /// The ways in which a matrix could stand below `titles` rows.
    fn candidates(sample: &'a [Row], titles: usize) -> Vec<Self> {
        let (top, rows) = (&sample[titles], &sample[titles..]);
        let indent = rows.iter().map(Row::indent).min().unwrap_or_default();
        let widest = rows.iter().map(|row| row.cells.len()).max().unwrap_or_default();
        let names = |skipped| top.cells.iter().skip(skipped).map(|cell| unguarded(cell)).collect();
        let shape = |names: Option<Vec<&'a str>>, labelled| {
            let first = indent + usize::from(labelled);
            let width = names.as_ref().map_or(widest - first, Vec::len);
            Self { titles, names, first, labelled, width }
        };
        let has_corner = !is_number(top.cell(indent));
        let mut shapes = Vec::from_iter(has_corner.then(|| shape(Some(names(indent + 1)), true)));
        // R writes nothing at all above the row names.
        shapes.extend([shape(Some(names(indent)), true), shape(Some(names(indent)), false)]);
        shapes.extend([shape(None, true), shape(None, false)]);
        shapes
    }

    fn evident(sheet: Sheet, sample: &'a [Row]) -> Option<Self> {
        let is_title = |row: &&Row| {
            !row.cells.iter().skip(row.indent() + 1).all(|c| is_entry(c)) || row.filled() < 3
        };
        let most_titles = sample.iter().take(TITLE_ROWS).take_while(is_title).count();
        let starts = (0..=most_titles).filter(|&titles| titles + 2 < sample.len());
        starts
            .flat_map(|titles| Self::candidates(sample, titles))
            .find(|shape| shape.is_evident(sheet, sample))
    }

    /// The shape of a table that the user says is a matrix.
    fn presumed(sample: &'a [Row]) -> Self {
        let top = sheet::titles(sample).saturating_sub(1);
        let top = top + usize::from(sample[top].filled() < 2 && top + 1 < sample.len());
        let fits = |shape: &Self| {
            let names = shape.names.iter().flatten();
            let mut body = sample[shape.start()..].iter();
            let named = shape.names.is_none()
                || sample[top].indent() >= shape.first && shape.labelled
                || !names.clone().all(|name| is_entry(name));
            let blank_corner =
                shape.names.is_some() && sample[top].cell(shape.first.saturating_sub(1)).is_empty();
            named
                && !names.clone().any(|name| name.is_empty())
                && body.clone().all(|row| row.cells.len() <= shape.first + shape.width)
                && (!shape.labelled || blank_corner || body.any(|row| !is_entry(shape.label(row))))
        };
        let mut shapes = Self::candidates(sample, top);
        shapes.swap_remove(shapes.iter().position(fits).unwrap_or(shapes.len() - 1))
    }

    fn start(&self) -> usize {
        self.titles + usize::from(self.names.is_some())
    }

    fn label<'r>(&self, row: &'r Row) -> &'r str {
        unguarded(row.cell(self.first - 1))
    }

    /// The column that each row's label names. R puts a letter before a number that names a column.
    fn columns_by_name(&self) -> HashMap<&'a str, usize> {
        let names = || self.names.iter().flatten().copied().zip(0..);
        let bare =
            names().filter_map(|(name, column)| Some((name.strip_prefix(['V', 'X'])?, column)));
        bare.filter(|(name, _)| is_number(name)).chain(names()).collect()
    }

    fn is_evident(&self, sheet: Sheet, sample: &[Row]) -> bool {
        let (body, width) = (&sample[self.start()..], self.width);
        let filled = || {
            body.iter().flat_map(|row| row.cells.iter().skip(self.first)).filter(|c| !c.is_empty())
        };
        let distinct = |names: &Vec<&str>| {
            names.iter().collect::<HashSet<_>>().len() == width && !names.contains(&"")
        };
        if !(self.names.as_ref().is_none_or(distinct)
            && body.iter().all(|row| row.cells.len() <= self.first + width)
            && 2 * filled().filter(|cell| is_entry(cell)).count() > filled().count())
        {
            return false;
        }
        let labels = || body.iter().map(|row| self.label(row));
        let worded = self.labelled && !labels().any(|label| label.is_empty() || is_number(label));
        let columns = self.columns_by_name();
        let matched = self.labelled
            && labels().all(|label| columns.contains_key(label))
            && labels().collect::<HashSet<_>>().len() == body.len();
        let header = &sample[self.titles];
        if matched && worded && !columns.keys().any(|name| is_number(name)) {
            return true;
        }
        if width < 3 || self.names.is_some() && edge_list::names_ends(header) {
            return false;
        }
        let values: Vec<Vec<f64>> = body.iter().map(|row| self.values(row)).collect();
        let binary = values.iter().flatten().all(|&value| value == 0.0 || value == 1.0);
        if worded && self.names.is_some() && header.indent() == self.first && binary {
            return true;
        }
        let full = body.iter().all(|row| row.padded || row.cells.len() == self.first + width);
        let plausible = match &self.names {
            Some(_) if self.labelled => matched || worded,
            Some(names) => {
                full && (counts_up(names.iter().copied()) || !names.iter().any(|n| is_number(n)))
            }
            None => full && (worded || !self.labelled),
        };
        plausible
            && body.len() <= width
            && (matched && width > 4 || binary || has_pattern(&values))
            && sheet.rows().take(self.start() + width + 1).count() == self.start() + width
    }

    /// The row's entries, with NaN for what is none.
    fn values(&self, row: &Row) -> Vec<f64> {
        let value = |cell: &str| spelled(cell).or_else(|| cell.replace(',', ".").parse().ok());
        (0..self.width)
            .map(|column| value(row.cell(self.first + column)).unwrap_or(f64::NAN))
            .collect()
    }
}

/// Whether the first `rows` of a square of numbers have what a list of weighted edges hardly would.
fn has_pattern(rows: &[Vec<f64>]) -> bool {
    let (count, width) = (rows.len(), rows[0].len());
    let symmetric = || (0..count).all(|i| (0..i).all(|j| rows[i][j] == rows[j][i]));
    let sparse =
        || 2 * rows.iter().flatten().filter(|&&value| value == 0.0).count() >= count * width;
    (0..count).all(|i| rows[i][i] == 0.0) || width >= 4 && (symmetric() || sparse())
}

fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let sheet = Sheet::new(text);
    let sample = sheet.sample();
    if sample.is_empty() {
        sheet.rows().next().transpose()?;
        return Err(Error::input("it has no rows").advise("check the step that made it"));
    }
    let shape = Shape::evident(sheet, &sample).unwrap_or_else(|| Shape::presumed(&sample));
    builder
        .notices
        .push("read as an adjacency matrix; if its rows are edges, give --columns".into());
    builder.notices.extend(sheet::title_notice(&sample[..shape.titles]));
    let body = || sheet.rows().skip(shape.start());
    let (mut matrix, nodes) = declare(&shape, body(), builder)?;
    let cells = sample[shape.start()..]
        .iter()
        .flat_map(|row| row.cells.iter().skip(shape.first).map(|cell| (row.line, &**cell)));
    let notation = Notation::detect(cells, sheet.has_semicolons())?;
    for (row, node) in body().zip(nodes) {
        let row = row?;
        let count = row.cells.len().saturating_sub(shape.first);
        if count > shape.width
            || count < shape.width && !row.padded && !(node..=node + 1).contains(&count)
        {
            let cause =
                format!("the row has {count} entries, and the matrix {} columns", shape.width);
            return Err(row.error(cause).advise("give every row an entry for each column"));
        }
        for (column, cell) in row.cells.iter().skip(shape.first).enumerate() {
            let value = spelled(cell).map_or_else(|| notation.finite(cell), Ok);
            let value = value.map_err(|error| error.at(line(row.line)))?;
            if value != 0.0 {
                let weight = (value != 1.0).then(|| ("weight".into(), fields::value_of(value)));
                matrix.add([node, column], Attributes::from_iter(weight), builder)?;
            }
        }
    }
    matrix.finish(builder);
    if builder.edges.iter().any(|edge| !edge.attributes.is_empty()) {
        builder
            .edges
            .iter_mut()
            .for_each(|edge| _ = edge.attributes.entry("weight").or_insert(1.0.into()));
    }
    Ok(())
}

/// The matrix, and the node of each row.
fn declare<'a>(
    shape: &Shape,
    body: impl Iterator<Item = Result<Row<'a>>>,
    builder: &mut Builder,
) -> Result<(Matrix, Vec<usize>)> {
    let mut labels = Vec::new();
    for row in body {
        labels.push(if shape.labelled {
            shape.label(&row?).to_owned()
        } else {
            row.map(|_| String::new())?
        });
        limits::check_nodes(labels.len())?;
    }
    let (columns, in_order) = (shape.columns_by_name(), (0..labels.len()).collect());
    let matched: Option<Vec<usize>> =
        labels.iter().map(|label| columns.get(&**label).copied()).collect();
    let names = || shape.names.iter().flatten().map(|&name| name.to_owned());
    let square = labels.len() == shape.width;
    let none = None::<std::iter::Empty<String>>;
    let matrix = match matched {
        Some(nodes) if shape.names.is_some() => {
            let mut ids = vec![None; shape.width];
            nodes.iter().zip(&labels).for_each(|(&node, label)| ids[node] = Some(label.clone()));
            let Some(ids) = ids.into_iter().collect::<Option<Vec<_>>>().filter(|_| square) else {
                return Err(Error::input(format!(
                    "its rows do not name each of its {} columns once",
                    shape.width
                ))
                .advise("give each node one row; if the file is cut short, get it again"));
            };
            return Ok((Matrix::new(ids.into_iter(), none, builder)?, nodes));
        }
        _ if shape.labelled
            && square
            && (shape.names.is_none() || is_mangled(&labels, names())) =>
        {
            Matrix::new(labels.into_iter(), none, builder)
        }
        _ if shape.labelled && shape.names.is_some() => {
            Matrix::new(labels.into_iter(), Some(names()), builder)
        }
        _ if shape.labelled => Matrix::new(
            labels.into_iter(),
            Some((0..shape.width).map(|c| format!("c{c}"))),
            builder,
        ),
        _ if shape.names.is_some() && square => Matrix::new(names(), none, builder),
        _ if shape.names.is_some() => {
            Matrix::new((0..labels.len()).map(|row| format!("r{row}")), Some(names()), builder)
        }
        _ => Matrix::numbered([labels.len(), shape.width], 0, builder),
    };
    Ok((matrix?, in_order))
}

/// Whether the columns have the rows' names but for punctuation, or only R's `V1`, `V2` and so on.
fn is_mangled(labels: &[String], names: impl Iterator<Item = String>) -> bool {
    let same = |(index, (label, name)): (usize, (&String, String))| {
        sheet::column_key(label) == sheet::column_key(&name) || name == format!("V{}", index + 1)
    };
    labels.iter().zip(names).enumerate().all(same)
}
