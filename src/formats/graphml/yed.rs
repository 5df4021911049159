//! yEd's graphics inside GraphML: boxes given by their top left corner, labels and bends.

use std::io::{self, Write};

use serde_json::Value;

use crate::drawing::{Attributes, EdgePath, Node, Piece};
use crate::error::Result;
use crate::formats::fields;
use crate::formats::xml::{self, Element};
use crate::geometry::Point;
use crate::output::escape_markup;

/// Marks a graph that came from yEd, and so goes back in yEd's terms.
pub(super) const SPELLING: &str = "yed";

pub(super) const NAMESPACE: &str = r#" xmlns:y="http://www.yworks.com/xml/graphml""#;
pub(super) const KEYS: &str = r#"  <key id="node_graphics" for="node" yfiles.type="nodegraphics"/>
  <key id="edge_graphics" for="edge" yfiles.type="edgegraphics"/>"#;

/// The side of a box in yEd unless it is changed.
const DEFAULT_SIDE: f64 = 30.0;

/// The elements with one of `names` in the data of `owner`, but not in any graph inside it.
fn graphics<'a>(owner: Element<'a>, names: &[&str]) -> impl Iterator<Item = Element<'a>> {
    let inside = xml::children(owner, "data").flat_map(|data| data.descendants());
    inside.filter(move |element| names.contains(&element.tag_name().name()))
}

/// The first of the two spellings is yEd's, the second that of yEd Live.
fn attribute<'a>(element: Element<'a>, names: [&str; 2]) -> Option<&'a str> {
    names.into_iter().find_map(|name| element.attribute(name))
}

fn read_label(owner: Element, attributes: &mut Attributes) {
    let texts = graphics(owner, &["NodeLabel", "EdgeLabel", "Label", "Label.Text"]);
    let mut texts =
        texts.map(|l| l.attribute("Text").map_or_else(|| xml::text_in(l), str::to_owned));
    if let Some(text) = texts.find(|text| !text.trim().is_empty()) {
        fields::put(attributes, "label", text.trim().into());
    }
}

/// Adds a node's label, centre, size, shape and colour. Returns whether it has a box.
pub(super) fn read_node(node: Element, attributes: &mut Attributes) -> bool {
    read_label(node, attributes);
    for (name, from, key) in [("Shape", "type", "shape"), ("Fill", "color", "colour")] {
        let value = graphics(node, &[name]).next().and_then(|element| element.attribute(from));
        value.into_iter().for_each(|value| fields::put(attributes, key, value.into()));
    }
    let Some(rectangle) = graphics(node, &["Geometry", "RectD"]).next() else { return false };
    for (axis, extent) in [(["x", "X"], ["width", "Width"]), (["y", "Y"], ["height", "Height"])] {
        let side = attribute(rectangle, extent).and_then(|text| text.trim().parse::<f64>().ok());
        side.into_iter()
            .for_each(|side| fields::put(attributes, extent[0], fields::value_of(side)));
        let centre = |corner: f64| fields::value_of(corner + side.unwrap_or_default() / 2.0);
        let value =
            attribute(rectangle, axis).map(|text| text.trim().parse().map_or(text.into(), centre));
        value.into_iter().for_each(|value| fields::put(attributes, axis[0], value));
    }
    true
}

/// An edge's route, and whether yEd draws curves where it has corners.
pub(super) struct Route {
    pub path: Option<EdgePath>,
    pub is_rounded: bool,
}

/// Adds an edge's label, and returns its route between the nodes that have the attributes `ends`.
pub(super) fn read_edge(
    edge: Element,
    ends: [&Attributes; 2],
    attributes: &mut Attributes,
) -> Result<Route> {
    read_label(edge, attributes);
    let bend = |element: Element| {
        let pair = element.attribute("Location").and_then(|text| text.split_once(','));
        let (x, y) =
            pair.or(element.attribute("x").zip(element.attribute("y"))).unwrap_or_default();
        fields::bend(x.trim().parse().ok(), y.trim().parse().ok())
    };
    let mut points: Vec<Point> =
        graphics(edge, &["Point", "Bend"]).map(bend).collect::<Result<_>>()?;
    let has = |names| graphics(edge, names).next().is_some();
    let curved = has(&["BezierEdge"]) && (points.len() == 1 || points.len() % 3 == 2);
    let is_rounded = !curved
        && !points.is_empty()
        && has(&["BezierEdge", "SplineEdge", "QuadCurveEdge", "ArcEdge"]);
    // An end is stated as its offset from the node's centre.
    let offset =
        |name| graphics(edge, &["Path"]).next()?.attribute(name).and_then(fields::parse_float);
    let offsets = [["sx", "sy"], ["tx", "ty"]]
        .map(|names| names.map(|name| offset(name).unwrap_or_default()));
    let end = |index: usize| {
        let [x, y] = ["x", "y"].map(|axis| ends[index].get(axis).and_then(fields::number_of));
        Some(Point::new(x? + offsets[index][0], y? + offsets[index][1]))
    };
    let Some((start, end)) = end(0).zip(end(1)) else {
        return Ok(Route { path: None, is_rounded });
    };
    points.insert(0, start);
    points.push(end);
    if !curved {
        points.dedup();
    }
    let is_routed = points.len() > 2 || points.len() == 2 && offsets != [[0.0; 2]; 2];
    Ok(Route {
        path: is_routed.then(|| fields::route_through(&points, curved)).transpose()?,
        is_rounded,
    })
}

/// All the points that state `path` in yEd, and whether they are the controls of a Bézier curve.
pub(super) fn controls(path: &EdgePath) -> Option<(Vec<Point>, bool)> {
    let curved = fields::bends_of(path).is_none();
    let mut points = vec![path.start()];
    for piece in path.pieces() {
        match *piece {
            Piece::Line { to } if !curved => points.push(to),
            Piece::Quadratic { control, to } if path.pieces().len() == 1 => {
                points.extend([control, to])
            }
            Piece::Cubic { controls: [first, second], to } => points.extend([first, second, to]),
            _ => return None,
        }
    }
    (points.len() > 1).then_some((points, curved))
}

/// Removes what yEd keeps among the graphics, and returns it as XML.
pub(super) fn take_style(attributes: &mut Attributes, label_tag: &str) -> String {
    let mut take =
        |key| attributes.shift_remove(key).map(|v: Value| escape_markup(&fields::text_of(&v)));
    let label = take("label").map(|text| format!("<y:{label_tag}>{text}</y:{label_tag}>"));
    if label_tag == "EdgeLabel" {
        return label.unwrap_or_default();
    }
    let fill = take("colour").map(|colour| format!(r#"<y:Fill color="{colour}"/>"#));
    let shape = take("shape").map(|shape| format!(r#"<y:Shape type="{shape}"/>"#));
    attributes.retain(|key, _| key != "width" && key != "height");
    [fill, label, shape].into_iter().flatten().collect()
}

pub(super) fn write_node(
    out: &mut dyn Write,
    node: &Node,
    centre: Option<Point>,
    style: &str,
) -> io::Result<()> {
    let [width, height] = fields::sides_of(node).unwrap_or([DEFAULT_SIDE; 2]);
    let corner =
        centre.map(|c| format!(r#" x="{:?}" y="{:?}""#, c.x - width / 2.0, c.y - height / 2.0));
    let geometry = format!(
        r#"<y:Geometry{} width="{width:?}" height="{height:?}"/>"#,
        corner.unwrap_or_default()
    );
    write!(out, r#"<data key="node_graphics"><y:ShapeNode>{geometry}{style}</y:ShapeNode></data>"#)
}

pub(super) fn write_group(out: &mut dyn Write, style: &str) -> io::Result<()> {
    let realizer =
        format!(r#"<y:Realizers active="0"><y:GroupNode>{style}</y:GroupNode></y:Realizers>"#);
    write!(
        out,
        r#"<data key="node_graphics"><y:ProxyAutoBoundsNode>{realizer}</y:ProxyAutoBoundsNode></data>"#
    )
}

/// Writes an edge's graphics, with its route if it has one between nodes at those centres.
pub(super) fn write_edge(
    out: &mut dyn Write,
    route: Option<(&EdgePath, [Point; 2])>,
    directed: bool,
    style: &str,
) -> io::Result<()> {
    let route = route.and_then(|(path, centres)| Some((controls(path)?, centres)));
    let kind = if route.as_ref().is_some_and(|((_, curved), _)| *curved) {
        "BezierEdge"
    } else {
        "PolyLineEdge"
    };
    write!(out, r#"<data key="edge_graphics"><y:{kind}>"#)?;
    if let Some(((mut points, _), [source, target])) = route {
        if points[0].distance(target) < points[0].distance(source) {
            points.reverse();
        }
        let (start, end) = (points[0] - source, points[points.len() - 1] - target);
        write!(
            out,
            r#"<y:Path sx="{:?}" sy="{:?}" tx="{:?}" ty="{:?}">"#,
            start.x, start.y, end.x, end.y
        )?;
        let mut bends = points[1..points.len() - 1].iter();
        bends.try_for_each(|Point { x, y }| write!(out, r#"<y:Point x="{x:?}" y="{y:?}"/>"#))?;
    } else {
        write!(out, "<y:Path>")?;
    }
    let arrow = if directed { "standard" } else { "none" };
    write!(out, r#"</y:Path><y:Arrows source="none" target="{arrow}"/>{style}</y:{kind}></data>"#)
}
