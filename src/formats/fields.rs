//! The attributes that mean something to us, in GEG's words. Every reader translates into them
//! and every writer out of them.

use std::borrow::Cow;

use serde_json::{Number, Value};

use super::quoted;
use crate::drawing::{Attributes, EdgePath, Graph, Node, Piece};
use crate::error::{Error, Result};
use crate::geometry::Point;

/// The graph attribute under which readers note how a file was spelled, so that it can be
/// written back the same way. It is never written itself.
pub(super) const SPELLING: &str = "$spelling";

pub(super) const SIZE_KEYS: [&str; 4] = ["radius", "width", "height", "size"];

/// A number, or text that is one.
pub(super) fn number_of(value: &Value) -> Option<f64> {
    value.as_f64().or_else(|| parse_float(value.as_str()?))
}

/// A number in decimal, or in C's hexadecimal form such as `0x1.2p+3`, which graph-tool writes.
pub(super) fn parse_float(text: &str) -> Option<f64> {
    let text = text.trim();
    let (sign, unsigned) = text.strip_prefix('-').map_or((1.0, text), |rest| (-1.0, rest));
    let Some(hexadecimal) = unsigned.strip_prefix("0x") else { return text.parse().ok() };
    let (digits, exponent) = hexadecimal.split_once('p')?;
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let mantissa = u64::from_str_radix(&format!("{whole}{fraction}"), 16).ok()? as f64;
    let scaled = mantissa / 16_f64.powi(fraction.len() as i32);
    Some(sign * scaled * 2_f64.powi(exponent.parse().ok()?))
}

/// `number` as a value. JSON has no infinity or NaN, so those become text.
pub(super) fn value_of(number: f64) -> Value {
    Number::from_f64(number).map_or_else(|| number.to_string().into(), Value::Number)
}

/// `text` as a number if it is a finite one, else as it is.
pub(super) fn number_or_text(text: &str) -> Value {
    let trimmed = text.trim();
    let whole = trimmed.bytes().all(|byte| byte.is_ascii_digit() || b"+-".contains(&byte));
    let number = if whole {
        // Leading zeros mark a code, not a quantity.
        trimmed
            .parse::<i64>()
            .ok()
            .filter(|&n| n == 0 || !trimmed.starts_with('0'))
            .map(Number::from)
    } else {
        trimmed.parse().ok().and_then(Number::from_f64)
    };
    number.map_or_else(|| text.into(), Value::Number)
}

/// A value as text: lists and objects as JSON.
pub(super) fn text_of(value: &Value) -> Cow<'_, str> {
    value.as_str().map_or_else(|| value.to_string().into(), Cow::Borrowed)
}

/// Between y up and y down. Negating is exact, and subtracting avoids a negative zero.
pub(super) fn flipped(point: Point) -> Point {
    Point::new(point.x, 0.0 - point.y)
}

/// The numbers of `[1, 2]`, `{"x": 1, "y": 2}`, `"1,2!"` or `"(1.0, 2.0)"`.
pub(super) fn coordinates_of(value: &Value) -> Option<Vec<f64>> {
    let numbers: Option<Vec<f64>> = match value {
        Value::Array(items) => items.iter().map(number_of).collect(),
        Value::Object(keys) => {
            ["x", "y", "z"].iter().map_while(|key| keys.get(*key)).map(number_of).collect()
        }
        Value::String(text) => {
            let inner = text.trim_matches(|c: char| c.is_whitespace() || "()[]!".contains(c));
            let parts = inner.split([',', ' ']).filter(|part| !part.is_empty());
            parts.map(parse_float).collect()
        }
        _ => None,
    };
    numbers.filter(|numbers| numbers.len() >= 2)
}

/// `pos` may as well be a part of speech, and `position` a job or a rank.
pub(super) fn is_position(key: &str, value: &Value) -> bool {
    let plain_data = match value {
        Value::String(text) => {
            coordinates_of(value).is_none()
                && !(text.contains(',') && text.contains(|c: char| c.is_ascii_digit()))
        }
        _ => value.is_number() || value.is_boolean(),
    };
    matches!(key, "x" | "y") || matches!(key, "pos" | "position") && !plain_data
}

/// Removes every spelling of the position from a node's attributes, and returns the first usable
/// one: two coordinates or more.
pub(super) fn take_position(attributes: &mut Attributes) -> Result<Option<Vec<f64>>> {
    let [x, y, pos, position] = ["x", "y", "pos", "position"].map(|key| {
        let stated = attributes.get(key).is_some_and(|value| is_position(key, value));
        let value = stated.then(|| attributes.shift_remove(key)).flatten();
        let blank = |value: &Value| {
            value.is_null() || value == "" || value.as_object().is_some_and(Attributes::is_empty)
        };
        value.filter(|value| !blank(value)).map(|value| (key, value))
    });
    let axis = |stated: &Option<(&str, Value)>| number_of(&stated.as_ref()?.1);
    let pair = axis(&x)
        .zip(axis(&y))
        .map(|(x, y)| [x, y].into_iter().chain(attributes.get("z").and_then(number_of)).collect());
    let usable =
        pair.or_else(|| [&pos, &position].into_iter().flatten().find_map(|s| coordinates_of(&s.1)));
    let stated: Vec<_> = [x, y, pos, position].into_iter().flatten().collect();
    if usable.is_some() || stated.is_empty() {
        return Ok(usable);
    }
    let stated = stated.iter().map(|(key, value)| format!("{key} {}", quoted(&text_of(value))));
    Err(Error::input(format!("{} is not a position", stated.collect::<Vec<_>>().join(" with ")))
        .advise("give it two numbers, or read the graph alone with --ignore-positions"))
}

/// The radius that a node's attributes give it, which need not be positive; NaN if the size is
/// not a number.
pub(super) fn radius_of(attributes: &Attributes) -> Option<f64> {
    let [radius, width, height, size] = SIZE_KEYS.map(|key| {
        let value = attributes.get(key).filter(|value| !value.is_null())?;
        Some(number_of(value).unwrap_or(f64::NAN))
    });
    let diameter = [width, height].into_iter().flatten().reduce(f64::max).or(size);
    radius.or(diameter.map(|diameter| diameter / 2.0))
}

/// The width and height of a node that has a size.
pub(super) fn sides_of(node: &Node) -> Option<[f64; 2]> {
    let side = |key| node.attributes.get(key).and_then(number_of).filter(|side| side.is_finite());
    let diameter = 2.0 * node.radius?;
    let stated = side("width").zip(side("height")).filter(|(w, h)| w.max(*h) == diameter);
    Some(stated.map_or([diameter; 2], Into::into))
}

/// Some formats give every node a label, if only its id.
pub(super) fn drop_label_that_repeats_id(node: &mut Node) {
    if node.attributes.get("label").is_some_and(|label| *label == *node.id) {
        node.attributes.shift_remove("label");
    }
}

/// A point that an edge passes through.
pub(super) fn bend(x: Option<f64>, y: Option<f64>) -> Result<Point> {
    x.zip(y).map(|(x, y)| Point::new(x, y)).filter(|point| point.is_finite()).ok_or_else(|| {
        Error::input("a bend of the edge is not two finite numbers").advise("correct or remove it")
    })
}

/// The route through `points`: lines, or with `curved` the curves that have them as controls.
pub(super) fn route_through(points: &[Point], curved: bool) -> Result<EdgePath> {
    let pair = |Point { x, y }: &Point| format!("{x:?},{y:?}");
    let (step, command) = match points.len() {
        3 if curved => (2, 'Q'),
        count if curved && count % 3 == 1 => (3, 'C'),
        _ => (1, 'L'),
    };
    let piece = |points: &[Point]| {
        format!(" {command}{}", points.iter().map(pair).collect::<Vec<_>>().join(" "))
    };
    EdgePath::parse(&format!(
        "M{}{}",
        pair(&points[0]),
        points[1..].chunks(step).map(piece).collect::<String>()
    ))
}

/// Whether `path` starts or ends elsewhere than on the centres of the edge's nodes.
pub(super) fn ends_off_centre(path: &EdgePath, [source, target]: [Point; 2]) -> bool {
    let (start, end) = (path.start(), path.pieces().last().map_or(path.start(), Piece::end));
    let gap = |from: Point, to: Point| start.distance(from).max(end.distance(to));
    gap(source, target).min(gap(target, source)) > 1e-9 * source.length().max(target.length())
}

/// Whether `text` is free of the characters that reading a file as text refuses or changes.
pub(super) fn is_plain_text(text: &str) -> bool {
    !text.contains(['\0', '\r', '\u{feff}'])
}

/// Adds `value` under `key`, with underscores after the key for as long as it is taken.
pub(super) fn insert_apart(fields: &mut Attributes, key: &str, value: Value, reserved: &[&str]) {
    let mut key = key.to_owned();
    while reserved.contains(&&*key) || fields.contains_key(&key) {
        key.push('_');
    }
    fields.insert(key, value);
}

/// Sets `key`, which the format defines. Another value that the user had there moves out of the way.
pub(super) fn put(fields: &mut Attributes, key: &str, value: Value) {
    let same =
        |old: &Value| *old == value || number_of(old).is_some_and(|n| Some(n) == number_of(&value));
    let old = fields.get(key).filter(|old| !same(old)).cloned();
    fields.insert(key.to_owned(), value);
    old.into_iter().for_each(|old| insert_apart(fields, key, old, &[]));
}

/// `fields` with any key that a format has `reserved` moved out of its way.
pub(super) fn avoiding(reserved: &[&str], mut fields: Attributes) -> Attributes {
    for key in reserved {
        if let Some(value) = fields.shift_remove(*key) {
            insert_apart(&mut fields, key, value, reserved);
        }
    }
    fields
}

pub(super) fn spelling<'a>(graph: &'a Graph, key: &str) -> Option<&'a Value> {
    graph.attributes().get(SPELLING)?.get(key)
}

pub(super) fn is_directed(graph_attributes: &Attributes) -> bool {
    graph_attributes.get("directed").is_some_and(is_true)
}

/// Whether an edge of a directed graph is marked as having no direction.
pub(super) fn is_undirected(edge_attributes: &Attributes) -> bool {
    edge_attributes.get("directed").is_some_and(|flag| *flag == false)
}

pub(super) fn is_true(value: &Value) -> bool {
    matches!(&*text_of(value).trim().to_lowercase(), "true" | "yes" | "1")
}

/// The points at which `path` bends, if it is made of lines only.
pub(super) fn bends_of(path: &EdgePath) -> Option<Vec<Point>> {
    let pieces = path.pieces();
    let all_lines = pieces.iter().all(|piece| matches!(piece, Piece::Line { .. }));
    all_lines.then(|| pieces.iter().take(pieces.len().saturating_sub(1)).map(Piece::end).collect())
}
