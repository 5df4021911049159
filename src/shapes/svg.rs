//! SVG files as figures.

use image::RgbaImage;
use kurbo::{BezPath, PathEl};
use tiny_skia::{PathSegment, Pixmap, Transform};
use usvg::{Group, Node, Paint, Tree};

use super::figure::Figure;
use super::stroke::Stroke;
use super::{Ink, Style, TargetOptions, raster};
use crate::error::{Error, Result};
use crate::geometry::Point;

/// How far a flattened curve may stray, as a share of the path's size.
const FLATNESS: f64 = 1e-4;
/// The longer side of a rendering, in pixels.
const SIDE: f32 = 1024.0;
/// A path shows where the colour across it changes by this much, of 255.
const LEAST_CHANGE: u8 = 12;

pub(super) struct Svg {
    tree: Tree,
    /// What the file holds that is not drawn.
    pub notice: Option<&'static str>,
}

impl Svg {
    pub fn parse(text: &str) -> Result<Self> {
        let mut resolvers = usvg::Resolvers::default();
        // A target must not make us read other files.
        resolvers.image_href.resolve_string = Box::new(|_, _, _| None);
        let tree = Tree::from_str(text, &Default::default(), &resolvers).map_err(|error| {
            Error::input(format!("it is not valid SVG: {error}"))
                .advise("check that a browser shows it, or export it as PNG")
        })?;
        let notice = (text.contains("<text") || text.contains("<image")).then_some(
            "text and pictures inside an SVG are left out; convert them to paths, or export a PNG",
        );
        Ok(Self { tree, notice })
    }

    /// Line art and work in several colours follow their paths. A figure filled in one colour
    /// is traced from its pixels, since its paths may go round what the eye sees as lines.
    pub fn figure(&self, options: &TargetOptions) -> Figure {
        let mut paths = self.paths();
        if paths.len() > 1 {
            paths.retain(|path| !self.is_backdrop(path));
        }
        let fills = || paths.iter().filter_map(|path| path.fill()).map(usvg::Fill::paint);
        let pens = paths.iter().filter_map(|path| path.stroke()).map(usvg::Stroke::paint);
        let paints: Vec<&Paint> = fills().chain(pens).collect();
        let follows_paths = match options.style {
            _ if options.ink != Ink::Auto => false,
            Style::Auto => fills().count() == 0 || paints.windows(2).any(|two| two[0] != two[1]),
            Style::Lines => fills().count() == 0,
            Style::Outline | Style::Filled => false,
        };
        let picture = self.picture();
        if follows_paths {
            Figure::Strokes(paths.iter().flat_map(|path| self.showing(path, &picture)).collect())
        } else {
            raster::figure(&picture, options, None)
        }
    }

    /// The centre line of every stroked path and the outline of every filled one.
    pub fn strokes(&self) -> Vec<Stroke> {
        self.paths().into_iter().flat_map(|path| flatten(path, 1.0)).collect()
    }

    /// The whole canvas as pixels.
    pub fn picture(&self) -> RgbaImage {
        let (size, zoom) = (self.tree.size(), self.zoom());
        let [width, height] =
            [size.width(), size.height()].map(|side| (side * zoom).round().clamp(1.0, SIDE) as u32);
        let mut pixmap = Pixmap::new(width, height).expect("the size is small and not zero");
        resvg::render(&self.tree, Transform::from_scale(zoom, zoom), &mut pixmap.as_mut());
        raster::from_pixmap(pixmap)
    }

    fn zoom(&self) -> f32 {
        SIDE / self.tree.size().width().max(self.tree.size().height())
    }

    fn paths(&self) -> Vec<&usvg::Path> {
        let mut paths = Vec::new();
        collect(self.tree.root(), &mut paths);
        paths
    }

    /// Whether `path` is a filled rectangle that covers the canvas.
    fn is_backdrop(&self, path: &usvg::Path) -> bool {
        let (own, canvas) = (path.data().bounds(), self.tree.size());
        let covers = |extent: tiny_skia::Rect| {
            extent.width() >= 0.99 * canvas.width() && extent.height() >= 0.99 * canvas.height()
        };
        let is_corner = |p: &tiny_skia::Point| {
            [own.left(), own.right()].contains(&p.x) && [own.top(), own.bottom()].contains(&p.y)
        };
        path.fill().is_some()
            && path.abs_bounding_box().is_some_and(covers)
            && path.data().points().len() >= 4
            && path.data().points().iter().all(is_corner)
    }

    /// The stretches of `path` that can be seen in `picture`, in its pixels: not covered,
    /// clipped, off the canvas or in the colour of their surroundings.
    fn showing(&self, path: &usvg::Path, picture: &RgbaImage) -> Vec<Stroke> {
        let (scale_x, scale_y) = path.abs_transform().get_scale();
        let width = path.stroke().map_or(0.0, |pen| pen.width().get() * scale_x.max(scale_y));
        let reach = f64::from(width * self.zoom()) / 2.0 + 2.0;
        let colour = |at: Point| {
            let pixel = picture.get_pixel_checked(at.x as u32, at.y as u32);
            pixel.filter(|_| at.x >= 0.0 && at.y >= 0.0).map_or([0; 4], |pixel| {
                let [red, green, blue, alpha] = pixel.0.map(u16::from);
                [red, green, blue, 255].map(|channel| (channel * alpha / 255) as u8)
            })
        };
        let mut stretches = Vec::new();
        for stroke in flatten(path, self.zoom()) {
            let stroke = stroke.subdivided(3.0);
            let shows = |index: usize| {
                let at = stroke.vertices()[index];
                // The near probes find a hairline; the far ones, the sides of a broad pen.
                let probes = [1.0, reach].into_iter().flat_map(|distance| {
                    [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)]
                        .map(|(x, y)| at + Point::new(x, y) * distance * 1.42)
                });
                let here = colour(at);
                let mut changes = probes.flat_map(|probe| colour(probe).into_iter().zip(here));
                changes.any(|(there, here)| there.abs_diff(here) >= LEAST_CHANGE)
            };
            stretches.extend(stroke.stretches(shows));
        }
        stretches
    }
}

fn collect<'a>(group: &'a Group, paths: &mut Vec<&'a usvg::Path>) {
    for node in group.children() {
        match node {
            Node::Group(inner) if inner.opacity().get() > 0.0 => collect(inner, paths),
            Node::Path(path) if path.is_visible() => paths.push(path),
            _ => {}
        }
    }
}

fn flatten(path: &usvg::Path, zoom: f32) -> Vec<Stroke> {
    let transform = path.abs_transform().post_scale(zoom, zoom);
    let place = |mut point: tiny_skia::Point| {
        transform.map_point(&mut point);
        kurbo::Point::new(point.x.into(), point.y.into())
    };
    let curves: BezPath = (path.data().segments())
        .map(|segment| match segment {
            PathSegment::MoveTo(a) => PathEl::MoveTo(place(a)),
            PathSegment::LineTo(a) => PathEl::LineTo(place(a)),
            PathSegment::QuadTo(a, b) => PathEl::QuadTo(place(a), place(b)),
            PathSegment::CubicTo(a, b, c) => PathEl::CurveTo(place(a), place(b), place(c)),
            PathSegment::Close => PathEl::ClosePath,
        })
        .collect();
    if !curves.is_finite() {
        return Vec::new();
    }
    let tolerance = FLATNESS * curves.control_box().size().max_side().max(1e-30);
    let mut lines: Vec<Vec<Point>> = Vec::new();
    kurbo::flatten(&curves, tolerance, |element| match (element, lines.last_mut()) {
        (PathEl::LineTo(to), Some(line)) => line.push(Point::new(to.x, to.y)),
        (PathEl::ClosePath, Some(line)) => line.push(line[0]),
        (PathEl::MoveTo(to), _) => lines.push(vec![Point::new(to.x, to.y)]),
        _ => {}
    });
    lines.into_iter().filter(|line| line.len() > 1).map(Stroke::new).collect()
}
