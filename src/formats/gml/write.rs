//! Writing GML, in ASCII as its definition asks.

use std::collections::HashSet;
use std::fmt::Write as _;
use std::io::{self, Write};

use serde_json::{Value, json};

use super::read::{GEOMETRY, TEXT_ID};
use crate::drawing::{Attributes, Edge};
use crate::formats::{Content, fields};

pub(super) fn write(content: &Content, out: &mut dyn Write) -> io::Result<()> {
    let graph = content.graph;
    let own_number = |id: &str| id.parse::<i32>().ok().filter(|number| number.to_string() == id);
    let own: Option<Vec<i32>> = graph.nodes().iter().map(|node| own_number(&node.id)).collect();
    let number = |node: usize| own.as_ref().map_or(Value::from(node), |own| own[node].into());

    writeln!(out, "graph [\n  directed {}", u8::from(content.is_directed()))?;
    if content.has_parallel_edges() {
        writeln!(out, "  multigraph 1")?;
    }
    let mut attributes = content.graph_fields();
    if let Some(clusters) = attributes.get_mut("clusters") {
        *clusters = fields::text_of(clusters).into();
    }
    for (key, value) in with_valid_keys(attributes, &["directed", "multigraph", "node", "edge"]) {
        write_entry(out, 1, &key, &value)?;
    }
    let repeats = labels_repeat(content);
    for index in 0..graph.node_count() {
        let mut node = Attributes::from_iter([("id".into(), number(index))]);
        node.extend(own.is_none().then(|| (TEXT_ID.into(), content.id(index).into())));
        // NetworkX names nodes by their labels.
        node.insert("label".into(), content.id(index).into());
        node.extend(node_attributes(content, index));
        if repeats && node["label"] != content.id(index) {
            let label = std::mem::replace(&mut node["label"], content.id(index).into());
            node.insert("LabelGraphics".into(), json!({"text": label}));
        }
        write_entry(out, 1, "node", &node.into())?;
    }
    for edge in graph.edges() {
        let ends = [("source".into(), number(edge.source)), ("target".into(), number(edge.target))];
        let entries: Attributes = ends.into_iter().chain(edge_attributes(content, edge)).collect();
        write_entry(out, 1, "edge", &entries.into())?;
    }
    writeln!(out, "]")
}

/// Whether two nodes would have the same `label`.
pub(super) fn labels_repeat(content: &Content) -> bool {
    let mut seen = HashSet::new();
    !content.graph.nodes().iter().all(|node| {
        let other = node.attributes.get("label").map(fields::text_of);
        seen.insert(other.unwrap_or(node.label.as_ref().unwrap_or(&node.id).into()))
    })
}

fn node_attributes(content: &Content, index: usize) -> Attributes {
    let node = &content.graph.nodes()[index];
    let mut attributes = with_valid_keys(
        content.node_fields(node),
        &["id", TEXT_ID, "isGroup", "LabelGraphics", "x", "y"],
    );
    let position = content.position(index).map(|point| [point.x, point.y]);
    let numbers =
        [position, fields::sides_of(node)].map(|pair| pair.map_or([None; 2], |p| p.map(Some)));
    let mut graphics = take_graphics(&mut attributes, &["x", "y", "w", "h", "center"]);
    for ((key, name), number) in GEOMETRY.into_iter().zip(numbers.into_iter().flatten()) {
        if let Some(number) = number {
            attributes.shift_remove(name);
            graphics.insert(key.into(), fields::value_of(number));
        }
    }
    attributes.extend((!graphics.is_empty()).then(|| ("graphics".into(), graphics.into())));
    attributes
}

fn edge_attributes(content: &Content, edge: &Edge) -> Attributes {
    let bends = content.path(edge).and_then(fields::bends_of).unwrap_or_default();
    let attributes = content.edge_fields(edge, !bends.is_empty());
    let mut attributes = with_valid_keys(attributes, &["source", "target"]);
    let mut graphics = take_graphics(&mut attributes, &["Line"]);
    if !bends.is_empty() {
        let points = content.position(edge.source).into_iter().chain(bends);
        let points = points.chain(content.position(edge.target));
        let points: Vec<Value> = points.map(|point| json!({"x": point.x, "y": point.y})).collect();
        graphics.insert("Line".into(), json!({"point": points}));
    }
    attributes.extend((!graphics.is_empty()).then(|| ("graphics".into(), graphics.into())));
    attributes
}

/// Removes what is under `graphics`, and returns it without the `stale` keys.
fn take_graphics(attributes: &mut Attributes, stale: &[&str]) -> Attributes {
    match attributes.shift_remove("graphics") {
        Some(Value::Object(mut graphics)) => {
            graphics.retain(|key, _| !stale.contains(&key.as_str()));
            with_valid_keys(graphics, stale)
        }
        other => {
            other.into_iter().for_each(|v| fields::insert_apart(attributes, "graphics_", v, &[]));
            Attributes::new()
        }
    }
}

/// A key is an ASCII letter, then letters, digits and underscores.
fn with_valid_keys(attributes: Attributes, reserved: &[&str]) -> Attributes {
    let mut valid = Attributes::new();
    for (key, value) in attributes {
        let start = if key.starts_with(|c: char| c.is_ascii_alphabetic()) { "" } else { "key_" };
        let key = format!("{start}{}", key.replace(|c: char| !c.is_ascii_alphanumeric(), "_"));
        fields::insert_apart(&mut valid, &key, value, reserved);
    }
    valid
}

fn write_entry(out: &mut dyn Write, depth: usize, key: &str, value: &Value) -> io::Result<()> {
    let indent = "  ".repeat(depth);
    let text = match value {
        Value::Null => return Ok(()),
        Value::Array(items) if items.len() > 1 && !items.iter().any(Value::is_array) => {
            return items.iter().try_for_each(|item| write_entry(out, depth, key, item));
        }
        Value::Object(entries) => {
            writeln!(out, "{indent}{key} [")?;
            for (key, value) in with_valid_keys(entries.clone(), &[]) {
                write_entry(out, depth + 1, &key, &value)?;
            }
            return writeln!(out, "{indent}]");
        }
        Value::Bool(flag) => u8::from(*flag).to_string(),
        Value::Number(number) => {
            // A real number needs its decimal point, even before an exponent.
            let text = number.to_string();
            if text.contains('.') { text } else { text.replace('e', ".0e") }
        }
        _ => string(&fields::text_of(value)),
    };
    writeln!(out, "{indent}{key} {text}")
}

fn string(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            '"' => quoted.push_str("&quot;"),
            '&' => quoted.push_str("&amp;"),
            ' '..='~' => quoted.push(character),
            _ => _ = write!(quoted, "&#{};", u32::from(character)),
        }
    }
    quoted + "\""
}
