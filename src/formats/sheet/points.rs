//! Tables of points: target shapes, and the positions that go with a graph.

use std::collections::HashMap;
use std::path::Path;

use super::{Notation, Row, SAMPLE_ROWS, Sheet, column_key, is_number, unguarded, whole_number_id};
use crate::drawing::Node;
use crate::error::{Error, Result};
use crate::formats::node_place;
use crate::formats::{counted, limits, line, quoted, text};
use crate::geometry::Point;

const X_NAMES: [&str; 6] = ["x", "posx", "xpos", "xcoord", "xcoordinate", "positionx"];
const Y_NAMES: [&str; 6] = ["y", "posy", "ypos", "ycoord", "ycoordinate", "positiony"];
const ID_NAMES: [&str; 6] = ["id", "node", "nodeid", "vertex", "name", "label"];

/// The points of the file at `path`, as it states them.
pub(crate) fn read_points(path: &Path) -> Result<Vec<Point>> {
    text::read_bytes(path).and_then(|bytes| parse_points(&bytes)).map_err(|e| e.in_file(path))
}

/// Reads a point file in memory.
pub fn parse_points(bytes: &[u8]) -> Result<Vec<Point>> {
    Ok(PointTable::parse(&text::decode(bytes, None)?.0, |_| false)?.points)
}

/// A position for each of `nodes` from the file at `path`: by id if it has ids, else in order.
/// An id that is new adds a node, because an edge list cannot name a node without edges.
pub(in crate::formats) fn read_coords(
    path: &Path,
    encoding: Option<&str>,
    nodes: &mut Vec<Node>,
) -> Result<Vec<Point>> {
    let mut read = || {
        let bytes = text::read_bytes(path)?;
        let (text, _) = text::decode(&bytes, encoding)?;
        let index: HashMap<String, usize> =
            nodes.iter().enumerate().map(|(i, node)| (node.id.clone(), i)).collect();
        let table = PointTable::parse(&text, |cell| index.contains_key(&id_among(&index, cell)))?;
        match table.columns.id {
            Some(column) => table.by_id(column, index, nodes),
            None if table.points.len() == nodes.len() => Ok(table.points),
            None => {
                let rows = counted(table.points.len(), "position");
                Err(Error::input(format!("{rows} for {}", counted(nodes.len(), "node"))).advise(
                    "give a row for each node, in the order in which the graph file first names \
                     them, or use the columns id,x,y",
                ))
            }
        }
    };
    read().map_err(|error| error.in_file(path))
}

fn id_among(index: &HashMap<String, usize>, cell: &str) -> String {
    let cell = unguarded(cell);
    whole_number_id(cell).filter(|_| !index.contains_key(cell)).unwrap_or_else(|| cell.to_owned())
}

struct Columns {
    x: usize,
    y: usize,
    id: Option<usize>,
    label: Option<usize>,
    width: usize,
}

struct PointTable<'a> {
    columns: Columns,
    rows: Vec<Row<'a>>,
    points: Vec<Point>,
}

impl<'a> PointTable<'a> {
    fn parse(text: &'a str, is_node: impl Fn(&str) -> bool) -> Result<Self> {
        let sheet = Sheet { hash_names: is_named_by_hashes(text, &is_node), ..Sheet::new(text) };
        let mut rows = Vec::new();
        for row in sheet.rows() {
            rows.push(row?);
            limits::check_nodes(rows.len().saturating_sub(SAMPLE_ROWS))?;
        }
        let header =
            rows.iter().take(SAMPLE_ROWS).enumerate().find_map(|(i, row)| Some((i, named(row)?)));
        let first = header.as_ref().map(|(index, _)| index + 1).or_else(|| first_point(&rows));
        let above: Vec<Row> = rows.drain(..first.unwrap_or(rows.len())).collect();
        if rows.is_empty() {
            return Err(Error::input("it holds no points")
                .advise("write a point on each line, as in `1.5,2`"));
        }
        let columns = match header {
            Some((_, columns)) => columns.shifted_for(&rows),
            None => unnamed(above.last(), &rows, is_node)?,
        };
        let cells =
            rows.iter().flat_map(|row| [columns.x, columns.y].map(|c| (row.line, row.cell(c))));
        let notation = Notation::detect(cells, sheet.has_semicolons())?;
        let points = rows.iter().map(|row| columns.point(row, notation)).collect::<Result<_>>()?;
        Ok(Self { columns, rows, points })
    }

    fn by_id(
        &self,
        column: usize,
        mut index: HashMap<String, usize>,
        nodes: &mut Vec<Node>,
    ) -> Result<Vec<Point>> {
        let mut placed = vec![None; nodes.len()];
        for (row, &point) in self.rows.iter().zip(&self.points) {
            let id = id_among(&index, row.cell(column));
            let node = *index.entry(id).or_insert_with_key(|id| {
                nodes.push(Node::new(id));
                placed.push(None);
                nodes.len() - 1
            });
            if placed[node].replace(point).is_some() {
                let cause = format!("the node id {} is used twice", quoted(&nodes[node].id));
                return Err(row.error(cause).advise("give each node one row"));
            }
            if let Some(label) = self.columns.label.map(|c| row.cell(c)).filter(|l| !l.is_empty()) {
                nodes[node].label = Some(unguarded(label).to_owned());
            }
        }
        let missing = |node: &Node| {
            Error::input("it has no position")
                .at(node_place(&node.id))
                .advise("add a row with its id")
        };
        placed.iter().zip(&*nodes).map(|(point, node)| point.ok_or_else(|| missing(node))).collect()
    }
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
    let counts_from = |start: usize| {
        firsts()
            .zip(start..)
            .all(|(cell, n)| whole_number_id(cell).as_deref().unwrap_or(cell) == n.to_string())
    };
    let nodes = firsts().filter(|cell| is_node(cell)).count();
    let has_ids = || {
        firsts().any(|cell| !is_number(cell))
            || 2 * nodes > rows.len()
            || counts_from(0)
            || counts_from(1)
    };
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
