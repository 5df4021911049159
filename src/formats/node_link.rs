//! JSON with a list of nodes and a list of edges: GEG, and the looser files of NetworkX, D3 and vis.js.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::codec::Codec;
use super::edge_place;
use super::fields::{self, SPELLING};
use super::json::{self, Dialect};
use super::{Builder, Content, foreign};
use crate::drawing::{Attributes, Edge, EdgePath};
use crate::error::{Error, Result};
use crate::geometry::Point;

pub(super) const GEG: Codec = Codec {
    recognise: |text| json::dialect(text) == Some(Dialect::Geg),
    write: Some(|content, out| write(content, true, out)),
    ..Codec::reading("geg", &["geg"], |text, builder| {
        builder.is_geg = true;
        read(text, builder)
    })
};

pub(super) const CODEC: Codec = Codec {
    recognise: |text| json::dialect(text) == Some(Dialect::NodeLink),
    write: Some(|content, out| write(content, false, out)),
    ..Codec::reading("node-link", &["json"], read)
};

const ENDS: [&str; 2] = ["source", "target"];
const VIS_ENDS: [&str; 2] = ["from", "to"];

/// D3's pinned and previous positions and its velocities, which a move would leave stale.
const SIMULATION_KEYS: [&str; 6] = ["fx", "fy", "px", "py", "vx", "vy"];

fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let file = json::parse(text)?;
    if let Some(error) = foreign::of_json(&file) {
        return Err(error);
    }
    let mut file = json::into_object(file)?;
    let no_graph = |what: &str| {
        Error::input(format!("it has no list of {what}"))
            .advise(r#"write the graph as {"nodes": [...], "edges": [...]}"#)
    };
    let nodes = json::take_list(&mut file, "nodes")?.ok_or_else(|| no_graph("`nodes`"))?;
    let edges_key = if file.contains_key("edges") { "edges" } else { "links" };
    let edges = json::take_list(&mut file, edges_key)?;
    let edges = edges.ok_or_else(|| no_graph("`edges` or `links`"))?;
    read_graph_keys(file, builder);
    if edges_key == "links" {
        builder.note_spelling("links", true);
    }
    let strict = builder.is_geg;
    if !strict && nodes.iter().all(|node| node["id"].is_i64()) {
        builder.note_spelling("numeric ids", true);
    }
    let id_keys: &[&str] = if strict { &["id"] } else { &["id", "key", "name"] };
    let id_key = id_key(&nodes, id_keys);
    let text_ids = id_key.is_none_or(|key| nodes.iter().all(|node| !node[key].is_number()));
    for (index, node) in nodes.into_iter().enumerate() {
        read_node(node, index, id_key.or(strict.then_some("id")), builder)
            .map_err(|error| error.at(format!("nodes[{index}]")))?;
    }
    let from_vis = !strict
        && edges
            .first()
            .is_some_and(|edge| edge.get("source").is_none() && edge.get("from").is_some());
    if from_vis {
        builder.note_spelling("from and to", true);
    }
    if edges.iter().any(|edge| edge["bends"].is_array()) {
        builder.note_spelling("bends", true);
    }
    let roles = if from_vis { VIS_ENDS } else { ENDS };
    let by_index = !strict && text_ids && !from_vis && ends_are_indices(&edges, builder);
    if by_index && id_key.is_some() {
        builder.notices.push("the edges' ends are read as places in the list of nodes".into());
    }
    edges.into_iter().enumerate().try_for_each(|(index, edge)| {
        read_edge(edge, roles, by_index, builder).map_err(|e| e.at(format!("{edges_key}[{index}]")))
    })
}

fn read_graph_keys(mut file: Attributes, builder: &mut Builder) {
    if file.get("graph").is_some_and(|graph| graph.is_object() || graph.is_array()) {
        builder.attributes = graph_attributes(file.shift_remove("graph"));
    }
    if !builder.is_geg {
        file.shift_remove("multigraph");
        if let Some(directed) = file.shift_remove("directed") {
            builder.set_directed(fields::is_true(&directed));
        }
    }
    if !file.is_empty() {
        builder.note_spelling("top-level keys", file);
    }
}

/// NetworkX writes a graph's attributes as an object, or as a list of pairs.
pub(super) fn graph_attributes(value: Option<Value>) -> Attributes {
    let pair = |pair: &Value| Some((pair[0].as_str()?.to_owned(), pair[1].clone()));
    let mut attributes = match value {
        Some(Value::Object(attributes)) => attributes,
        Some(Value::Array(pairs)) => pairs.iter().filter_map(pair).collect(),
        _ => Attributes::new(),
    };
    attributes.shift_remove(SPELLING);
    attributes
}

/// The key that identifies nodes: `id` if any has one, else another that all have, each its own.
fn id_key<'a>(nodes: &[Value], candidates: &[&'a str]) -> Option<&'a str> {
    candidates.iter().copied().find(|&key| {
        let mut seen = std::collections::HashSet::new();
        match key {
            "id" => nodes.iter().any(|node| node.get(key).is_some()),
            _ => nodes.iter().all(|node| json::id_of(&node[key]).is_some_and(|id| seen.insert(id))),
        }
    })
}

fn read_node(node: Value, index: usize, id_key: Option<&str>, builder: &mut Builder) -> Result<()> {
    if let (Value::String(_) | Value::Number(_), Some(id)) = (&node, json::id_of(&node)) {
        return builder.declare(&id, Attributes::new()).map(drop);
    }
    let mut node = json::into_object(node)?;
    let id = match id_key {
        Some("name") => json::id_of(&node["name"]).unwrap_or_default(),
        Some(key) => json::take_id(&mut node, key).ok_or_else(|| json::missing(key))?,
        None => index.to_string(),
    };
    if !builder.is_geg {
        // Graphology keeps everything but the key one level down.
        if let (Some("key"), Some(Value::Object(inner))) = (id_key, node.get_mut("attributes")) {
            node = std::mem::take(inner);
        }
        if node.contains_key("x") {
            node.retain(|key, _| !SIMULATION_KEYS.contains(&key.as_str()));
        }
    }
    builder.declare(&id, node).map(drop)
}

/// Whether the ends are all numbers, and not all of them are ids.
fn ends_are_indices(edges: &[Value], builder: &Builder) -> bool {
    let ends = || edges.iter().flat_map(|edge| [&edge["source"], &edge["target"]]);
    let numbered = builder.nodes.iter().all(|node| node.id.parse::<u64>().is_ok());
    // Among numbered nodes, an end that matches none is a mistake, not an index.
    !numbered && !edges.is_empty() && ends().all(Value::is_u64)
}

fn read_edge(edge: Value, roles: [&str; 2], by_index: bool, builder: &mut Builder) -> Result<()> {
    let mut edge = json::into_object(edge)?;
    let mut end = |role: &str| {
        let value = edge.shift_remove(role).unwrap_or_default();
        if let Some(index) = value.as_u64().filter(|&i| by_index && i < builder.nodes.len() as u64)
        {
            return Ok(index as usize);
        }
        // D3 replaces each end by the node itself.
        let id = json::id_of(value.get("id").or(value.get("index")).unwrap_or(&value));
        builder.declared(role, &id.ok_or_else(|| json::missing(role))?)
    };
    let ends = [end(roles[0])?, end(roles[1])?];
    if let Some(bends) = take_bends(&mut edge)? {
        builder.bends.push((builder.edges.len(), bends));
    }
    let place = || edge_place(&builder.nodes[ends[0]].id, &builder.nodes[ends[1]].id);
    let path = match edge.get("path") {
        None | Some(Value::Null) => None,
        Some(text) if text == "" => None,
        Some(text) => match EdgePath::parse(&fields::text_of(text)) {
            Err(error) if builder.is_geg => return Err(error.at(place())),
            // Outside GEG, a `path` may be the user's own data.
            Err(_) => return builder.connect(ends, edge).map(drop),
            Ok(path) => Some(path),
        },
    };
    edge.shift_remove("path");
    let index = builder.connect(ends, edge)?;
    builder.edges[index].path = path;
    Ok(())
}

/// The points under `bends`, as the Graph Drawing contests state a route. A `path` goes before them.
fn take_bends(edge: &mut Attributes) -> Result<Option<Vec<Point>>> {
    let is_point = |item: &Value| item.is_object() || item.is_array();
    if !edge.get("bends").and_then(Value::as_array).is_some_and(|list| list.iter().all(is_point)) {
        return Ok(None);
    }
    let list = json::take_list(edge, "bends")?.filter(|_| !edge.contains_key("path"));
    let bend = |item: &Value| {
        let numbers = fields::coordinates_of(item).unwrap_or_default();
        fields::bend(numbers.first().copied(), numbers.get(1).copied())
    };
    list.map(|list| list.iter().map(bend).collect()).transpose()
}

fn write(content: &Content, geg: bool, out: &mut dyn Write) -> io::Result<()> {
    let (mut file, mut graph) = (Attributes::new(), Attributes::new());
    let stated = content.graph.attributes().get("directed").filter(|_| geg).cloned();
    let directed = stated.unwrap_or(content.is_directed().into());
    if geg {
        graph.insert("directed".into(), directed);
    } else {
        file.insert("directed".into(), directed);
        file.insert("multigraph".into(), content.has_parallel_edges().into());
    }
    graph.extend(content.graph_fields());
    file.insert("graph".into(), graph.into());
    let others = content.spelling("top-level keys").and_then(Value::as_object);
    for (key, value) in others.into_iter().flatten() {
        fields::insert_apart(&mut file, key, value.clone(), &["nodes", "edges"]);
    }
    writeln!(out, "{{")?;
    for (key, value) in file {
        writeln!(out, " {}: {value},", Value::from(key))?;
    }
    let numeric = !geg && content.spelling("numeric ids").is_some();
    let id = |node| {
        if numeric { fields::number_or_text(content.id(node)) } else { content.id(node).into() }
    };
    let nodes = (0..content.graph.node_count()).map(|n| node_object(content, n, id(n), geg));
    json::write_list(out, "nodes", nodes)?;
    writeln!(out, ",")?;
    let edges = content.graph.edges().iter();
    let edges =
        edges.map(|edge| edge_object(content, edge, [edge.source, edge.target].map(id), geg));
    let links = !geg && content.spelling("links").is_some();
    json::write_list(out, if links { "links" } else { "edges" }, edges)?;
    writeln!(out, "\n}}")
}

fn node_object(content: &Content, index: usize, id: Value, geg: bool) -> Attributes {
    let node = &content.graph.nodes()[index];
    // In GEG every `cluster` must be declared.
    let reserved: &[&str] =
        if geg && node.cluster.is_none() { &["id", "cluster"] } else { &["id"] };
    let others = fields::avoiding(reserved, content.node_fields(node));
    let mut object = Attributes::from_iter([("id".into(), id)]);
    if let Some(point) = content.position(index) {
        // Programs differ in which spelling they look for.
        let pair = if geg { "position" } else { "pos" };
        object.extend([("x".into(), point.x.into()), ("y".into(), point.y.into())]);
        object.insert(pair.into(), json!([point.x, point.y]));
    }
    object.extend(others);
    object
}

fn edge_object(content: &Content, edge: &Edge, ends: [Value; 2], geg: bool) -> Attributes {
    let roles = if !geg && content.spelling("from and to").is_some() { VIS_ENDS } else { ENDS };
    let path = content.path(edge);
    let bent = path.is_some_and(|path| !path.is_straight());
    let mut others = fields::avoiding(
        &["source", "target", "path", roles[0], roles[1]],
        content.edge_fields(edge, bent),
    );
    let mut object = Attributes::from_iter(others.shift_remove("id").map(|id| ("id".into(), id)));
    object.extend(roles.map(String::from).into_iter().zip(ends));
    object.extend(others);
    if let Some(bends) =
        path.and_then(fields::bends_of).filter(|_| !geg && content.spelling("bends").is_some())
    {
        let points = bends.iter().map(|point| json!({"x": point.x, "y": point.y}));
        fields::put(&mut object, "bends", points.collect());
    }
    object.extend(bent.then(|| ("polyline".into(), true.into())));
    object.extend(path.map(|path| ("path".into(), path.as_svg().into())));
    object
}
