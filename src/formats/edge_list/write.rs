//! Writing an edge list as CSV. Positions and labels stand beside each end, so one file holds all.

use std::io::{self, Write};

use serde_json::Value;

use super::columns::{END_FIELDS, ENDS};
use crate::drawing::{Attributes, Graph, Node};
use crate::formats::sheet::{column_key, is_whole, unguarded, whole_number_id};
use crate::formats::{Content, fields};
use crate::output::csv_text;

pub(super) fn write(content: &Content, out: &mut dyn Write) -> io::Result<()> {
    let (nodes, edges) = (content.graph.nodes(), content.graph.edges());
    let labelled = nodes.iter().any(|node| node.label.is_some());
    let wanted = |field: &&str| if *field == "label" { labelled } else { content.has_positions() };
    let end_fields: Vec<&str> = END_FIELDS.into_iter().filter(wanted).collect();
    let keys = edges.iter().flat_map(|edge| edge.attributes.keys());
    let keys: Attributes = keys.map(|key| (key.clone(), Value::Null)).collect();

    let mut header = ENDS.map(String::from).to_vec();
    header.extend(ENDS.iter().flat_map(|end| end_fields.iter().map(move |f| format!("{end}_{f}"))));
    header.extend(keys.keys().map(|key| cell(&column_name(key))));
    writeln!(out, "{}", header.join(","))?;

    let mut write_row = |ends: [Option<usize>; 2], attributes: Attributes| {
        let mut row = ends.map(|end| end.map(|n| cell(content.id(n))).unwrap_or_default()).to_vec();
        for end in ends {
            row.extend(
                end_fields
                    .iter()
                    .map(|f| end.and_then(|n| end_cell(content, n, f)).unwrap_or_default()),
            );
        }
        let value = |key| attributes.get(key).filter(|value| !value.is_null());
        row.extend(
            keys.keys()
                .map(|key| value(key).map(|v| cell(&fields::text_of(v))).unwrap_or_default()),
        );
        writeln!(out, "{}", row.join(","))
    };
    let mut mentioned = vec![false; nodes.len()];
    for edge in edges {
        (mentioned[edge.source], mentioned[edge.target]) = (true, true);
        write_row([Some(edge.source), Some(edge.target)], content.edge_fields(edge, false))?;
    }
    let mut isolated = (0..nodes.len()).filter(|&node| !mentioned[node]);
    isolated.try_for_each(|node| write_row([Some(node), None], Attributes::new()))
}

/// An empty id would be a missing end, and among whole numbers `1.0` is read as `1`.
pub(super) fn unwritable_id(graph: &Graph) -> Option<&Node> {
    let mut nodes = graph.nodes().iter();
    let numbered = nodes.clone().all(|node| is_whole(&node.id));
    nodes.find(|Node { id, .. }| {
        id.is_empty() || !fields::is_plain_text(id) || numbered && whole_number_id(id).is_some()
    })
}

/// `key`, unless it would be read as a column about the ends.
fn column_name(key: &str) -> String {
    let plain = column_key(key);
    let field = ENDS.iter().find_map(|end| plain.strip_prefix(end));
    let taken = key.is_empty() || field.is_some_and(|f| f.is_empty() || END_FIELDS.contains(&f));
    if taken { format!("edge_{key}") } else { key.to_owned() }
}

fn end_cell(content: &Content, node: usize, field: &str) -> Option<String> {
    match field {
        "x" => content.position(node).map(|point| format!("{:?}", point.x)),
        "y" => content.position(node).map(|point| format!("{:?}", point.y)),
        _ => content.graph.nodes()[node].label.as_deref().map(cell),
    }
}

/// `text` as a cell that a spreadsheet does not run, and that reads back as `text`.
fn cell(text: &str) -> String {
    if text.parse::<f64>().is_ok_and(f64::is_finite) && !text.starts_with('+') {
        return text.to_owned();
    }
    let looks_guarded = unguarded(text) != text;
    let cell = csv_text(&format!("{}{text}", if looks_guarded { "'" } else { "" }));
    let fragile = text.trim() != text
        || text.contains(['#', '|', ' '])
        || text.starts_with(['%', '{', '(', '[']);
    if fragile && !cell.starts_with('"') { format!("\"{cell}\"") } else { cell }
}
