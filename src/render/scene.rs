//! Nodes and straight edges, as SVG or as pixels.

use std::fmt::Write;

use tiny_skia::Pixmap;

use super::raster::Brush;
use super::{Camera, Colour, Colours, LIGHT, Rect};
use crate::drawing::{Drawing, Graph};
use crate::geometry::Point;
use crate::output::escape_markup;

/// `drawing` fitted into `rect` in the light theme, as an SVG group without a background.
pub(crate) fn drawing_svg(drawing: &Drawing, rect: Rect) -> String {
    let places = Camera::fit(drawing.bounds(), rect).project(drawing.positions());
    Scene::new(drawing.graph(), rect, &LIGHT).svg(&places)
}

/// How one graph looks, wherever its nodes are. Places are in pixels: see [`Camera`].
pub(crate) struct Scene<'a> {
    pub graph: &'a Graph,
    pub colours: &'static Colours,
    pub node_colours: Vec<Colour>,
    pub node_radius: f64,
    pub edge_width: f64,
    pub edge_opacity: f64,
    /// Whether the SVG shows a node's name on hover.
    pub names: bool,
}

impl<'a> Scene<'a> {
    /// Marks sized for `rect`. The more edges, the fainter, so that the nodes' shape stands out.
    pub fn new(graph: &'a Graph, rect: Rect, colours: &'static Colours) -> Self {
        let side = rect.shorter_side();
        let nodes = graph.node_count().max(40) as f64;
        let edges = graph.simple_edges().len().max(1) as f64;
        Self {
            graph,
            colours,
            node_colours: vec![colours.nth(0); graph.node_count()],
            node_radius: (1.1 * side.powf(0.6) / nodes.powf(0.47)).max(0.6),
            edge_width: (side / 540.0).max(0.6),
            edge_opacity: (2.0 / edges.cbrt()).clamp(0.04, 0.45),
            names: false,
        }
    }

    /// Paints the graph onto an opaque pixmap.
    pub fn paint(&self, pixmap: &mut Pixmap, places: &[Point]) {
        let mut brush = Brush::on(pixmap);
        for &[u, v] in self.graph.simple_edges() {
            brush.line(
                places[u],
                places[v],
                self.edge_width,
                self.colours.muted,
                self.edge_opacity,
            );
        }
        for (&place, &colour) in places.iter().zip(&self.node_colours) {
            brush.disc(place, self.node_radius, colour);
        }
    }

    /// The graph as an SVG group.
    pub fn svg(&self, places: &[Point]) -> String {
        let mut svg = format!(
            "<g><g stroke=\"{}\" stroke-width=\"{:.2}\" stroke-opacity=\"{:.2}\">\n",
            self.colours.muted, self.edge_width, self.edge_opacity
        );
        for &[u, v] in self.graph.simple_edges() {
            let (a, b) = (places[u], places[v]);
            let _ = writeln!(svg, "<path d=\"M{:.1} {:.1}L{:.1} {:.1}\"/>", a.x, a.y, b.x, b.y);
        }
        let usual = self.colours.nth(0);
        let _ = writeln!(svg, "</g><g fill=\"{usual}\">");
        for (node, (Point { x, y }, &colour)) in places.iter().zip(&self.node_colours).enumerate() {
            let _ =
                write!(svg, "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{:.1}\"", self.node_radius);
            if colour != usual {
                let _ = write!(svg, " fill=\"{colour}\"");
            }
            let _ = if self.names {
                writeln!(svg, "><title>{}</title></circle>", escape_markup(self.name_of(node)))
            } else {
                writeln!(svg, "/>")
            };
        }
        svg + "</g></g>\n"
    }

    pub fn name_of(&self, node: usize) -> &str {
        let node = &self.graph.nodes()[node];
        node.label.as_deref().unwrap_or(&node.id)
    }
}
