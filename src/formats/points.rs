//! Files of points, in any of their forms: a table, JSON, or a Matrix Market array.

use std::path::Path;

use serde_json::Value;

use super::sheet::{Placed, PointList, names_x_and_y};
use super::text::{self, Opening};
use super::{fields, json, matrix_market, quoted};
use crate::drawing::Attributes;
use crate::error::{Error, Result};
use crate::geometry::Point;

/// The points of the file at `path`, as it states them, and notices that do not name the file.
pub(crate) fn read_point_file(path: &Path) -> Result<(Vec<Point>, Vec<String>)> {
    text::read_bytes(path).and_then(|bytes| points_in(&bytes)).map_err(|e| e.in_file(path))
}

/// Reads a point file in memory.
pub fn parse_points(bytes: &[u8]) -> Result<Vec<Point>> {
    points_in(bytes).map(|(points, _)| points)
}

fn points_in(bytes: &[u8]) -> Result<(Vec<Point>, Vec<String>)> {
    let (list, notices) = parse(bytes, None, |_| false)?;
    Ok((list.rows.iter().map(|row| row.point).collect(), notices))
}

/// The points in `bytes`, with notices. `is_node` helps to tell a column of ids.
pub(super) fn parse(
    bytes: &[u8],
    encoding: Option<&str>,
    is_node: impl Fn(&str) -> bool,
) -> Result<(PointList, Vec<String>)> {
    let opening = Opening { encoding, fits: names_x_and_y, ..Opening::default() };
    let (text, guess) = opening.open(bytes)?;
    let list = if matrix_market::is_recognised(&text) {
        from_array(&text)?
    } else if text.trim_start().starts_with(['{', '[']) && text.trim_end().ends_with(['}', ']']) {
        from_json(json::parse(&text)?)?
    } else {
        PointList::from_table(&text, is_node)?
    };
    if list.rows.is_empty() {
        return Err(Error::input("it holds no points").advise("check the step that made it"));
    }
    let flattened = list.is_solid.then(|| "the third coordinate is ignored".to_owned());
    Ok((list, guess.into_iter().chain(flattened).collect()))
}

/// SuiteSparse's `NAME_coord.mtx`: all x, then all y.
fn from_array(text: &str) -> Result<PointList> {
    let columns = matrix_market::coordinate_columns(text)?;
    let placed = |(&x, &y)| Placed { point: Point::new(x, y), ..Placed::default() };
    let rows = columns[0].iter().zip(&columns[1]).map(placed).collect();
    let is_solid = columns.get(2).is_some_and(|z| z.iter().any(|value| *value != z[0]));
    Ok(PointList { rows, is_solid, ..PointList::default() })
}

/// A dictionary from ids to pairs, a list of pairs or of records, or a table from pandas.
fn from_json(value: Value) -> Result<PointList> {
    let mut list = PointList { names_ids: true, ..PointList::default() };
    let entries = match value {
        Value::Object(keys) => {
            list.names_ids = !is_by_columns(&keys) && !keys.contains_key("columns");
            entries_of(keys)
        }
        other => records(other),
    };
    for (index, (id, value)) in entries.into_iter().enumerate() {
        let numbers = fields::coordinates_of(&value)
            .or_else(|| {
                fields::coordinates_of(&vec![value["0"].clone(), value["1"].clone()].into())
            })
            .or_else(|| fields::take_position(&mut value.as_object()?.clone()).ok()?)
            .filter(|numbers| {
                numbers.len() <= 3 && numbers.iter().all(|number| number.is_finite())
            });
        let Some(numbers) = numbers else {
            return Err(Error::input(format!("{} is not a point", quoted(&value.to_string())))
                .at(id.map_or_else(|| format!("item {}", index + 1), |id| quoted(&id)))
                .advise(r#"write the positions as {"a": [1.5, 2], "b": [3, 4]}"#));
        };
        list.is_solid |= numbers.get(2).is_some_and(|&z| z != 0.0);
        list.rows.push(Placed {
            point: Point::new(numbers[0], numbers[1]),
            id,
            ..Placed::default()
        });
    }
    Ok(list)
}

fn records(list: Value) -> Vec<(Option<String>, Value)> {
    let id = |item: &Value| ["id", "node", "name"].iter().find_map(|key| json::id_of(&item[key]));
    match list {
        Value::Array(items) => items.into_iter().map(|item| (id(&item), item)).collect(),
        other => vec![(None, other)],
    }
}

/// pandas writes `{"x": {"a": 1}, "y": {"a": 2}}` unless it is told otherwise.
fn is_by_columns(keys: &Attributes) -> bool {
    let is_column = |key| {
        let cells = keys.get(key).and_then(Value::as_object);
        cells.is_some_and(|cells| {
            !cells.contains_key("x") && (key == "x" || key == "y" || cells.len() > 2)
        })
    };
    is_column("x") && is_column("y") || keys.len() == 2 && is_column("0") && is_column("1")
}

fn entries_of(mut keys: Attributes) -> Vec<(Option<String>, Value)> {
    let is_list = |key| keys.get(key).is_some_and(|v| v[0].is_array() || v[0].is_object());
    if is_by_columns(&keys) {
        let [x, y] = if keys.contains_key("x") { ["x", "y"] } else { ["0", "1"] }.map(|k| &keys[k]);
        let ids = ["id", "node", "name"].iter().find_map(|key| keys.get(*key));
        let entry = |(row, x): (&String, &Value)| {
            let id = ids.and_then(|ids| json::id_of(&ids[row])).unwrap_or_else(|| row.clone());
            (Some(id), vec![x.clone(), y[row].clone()].into())
        };
        x.as_object().into_iter().flatten().map(entry).collect()
    } else if is_list("nodes") {
        records(keys["nodes"].take())
    } else if is_list("data") && keys.contains_key("index") {
        let rows = records(keys["data"].take()).into_iter().enumerate();
        rows.map(|(row, (_, pair))| (json::id_of(&keys["index"][row]), pair)).collect()
    } else {
        keys.into_iter().map(|(id, value)| (Some(id), value)).collect()
    }
}
