//! A whole frame: the drawing, the target behind it and the caption beside it.

use tiny_skia::Pixmap;

use super::caption::Caption;
use super::communities::communities;
use super::marks::{Glyphs, Mark};
use super::raster::Brush;
use super::{Camera, Colour, Colouring, Colours, Footage, Rect, Scene, Shot, Style};
use super::{blank, document};
use crate::drawing::Graph;
use crate::geometry::Bounds;

/// Footage in a style, seen through one steady camera.
pub(crate) struct Film<'a> {
    pub(super) footage: &'a Footage<'a>,
    pub(super) style: Style,
    pub(super) scene: Scene<'a>,
    camera: Camera,
    caption: Option<Caption>,
    glyphs: Glyphs,
}

impl<'a> Film<'a> {
    pub fn new(footage: &'a Footage<'a>, style: &Style) -> Self {
        let node_colours = node_colours(footage.graph, style.colouring, style.theme.colours());
        Self::framing(footage.bounds, footage, style.clone(), node_colours)
    }

    /// The same film with the camera on `shot` alone, and `zoom` times the pixels each way.
    pub fn close_up(&self, shot: &Shot, zoom: u32) -> Self {
        let Style { width, height, overlay, .. } = self.style;
        let style = Style { width: width * zoom, height: height * zoom, ..self.style.clone() };
        let seen = shot.positions.iter().chain(shot.target.iter().filter(|_| overlay));
        let bounds = Bounds::around(seen.copied());
        let mut film = Self::framing(bounds, self.footage, style, self.scene.node_colours.clone());
        film.scene.node_radius = self.scene.node_radius * f64::from(zoom);
        film.scene.names = true;
        film
    }

    fn framing(
        bounds: Bounds,
        footage: &'a Footage<'a>,
        style: Style,
        node_colours: Vec<Colour>,
    ) -> Self {
        let picture = Rect::new(0.0, 0.0, style.width.into(), style.height.into());
        let caption = style.caption.then(|| Caption::arrange(footage, picture));
        let stage = caption.as_ref().map_or(picture, |caption| caption.stage);
        let scene =
            Scene { node_colours, ..Scene::new(footage.graph, stage, style.theme.colours()) };
        let camera = Camera::fit(bounds, stage);
        Self { footage, style, scene, camera, caption, glyphs: Glyphs::default() }
    }

    /// The pixels of `frame`, whose shot is `shot`.
    pub fn paint(&self, frame: usize, shot: &Shot) -> Pixmap {
        let mut pixmap = blank(self.style.width, self.style.height, self.scene.colours.background);
        let mut brush = Brush::on(&mut pixmap);
        for (mark, colour) in self.marks(frame, shot) {
            mark.paint(colour, &mut brush, &self.glyphs);
        }
        self.scene.paint(&mut pixmap, &self.camera.project(&shot.positions));
        pixmap
    }

    /// The SVG document of `frame`, whose shot is `shot`.
    pub fn svg(&self, frame: usize, shot: &Shot) -> String {
        let marks = self.marks(frame, shot).into_iter().map(|(mark, colour)| mark.svg(colour));
        let body =
            marks.collect::<String>() + &self.scene.svg(&self.camera.project(&shot.positions));
        let Style { width, height, .. } = self.style;
        document(width.into(), height.into(), self.scene.colours.background, &body)
    }

    /// The radius and colour of a target point.
    pub(super) fn target_mark(&self) -> (f64, Colour) {
        (1.8 * self.scene.node_radius, self.scene.colours.target())
    }

    /// Everything but the graph.
    fn marks(&self, frame: usize, shot: &Shot) -> Vec<(Mark, Colour)> {
        let mut marks = Vec::new();
        if self.style.overlay {
            let (radius, colour) = self.target_mark();
            let places = self.camera.project(&shot.target);
            marks.extend(places.into_iter().map(|at| (Mark::Dot { at, radius }, colour)));
        }
        if let Some(caption) = &self.caption {
            marks.extend(caption.marks(self.footage, frame, self.scene.colours));
        }
        marks
    }
}

fn node_colours(graph: &Graph, colouring: Colouring, colours: &Colours) -> Vec<Colour> {
    let clustered = graph.nodes().iter().any(|node| node.cluster.is_some());
    match colouring {
        Colouring::Community => {
            let groups = communities(graph, colours.series.len());
            groups.into_iter().map(|group| colours.nth(group)).collect()
        }
        Colouring::Cluster | Colouring::Auto if clustered => {
            let colour_of =
                |cluster: Option<usize>| cluster.map_or(colours.muted, |c| colours.nth(c));
            graph.nodes().iter().map(|node| colour_of(node.cluster)).collect()
        }
        _ => vec![colours.nth(0); graph.node_count()],
    }
}
