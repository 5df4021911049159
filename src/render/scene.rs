//! Nodes and straight edges, as SVG or as pixels.

use std::fmt::Write;

use super::raster::Brush;
use super::style::label_of;
use super::{Camera, Colour, Colours, LIGHT, Rect, Style, colouring, text_width};
use crate::drawing::{Drawing, Graph};
use crate::geometry::{Bounds, Point};
use crate::output::escape_markup;

/// `drawing` fitted into `rect` in the light theme, as an SVG group without a background.
pub(crate) fn drawing_svg(drawing: &Drawing, rect: Rect) -> String {
    let places = Camera::fit(drawing.bounds(), rect).project(drawing.positions());
    Scene::new(drawing.graph(), rect, &LIGHT).svg(&places)
}

/// How one graph looks, wherever its nodes are. Places are in pixels: see [`Camera`].
#[derive(Clone)]
pub(crate) struct Scene<'a> {
    pub graph: &'a Graph,
    /// The part of the picture that it has to itself.
    pub rect: Rect,
    pub colours: Colours,
    pub node_colours: Vec<Colour>,
    pub node_radius: f64,
    /// Pixels to a unit of the drawing, if nodes are as large as their file says.
    pub size_scale: Option<f64>,
    /// In step with [`Graph::simple_edges`].
    pub edge_colours: Vec<Colour>,
    pub edge_width: f64,
    pub edge_opacity: f64,
    pub label_size: Option<f64>,
    /// Whether the SVG shows a node's name on hover.
    pub names: bool,
}

impl<'a> Scene<'a> {
    /// Marks sized for `rect`. The more edges, the fainter, so that the nodes' shape stands out.
    pub fn new(graph: &'a Graph, rect: Rect, colours: &Colours) -> Self {
        // Small panels need relatively larger nodes; large ones are seen from further away.
        let (side, zoom) = (rect.shorter_side(), (rect.shorter_side() / 540.0).max(1.0));
        let nodes = graph.node_count().max(40) as f64;
        let edges = graph.simple_edges().len();
        Self {
            graph,
            rect,
            colours: *colours,
            node_colours: vec![colours.nth(0); graph.node_count()],
            node_radius: (1.1 * zoom * (side / zoom).powf(0.6) / nodes.powf(0.47)).max(0.6),
            size_scale: None,
            edge_colours: vec![colours.edge; edges],
            edge_width: (side / 540.0).max(0.6),
            edge_opacity: (2.0 / (edges.max(1) as f64).cbrt()).clamp(0.04, 0.45),
            label_size: None,
            names: false,
        }
    }

    /// As [`Scene::new`], with what `style` chooses.
    pub(super) fn styled(graph: &'a Graph, rect: Rect, style: &Style) -> Self {
        let colours = style.colours();
        let plain = Self::new(graph, rect, &colours);
        let edge_colours = colouring::of_simple_edges(graph, style, &colours);
        // A colour that someone chose should be recognisable.
        let boost = if edge_colours == plain.edge_colours { 1.0 } else { 2.0 };
        let label_size =
            (rect.width * rect.height).sqrt() / 13.0 / (graph.node_count().max(40) as f64).cbrt();
        Self {
            node_colours: colouring::of_nodes(graph, style, &colours),
            node_radius: style.node_size.map_or(plain.node_radius, |size| size / 2.0),
            edge_colours,
            edge_width: style.edge_width.unwrap_or(plain.edge_width),
            edge_opacity: style.edge_opacity.unwrap_or(boost * plain.edge_opacity),
            label_size: style.labels.then(|| style.label_size.unwrap_or(label_size.max(6.0))),
            ..plain
        }
    }

    /// The same look in `rect`, with all marks `zoom` times as large.
    pub(super) fn moved_to(&self, rect: Rect, zoom: f64) -> Self {
        Self {
            rect,
            node_radius: zoom * self.node_radius,
            edge_width: zoom * self.edge_width,
            label_size: self.label_size.map(|size| zoom * size),
            ..self.clone()
        }
    }

    /// The camera that shows `bounds` as large as leaves room for the nodes and most labels.
    pub(super) fn camera(&self, bounds: Bounds) -> Camera {
        let size = self.label_size.unwrap_or(0.0);
        let labelled = self.graph.nodes().iter().filter(|_| size > 0.0);
        let widest = labelled.map(|node| text_width(label_of(node), size)).fold(0.0, f64::max);
        let beyond_margin = (self.node_radius - 0.04 * self.rect.shorter_side()).max(0.0);
        let across = (0.6 * widest + beyond_margin).min(0.15 * self.rect.width);
        let down = (0.5 * size + beyond_margin).min(0.15 * self.rect.height);
        Camera::fit(bounds, self.rect.inset(across, down))
    }

    pub(super) fn radius_of(&self, node: usize) -> f64 {
        let own = self.size_scale.zip(self.graph.nodes()[node].radius);
        own.map_or(self.node_radius, |(scale, radius)| (scale * radius).max(0.6))
    }

    /// The width and colour of the links of a proximity graph.
    pub(super) fn link_pen(&self) -> (f64, Colour) {
        ((1.4 * self.edge_width).max(self.rect.shorter_side() / 500.0), self.colours.proximity())
    }

    /// Paints the graph, with `links` between its edges and its nodes.
    pub(super) fn paint(&self, brush: &mut Brush<'_>, places: &[Point], links: &[[usize; 2]]) {
        for (&[u, v], &colour) in self.graph.simple_edges().iter().zip(&self.edge_colours) {
            brush.line(places[u], places[v], self.edge_width, colour, self.edge_opacity);
        }
        let (width, colour) = self.link_pen();
        links.iter().for_each(|&[u, v]| brush.line(places[u], places[v], width, colour, 1.0));
        if self.node_radius > 0.0 {
            for (&place, &colour) in places.iter().zip(&self.node_colours) {
                brush.disc(place, self.node_radius, colour);
            }
        }
    }

    /// The graph as an SVG group.
    pub fn svg(&self, places: &[Point]) -> String {
        self.svg_with(places, &[])
    }

    /// As [`Scene::svg`], with `links` between the edges and the nodes.
    pub(super) fn svg_with(&self, places: &[Point], links: &[[usize; 2]]) -> String {
        let edges = self.graph.simple_edges().iter().map(|&ends| segment(places, ends));
        let edges = self.edges_svg(edges.zip(self.edge_colours.iter().copied()));
        format!("<g>{edges}{}{}</g>\n", self.links_svg(places, links), self.nodes_svg(places))
    }

    /// Edges, each given by its path data and its colour.
    pub(super) fn edges_svg(&self, edges: impl Iterator<Item = (String, Colour)>) -> String {
        let usual = self.colours.edge;
        let mut svg = format!(
            "<g fill=\"none\" stroke=\"{usual}\" stroke-width=\"{:.2}\" stroke-opacity=\"{:.2}\">\n",
            self.edge_width, self.edge_opacity
        );
        for (data, colour) in edges {
            let _ = writeln!(svg, "<path d=\"{data}\"{}/>", unless_usual("stroke", colour, usual));
        }
        svg + "</g>"
    }

    pub(super) fn links_svg(&self, places: &[Point], links: &[[usize; 2]]) -> String {
        if links.is_empty() {
            return String::new();
        }
        let data: String = links.iter().map(|&ends| segment(places, ends)).collect();
        let (width, colour) = self.link_pen();
        format!(
            "<path class=\"proximity\" d=\"{data}\" fill=\"none\" stroke=\"{colour}\" \
             stroke-width=\"{width:.2}\"/>\n"
        )
    }

    pub(super) fn nodes_svg(&self, places: &[Point]) -> String {
        let usual = self.colours.nth(0);
        let mut svg = format!("<g fill=\"{usual}\">\n");
        for (index, node) in self.graph.nodes().iter().enumerate() {
            let (Point { x, y }, radius) = (places[index], self.radius_of(index));
            let fill = unless_usual("fill", self.node_colours[index], usual);
            let _ = write!(svg, "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\"{fill}");
            if radius > self.node_radius {
                // Large discs may overlap, which is worth seeing.
                let _ =
                    write!(svg, " fill-opacity=\"0.85\" stroke=\"{}\"", self.colours.background);
            }
            let _ = if self.names {
                writeln!(svg, "><title>{}</title></circle>", escape_markup(label_of(node)))
            } else {
                writeln!(svg, "/>")
            };
        }
        svg + "</g>"
    }
}

fn segment(places: &[Point], ends: [usize; 2]) -> String {
    let [a, b] = ends.map(|node| places[node]);
    format!("M{:.1} {:.1}L{:.1} {:.1}", a.x, a.y, b.x, b.y)
}

/// The attribute `name`, unless the group around already gives that colour.
fn unless_usual(name: &str, colour: Colour, usual: Colour) -> String {
    if colour == usual { String::new() } else { format!(" {name}=\"{colour}\"") }
}
