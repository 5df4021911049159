//! Cytoscape's JSON: elements with their `data` and `position`.

use std::collections::HashSet;
use std::io::{self, Write};

use serde_json::{Value, json};

use super::codec::{self, Codec};
use super::json::{self, Dialect};
use super::{Builder, Content, counted, fields, groups, node_link};
use crate::drawing::{Attributes, Edge, Graph, Node};
use crate::error::{Error, Result};

pub(super) const CODEC: Codec = Codec {
    recognise: |text| json::dialect(text) == Some(Dialect::Cytoscape),
    write: Some(write),
    unwritable_id: |graph| graph.nodes().iter().find(|node| node.id.is_empty()),
    losses,
    ..Codec::reading("cytoscape", &["cyjs"], read)
};

fn losses(content: &Content) -> Vec<Option<String>> {
    let graph = content.graph;
    let stated = graph.edges().iter().map(|edge| edge.attributes.get("id").and_then(json::id_of));
    let changed = stated.zip(edge_ids(graph)).filter(|(old, new)| old != new).count();
    let other_value = |node: &Node| {
        node.attributes.get("value").is_some_and(|v| json::id_of(v).as_ref() != Some(&node.id))
    };
    vec![
        codec::routes_left_out(content, |_| true),
        codec::left_out(groups::filled(graph).contains(&false), "clusters without nodes"),
        (changed > 0).then(|| {
            format!("changes the ids of {}, since no node or other edge may have the same", counted(changed, "edge"))
        }),
        graph.nodes().iter().any(other_value).then(|| {
            "keeps the nodes' attribute `value`, which NetworkX's cytoscape_graph takes for their ids".into()
        }),
    ]
}

/// The id of each edge that has one. In cytoscape.js, all elements share one set of ids.
fn edge_ids(graph: &Graph) -> Vec<Option<String>> {
    let node_ids = graph.nodes().iter().map(|node| node.id.clone());
    let mut taken: HashSet<String> = node_ids.chain(groups::container_ids(graph)).collect();
    let free = |(index, edge): (usize, &Edge)| {
        let mut id = json::id_of(edge.attributes.get("id")?)?;
        while id.is_empty() || !taken.insert(id.clone()) {
            id = format!("e{index}_{id}");
        }
        Some(id)
    };
    graph.edges().iter().enumerate().map(free).collect()
}

/// An element's `data`, with its position, and where in the file it stands.
struct Element {
    list: &'static str,
    index: usize,
    data: Attributes,
}

impl Element {
    fn locate(&self, error: Error) -> Error {
        error.at(format!("{}[{}]", self.list, self.index))
    }
}

fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let mut elements = json::parse(text)?;
    let view = View::of(&elements);
    if let Some(file) = elements.as_object_mut().filter(|file| file.contains_key("elements")) {
        builder.attributes = node_link::graph_attributes(file.shift_remove("data"));
        builder.set_directed(fields::is_directed(file));
        if file.get("style").is_some_and(|style| style[0].is_object()) {
            builder.notices.push("its style sheet is not read".into());
        }
        elements = file["elements"].take();
    }
    let [mut nodes, edges] = nodes_and_edges(elements, &view)?;
    let mut parents = Vec::new();
    for node in &mut nodes {
        let id =
            json::take_id(&mut node.data, "id").ok_or_else(|| node.locate(json::missing("id")))?;
        parents.push(json::take_id(&mut node.data, "parent").filter(|id| !id.is_empty()));
        builder.declare(&id, std::mem::take(&mut node.data)).map_err(|e| node.locate(e))?;
    }
    let find = |(id, node): (Option<String>, &Element)| {
        id.map(|id| builder.declared("parent", &id).map_err(|e| node.locate(e))).transpose()
    };
    let parents: Vec<_> = parents.into_iter().zip(&nodes).map(find).collect::<Result<_>>()?;
    for mut edge in edges {
        let ends = ["source", "target"].map(|role| {
            let id = json::take_id(&mut edge.data, role).ok_or_else(|| json::missing(role));
            id.and_then(|id| builder.declared(role, &id)).map_err(|error| edge.locate(error))
        });
        let [source, target] = ends;
        builder.connect([source?, target?], edge.data)?;
    }
    groups::from_containers(builder, &parents, &[]);
    Ok(())
}

/// How a file's view turns a position into a `renderedPosition`.
struct View {
    zoom: f64,
    pan: [f64; 2],
}

impl View {
    fn of(file: &Value) -> Self {
        let zoom = file["zoom"].as_f64().filter(|&zoom| zoom > 0.0).unwrap_or(1.0);
        Self { zoom, pan: ["x", "y"].map(|axis| file["pan"][axis].as_f64().unwrap_or_default()) }
    }

    fn position(&self, item: &Attributes) -> Option<Attributes> {
        let rendered = || {
            let numbers = fields::coordinates_of(item.get("renderedPosition")?)?;
            let axis =
                |index: usize| fields::value_of((numbers[index] - self.pan[index]) / self.zoom);
            Some(Attributes::from_iter([("x".into(), axis(0)), ("y".into(), axis(1))]))
        };
        item.get("position").and_then(Value::as_object).cloned().or_else(rendered)
    }
}

fn nodes_and_edges(elements: Value, view: &View) -> Result<[Vec<Element>; 2]> {
    let lists = match elements {
        Value::Array(list) => vec![("elements", list)],
        Value::Object(mut groups) if groups.contains_key("nodes") => vec![
            ("nodes", json::take_list(&mut groups, "nodes")?.unwrap_or_default()),
            ("edges", json::take_list(&mut groups, "edges")?.unwrap_or_default()),
        ],
        _ => {
            return Err(Error::input("it has no list of elements")
                .advise(r#"write the graph as {"elements": {"nodes": [...], "edges": [...]}}"#));
        }
    };
    let mut sorted = [Vec::new(), Vec::new()];
    for (list, items) in lists {
        for (index, item) in items.into_iter().enumerate() {
            let mut element = Element { list, index, data: Attributes::new() };
            let mut item = json::into_object(item).map_err(|error| element.locate(error))?;
            let Some(Value::Object(data)) = item.shift_remove("data") else {
                return Err(element.locate(json::missing("data")));
            };
            element.data = data;
            let is_edge = match item.get("group").and_then(Value::as_str).unwrap_or(list) {
                "nodes" => false,
                "edges" => true,
                _ => element.data.contains_key("source") && element.data.contains_key("target"),
            };
            if !is_edge && let Some(position) = view.position(&item) {
                place(&mut element.data, &position);
            }
            if let Some(classes) = item.shift_remove("classes").filter(|classes| *classes != "") {
                fields::put(&mut element.data, "classes", classes);
            }
            sorted[usize::from(is_edge)].push(element);
        }
    }
    Ok(sorted)
}

/// Puts `position` among a node's `data`, and removes any copy of it that would go stale.
fn place(data: &mut Attributes, position: &Attributes) {
    let axes = ["x", "y"].map(|key| position.get(key));
    for inner in data.values_mut().filter_map(Value::as_object_mut) {
        if ["x", "y"].map(|key| inner.get(key)) == axes {
            inner.retain(|key, _| key != "x" && key != "y");
        }
    }
    for (key, value) in ["x", "y"].into_iter().zip(axes) {
        value.into_iter().for_each(|value| fields::put(data, key, value.clone()));
    }
}

fn item_of(mut data: Attributes) -> Attributes {
    let classes = data.shift_remove("classes").map(|classes| ("classes".into(), classes));
    [("data".into(), data.into())].into_iter().chain(classes).collect()
}

fn write(content: &Content, out: &mut dyn Write) -> io::Result<()> {
    let graph = content.graph;
    let mut data = content.graph_fields();
    data.retain(|key, _| key != "clusters" || graph.clusters().is_empty());
    writeln!(out, "{{\n \"data\": {},", Value::from(data))?;
    writeln!(out, " \"directed\": {},", content.is_directed())?;
    writeln!(out, " \"multigraph\": {},\n \"elements\": {{", content.has_parallel_edges())?;

    let group_ids = groups::container_ids(graph);
    let element = |id: &str, parent: Option<usize>, others: Attributes| {
        let mut data = Attributes::from_iter([("id".into(), id.into())]);
        data.extend(parent.map(|parent| ("parent".into(), group_ids[parent].as_str().into())));
        data.extend(fields::avoiding(&["id", "parent"], others));
        // NetworkX takes a node's name from here, and it must be what the edges name.
        if data.get("value").and_then(json::id_of).is_none_or(|value| value == id) {
            data.insert("value".into(), id.into());
        }
        item_of(data)
    };
    let nodes = graph.nodes().iter().enumerate().map(|(index, node)| {
        let mut others = content.node_fields(node);
        others.retain(|key, _| key != "cluster" || node.cluster.is_none());
        let mut item = element(&node.id, node.cluster, others);
        item.extend(
            content.position(index).map(|p| ("position".into(), json!({"x": p.x, "y": p.y}))),
        );
        item
    });
    // A group without members would be read as a node.
    let filled = groups::filled(graph);
    let clusters = graph.clusters().iter().enumerate().filter(|&(index, _)| filled[index]);
    let clusters = clusters.map(|(i, c)| element(&group_ids[i], c.parent, c.attributes.clone()));
    json::write_list(out, "nodes", clusters.chain(nodes))?;
    writeln!(out, ",")?;
    let edges = graph.edges().iter().zip(edge_ids(graph)).map(|(edge, id)| {
        let mut data = fields::avoiding(&["source", "target"], content.edge_fields(edge, false));
        data.extend(id.map(|id| ("id".into(), id.into())));
        data.insert("source".into(), content.id(edge.source).into());
        data.insert("target".into(), content.id(edge.target).into());
        item_of(data)
    });
    json::write_list(out, "edges", edges)?;
    writeln!(out, "\n }}\n}}")
}
