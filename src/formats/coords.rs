//! Giving the points of a coordinate file to the nodes of a graph.

use std::collections::HashMap;
use std::path::Path;

use super::sheet::{Placed, PointList, counts_up, whole_number_id};
use super::{CoordsOrder, ReadOptions, counted, limits, line, node_place, points, quoted, text};
use crate::drawing::Node;
use crate::error::{Error, Result};
use crate::geometry::Point;

/// A position for each of `nodes` from the file at `path`, and notices. A row for an unknown id
/// adds a node, because an edge list cannot name a node without edges.
pub(super) fn read(
    path: &Path,
    options: &ReadOptions,
    nodes: &mut Vec<Node>,
) -> Result<(Vec<Point>, Vec<String>)> {
    let parsed = text::read_bytes(path).and_then(|bytes| parse(&bytes, options, nodes));
    let (positions, notices) = parsed.map_err(|error| error.in_file(path))?;
    let located = notices.iter().map(|notice| format!("in {}, {notice}", path.display()));
    Ok((positions, located.collect()))
}

pub(super) fn parse(
    bytes: &[u8],
    options: &ReadOptions,
    nodes: &mut Vec<Node>,
) -> Result<(Vec<Point>, Vec<String>)> {
    let by_id = Index::of(nodes.iter().map(|node| Some(&node.id)));
    let (PointList { mut rows, names_ids, .. }, mut notices) =
        points::parse(bytes, options.encoding.as_deref(), |cell| by_id.find(cell).is_some())?;
    let has_ids = rows.iter().all(|row| row.id.is_some());
    let ids = || rows.iter().filter_map(|row| row.id.as_deref());
    let are_row_numbers = has_ids
        && !names_ids
        && counts_up(ids())
        && (options.coords_order.is_some()
            || rows.len() == nodes.len() && !ids().all(|id| by_id.find(id).is_some()));
    if has_ids && !are_row_numbers {
        let index = index_for(&mut rows, by_id, nodes, &mut notices);
        return Ok((by_ids(&rows, index, nodes)?, notices));
    }
    if are_row_numbers {
        notices.push("the first column is read as row numbers, not as ids".into());
    }
    let mut points: Vec<Point> = rows.iter().map(|row| row.point).collect();
    if points.len() == nodes.len() + 1 && points[0] == Point::new(0.0, 1.0) && !has_ids {
        notices.push("the first row, `0,1`, is read as the header that pandas writes".into());
        points.remove(0);
    }
    Ok((in_order(points, options.coords_order, nodes, &mut notices)?, notices))
}

/// Nodes by their ids, or by their labels.
struct Index(HashMap<String, usize>);

impl Index {
    fn of<'a>(names: impl Iterator<Item = Option<&'a String>>) -> Self {
        Self(names.enumerate().filter_map(|(node, name)| Some((name?.clone(), node))).collect())
    }

    fn find(&self, cell: &str) -> Option<usize> {
        self.0.get(cell).or_else(|| self.0.get(&whole_number_id(cell)?)).copied()
    }
}

/// Gephi and Pajek number their nodes, and keep the names that another file may use as labels.
fn index_for(
    rows: &mut [Placed],
    by_id: Index,
    nodes: &[Node],
    notices: &mut Vec<String>,
) -> Index {
    let knows =
        |index: &Index, name: &Option<String>| name.as_ref().and_then(|n| index.find(n)).is_some();
    if rows.iter().any(|row| knows(&by_id, &row.id)) {
        return by_id;
    }
    let by_label = Index::of(nodes.iter().map(|node| node.label.as_ref()));
    if rows.iter().all(|row| row.label.is_some())
        && rows.iter().any(|row| knows(&by_id, &row.label))
    {
        notices.push("the labels, and not the ids, name the graph's nodes".into());
        rows.iter_mut().for_each(|row| row.id = row.label.take());
    } else if by_label.0.len() == nodes.len() && rows.iter().all(|row| knows(&by_label, &row.id)) {
        notices.push("the ids are the labels of the graph's nodes".into());
        return by_label;
    }
    by_id
}

fn by_ids(rows: &[Placed], mut index: Index, nodes: &mut Vec<Node>) -> Result<Vec<Point>> {
    let mut placed = vec![None; nodes.len()];
    for row in rows {
        let cell = row.id.as_deref().unwrap_or_default();
        let node = index.find(cell).unwrap_or_else(|| {
            let id = whole_number_id(cell).unwrap_or_else(|| cell.to_owned());
            index.0.insert(id.clone(), nodes.len());
            nodes.push(Node::new(id));
            placed.push(None);
            nodes.len() - 1
        });
        limits::check_nodes(nodes.len())?;
        if placed[node].replace(row.point).is_some() {
            let error = Error::input(format!("the node id {} is used twice", quoted(cell)));
            let error = row.line.into_iter().fold(error, |error, number| error.at(line(number)));
            return Err(error.advise("give each node one row"));
        }
        if row.label.is_some() {
            nodes[node].label.clone_from(&row.label);
        }
    }
    let missing = |node: &Node| {
        Error::input("it has no position").at(node_place(&node.id)).advise("add a row with its id")
    };
    placed.iter().zip(&*nodes).map(|(point, node)| point.ok_or_else(|| missing(node))).collect()
}

fn in_order(
    points: Vec<Point>,
    order: Option<CoordsOrder>,
    nodes: &mut Vec<Node>,
    notices: &mut Vec<String>,
) -> Result<Vec<Point>> {
    let numbers: Option<Vec<i64>> = nodes.iter().map(|node| node.id.parse().ok()).collect();
    match (order, numbers) {
        (Some(CoordsOrder::Id), Some(numbers)) => by_numbers(&points, numbers, nodes),
        (Some(CoordsOrder::Id), None) => {
            Err(Error::input("the nodes' ids are not all whole numbers")
                .advise("leave out --coords-order, or use the columns id,x,y"))
        }
        (_, numbers) if points.len() != nodes.len() => {
            let advice =
                if numbers.is_some() { "; if row i is node i, give --coords-order id" } else { "" };
            Err(misfit(points.len(), nodes.len()).advise(format!(
                "give a row for each node, in the order in which the graph file first names them, \
                 or use the columns id,x,y{advice}"
            )))
        }
        (None, Some(numbers)) if !numbers.is_sorted() => {
            notices.push(
                "the rows go to the nodes in the order in which the graph file first names them, \
                 which is not the order of their numbers; if the rows go by number, as in igraph's \
                 layouts, give --coords-order id (--coords-order file silences this)"
                    .into(),
            );
            Ok(points)
        }
        _ => Ok(points),
    }
}

/// The rows go to the `numbers` in rising order. Spare rows are nodes without edges.
fn by_numbers(
    points: &[Point],
    mut numbers: Vec<i64>,
    nodes: &mut Vec<Node>,
) -> Result<Vec<Point>> {
    let count = points.len() as i64;
    let first = [0, 1]
        .into_iter()
        .find(|&first| numbers.iter().all(|n| (first..first + count).contains(n)));
    if let Some(first) = first.filter(|_| points.len() > nodes.len()) {
        let mut named = vec![false; points.len()];
        numbers.iter().for_each(|number| named[(number - first) as usize] = true);
        for (number, _) in (first..).zip(named).filter(|(_, named)| !named) {
            numbers.push(number);
            nodes.push(Node::new(number.to_string()));
        }
    }
    if points.len() != nodes.len() {
        return Err(misfit(points.len(), nodes.len()).advise("give a row for each node"));
    }
    let mut sorted = numbers.clone();
    sorted.sort_unstable();
    Ok(numbers.iter().map(|number| points[sorted.partition_point(|n| n < number)]).collect())
}

fn misfit(rows: usize, nodes: usize) -> Error {
    Error::input(format!("{} for {}", counted(rows, "position"), counted(nodes, "node")))
}
