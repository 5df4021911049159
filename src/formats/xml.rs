//! What GraphML and GEXF share: safe parsing, and attributes with declared types.

use std::collections::HashSet;

use roxmltree::{Document, ParsingOptions};
use serde_json::Value;

use super::{fields, limits, line_at, quoted};
use crate::drawing::{Attributes, Graph, Node};
use crate::error::{Error, Result};
use crate::output::escape_markup;

pub(super) type Element<'a> = roxmltree::Node<'a, 'a>;

pub(super) const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;

/// The tags of `text` with their offsets, without comments and character data.
fn tags(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end + text[end..].find('<')?;
        let rest = &text[start..];
        let sections = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];
        let length = match sections.iter().find(|(opening, _)| rest.starts_with(opening)) {
            Some((open, close)) => open.len() + rest[open.len()..].find(close)? + close.len(),
            None => {
                let mut quote = None;
                2 + rest[1..].bytes().position(|byte| {
                    match (quote, byte) {
                        (None, b'"' | b'\'') => quote = Some(byte),
                        (Some(open), _) if open == byte => quote = None,
                        _ => {}
                    }
                    quote.is_none() && (byte == b'>' || byte == b'[' && rest.starts_with("<!"))
                })?
            }
        };
        end = start + length;
        Some((start, &rest[..length]))
    })
}

/// Whether the first element of `text` is called `name`.
pub(super) fn has_root(text: &str, name: &str) -> bool {
    let root = || tags(text).find(|(_, tag)| !tag[1..].starts_with(['!', '?']));
    text.trim_start().starts_with('<')
        && root().is_some_and(|(_, tag)| {
            let full = tag[1..].split([' ', '\t', '\n', '/', '>']).next().unwrap_or_default();
            full.rsplit(':').next() == Some(name)
        })
}

/// Parses `text`, whose root element must be called `root`.
pub(super) fn parse<'a>(text: &'a str, root: &str) -> Result<Document<'a>> {
    // The parser recurses and expands entities, so both are checked before it runs.
    let (mut depth, mut nodes, mut edges) = (0_usize, 0, 0);
    for (offset, tag) in tags(text) {
        match tag.as_bytes() {
            [_, b'!' | b'?', ..] | [.., b'/', b'>'] => {}
            [_, b'/', ..] => depth = depth.saturating_sub(1),
            _ => depth += 1,
        }
        nodes += usize::from(tag.starts_with("<node "));
        edges += usize::from(tag.starts_with("<edge "));
        let checked = limits::check_nesting(depth)
            .and(limits::check_nodes(nodes))
            .and(limits::check_edges(edges));
        checked.map_err(|error| error.at(line_at(text, offset)))?;
    }
    if let Some(offset) = text.find("<!ENTITY").filter(|&at| text[..at].contains("<!DOCTYPE")) {
        return Err(Error::input("it declares entities, which are not read")
            .at(line_at(text, offset))
            .advise("expand them first, as `xmllint --noent --dropdtd` does"));
    }
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    // Nothing may stand before the declaration, but a blank line often does.
    let text = if text.trim_start().starts_with("<?xml") { text.trim_start() } else { text };
    let document = Document::parse_with_options(text, options).map_err(|error| {
        Error::input(format!("malformed XML: {error}"))
            .advise("correct it at that line and column; if it is cut short, get it again")
            .caused_by(error)
    })?;
    let found = document.root_element().tag_name().name();
    if found != root {
        return Err(Error::input(format!("its root element is {}, not `{root}`", quoted(found)))
            .advise("export the graph again, or name its format with --input-format"));
    }
    Ok(document)
}

/// The children of `parent` called `name`, in any namespace: programs disagree on those.
pub(super) fn children<'a>(parent: Element<'a>, name: &str) -> impl Iterator<Item = Element<'a>> {
    parent.children().filter(move |child| child.tag_name().name() == name)
}

pub(super) fn child<'a>(parent: Element<'a>, name: &str) -> Option<Element<'a>> {
    children(parent, name).next()
}

/// The text directly in `element`.
pub(super) fn text_in(element: Element) -> String {
    element.children().filter(Element::is_text).filter_map(|text| text.text()).collect()
}

pub(super) fn locate(element: Element, error: Error) -> Error {
    error.at(line_at(element.document().input_text(), element.range().start))
}

pub(super) fn required<'a>(element: Element<'a>, attribute: &str) -> Result<&'a str> {
    element.attribute(attribute).ok_or_else(|| {
        Error::input(format!("the {} has no `{attribute}`", element.tag_name().name()))
            .advise(format!("add {attribute}=\"...\""))
    })
}

/// The first graph in the file, and how many more there are.
pub(super) fn first_graph<'a>(document: &'a Document) -> Result<(Element<'a>, usize)> {
    let mut graphs = children(document.root_element(), "graph");
    let first =
        graphs.next().ok_or_else(|| Error::input("it has no <graph>").advise("export it again"));
    Ok((first?, graphs.count()))
}

/// An attribute as a file declares it.
pub(super) struct Declared<'a> {
    pub name: &'a str,
    pub kind: &'a str,
}

impl<'a> Declared<'a> {
    pub fn new(name: &'a str, kind: Option<&'a str>) -> Self {
        let known =
            ["x", "y", "label", "weight"].into_iter().find(|k| k.eq_ignore_ascii_case(name));
        Self { name: known.unwrap_or(name), kind: kind.unwrap_or("string") }
    }

    pub fn entry(&self, text: &str) -> (String, Value) {
        let value = match self.kind {
            "boolean" => fields::is_true(&text.into()).into(),
            "int" | "integer" | "long" | "short" | "byte" => fields::number_or_text(text),
            "float" | "double" => {
                fields::parse_float(text).map_or_else(|| text.into(), fields::value_of)
            }
            _ => text.into(),
        };
        (self.name.to_owned(), value)
    }
}

/// The attributes that some nodes or edges have, each with the type that fits all its values.
pub(super) struct Schema(Attributes);

impl Schema {
    pub fn of(items: impl Iterator<Item = Attributes>) -> Self {
        let mut kinds = Attributes::new();
        for (key, value) in items.flatten().filter(|(_, value)| !value.is_null()) {
            let own = match value {
                Value::Bool(_) => "boolean",
                Value::Number(number) if number.is_i64() => "long",
                Value::Number(_) => "double",
                _ => "string",
            };
            let kind = kinds.entry(key).or_insert(own.into());
            *kind = match (kind.as_str().unwrap_or(own), own) {
                (earlier, _) if earlier == own => own,
                ("long" | "double", "long" | "double") => "double",
                _ => "string",
            }
            .into();
        }
        let numbered = kinds.into_iter().enumerate();
        Self(
            numbered
                .map(|(number, (key, kind))| (key, serde_json::json!([number, kind])))
                .collect(),
        )
    }

    /// Each attribute's number, escaped name and type.
    pub fn declarations(&self) -> impl Iterator<Item = (&Value, String, &str)> {
        self.0.iter().map(|(key, v)| (&v[0], escape_markup(key), v[1].as_str().unwrap_or_default()))
    }

    /// The number and the escaped text of each of `attributes`.
    pub fn values<'a>(
        &'a self,
        attributes: &'a Attributes,
    ) -> impl Iterator<Item = (&'a Value, String)> {
        let stated = attributes.iter().filter(|(_, value)| !value.is_null());
        stated.map(|(key, value)| (&self.0[key][0], escape_markup(&fields::text_of(value))))
    }
}

/// The first node whose id has a character that XML cannot hold.
pub(super) fn unwritable_id(graph: &Graph) -> Option<&Node> {
    let forbidden = |c| matches!(c, '\0'..' ' | '\u{fffe}' | '\u{ffff}') && !"\t\n\r".contains(c);
    graph.nodes().iter().find(|node| node.id.contains(forbidden))
}

/// The edges' own ids, escaped, if each has one and no two are the same.
pub(super) fn edge_ids(graph: &Graph) -> Option<Vec<String>> {
    let mut seen = HashSet::new();
    let ids = graph.edges().iter().map(|edge| {
        let id = escape_markup(&fields::text_of(edge.attributes.get("id")?));
        seen.insert(id.clone()).then_some(id)
    });
    ids.collect()
}
