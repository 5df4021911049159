//! The colours that a graph file gives its nodes, edges and clusters.

use serde_json::Value;

use super::Colour;
use crate::drawing::{Attributes, Graph};

/// Where tools keep a colour, in any letter case. A fill goes before an outline.
const KEYS: [&str; 7] =
    ["fillcolor", "fill", "background-color", "background", "colour", "color", "line-color"];
/// The keys under which GML, Cytoscape and vis.js nest those.
const NESTS: [&str; 3] = ["graphics", "style", "color"];

/// Whether any node or edge has a colour.
pub(super) fn any(graph: &Graph) -> bool {
    let of_nodes = graph.nodes().iter().map(|node| &node.attributes);
    of_nodes.chain(graph.edges().iter().map(|edge| &edge.attributes)).any(|a| of(a).is_some())
}

pub(super) fn of(attributes: &Attributes) -> Option<Colour> {
    let get = |key: &str| attributes.iter().find(|(name, _)| name.eq_ignore_ascii_case(key));
    let named = KEYS.iter().find_map(|key| parse(get(key)?.1.as_str()?));
    let nested = || NESTS.iter().find_map(|key| of(get(key)?.1.as_object()?));
    named.or_else(nested).or_else(|| {
        let level = |value: &Value| value.as_u64().or_else(|| value.as_str()?.parse().ok());
        let channel = |key| u8::try_from(level(attributes.get(key)?)?).ok();
        Some(Colour([channel("r")?, channel("g")?, channel("b")?]))
    })
}

/// A CSS colour, or one as Graphviz writes it: the first of a list, `H S V`, `gray40`, or an X11
/// shade such as `red3`, which counts as its base colour.
fn parse(text: &str) -> Option<Colour> {
    let text = text.split([':', ';']).next()?.trim().to_ascii_lowercase();
    let numbers = text.split([' ', ',']).filter(|part| !part.is_empty()).map(str::parse::<f64>);
    if let Ok(numbers) = numbers.collect::<Result<Vec<_>, _>>() {
        // A lone number is a class or an index into a scheme, though `123` is also a hex code.
        let [hue, saturation, value] = numbers.try_into().ok()?;
        let channel = |offset: f64| {
            let sector = (offset + 6.0 * hue) % 6.0;
            255.0 * value * (1.0 - saturation * sector.min(4.0 - sector).clamp(0.0, 1.0))
        };
        return Some(Colour([5.0, 3.0, 1.0].map(|offset| channel(offset).round() as u8)));
    }
    let name = text.trim_end_matches(|c: char| c.is_ascii_digit());
    match (name, text[name.len()..].parse::<u8>()) {
        ("gray" | "grey", Ok(percent)) => Some(Colour([(2.55 * f64::from(percent)) as u8; 3])),
        _ => text.parse().ok().or_else(|| name.parse().ok().filter(|_| !name.starts_with('#'))),
    }
}
