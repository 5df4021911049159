//! Writing DOT, which `neato -n2` draws as it stands.

use std::collections::HashSet;
use std::io::{self, Write};

use serde_json::Value;

use super::attributes::POINTS_PER_INCH;
use super::labels::{LABELS, Names, shown, source_key};
use super::lexer::{is_name, sole_id};
use super::splines::{self, pair};
use crate::drawing::{Attributes, Edge, EdgePath, Units};
use crate::formats::groups::{self, Step};
use crate::formats::{Content, fields, units};

/// Graph attributes with which some version of `neato -n2` would move, stretch, turn or crop a
/// drawing, or route its straight edges. Each has the values that do no harm.
const REDRAWING: [(&str, &[&str]); 12] = [
    ("layout", &["neato", "nop2"]),
    ("ratio", &["auto", "compress"]),
    ("splines", &["false", "line", "no"]),
    ("concentrate", &["false"]),
    ("overlap", &["true"]),
    ("normalize", &["false"]),
    ("scale", &["1"]),
    ("inputscale", &[]),
    ("rotate", &["0"]),
    ("landscape", &["false"]),
    ("orientation", &["portrait"]),
    ("viewport", &[]),
];

fn redrawing(content: &Content) -> Vec<&'static str> {
    let attributes = content.graph.attributes();
    let harms = |(key, harmless): &&(&str, &[&str])| {
        attributes
            .get(*key)
            .is_some_and(|value| !harmless.contains(&&*fields::text_of(value).to_lowercase()))
    };
    REDRAWING
        .iter()
        .filter(|_| content.has_positions())
        .filter(harms)
        .map(|&(key, _)| key)
        .collect()
}

pub(super) fn losses(content: &Content) -> Vec<Option<String>> {
    let renamed = |key| {
        Some(format!(
            "has `{key}_` for `{key}`, with which Graphviz would draw the graph otherwise"
        ))
    };
    redrawing(content).into_iter().map(renamed).collect()
}

pub(super) fn write(content: &Content, out: &mut dyn Write) -> io::Result<()> {
    let graph = content.graph;
    let (kind, operator) = if content.is_directed() { ("digraph", "->") } else { ("graph", "--") };
    let name = content.spelling("name").and_then(Value::as_str);
    writeln!(out, "{kind} {}{{", name.map(|name| spelled(name) + " ").unwrap_or_default())?;
    let names = Names::of_graph(name.unwrap_or_default());
    // Nodes come before clusters, which keeps them in order.
    for node in 0..graph.node_count() {
        let id = content.id(node);
        writeln!(
            out,
            "  {}{};",
            spelled(id),
            list(node_attributes(content, node), Names { node: id, ..names })
        )?;
    }
    write_clusters(content, out)?;
    let mut keyed = HashSet::new();
    for edge in graph.edges() {
        // Statements with the same ends and `key` would be one edge.
        let ends = [edge.source, edge.target];
        let ends =
            if content.is_directed() { ends } else { [ends[0].min(ends[1]), ends[0].max(ends[1])] };
        let repeats = edge
            .attributes
            .get("key")
            .is_some_and(|key| !keyed.insert((ends, fields::text_of(key))));
        let reserved: &[&str] = if repeats { &["pos", "key"] } else { &["pos"] };
        let ends = [edge.source, edge.target].map(|node| content.id(node));
        let list = list(
            edge_attributes(content, edge, reserved),
            Names { ends: Some((ends, content.is_directed())), ..names },
        );
        writeln!(out, "  {} {operator} {}{list};", spelled(ends[0]), spelled(ends[1]))?;
    }
    // Last, so that clusters do not inherit the graph's label.
    let mut attributes = fields::avoiding(&redrawing(content), content.graph_fields());
    // The record tells a reader that nodes without a size are not meant to have Graphviz's.
    if let Some(positions) =
        content.positions.filter(|_| graph.nodes().iter().any(|node| node.radius.is_none()))
    {
        attributes.extend(units::record(
            content.units.unwrap_or_else(|| Units::of(positions)),
            positions,
        ));
    }
    attributes
        .retain(|key, _| key != "charset" && (key != "clusters" || graph.clusters().is_empty()));
    write_graph_attributes(attributes, names, out)?;
    writeln!(out, "}}")
}

fn write_graph_attributes(
    attributes: Attributes,
    names: Names,
    out: &mut dyn Write,
) -> io::Result<()> {
    let list = list(attributes, names);
    if list.is_empty() { Ok(()) } else { writeln!(out, "  graph{list};") }
}

fn node_attributes(content: &Content, index: usize) -> Attributes {
    let node = &content.graph.nodes()[index];
    let mut attributes = fields::avoiding(&["pos"], content.node_fields(node));
    if node.cluster.is_some() {
        attributes.shift_remove("cluster");
    }
    let sides = fields::sides_of(node).into_iter().flatten();
    for (key, points) in ["width", "height"].into_iter().zip(sides) {
        attributes.insert(key.into(), fields::value_of(points / POINTS_PER_INCH));
    }
    attributes.extend(content.position(index).map(|point| ("pos".into(), pair(point).into())));
    attributes
}

fn edge_attributes(content: &Content, edge: &Edge, reserved: &[&str]) -> Attributes {
    let is_own = |path: &&EdgePath| {
        !path.is_straight()
            || content.centres(edge).is_some_and(|centres| fields::ends_off_centre(path, centres))
    };
    let path = content.path(edge).filter(is_own);
    let bent = path.is_some_and(|path| !path.is_straight());
    let mut attributes = fields::avoiding(reserved, content.edge_fields(edge, bent));
    if content.is_directed() && fields::is_undirected(&attributes) {
        attributes.shift_remove("directed");
        attributes.entry("dir").or_insert("none".into());
    }
    let direction = attributes.get("dir").and_then(Value::as_str);
    let direction = direction.unwrap_or(if content.is_directed() { "forward" } else { "none" });
    let arrows = ["back", "forward"].map(|end| direction == end || direction == "both");
    attributes.extend(path.map(|path| ("pos".into(), splines::write(path, arrows).into())));
    attributes
}

fn write_clusters(content: &Content, out: &mut dyn Write) -> io::Result<()> {
    let (clusters, members) = (content.graph.clusters(), groups::members(content.graph));
    let prefix = if clusters.iter().all(|c| c.id.starts_with("cluster")) { "" } else { "cluster_" };
    for step in groups::walk(clusters) {
        match step {
            Step::Enter(cluster) => {
                writeln!(
                    out,
                    "  subgraph {} {{",
                    quote(&format!("{prefix}{}", clusters[cluster].id))
                )?;
                for &node in &members[cluster] {
                    writeln!(out, "    {};", spelled(content.id(node)))?;
                }
            }
            Step::Leave(cluster) => {
                let name = format!("{prefix}{}", clusters[cluster].id);
                write_graph_attributes(
                    clusters[cluster].attributes.clone(),
                    Names::of_graph(&name),
                    out,
                )?;
                writeln!(out, "  }}")?;
            }
        }
    }
    Ok(())
}

/// ` [key=value, ...]`, or nothing.
fn list(mut attributes: Attributes, names: Names) -> String {
    let sources = LABELS.map(|key| attributes.shift_remove(&source_key(key)));
    let entry = |(key, value): (&String, &Value)| {
        let text = fields::text_of(value);
        let value = LABELS.iter().position(|label| label == key).map_or_else(
            || quote(&text),
            |label| {
                let source = sources[label].as_ref().and_then(Value::as_str);
                let current =
                    |source: &&str| sole_id(source).is_some_and(|id| shown(&id, names) == text);
                let escaped = || quote(&text.replace('\\', r"\\").replace('\n', r"\n"));
                source.filter(current).map_or_else(escaped, str::to_owned)
            },
        );
        format!("{}={value}", if is_name(key) { key.clone() } else { quote(key) })
    };
    let entries: Vec<String> = attributes.iter().filter(|(_, v)| !v.is_null()).map(entry).collect();
    if entries.is_empty() { String::new() } else { format!(" [{}]", entries.join(", ")) }
}

/// `text` in quotes. DOT cannot put a lone backslash before a quote, a line break or the end, so
/// there it is doubled.
fn quote(text: &str) -> String {
    // Graphviz reads no quoted string over 16 KiB, but joins several.
    const PART_BYTES: usize = 8000;
    let (mut quoted, mut escaping, mut part_start) = (String::from('"'), false, 0);
    for character in text.chars().filter(|&c| c != '\0') {
        if escaping && matches!(character, '"' | '\n' | '\r') {
            quoted.push('\\');
        }
        if character == '"' {
            quoted.push('\\');
        }
        quoted.push(character);
        escaping = character == '\\' && !escaping;
        if !escaping && quoted.len() > part_start + PART_BYTES {
            quoted.push_str("\" + \"");
            part_start = quoted.len();
        }
    }
    quoted + if escaping { "\\\"" } else { "\"" }
}

/// A spelling that reads back as exactly `id`, if DOT has one.
pub(super) fn exact(id: &str) -> Option<String> {
    let reads_back = |source: &String| sole_id(source).is_some_and(|read| read.text == id);
    [quote(id), format!("<{id}>")]
        .into_iter()
        .find(reads_back)
        .filter(|_| fields::is_plain_text(id))
}

fn spelled(id: &str) -> String {
    if id.contains('\\') { exact(id) } else { None }.unwrap_or_else(|| quote(id))
}
