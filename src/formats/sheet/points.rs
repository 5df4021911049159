//! Tables of points: target shapes, and the positions that go with a graph.

use super::{Notation, Row, SAMPLE_ROWS, Sheet, column_key, counts_up, is_number, unguarded};
use crate::error::{Error, Result};
use crate::formats::{limits, line};
use crate::geometry::Point;

const X_NAMES: [&str; 6] = ["x", "posx", "xpos", "xcoord", "xcoordinate", "positionx"];
const Y_NAMES: [&str; 6] = ["y", "posy", "ypos", "ycoord", "ycoordinate", "positiony"];
const ID_NAMES: [&str; 6] = ["id", "node", "nodeid", "vertex", "name", "label"];

/// A point of a file, with what else its row says.
#[derive(Default)]
pub(in crate::formats) struct Placed {
    pub point: Point,
    pub id: Option<String>,
    pub label: Option<String>,
    pub line: Option<usize>,
}

/// The points of a file, in its order.
#[derive(Default)]
pub(in crate::formats) struct PointList {
    pub rows: Vec<Placed>,
    /// Whether the file says that the ids are ids. If not, they may be mere row numbers.
    pub names_ids: bool,
    /// Whether the points have a third coordinate.
    pub is_solid: bool,
}

/// Whether the table `text` has a header with columns for x and y.
pub(in crate::formats) fn names_x_and_y(text: &str) -> bool {
    Sheet::new(text).sample().iter().any(|row| named(row).is_some())
}

struct Columns {
    x: usize,
    y: usize,
    id: Option<usize>,
    label: Option<usize>,
    width: usize,
}

impl PointList {
    /// Reads a table. `is_node` helps to tell a column of ids.
    pub fn from_table(text: &str, is_node: impl Fn(&str) -> bool) -> Result<Self> {
        limits::check_rows(text)?;
        let sheet = Sheet { hash_names: is_named_by_hashes(text, &is_node), ..Sheet::new(text) };
        let mut rows = Vec::new();
        for row in sheet.rows() {
            rows.push(row?);
            limits::check_nodes(rows.len().saturating_sub(SAMPLE_ROWS))?;
        }
        let mut rows = upright(rows);
        let header = (0..rows.len().min(SAMPLE_ROWS))
            .find_map(|i| Some((i, named(&rows[i]).or_else(|| indexed(&rows[i..]))?)));
        let first = header.as_ref().map(|(index, _)| index + 1).or_else(|| first_point(&rows));
        let above: Vec<Row> = rows.drain(..first.unwrap_or(rows.len())).collect();
        let is_id = |cell: &str| ID_NAMES.contains(&&*column_key(cell));
        let labelled = |row: &&Row| is_id(row.cell(0)) && column_key(row.cell(1)) == "label";
        if let Some(row) = above.iter().find(labelled).filter(|_| header.is_none()) {
            return Err(row
                .error("it is a table of nodes without columns for x and y")
                .advise("export it with the positions; Gephi's export has an option for them"));
        }
        if rows.is_empty() {
            return Err(Error::input("it holds no points")
                .advise("write a point on each line, as in `1.5,2`"));
        }
        let names = above.last().filter(|_| header.is_some());
        let columns = match header {
            Some((_, columns)) => columns.shifted_for(&rows),
            None => unnamed(above.last(), &rows, is_node)?,
        };
        let names = names.filter(|row| row.cells.len() == columns.width);
        let cells =
            rows.iter().flat_map(|row| [columns.x, columns.y].map(|c| (row.line, row.cell(c))));
        let notation = Notation::detect(cells, sheet.has_semicolons())?;
        let placed = |row: &Row| {
            let text = |column| unguarded(row.cell(column)).to_owned();
            let label = columns.label.map(text).filter(|label| !label.is_empty());
            let point = columns.point(row, notation)?;
            Ok(Placed { point, id: columns.id.map(text), label, line: Some(row.line) })
        };
        let depth = names.and_then(|row| row.cells.iter().position(|name| column_key(name) == "z"));
        Ok(Self {
            rows: rows.iter().map(placed).collect::<Result<_>>()?,
            names_ids: above.last().is_some_and(|row| row.cells.iter().any(|cell| is_id(cell))),
            is_solid: depth.is_some_and(|z| rows.iter().any(|row| row.cell(z) != rows[0].cell(z))),
        })
    }
}

/// `pandas.DataFrame(pos)` has a column for each node, and its two rows are called 0 and 1.
fn upright(rows: Vec<Row>) -> Vec<Row> {
    let [ids, x, y] = &rows[..] else { return rows };
    let axes = matches!([x.cell(0), y.cell(0)], ["0", "1"] | ["x", "y"]);
    if !(axes && ids.cell(0).is_empty() && ids.cells.len() > 3 && named(ids).is_none()) {
        return rows;
    }
    let row = |cells: [&str; 3]| Row {
        line: x.line,
        cells: cells.map(|cell| cell.to_owned().into()).into(),
        ..Row::default()
    };
    let body = (1..ids.cells.len()).map(|column| row([ids, x, y].map(|row| row.cell(column))));
    std::iter::once(row(["id", "x", "y"])).chain(body).collect()
}

/// The columns under a header of pandas or R, such as `,0,1`: row names, then coordinates.
fn indexed(rows: &[Row]) -> Option<Columns> {
    let [header, next, ..] = rows else { return None };
    let plain = [header.cell(1), header.cell(2)] == ["0", "1"]
        || header.cells.len() == 3 && !header.cells.iter().any(|cell| is_number(cell));
    let columns = Columns { x: 1, y: 2, id: Some(0), label: None, width: header.cells.len() };
    (plain && header.indent() == 1 && next.indent() == 0).then_some(columns)
}

fn is_named_by_hashes(text: &str, is_node: impl Fn(&str) -> bool) -> bool {
    let mut rows = Sheet { hash_names: true, ..Sheet::new(text) }.rows().map_while(Result::ok);
    text.contains('#') && rows.any(|row| row.cell(0).starts_with('#') && is_node(row.cell(0)))
}

/// Where the points start, below any titles. A broken point must not pass for a title.
fn first_point(rows: &[Row]) -> Option<usize> {
    let numbers = |row: &Row| row.cells.iter().rev().take_while(|cell| is_number(cell)).count();
    let first = rows.iter().position(|row| numbers(row) >= 2)?;
    let broken = |&index: &usize| {
        let (row, next) = (&rows[index], &rows[index + 1]);
        let is_coordinate = |cell: &str| is_number(cell) || cell.parse::<f64>().is_ok();
        let width = row.cells.len() + usize::from(row.padded);
        row.line + 1 == next.line
            && (row.cells.len()..=width).contains(&next.cells.len())
            && row.cells.iter().any(|cell| is_coordinate(cell))
    };
    Some((0..first).rev().take_while(broken).last().unwrap_or(first))
}

/// The columns that `row` names, if it is a header.
fn named(row: &Row) -> Option<Columns> {
    // A unit may follow the name, as in `x (mm)`.
    let key = |cell: &str| column_key(cell.split(['(', '[']).next().unwrap_or_default());
    let keys: Vec<String> = row.cells.iter().map(|cell| key(cell)).collect();
    let find =
        |names: &[&str]| names.iter().find_map(|name| keys.iter().position(|key| key == name));
    let (x, y) = (find(&X_NAMES)?, find(&Y_NAMES)?);
    let id = find(&ID_NAMES).or((x.min(y) == 1).then_some(0));
    let label = find(&["label"]).filter(|&label| Some(label) != id);
    Some(Columns { x, y, id, label, width: keys.len() })
}

/// The columns of a table that does not name them x and y.
fn unnamed(header: Option<&Row>, rows: &[Row], is_node: impl Fn(&str) -> bool) -> Result<Columns> {
    let first = rows.iter().take(SAMPLE_ROWS).find(|row| row.filled() >= 2).unwrap_or(&rows[0]);
    let width = first.cells.len();
    // A spreadsheet's table need not start in its first column.
    let blank = first.cells.iter().take_while(|cell| cell.is_empty()).count();
    let firsts = || rows.iter().map(|row| row.cell(blank));
    let nodes = firsts().filter(|cell| is_node(cell)).count();
    let has_ids =
        || firsts().any(|cell| !is_number(cell)) || 2 * nodes > rows.len() || counts_up(firsts());
    let names_id = |row: &&Row| ID_NAMES.contains(&&*column_key(row.cell(blank)));
    if let Some(header) = header.filter(names_id).filter(|_| width - blank == 2) {
        return Err(header.error("it has ids and only one coordinate").advise("add the other"));
    }
    match width - blank {
        2 => Ok(Columns { x: blank, y: blank + 1, id: None, label: None, width }),
        3 if has_ids() => Ok(Columns { x: blank + 1, y: blank + 2, id: Some(blank), label: None, width }),
        count => Err(header
            .unwrap_or(first)
            .error(format!("it is not clear which of the {count} columns are x and y"))
            .advise("name them in a first row, as in `id,x,y`; decimal commas need semicolons between the cells")),
    }
}

impl Columns {
    /// R writes no name above the column of row names.
    fn shifted_for(self, rows: &[Row]) -> Self {
        let row_names = |row: &Row| row.cells.len() == self.width + 1;
        let counted = rows.iter().zip(1_usize..).all(|(row, n)| row.cell(0) == n.to_string());
        if !(rows.iter().all(row_names)
            && (counted || !is_number(rows[0].cell(0)))
            && self.x.min(self.y) == 0)
        {
            return self;
        }
        let (id, label) = (self.id.map(|id| id + 1), self.label.map(|label| label + 1));
        let id = id.or((!counted).then_some(0));
        Self { x: self.x + 1, y: self.y + 1, id, label, width: self.width + 1 }
    }

    fn point(&self, row: &Row, notation: Notation) -> Result<Point> {
        if row.cells.len() > self.width {
            let cause = format!("{} cells where {} are expected", row.cells.len(), self.width);
            return Err(row
                .error(cause)
                .advise("write decimal points, or semicolons between the cells"));
        }
        let number = |column| notation.finite(row.cell(column)).map_err(|e| e.at(line(row.line)));
        Ok(Point::new(number(self.x)?, number(self.y)?))
    }
}
