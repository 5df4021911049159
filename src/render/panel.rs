//! A drawing as its file describes it: with curves, arrows, node sizes and clusters.

use std::fmt::Write;

use kurbo::{BezPath, Shape};
use serde_json::Value;

use super::labels::{self, Placing};
use super::{Camera, Rect, Scene, Style, clusters, colouring, document, marks, title};
use crate::drawing::{Drawing, Edge, Piece};
use crate::geometry::{Bounds, Point};

impl Style {
    /// The default style at a size that has the proportions of `drawing`, 1,000 pixels on its
    /// longer side.
    pub fn for_drawing(drawing: &Drawing) -> Self {
        let bounds = extent(drawing, &Self::default());
        let [width, height] = [bounds.width(), bounds.height()].map(|side| {
            let share = if bounds.longer_side() > 0.0 { side / bounds.longer_side() } else { 1.0 };
            (100.0 + 900.0 * share).max(300.0).round() as u32
        });
        Self { width, height, ..Self::default() }
    }
}

/// The SVG document of `drawing` beneath its title.
pub(crate) fn drawing_document(drawing: &Drawing, style: &Style) -> String {
    let (title, rect) = title::above(style);
    let body = marks::svg(&title) + &panel(drawing, rect, style);
    document(style.width.into(), style.height.into(), style.colours().background, &body)
}

/// `drawing` fitted into `rect`, as an SVG group without a background.
fn panel(drawing: &Drawing, rect: Rect, style: &Style) -> String {
    let graph = drawing.graph();
    let mut scene = Scene { names: true, ..Scene::styled(graph, rect, style) };
    if style.edge_opacity.is_none() && style.proximity.is_none() {
        // Here the edges matter as much as the nodes.
        scene.edge_opacity = 2.0 * Scene::new(graph, rect, &scene.colours).edge_opacity;
    }
    let room = clusters::room(&scene).min(0.25 * rect.shorter_side());
    let camera = scene.moved_to(rect.inset(room, room), 1.0).camera(extent(drawing, style));
    scene.size_scale = style.node_size.is_none().then_some(camera.pixels_per_unit);
    let places = camera.project(drawing.positions());

    let routes: Vec<_> = graph.edges().iter().map(|e| route(e, &scene, &camera, &places)).collect();
    let colour = |edge| colouring::of_edge(edge, style, &scene.colours);
    let coloured = || routes.iter().zip(graph.edges());
    let (regions, mut names) = clusters::regions(&scene, &places);
    let mut svg = format!("<g>{regions}");
    svg += &scene.edges_svg(coloured().map(|(route, edge)| (path_data(route), colour(edge))));
    if graph.attributes().get("directed") == Some(&Value::Bool(true)) && scene.edge_width > 0.0 {
        for (route, edge) in coloured() {
            if let Some(head) = arrowhead(route, scene.radius_of(edge.target), scene.edge_width) {
                let (data, fill, opacity) = (path_data(&head), colour(edge), scene.edge_opacity);
                let _ = writeln!(
                    svg,
                    "<path d=\"{data}\" fill=\"{fill}\" fill-opacity=\"{opacity:.2}\"/>"
                );
            }
        }
    }
    let links = style.proximity.map(|kind| kind.edges(drawing)).unwrap_or_default();
    svg += &scene.links_svg(&places, &links);
    svg += &scene.nodes_svg(&places);
    names.extend(labels::marks(&scene, &places, Placing::Apart));
    svg + &marks::svg(&names) + "</g>\n"
}

/// The box around the nodes, at their own sizes, and the edges.
fn extent(drawing: &Drawing, style: &Style) -> Bounds {
    let graph = drawing.graph();
    let discs = graph.nodes().iter().zip(drawing.positions()).flat_map(|(node, &at)| {
        let radius = node.radius.filter(|_| style.node_size.is_none()).unwrap_or(0.0);
        [-radius, radius].map(|reach| at + Point::new(reach, reach))
    });
    let paths = graph.edges().iter().filter_map(|edge| own_path(edge, |point| point));
    Bounds::around(discs.chain(paths.flat_map(|path| {
        let bounds = path.bounding_box();
        [Point::new(bounds.x0, bounds.y0), Point::new(bounds.x1, bounds.y1)]
    })))
}

fn to_kurbo(point: Point) -> kurbo::Point {
    kurbo::Point::new(point.x, point.y)
}

/// The path that the file gives `edge`, with every point moved by `place`.
fn own_path(edge: &Edge, place: impl Fn(Point) -> Point) -> Option<BezPath> {
    let own = edge.path.as_ref().filter(|path| !path.pieces().is_empty())?;
    let (mut path, mut pen, at) = (BezPath::new(), own.start(), |point| to_kurbo(place(point)));
    path.move_to(at(pen));
    for piece in own.pieces() {
        match *piece {
            Piece::Line { to } => path.line_to(at(to)),
            Piece::Quadratic { control, to } => path.quad_to(at(control), at(to)),
            Piece::Cubic { controls: [a, b], to } => path.curve_to(at(a), at(b), at(to)),
            Piece::Arc(shape) => {
                match shape.starting_at(pen).filter(|arc| arc.center.is_finite()) {
                    None => path.line_to(at(shape.to)),
                    Some(arc) => arc.to_cubic_beziers(1e-4 * arc.radii.length(), |a, b, to| {
                        let [a, b, to] = [a, b, to].map(|point| at(Point::new(point.x, point.y)));
                        path.curve_to(a, b, to);
                    }),
                }
            }
        }
        pen = piece.end();
    }
    Some(path)
}

/// The way of `edge` in pixels, from the centre of its source to that of its target.
fn route(edge: &Edge, scene: &Scene<'_>, camera: &Camera, places: &[Point]) -> BezPath {
    let [source, target] = [edge.source, edge.target].map(|node| to_kurbo(places[node]));
    let mut route = BezPath::new();
    route.move_to(source);
    if let Some(mut own) = own_path(edge, |point| camera.place(point)) {
        let start = |path: &BezPath| path.elements()[0].end_point().unwrap_or(source);
        if start(&own).distance(target) < start(&own).distance(source) {
            own = own.reverse_subpaths();
        }
        // Graphviz ends a path at the rim of a node, which may be larger than ours.
        route.line_to(start(&own));
        route.extend(own.iter().skip(1));
    } else if edge.source == edge.target {
        let reach = 1.5 * scene.radius_of(edge.source) + 16.0 * scene.edge_width.min(2.0);
        route.curve_to(source + (-reach, -1.3 * reach), source + (reach, -1.3 * reach), source);
    }
    route.line_to(target);
    route
}

/// The triangle where `route` enters the node at its end, whose radius is `radius`.
fn arrowhead(route: &BezPath, radius: f64, edge_width: f64) -> Option<BezPath> {
    let mut points = Vec::new();
    kurbo::flatten(route, 0.05, |element| points.extend(element.end_point()));
    let end = *points.last()?;
    // The last place on the route at `distance` from its end.
    let back = |distance: f64| {
        let far = points.iter().rposition(|point| point.distance(end) > distance)?;
        let (outer, inner) = (points[far], points[far + 1]);
        let share = (distance - inner.distance(end)) / (outer.distance(end) - inner.distance(end));
        Some(inner.lerp(outer, share))
    };
    let (tip, base) = (back(radius)?, back(radius + 6.0 + 4.0 * edge_width)?);
    let side = (tip - base).turn_90() * 0.36;
    let mut head = BezPath::new();
    head.move_to(tip);
    head.line_to(base + side);
    head.line_to(base - side);
    head.close_path();
    Some(head)
}

fn path_data(path: &BezPath) -> String {
    use kurbo::PathEl::{ClosePath, CurveTo, LineTo, MoveTo, QuadTo};
    let mut data = String::new();
    for element in path {
        let (command, points) = match element {
            MoveTo(to) => ('M', vec![to]),
            LineTo(to) => ('L', vec![to]),
            QuadTo(control, to) => ('Q', vec![control, to]),
            CurveTo(a, b, to) => ('C', vec![a, b, to]),
            ClosePath => ('Z', vec![]),
        };
        let numbers: Vec<_> = points.iter().map(|p| format!("{:.1} {:.1}", p.x, p.y)).collect();
        let _ = write!(data, "{command}{}", numbers.join(" "));
    }
    data
}
