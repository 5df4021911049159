//! What Graphviz's attributes mean.

use std::fmt::Write;

use serde_json::Value;

use super::lexer::{Id, sole_id};
use crate::drawing::{Attributes, EdgePath};
use crate::error::{Error, Result};
use crate::formats::edge_place;
use crate::formats::{Builder, entities, fields};
use crate::geometry::Point;

pub(super) const POINTS_PER_INCH: f64 = 72.0;

/// Results of a layout or facts about the file, which would be stale in another.
const DERIVED: [&str; 18] = [
    "bb",
    "lp",
    "xlp",
    "head_lp",
    "tail_lp",
    "lwidth",
    "lheight",
    "rects",
    "vertices",
    "_draw_",
    "_ldraw_",
    "_hdraw_",
    "_tdraw_",
    "_hldraw_",
    "_tldraw_",
    "xdotversion",
    "charset",
    "inputscale",
];

/// Attributes whose value may be HTML or hold escapes such as `\n`.
pub(super) const LABELS: [&str; 4] = ["label", "xlabel", "headlabel", "taillabel"];

/// Where a label's spelling in DOT is kept, if it says more than the label's plain text.
pub(super) fn source_key(label_key: &str) -> String {
    format!("dot_{label_key}")
}

/// Stores an attribute. A label is stored as it is spelled, until [`translate`].
pub(super) fn set(attributes: &mut Attributes, key: String, value: Id) {
    let text = match value {
        _ if DERIVED.contains(&&*key) => return,
        Id { text, .. } if !LABELS.contains(&&*key) => text,
        Id { text, html: true } => format!("<{text}>"),
        Id { text, html: false } => format!("\"{}\"", text.replace('"', "\\\"")),
    };
    attributes.insert(key, text.into());
}

/// The text that a label shows on the node called `name`.
pub(super) fn shown(label: &Id, name: &str) -> String {
    if label.html {
        let pieces =
            label.text.split('<').map(|piece| piece.split_once('>').map_or(piece, |p| p.1));
        let words: Vec<&str> = pieces.flat_map(str::split_whitespace).collect();
        return entities::decode(&words.join(" "));
    }
    let (mut text, mut characters, mut named) = (String::new(), label.text.chars(), 0);
    while let Some(character) = characters.next() {
        match (character == '\\').then(|| characters.next()).flatten() {
            None => text.push(character),
            Some('n' | 'l' | 'r') => text.push('\n'),
            // Without a bound, a long name repeated many times could fill the memory.
            Some('N') if named < 4 => {
                named += 1;
                text.push_str(name);
            }
            Some(other) => text.push(other),
        }
    }
    text
}

/// Turns every attribute into its GEG form, once the whole graph is read.
pub(super) fn translate(builder: &mut Builder) -> Result<()> {
    builder.y_up = true;
    settle(&mut builder.attributes, "");
    builder.clusters.iter_mut().for_each(|cluster| settle(&mut cluster.attributes, ""));
    for node in &mut builder.nodes {
        let attributes = &mut node.attributes;
        settle(attributes, &node.id);
        for key in ["width", "height"] {
            if let Some(inches) = attributes.get(key).and_then(fields::number_of) {
                attributes[key] = fields::value_of(inches * POINTS_PER_INCH);
            }
        }
        if let Some(pos) = attributes.get_mut("pos") {
            // Here `pos` can only be the position: in a list, a broken one is refused.
            *pos = fields::coordinates_of(pos).map_or_else(
                || vec![pos.clone()].into(),
                |numbers| numbers.into_iter().map(fields::value_of).collect(),
            );
            attributes.retain(|key, _| key != "x" && key != "y");
        }
    }
    let mut branching = 0;
    for edge in &mut builder.edges {
        settle(&mut edge.attributes, "");
        let Some(Value::String(pos)) = edge.attributes.shift_remove("pos") else { continue };
        if pos.contains(';') {
            branching += 1;
        } else if builder.request.wants_positions {
            let place =
                || edge_place(&builder.nodes[edge.source].id, &builder.nodes[edge.target].id);
            edge.path = Some(spline(&pos).map_err(|error| error.at(place()))?);
        }
    }
    builder.notice(branching, "edge", "drawn in several parts, and read as straight");
    Ok(())
}

fn settle(attributes: &mut Attributes, name: &str) {
    // In DOT an empty value is no value.
    attributes.retain(|key, value| *value != "" && !(key == "label" && *value == r#""\N""#));
    for key in LABELS {
        let Some(source) = attributes.get(key).cloned() else { continue };
        let Some(label) = source.as_str().and_then(sole_id) else { continue };
        let text = shown(&label, name);
        if label.html || label.text != text.replace('\\', r"\\").replace('\n', r"\n") {
            attributes.insert(source_key(key), source);
        }
        attributes[key] = text.into();
    }
    for key in ["weight", "radius", "size"] {
        if let Some(value) = attributes.get_mut(key) {
            *value = fields::number_or_text(&fields::text_of(value));
        }
    }
}

/// An edge's `pos`: a chain of cubic curves, after the tips of any arrowheads.
fn spline(pos: &str) -> Result<EdgePath> {
    let words = pos.split_whitespace().filter(|word| !word.starts_with(['s', 'e']));
    let point = |word: &str| {
        let numbers = fields::coordinates_of(&word.into())?;
        Some(fields::flipped(Point::new(numbers[0], numbers[1])))
    };
    let points: Option<Vec<Point>> = words.map(point).collect();
    let Some(points) = points.filter(|p| p.len() % 3 == 1 && p.iter().all(|p| p.is_finite()))
    else {
        return Err(Error::input("its `pos` is not 3k+1 points with finite coordinates")
            .advise("correct it, or remove it to make the edge straight"));
    };
    let pair = |Point { x, y }: Point| format!("{x:?},{y:?}");
    let mut text = format!("M{}", pair(points[0]));
    for curve in points.windows(4).step_by(3) {
        let [from, first, second, to] = [curve[0], curve[1], curve[2], curve[3]];
        // A line is written as a curve whose controls lie on its ends.
        _ = if [first, second].iter().all(|&control| control == from || control == to) {
            write!(text, " L{}", pair(to))
        } else {
            write!(text, " C{} {} {}", pair(first), pair(second), pair(to))
        };
    }
    EdgePath::parse(&text)
}
