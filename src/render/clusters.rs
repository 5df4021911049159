//! A tinted region around the nodes of each cluster.

use std::f64::consts::TAU;
use std::fmt::Write;

use spade::{DelaunayTriangulation, Point2, Triangulation};

use super::marks::{Mark, Marks};
use super::{Anchor, Scene, colouring};
use crate::drawing::Graph;
use crate::geometry::{Bounds, Point};

/// The corners of the polygon that stands for a disc.
const CORNERS: usize = 32;
/// Clusters nested deeper than this share their gaps.
const MOST_LEVELS: usize = 8;

/// For each cluster, how many levels of clusters it spans: 1 if it has only nodes, 0 if none.
fn levels(graph: &Graph) -> Vec<usize> {
    let mut levels = vec![0; graph.clusters().len()];
    for node in 0..graph.node_count() {
        for (depth, cluster) in around(graph, node).enumerate() {
            levels[cluster] = levels[cluster].max((depth + 1).min(MOST_LEVELS));
        }
    }
    levels
}

/// The clusters of `node`, from the innermost.
fn around(graph: &Graph, node: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(graph.nodes()[node].cluster, |&cluster| graph.clusters()[cluster].parent)
}

/// How far a region reaches beyond the one inside it, with room for that one's name.
fn gap(scene: &Scene<'_>) -> f64 {
    (scene.rect.shorter_side() / 70.0).max(scene.label_size.map_or(0.0, |size| 1.2 * size))
}

/// How far the regions reach beyond the nodes.
pub(super) fn room(scene: &Scene<'_>) -> f64 {
    levels(scene.graph).into_iter().max().unwrap_or(0) as f64 * gap(scene)
}

/// The convex hull of each cluster's discs, a little enlarged, as SVG; and the clusters' names, if
/// there are labels.
pub(super) fn regions(scene: &Scene<'_>, places: &[Point]) -> (String, Marks) {
    let (graph, levels) = (scene.graph, levels(scene.graph));
    let mut rims = vec![Vec::new(); levels.len()];
    for (node, &place) in places.iter().enumerate() {
        for cluster in around(graph, node) {
            let reach =
                Point::new(scene.radius_of(node) + levels[cluster] as f64 * gap(scene), 0.0);
            let corner = |index| place + reach.rotated(TAU * index as f64 / CORNERS as f64);
            // Rounding keeps coordinates in the range that the triangulation takes.
            let rounded =
                |p: Point| Point2::new((p.x * 10.0).round() / 10.0, (p.y * 10.0).round() / 10.0);
            rims[cluster].extend((0..CORNERS).map(corner).map(rounded));
        }
    }
    let (mut svg, mut names) = (String::new(), Vec::new());
    for (index, (cluster, rim)) in graph.clusters().iter().zip(rims).enumerate() {
        let Ok(mesh) = DelaunayTriangulation::<Point2<f64>>::bulk_load(rim) else { continue };
        let corners = mesh.convex_hull().map(|side| side.from().position());
        let hull: Vec<Point> = corners.map(|p| Point::new(p.x, p.y)).collect();
        let Some(&top) = hull.iter().min_by(|a, b| a.y.total_cmp(&b.y)) else { continue };
        let own = colouring::from_file(&cluster.attributes, &scene.colours);
        let colour = own.unwrap_or(scene.colours.nth(index));
        let points: String = hull.iter().map(|p| format!("{:.1},{:.1} ", p.x, p.y)).collect();
        let _ = writeln!(
            svg,
            "<polygon class=\"cluster\" points=\"{points}\" fill=\"{colour}\" fill-opacity=\"0.1\" \
             stroke=\"{colour}\" stroke-opacity=\"0.6\"/>"
        );
        if let Some(size) = scene.label_size {
            let label = cluster.attributes.get("label").and_then(|label| label.as_str());
            let room = Bounds::around(hull).width().max(scene.rect.width / 5.0);
            let at = top - Point::new(0.0, 0.25 * size);
            let name = Mark::text(label.unwrap_or(&cluster.id), at, size, Anchor::Middle, room);
            names.push((name, scene.colours.muted));
        }
    }
    (svg, names)
}
