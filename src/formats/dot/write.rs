//! Writing DOT, which `neato -n2` draws as it stands.

use std::io::{self, Write};

use serde_json::Value;

use super::attributes::{LABELS, POINTS_PER_INCH, shown, source_key};
use super::lexer::{is_name, sole_id};
use crate::drawing::{Attributes, EdgePath, Piece};
use crate::formats::groups::{self, Step};
use crate::formats::{Content, fields};
use crate::geometry::Point;

pub(super) fn write(content: &Content, out: &mut dyn Write) -> io::Result<()> {
    let graph = content.graph;
    let (kind, operator) = if content.is_directed() { ("digraph", "->") } else { ("graph", "--") };
    let name = content.spelling("name").and_then(Value::as_str);
    writeln!(out, "{kind} {}{{", name.map(|name| spelled(name) + " ").unwrap_or_default())?;
    // Nodes come before clusters, which keeps them in order.
    for node in 0..graph.node_count() {
        let id = content.id(node);
        writeln!(out, "  {}{};", spelled(id), list(node_attributes(content, node), id))?;
    }
    write_clusters(content, out)?;
    for edge in graph.edges() {
        let path = content.path(edge).filter(|path| !path.is_straight());
        let mut attributes = fields::avoiding(&["pos"], content.edge_fields(edge, path.is_some()));
        attributes.extend(path.map(|path| ("pos".into(), spline(path).into())));
        let [tail, head] = [edge.source, edge.target].map(|node| spelled(content.id(node)));
        writeln!(out, "  {tail} {operator} {head}{};", list(attributes, ""))?;
    }
    // Last, so that clusters do not inherit the graph's label.
    let mut attributes = content.graph_fields();
    attributes
        .retain(|key, _| key != "charset" && (key != "clusters" || graph.clusters().is_empty()));
    write_graph_attributes(attributes, out)?;
    writeln!(out, "}}")
}

fn write_graph_attributes(attributes: Attributes, out: &mut dyn Write) -> io::Result<()> {
    let list = list(attributes, "");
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
                write_graph_attributes(clusters[cluster].attributes.clone(), out)?;
                writeln!(out, "  }}")?;
            }
        }
    }
    Ok(())
}

/// ` [key=value, ...]` for the thing called `name`, or nothing.
fn list(mut attributes: Attributes, name: &str) -> String {
    let sources = LABELS.map(|key| attributes.shift_remove(&source_key(key)));
    let entry = |(key, value): (&String, &Value)| {
        let text = fields::text_of(value);
        let value = LABELS.iter().position(|label| label == key).map_or_else(
            || quote(&text),
            |label| {
                let source = sources[label].as_ref().and_then(Value::as_str);
                let current =
                    |source: &&str| sole_id(source).is_some_and(|id| shown(&id, name) == text);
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

fn pair(point: Point) -> String {
    let Point { x, y } = fields::flipped(point);
    format!("{x:?},{y:?}")
}

/// `path` as a chain of cubic curves.
fn spline(path: &EdgePath) -> String {
    let mut points = vec![path.start()];
    for piece in path.pieces() {
        let (from, to) = (points[points.len() - 1], piece.end());
        match *piece {
            Piece::Cubic { controls, .. } => points.extend([controls[0], controls[1], to]),
            Piece::Quadratic { control, .. } => {
                let towards = |end: Point| end + (control - end) * (2.0 / 3.0);
                points.extend([towards(from), towards(to), to]);
            }
            Piece::Arc(shape) if let Some(arc) = shape.starting_at(from).filter(is_finite) => {
                arc.to_cubic_beziers(1e-6 * arc.radii.length(), |first, second, end| {
                    points.extend([first, second, end].map(|p| Point::new(p.x, p.y)));
                });
            }
            Piece::Line { .. } | Piece::Arc(_) => points.extend([from, to, to]),
        }
    }
    points.into_iter().map(pair).collect::<Vec<_>>().join(" ")
}

/// Extreme radii overflow as an arc is brought into this form.
fn is_finite(arc: &kurbo::Arc) -> bool {
    let extent = arc.center.to_vec2().length() + arc.radii.length();
    extent < 1e39 && (arc.start_angle + arc.sweep_angle).is_finite()
}
