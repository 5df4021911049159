//! Cytoscape's JSON: elements with their `data` and `position`.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::codec::{Codec, Losses};
use super::json::{self, Dialect};
use super::{Builder, Content, fields, groups, node_link};
use crate::drawing::Attributes;
use crate::error::{Error, Result};

pub(super) const CODEC: Codec = Codec {
    name: "cytoscape",
    extensions: &["cyjs"],
    recognise: |text| json::dialect(text) == Some(Dialect::Cytoscape),
    read,
    write: Some(write),
    unwritable_id: |_| None,
    loses: |graph| Losses { routes: fields::count_routes(graph, |_| true), ..Losses::default() },
};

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
    if let Some(file) = elements.as_object_mut().filter(|file| file.contains_key("elements")) {
        builder.attributes = node_link::graph_attributes(file.shift_remove("data"));
        builder.set_directed(fields::is_directed(file));
        elements = file["elements"].take();
    }
    let [mut nodes, edges] = nodes_and_edges(elements)?;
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

fn nodes_and_edges(elements: Value) -> Result<[Vec<Element>; 2]> {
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
            if !is_edge && let Some(position) = item.get("position").and_then(Value::as_object) {
                place(&mut element.data, position);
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
        data.extend(value.map(|value| (key.to_owned(), value.clone())));
    }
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
        // NetworkX takes a node's name from here.
        data.entry("value").or_insert(id.into());
        Attributes::from_iter([("data".into(), data.into())])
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
    let edges = graph.edges().iter().map(|edge| {
        let mut data = fields::avoiding(&["source", "target"], content.edge_fields(edge, false));
        data.insert("source".into(), content.id(edge.source).into());
        data.insert("target".into(), content.id(edge.target).into());
        Attributes::from_iter([("data".into(), data.into())])
    });
    json::write_list(out, "edges", edges)?;
    writeln!(out, "\n }}\n}}")
}
