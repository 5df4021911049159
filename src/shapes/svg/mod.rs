//! SVG files as figures.

mod variables;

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
/// How many pixels to each side of an outline the colours are compared.
const BARE_REACH: f64 = 2.0;

pub(super) struct Svg {
    tree: Tree,
    /// What the file holds that is not drawn.
    pub notices: Vec<String>,
}

impl Svg {
    pub fn parse(text: &str) -> Result<Self> {
        let mut resolvers = usvg::Resolvers::default();
        // A target must not make us read other files.
        resolvers.image_href.resolve_string = Box::new(|_, _, _| None);
        let (text, undefined) = variables::substituted(text);
        let tree = Tree::from_str(&text, &Default::default(), &resolvers).map_err(|error| {
            Error::input(format!("it is not valid SVG: {error}"))
                .advise("check that a browser shows it, or export it as PNG")
        })?;
        let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
        let is_left_out = |node: roxmltree::Node<'_, '_>| {
            ["text", "image", "foreignObject", "flowRoot"].contains(&node.tag_name().name())
        };
        let left_out = roxmltree::Document::parse_with_options(&text, options)
            .is_ok_and(|document| document.descendants().any(is_left_out))
            .then(|| {
                "text and pictures inside an SVG are left out; convert them to paths, or export a PNG".into()
            });
        Ok(Self { tree, notices: left_out.into_iter().chain(undefined).collect() })
    }

    /// Line art and work in several colours follow their paths. A figure filled in one colour
    /// is traced from its pixels, since its paths may go round what the eye sees as lines.
    pub fn figure(&self, options: &TargetOptions) -> Figure {
        let mut paths = paths_in(self.tree.root());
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
            let (mut outlines, zoom) =
                (Vec::new(), Transform::from_scale(self.zoom(), self.zoom()));
            for path in paths {
                let reach = self.pen_reach(path);
                outlines.extend(flatten(path, zoom).into_iter().map(|stroke| (stroke, reach)));
            }
            add_cuts(self.tree.root(), zoom, &mut outlines);
            let shown = |(stroke, reach): &(Stroke, f64)| showing(stroke, *reach, &picture);
            Figure::Strokes(outlines.iter().flat_map(shown).collect())
        } else {
            raster::figure(&picture, options, None)
        }
    }

    /// The centre line of every stroked path and the outline of every filled one.
    pub fn strokes(&self) -> Vec<Stroke> {
        paths_in(self.tree.root())
            .into_iter()
            .flat_map(|path| flatten(path, Transform::identity()))
            .collect()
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

    /// How many pixels from the middle of `path` the picture shows what lies beside it.
    fn pen_reach(&self, path: &usvg::Path) -> f64 {
        let (scale_x, scale_y) = path.abs_transform().get_scale();
        let width = path.stroke().map_or(0.0, |pen| pen.width().get() * scale_x.max(scale_y));
        f64::from(width * self.zoom()) / 2.0 + BARE_REACH
    }
}

/// Adds the outlines of the clips and masks in `group`, where they cut a fill. `outer` leads
/// from the canvas to pixels.
fn add_cuts(group: &Group, outer: Transform, outlines: &mut Vec<(Stroke, f64)>) {
    let here = outer.pre_concat(group.abs_transform());
    let clips = std::iter::successors(group.clip_path(), |clip| clip.clip_path());
    let masks = std::iter::successors(group.mask(), |mask| mask.mask());
    let cutters = clips.map(|clip| (clip.root(), here.pre_concat(clip.transform())));
    for (root, transform) in cutters.chain(masks.map(|mask| (mask.root(), here))) {
        // A stroke that is cut just ends, and gets no outline.
        if paths_in(group).iter().any(|path| path.fill().is_some()) {
            let strokes = paths_in(root).into_iter().flat_map(|path| flatten(path, transform));
            outlines.extend(strokes.map(|stroke| (stroke, BARE_REACH)));
        }
    }
    for node in group.children() {
        if let Node::Group(inner) = node {
            add_cuts(inner, outer, outlines);
        }
    }
}

/// The stretches of `stroke` that can be seen in `picture`: not covered, clipped, off the canvas
/// or in the colour of their surroundings.
fn showing(stroke: &Stroke, reach: f64, picture: &RgbaImage) -> Vec<Stroke> {
    let colour = |at: Point| {
        let pixel = picture.get_pixel_checked(at.x as u32, at.y as u32);
        pixel.filter(|_| at.x >= 0.0 && at.y >= 0.0).map_or([0; 4], |pixel| {
            let [red, green, blue, alpha] = pixel.0.map(u16::from);
            [red, green, blue, 255].map(|channel| (channel * alpha / 255) as u8)
        })
    };
    let stroke = stroke.subdivided(3.0);
    stroke.stretches(|index| {
        let at = stroke.vertices()[index];
        // The near probes find a hairline; the far ones, the sides of a broad pen.
        let probes = [1.0, reach].into_iter().flat_map(|distance| {
            [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)]
                .map(|(x, y)| at + Point::new(x, y) * distance * 1.42)
        });
        let here = colour(at);
        let mut changes = probes.flat_map(|probe| colour(probe).into_iter().zip(here));
        changes.any(|(there, here)| there.abs_diff(here) >= LEAST_CHANGE)
    })
}

fn paths_in(group: &Group) -> Vec<&usvg::Path> {
    let mut paths = Vec::new();
    for node in group.children() {
        match node {
            Node::Group(inner) if inner.opacity().get() > 0.0 => paths.extend(paths_in(inner)),
            Node::Path(path) if path.is_visible() => paths.push(&**path),
            _ => {}
        }
    }
    paths
}

/// The lines of `path`, moved by `outer` after its own transform.
fn flatten(path: &usvg::Path, outer: Transform) -> Vec<Stroke> {
    let transform = path.abs_transform().post_concat(outer);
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
