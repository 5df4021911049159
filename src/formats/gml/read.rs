//! Reading GML, as NetworkX, igraph, OGDF, Gephi, Cytoscape and yEd write it.

use serde_json::Value;

use super::parser::{self, Entry, Item};
use crate::drawing::{Attributes, Edge};
use crate::error::{Error, Result};
use crate::formats::{Builder, fields, groups, json, line_at};
use crate::geometry::Point;

/// GML's ids are whole numbers, so any other id is kept under this key.
pub(super) const TEXT_ID: &str = "textid";

/// Keys under `graphics`, and their names in GEG.
pub(super) const GEOMETRY: [(&str, &str); 4] =
    [("x", "x"), ("y", "y"), ("w", "width"), ("h", "height")];

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let mut graphs = parser::parse(text)?.into_iter().filter(|entry| entry.key == "graph");
    let Some(Entry { item: Item::List(entries), .. }) = graphs.next() else {
        return Err(Error::input("it has no `graph [ ... ]`")
            .advise("if it is not GML, name its format with --input-format"));
    };
    builder.notice(graphs.count(), "further graph", "not read");
    let (nodes, others): (Vec<_>, Vec<_>) = entries.into_iter().partition(|e| e.key == "node");
    let (edges, others): (Vec<_>, Vec<_>) = others.into_iter().partition(|e| e.key == "edge");
    builder.attributes = parser::attributes(others);
    builder.attributes.shift_remove("multigraph");
    builder.set_directed(fields::is_directed(&builder.attributes));

    let locate = |offset: usize| move |error: Error| error.at(line_at(text, offset));
    let (mut offsets, mut group_nodes) = (Vec::new(), Vec::new());
    for entry in nodes {
        let offset = entry.offset;
        let node = read_node(entry, builder).map_err(locate(offset))?;
        let attributes = &mut builder.nodes[node].attributes;
        if attributes.shift_remove("isGroup").is_some_and(|flag| fields::is_true(&flag)) {
            group_nodes.push(node);
        }
        offsets.push(offset);
    }
    // Without groups, `gid` is the user's own data.
    let mut parents = vec![None; offsets.len()];
    for (node, offset) in offsets.into_iter().enumerate().filter(|_| !group_nodes.is_empty()) {
        if let Some(id) = json::take_id(&mut builder.nodes[node].attributes, "gid") {
            parents[node] = Some(builder.declared("group", &id).map_err(locate(offset))?);
        }
    }
    for entry in edges {
        let offset = entry.offset;
        read_edge(entry, builder).map_err(locate(offset))?;
    }
    let is_curved = |edge: &&Edge| {
        let graphics = edge.attributes.get("graphics").unwrap_or(&Value::Null);
        ["bezier", "spline", "quadCurve", "arc"].iter().any(|kind| graphics["type"] == *kind)
    };
    let curved = builder.edges.iter().filter(is_curved).count();
    builder.notice(
        curved,
        "edge",
        "curved in a way of yEd's own, and read as lines through its bends",
    );
    let anchored =
        builder.edges.iter().filter(|edge| edge.attributes.contains_key("edgeAnchor")).count();
    builder.notice(
        anchored,
        "edge",
        "anchored off the centre of a node, and read as ending at the centre",
    );
    groups::from_containers(builder, &parents, &group_nodes);
    for node in &mut builder.nodes {
        if let Some(id) = json::take_id(&mut node.attributes, TEXT_ID) {
            node.id = id;
        }
        fields::drop_label_that_repeats_id(node);
    }
    Ok(())
}

fn attributes_of(entry: Entry) -> Result<Attributes> {
    let Item::List(entries) = entry.item else {
        return Err(Error::input(format!("`{}` is not followed by a list", entry.key))
            .advise("put its keys between `[` and `]`"));
    };
    let mut attributes = parser::attributes(entries);
    // yEd has the label that it shows here, with a position of its own.
    if let Some(Value::String(text)) =
        attributes.shift_remove("LabelGraphics").map(|label| label["text"].clone())
    {
        attributes.insert("label".into(), text.into());
    }
    Ok(attributes)
}

/// Removes `key` from under `graphics`, and `graphics` itself once it is empty.
fn take_graphics(attributes: &mut Attributes, key: &str) -> Option<Value> {
    let graphics = attributes.get_mut("graphics")?.as_object_mut()?;
    let value = graphics.shift_remove(key);
    if graphics.is_empty() {
        attributes.shift_remove("graphics");
    }
    value
}

fn read_node(entry: Entry, builder: &mut Builder) -> Result<usize> {
    let mut attributes = attributes_of(entry)?;
    let id = json::take_id(&mut attributes, "id").ok_or_else(|| json::missing("id"))?;
    if let Some(center) = take_graphics(&mut attributes, "center") {
        attributes.insert("position".into(), center);
    }
    for (key, name) in GEOMETRY {
        let value = take_graphics(&mut attributes, key);
        value.into_iter().for_each(|value| fields::put(&mut attributes, name, value));
    }
    builder.declare(&id, attributes)
}

fn read_edge(entry: Entry, builder: &mut Builder) -> Result<()> {
    let mut attributes = attributes_of(entry)?;
    let [source, target] = ["source", "target"].map(|role| {
        let id = json::take_id(&mut attributes, role).ok_or_else(|| json::missing(role))?;
        builder.declared(role, &id)
    });
    let line = take_graphics(&mut attributes, "Line").unwrap_or_default();
    let edge = builder.connect([source?, target?], attributes)?;
    let points = match &line["point"] {
        Value::Null => return Ok(()),
        Value::Array(points) => points.as_slice(),
        point => std::slice::from_ref(point),
    };
    let bends: Vec<Point> = points
        .iter()
        .map(|point| fields::bend(fields::number_of(&point["x"]), fields::number_of(&point["y"])))
        .collect::<Result<_>>()?;
    builder.bends.push((edge, bends));
    Ok(())
}
