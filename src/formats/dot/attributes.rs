//! What Graphviz's attributes mean.

use serde_json::Value;

use super::labels::{LABELS, Names, shown, source_key};
use super::lexer::{Id, sole_id};
use super::splines;
use crate::drawing::{Attributes, Node};
use crate::error::Result;
use crate::formats::{Builder, edge_place, fields, units};
use crate::geometry::{Bounds, Point};

/// The width and height of a node that states none.
const DEFAULT_SIDES: [f64; 2] = [54.0, 36.0];

pub(super) const POINTS_PER_INCH: f64 = 72.0;

/// Results of a layout or facts about the file, which would be stale in another.
const DERIVED: [&str; 16] = [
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
];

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

/// Turns every attribute into its GEG form, once the whole graph is read.
pub(super) fn translate(builder: &mut Builder) -> Result<()> {
    builder.y_up = true;
    let graph_name =
        builder.attributes.get(fields::SPELLING).and_then(|notes| notes["name"].as_str());
    let graph_name = graph_name.unwrap_or_default().to_owned();
    let (names, directed) =
        (Names::of_graph(&graph_name), fields::is_directed(&builder.attributes));
    let scale = take_scale(builder);
    settle(&mut builder.attributes, names);
    for cluster in &mut builder.clusters {
        cluster.attributes.retain(|key, _| key != "bb" && key != "inputscale");
        settle(&mut cluster.attributes, Names::of_graph(&cluster.id));
    }
    let mut centres = Vec::new();
    for node in &mut builder.nodes {
        settle(&mut node.attributes, Names { node: &node.id, ..names });
        centres.push(translate_node(&mut node.attributes, scale));
    }
    give_default_sizes(&centres, builder);
    let mut branching = 0;
    for edge in &mut builder.edges {
        let ends = [edge.source, edge.target].map(|node| &*builder.nodes[node].id);
        settle(&mut edge.attributes, Names { ends: Some((ends, directed)), ..names });
        let Some(Value::String(pos)) = edge.attributes.shift_remove("pos") else { continue };
        if pos.contains(';') {
            branching += 1;
        } else if builder.request.wants_positions {
            let path = splines::read(&pos, centres[edge.source].zip(centres[edge.target]));
            edge.path = path.map_err(|error| error.at(edge_place(ends[0], ends[1])))?;
        }
    }
    builder.notice(branching, "edge", "drawn in several parts, and read as straight");
    Ok(())
}

/// What turns `pos` into points. Once Graphviz has laid a graph out, and so given it a box, it is in
/// points whatever `inputscale` says.
fn take_scale(builder: &mut Builder) -> f64 {
    let laid_out = builder.attributes.shift_remove("bb").is_some();
    let stated = builder.attributes.shift_remove("inputscale").as_ref().and_then(fields::number_of);
    let pos = |node: &Node| node.attributes.get("pos").map(|pos| fields::text_of(pos).into_owned());
    if laid_out
        || !builder.request.wants_positions
        || !builder.nodes.iter().any(|node| pos(node).is_some())
    {
        return 1.0;
    }
    let Some(per_inch) = stated.filter(|scale| scale.is_finite() && *scale >= 0.0) else {
        if builder.nodes.iter().all(|node| pos(node).is_some_and(|pos| pos.ends_with('!'))) {
            let text = "its positions are read in points, as `neato -n` does; if they are in \
                        inches, as plain `neato` takes them, add inputscale=1";
            builder.notices.push(text.into());
        }
        return 1.0;
    };
    let scale = if per_inch == 0.0 { 1.0 } else { POINTS_PER_INCH / per_inch };
    if scale != 1.0 {
        builder.notices.push(format!(
            "its positions are multiplied by {scale} to be in points, as `inputscale` asks"
        ));
    }
    scale
}

/// Puts a node's size and position in points, and returns the position with y down.
fn translate_node(attributes: &mut Attributes, scale: f64) -> Option<Point> {
    for key in ["width", "height"] {
        if let Some(inches) = attributes.get(key).and_then(fields::number_of) {
            attributes[key] = fields::value_of(inches * POINTS_PER_INCH);
        }
    }
    let pos = attributes.get_mut("pos")?;
    let Some(mut numbers) = fields::coordinates_of(pos) else {
        // Here `pos` can only be the position: in a list, a broken one is refused.
        *pos = vec![pos.clone()].into();
        attributes.retain(|key, _| key != "x" && key != "y");
        return None;
    };
    numbers.iter_mut().for_each(|number| *number *= scale);
    *pos = numbers.iter().copied().map(fields::value_of).collect();
    for (key, &number) in ["x", "y"].into_iter().zip(&numbers) {
        fields::put(attributes, key, fields::value_of(number));
        attributes.shift_remove(key);
    }
    Some(fields::flipped(Point::new(numbers[0], numbers[1])))
}

/// Gives nodes the sides that Graphviz would, before it grows them around their labels.
fn give_default_sizes(centres: &[Option<Point>], builder: &mut Builder) {
    // A smaller drawing cannot be in points. And graphmorph's record says that no size is meant.
    let in_points =
        Bounds::around(centres.iter().flatten().copied()).longer_side() >= 2.0 * DEFAULT_SIDES[0];
    let applies =
        builder.request.wants_positions && !builder.attributes.contains_key(units::KEYS[1]);
    let mut unsized_nodes = 0;
    for (node, centre) in builder.nodes.iter_mut().zip(centres) {
        let attributes = &mut node.attributes;
        let [width, height] =
            ["width", "height"].map(|key| attributes.get(key).map(fields::number_of));
        let shape = attributes.get("shape").and_then(Value::as_str).unwrap_or_default();
        let regular = ["circle", "doublecircle", "Mcircle", "square", "Msquare", "point"]
            .contains(&shape)
            || attributes.get("regular").is_some_and(fields::is_true);
        let sides = match (width, height) {
            _ if attributes.contains_key("radius") => continue,
            (Some(Some(side)), None) | (None, Some(Some(side))) if regular => [side; 2],
            (Some(Some(width)), None) => [width, DEFAULT_SIDES[1]],
            (None, Some(Some(height))) => [DEFAULT_SIDES[0], height],
            // A point stands for a node without a size.
            (None, None)
                if applies
                    && centre.is_some()
                    && !matches!(shape, "point" | "plain")
                    && !attributes.contains_key("size") =>
            {
                unsized_nodes += 1;
                if !in_points {
                    continue;
                }
                if regular { [DEFAULT_SIDES[1]; 2] } else { DEFAULT_SIDES }
            }
            _ => continue,
        };
        attributes.extend(
            ["width", "height"].map(String::from).into_iter().zip(sides.map(fields::value_of)),
        );
    }
    let text = if in_points {
        "no size is stated, so Graphviz's default applies"
    } else {
        "no size is stated, and the drawing is too small for Graphviz's default, so 1% of its diagonal is the radius"
    };
    builder.notice(unsized_nodes, "node", text);
}

fn settle(attributes: &mut Attributes, names: Names) {
    // In DOT an empty value is no value.
    attributes.retain(|key, value| *value != "" && !(key == "label" && *value == r#""\N""#));
    for key in LABELS {
        let Some(source) = attributes.get(key).cloned() else { continue };
        let Some(label) = source.as_str().and_then(sole_id) else { continue };
        let text = shown(&label, names);
        if label.html || label.text != text.replace('\\', r"\\").replace('\n', r"\n") {
            attributes.insert(source_key(key), source);
        }
        attributes[key] = text.into();
    }
    for key in ["weight", "radius", "size"].into_iter().chain(units::KEYS) {
        if let Some(value) = attributes.get_mut(key) {
            *value = fields::number_or_text(&fields::text_of(value));
        }
    }
}
