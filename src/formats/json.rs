//! What the JSON formats share: parsing, telling them apart, ids, and the layout of a file.

use std::borrow::Cow;
use std::io::{self, Write};

use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::Value;

use super::{fields, limits, line, line_at};
use crate::drawing::Attributes;
use crate::error::{Error, Result};

/// Whether `text` starts as a JSON graph would.
pub(super) fn opens(text: &str) -> bool {
    let mut marks = text.chars().filter(|c| !c.is_whitespace());
    matches!(
        (marks.next(), marks.next()),
        (Some('{'), Some('"' | '}')) | (Some('['), Some('{' | ']'))
    )
}

pub(super) fn parse(text: &str) -> Result<Value> {
    serde_json::from_str(&prepared(text)?).map_err(|error| {
        let message = error.to_string();
        let cause = message.split(" at line ").next().unwrap_or_default();
        let content = text.lines().nth(error.line().saturating_sub(1)).unwrap_or_default();
        let advice = match content.trim_start() {
            _ if error.is_eof() => "the file is cut short; get it again",
            content if content.starts_with("```") => "remove the Markdown fence around the text",
            content if content.starts_with(['/', '#']) => "remove the comment; JSON has none",
            _ => "correct it there",
        };
        Error::input(format!("malformed JSON: {cause}"))
            .at(format!("{}, column {}", line(error.line()), error.column()))
            .advise(advice)
            .caused_by(error)
    })
}

/// Checks the nesting, and puts quotes around the `NaN` and `Infinity` that Python writes, so that
/// an error can name the node that has one.
fn prepared(text: &str) -> Result<Cow<'_, str>> {
    let (mut depth, mut in_string, mut escaped) = (0_usize, false, false);
    let (mut mended, mut copied, mut items) = (String::new(), 0, [0; limits::NESTING + 1]);
    for (offset, byte) in text.bytes().enumerate() {
        match byte {
            _ if escaped => escaped = false,
            b'\\' if in_string => escaped = true,
            b'"' => in_string = !in_string,
            _ if in_string || offset < copied => {}
            b'[' | b'{' => {
                depth += 1;
                limits::check_nesting(depth).map_err(|error| error.at(line_at(text, offset)))?;
                items[depth] = 1;
            }
            b',' => {
                items[depth] += 1;
                limits::check_items(items[depth])
                    .map_err(|error| error.at(line_at(text, offset)))?;
            }
            b']' | b'}' => depth = depth.saturating_sub(1),
            b'N' | b'I' | b'-' => {
                let words = ["NaN", "Infinity", "-Infinity"];
                if let Some(word) = words.iter().find(|word| text[offset..].starts_with(**word)) {
                    mended.extend([&text[copied..offset], "\"", word, "\""]);
                    copied = offset + word.len();
                }
            }
            _ => {}
        }
    }
    Ok(if copied == 0 { text.into() } else { (mended + &text[copied..]).into() })
}

/// The kinds of JSON graph file.
#[derive(PartialEq)]
pub(super) enum Dialect {
    Geg,
    NodeLink,
    Cytoscape,
    Graphviz,
    Elk,
}

/// The dialect of `text`, if it is a JSON graph. This stores none of the content.
pub(super) fn dialect(text: &str) -> Option<Dialect> {
    #[derive(Deserialize)]
    struct Item {
        id: Option<IgnoredAny>,
        data: Option<IgnoredAny>,
        from: Option<IgnoredAny>,
    }
    #[derive(Deserialize)]
    struct Outline {
        nodes: Option<Vec<Item>>,
        elements: Option<IgnoredAny>,
        edges: Option<Vec<Item>>,
        children: Option<IgnoredAny>,
        id: Option<IgnoredAny>,
        #[serde(rename = "_subgraph_cnt")]
        subgraph_count: Option<IgnoredAny>,
        multigraph: Option<IgnoredAny>,
    }
    let text = opens(text).then(|| prepared(text).ok())??;
    let wrapped =
        |items: &[Item]| items.first().is_some_and(|i| i.id.is_none() && i.data.is_some());
    if let Ok(items) = serde_json::from_str::<Vec<Item>>(&text) {
        return wrapped(&items).then_some(Dialect::Cytoscape);
    }
    let outline: Outline = serde_json::from_str(&text).ok()?;
    let Some(nodes) = outline.nodes else {
        let elk = outline
            .children
            .filter(|_| outline.id.is_some() || outline.edges.is_some())
            .map(|_| Dialect::Elk);
        return outline
            .elements
            .map(|_| Dialect::Cytoscape)
            .or(outline.subgraph_count.map(|_| Dialect::Graphviz))
            .or(elk);
    };
    let from_vis = |edges: &[Item]| edges.first().is_some_and(|edge| edge.from.is_some());
    let plain =
        outline.edges.is_some_and(|edges| !from_vis(&edges)) && outline.multigraph.is_none();
    Some(match () {
        () if wrapped(&nodes) => Dialect::Cytoscape,
        () if plain && nodes.iter().all(|node| node.id.is_some()) => Dialect::Geg,
        () => Dialect::NodeLink,
    })
}

/// Removes the id under `key`. Ids compare as text, and 3.0 is 3.
pub(super) fn take_id(object: &mut Attributes, key: &str) -> Option<String> {
    object.shift_remove(key).as_ref().and_then(id_of)
}

pub(super) fn id_of(value: &Value) -> Option<String> {
    match value {
        Value::Null => None,
        Value::Number(number) if number.is_f64() => number.as_f64().map(|n| n.to_string()),
        _ => Some(fields::text_of(value).into_owned()),
    }
}

pub(super) fn into_object(value: Value) -> Result<Attributes> {
    match value {
        Value::Object(object) => Ok(object),
        _ => Err(Error::input("it is not a JSON object").advise(r#"write it as {"key": value}"#)),
    }
}

/// Removes the list under `key`, if there is one.
pub(super) fn take_list(object: &mut Attributes, key: &str) -> Result<Option<Vec<Value>>> {
    match object.shift_remove(key) {
        None => Ok(None),
        Some(Value::Array(list)) => Ok(Some(list)),
        Some(_) => Err(Error::input(format!("`{key}` is not a list"))
            .advise(format!(r#"write it as "{key}": [{{...}}, {{...}}]"#))),
    }
}

pub(super) fn missing(key: &str) -> Error {
    Error::input(format!("it has no `{key}`")).advise(format!("add its `{key}`"))
}

/// Writes `"key": [...]` with an item on each line.
pub(super) fn write_list(
    out: &mut dyn Write,
    key: &str,
    items: impl Iterator<Item = Attributes>,
) -> io::Result<()> {
    write!(out, " \"{key}\": [")?;
    for (index, item) in items.enumerate() {
        write!(out, "{}\n  {}", if index == 0 { "" } else { "," }, serde_json::to_string(&item)?)?;
    }
    write!(out, "\n ]")
}
