//! SVG files as strokes.

use kurbo::{BezPath, PathEl};
use tiny_skia::{PathSegment, Transform};
use usvg::{Group, Node, Tree};

use super::stroke::Stroke;
use crate::error::{Error, Result};
use crate::geometry::Point;

/// How far a flattened curve may stray, as a share of the path's size.
const FLATNESS: f64 = 1e-4;

pub(super) struct Svg {
    tree: Tree,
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
        Ok(Self { tree })
    }

    /// The centre line of every stroked path and the outline of every filled one.
    pub fn strokes(&self) -> Vec<Stroke> {
        let mut paths = Vec::new();
        collect(self.tree.root(), &mut paths);
        paths.into_iter().flat_map(flatten).collect()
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

fn flatten(path: &usvg::Path) -> Vec<Stroke> {
    let transform: Transform = path.abs_transform();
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
