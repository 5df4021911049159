//! Writing GEXF 1.2, the version that both Gephi and NetworkX read.

use std::io::{self, Write};

use serde_json::Value;

use crate::drawing::{Attributes, Edge, Node};
use crate::formats::xml::{self, Schema};
use crate::formats::{Content, fields};
use crate::geometry::Point;
use crate::output::escape_markup;

const NAMESPACE: &str = "http://www.gexf.net/1.2draft";

/// A node or edge: what GEXF has a place of its own for, as XML, and the rest.
struct Item {
    tag_attributes: String,
    visuals: String,
    values: Attributes,
}

pub(super) fn write(content: &Content, out: &mut dyn Write) -> io::Result<()> {
    let graph = content.graph;
    let ids = xml::edge_ids(graph);
    let nodes = || {
        graph
            .nodes()
            .iter()
            .enumerate()
            .map(|(i, node)| node_item(content, node, content.position(i)))
    };
    let edges = || {
        graph
            .edges()
            .iter()
            .enumerate()
            .map(|(i, edge)| edge_item(content, edge, i, ids.as_deref()))
    };
    let node_schema = Schema::of(nodes().map(|item| item.values));
    let edge_schema = Schema::of(edges().map(|item| item.values));

    let direction = if content.is_directed() { "directed" } else { "undirected" };
    writeln!(out, "{}", xml::DECLARATION)?;
    writeln!(out, r#"<gexf xmlns="{NAMESPACE}" xmlns:viz="{NAMESPACE}/viz" version="1.2">"#)?;
    writeln!(out, r#"  <graph defaultedgetype="{direction}" mode="static">"#)?;
    for (class, schema) in [("node", &node_schema), ("edge", &edge_schema)] {
        writeln!(out, r#"    <attributes class="{class}" mode="static">"#)?;
        for (number, title, kind) in schema.declarations() {
            writeln!(out, r#"      <attribute id="{number}" title="{title}" type="{kind}"/>"#)?;
        }
        writeln!(out, "    </attributes>")?;
    }
    write_items(out, "node", &node_schema, nodes())?;
    write_items(out, "edge", &edge_schema, edges())?;
    writeln!(out, "  </graph>\n</gexf>")
}

fn write_items(
    out: &mut dyn Write,
    tag: &str,
    schema: &Schema,
    items: impl Iterator<Item = Item>,
) -> io::Result<()> {
    writeln!(out, "    <{tag}s>")?;
    for Item { tag_attributes, visuals, values } in items {
        let value = |(number, text)| format!(r#"<attvalue for="{number}" value="{text}"/>"#);
        let mut values: String = schema.values(&values).map(value).collect();
        if !values.is_empty() {
            values = format!("<attvalues>{values}</attvalues>");
        }
        writeln!(out, "      <{tag}{tag_attributes}>{values}{visuals}</{tag}>")?;
    }
    writeln!(out, "    </{tag}s>")
}

fn tag_attribute(name: &str, value: &Value) -> String {
    format!(r#" {name}="{}""#, escape_markup(&fields::text_of(value)))
}

fn take_colour(values: &mut Attributes) -> Option<String> {
    let hex = values.get("colour")?.as_str()?.strip_prefix('#').filter(|hex| hex.len() == 6)?;
    let [_, r, g, b] = u32::from_str_radix(hex, 16).ok()?.to_be_bytes();
    values.shift_remove("colour");
    Some(format!(r#"<viz:color r="{r}" g="{g}" b="{b}"/>"#))
}

fn take_parents(values: &mut Attributes) -> Option<String> {
    let parent = |id: &Value| Some(format!(r#"<parent for="{}"/>"#, escape_markup(id.as_str()?)));
    let parents: String =
        values.get("parents")?.as_array()?.iter().map(parent).collect::<Option<_>>()?;
    values.shift_remove("parents");
    Some(format!("<parents>{parents}</parents>"))
}

fn node_item(content: &Content, node: &Node, position: Option<Point>) -> Item {
    let mut values = fields::avoiding(&["X", "Y"], content.node_fields(node));
    let id = Value::from(node.id.as_str());
    let label = values.shift_remove("label").unwrap_or_else(|| id.clone());
    let position = position.map(fields::flipped);
    let visuals = [
        take_parents(&mut values),
        take_colour(&mut values),
        position.map(|Point { x, y }| format!(r#"<viz:position x="{x:?}" y="{y:?}" z="0.0"/>"#)),
        node.radius.map(|radius| format!(r#"<viz:size value="{radius:?}"/>"#)),
    ];
    values.shift_remove("radius");
    let tag_attributes = tag_attribute("id", &id) + &tag_attribute("label", &label);
    Item { tag_attributes, visuals: visuals.into_iter().flatten().collect(), values }
}

fn edge_item(content: &Content, edge: &Edge, index: usize, ids: Option<&[String]>) -> Item {
    let mut values = content.edge_fields(edge, false);
    values.retain(|key, _| key != "id" || ids.is_none());
    let id = ids.map_or_else(|| index.to_string(), |ids| ids[index].clone());
    let mut tag_attributes = format!(r#" id="{id}""#);
    tag_attributes += &tag_attribute("source", &content.id(edge.source).into());
    tag_attributes += &tag_attribute("target", &content.id(edge.target).into());
    if content.is_directed() && fields::is_undirected(&values) {
        values.shift_remove("directed");
        tag_attributes += r#" type="undirected""#;
    }
    for key in ["label", "weight"] {
        if values.get(key).is_some_and(|value| key == "label" || value.is_number()) {
            tag_attributes.extend(values.shift_remove(key).map(|value| tag_attribute(key, &value)));
        }
    }
    Item { tag_attributes, visuals: take_colour(&mut values).unwrap_or_default(), values }
}
