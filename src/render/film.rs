//! A whole frame: the drawing, the target behind it, the title above and the caption beside it.

use tiny_skia::Pixmap;

use super::caption::Caption;
use super::labels::{self, Placing};
use super::marks::{self, Glyphs, Mark, Marks};
use super::raster::Brush;
use super::{Camera, Colour, Footage, Scene, Shot, Style, blank, document, png, title};
use crate::error::Result;
use crate::geometry::{Bounds, Point};

/// Footage in a style, seen through one steady camera.
pub(crate) struct Film<'a> {
    pub(super) footage: &'a Footage<'a>,
    pub(super) style: Style,
    pub(super) scene: Scene<'a>,
    camera: Camera,
    title: Marks,
    caption: Option<Caption<'a>>,
    placing: Placing,
    glyphs: Glyphs,
}

impl<'a> Film<'a> {
    pub fn new(footage: &'a Footage<'a>, style: &Style) -> Self {
        let (title, area) = title::above(style);
        let zoom = (f64::from(style.width) * f64::from(style.height) / (960.0 * 540.0)).sqrt();
        let headed = style.title.is_none();
        let caption = style.caption.then(|| Caption::arrange(footage, area, headed, zoom));
        let viewport = caption.as_ref().map_or(area, |caption| caption.viewport);
        let scene = Scene::styled(footage.start.graph(), viewport, style);
        let (camera, style, glyphs) =
            (scene.camera(footage.bounds), style.clone(), Glyphs::default());
        Self { footage, style, scene, camera, title, caption, placing: Placing::Outwards, glyphs }
    }

    /// The same film with the camera on `frame` alone, and `zoom` times the pixels each way.
    pub(super) fn close_up(&self, frame: usize, zoom: u32) -> Result<Self> {
        let mut style = self.style.clone();
        (style.width, style.height) = (style.width * zoom, style.height * zoom);
        let mut film = Self { placing: Placing::Apart, ..Self::new(self.footage, &style) };
        film.scene = self.scene.moved_to(film.scene.rect, zoom.into());
        film.scene.names = true;
        film.camera = film.scene.camera(self.bounds_of(&(self.footage.shot)(frame)?));
        Ok(film)
    }

    /// The box around what is seen of `shot`.
    pub(super) fn bounds_of(&self, shot: &Shot) -> Bounds {
        let target = shot.target.iter().filter(|_| self.style.overlay);
        Bounds::around(shot.positions.iter().chain(target).copied())
    }

    /// The pixels of `frame`.
    pub(super) fn paint(&self, frame: usize) -> Result<Pixmap> {
        let shot = (self.footage.shot)(frame)?;
        let places = self.camera.project(&shot.positions);
        let mut pixmap = blank(self.style.width, self.style.height, self.scene.colours.background);
        let mut brush = Brush::on(&mut pixmap);
        let paint = |marks: &Marks, brush: &mut Brush<'_>| {
            marks.iter().for_each(|(mark, colour)| mark.paint(*colour, brush, &self.glyphs));
        };
        paint(&self.target_marks(&self.scene, &self.camera, &shot), &mut brush);
        self.scene.paint(&mut brush, &places, &self.links(&shot.positions)?);
        paint(&labels::marks(&self.scene, &places, self.placing), &mut brush);
        paint(&self.title, &mut brush);
        paint(&self.caption_marks(frame), &mut brush);
        Ok(pixmap)
    }

    /// The PNG file of `frame`.
    pub fn png(&self, frame: usize) -> Result<Vec<u8>> {
        Ok(png(&self.paint(frame)?))
    }

    /// The SVG document of `frame`.
    pub(super) fn svg(&self, frame: usize) -> Result<String> {
        let body = marks::svg(&self.title)
            + &self.shot_svg(&self.scene, &self.camera, &(self.footage.shot)(frame)?)?
            + &marks::svg(&self.caption_marks(frame));
        let Style { width, height, .. } = self.style;
        Ok(document(width.into(), height.into(), self.scene.colours.background, &body))
    }

    /// `shot` as SVG elements, with its target and its labels.
    pub(super) fn shot_svg(
        &self,
        scene: &Scene<'_>,
        camera: &Camera,
        shot: &Shot,
    ) -> Result<String> {
        let places = camera.project(&shot.positions);
        Ok(marks::svg(&self.target_marks(scene, camera, shot))
            + &scene.svg_with(&places, &self.links(&shot.positions)?)
            + &marks::svg(&labels::marks(scene, &places, Placing::Apart)))
    }

    /// The links of the proximity graph, if the style asks for one.
    pub(super) fn links(&self, positions: &[Point]) -> Result<Vec<[usize; 2]>> {
        let Some(kind) = self.style.proximity else { return Ok(Vec::new()) };
        Ok(kind.edges(&self.footage.start.moved_to(positions.to_vec())?))
    }

    fn target_marks(&self, scene: &Scene<'_>, camera: &Camera, shot: &Shot) -> Marks {
        let (radius, colour) = target_dot(scene);
        let shown = shot.target.iter().filter(|_| self.style.overlay);
        shown.map(|&point| (Mark::Dot { at: camera.place(point), radius }, colour)).collect()
    }

    fn caption_marks(&self, frame: usize) -> Marks {
        let marks = |caption: &Caption<'_>| caption.marks(self.footage, frame, &self.scene.colours);
        self.caption.as_ref().map(marks).unwrap_or_default()
    }
}

/// The radius and colour of a target point.
pub(super) fn target_dot(scene: &Scene<'_>) -> (f64, Colour) {
    ((1.8 * scene.node_radius).max(2.0), scene.colours.target())
}
