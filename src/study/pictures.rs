//! Drawings within the figures of studies.

use std::fmt::Write;

use crate::drawing::Drawing;
use crate::error::Result;
use crate::geometry::{Bounds, Point};
use crate::metrics::{self, Metric, Parameters};
use crate::render::plot::{Figure, Series, path_through};
use crate::render::{Camera, LIGHT, Rect, Scene};

/// What [`proximity_figure`] shows, for a caption.
pub(super) const PROXIMITY_KEY: &str = "Beside each drawing are proximity graphs on its nodes: \
    black where an edge is also the graph's, pale orange where it is not. The more black, the \
    higher the score.";

fn places(drawing: &Drawing, rect: Rect) -> Vec<Point> {
    Camera::fit(drawing.bounds(), rect).project(drawing.positions())
}

/// `drawing` fitted into `rect`, with edges strong enough for paper.
pub(super) fn picture(drawing: &Drawing, rect: Rect) -> String {
    let mut scene = Scene::new(drawing.graph(), rect, &LIGHT);
    scene.edge_opacity = (2.5 * scene.edge_opacity).min(0.9);
    scene.node_radius *= 0.7;
    scene.svg(&places(drawing, rect))
}

fn strokes(ends: impl Iterator<Item = [Point; 2]>, colour: impl std::fmt::Display) -> String {
    let data: String = ends.map(|ends| path_through(&ends)).collect();
    format!("<path d=\"{data}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"0.8\"/>\n")
}

/// A row for each drawing: itself, then the proximity graphs of the first three `metrics` that
/// have one, with their values.
pub(super) fn proximity_figure(rows: &[(String, Drawing)], metrics: &[Metric]) -> Result<String> {
    let mut figure = Figure::default();
    for (name, drawing) in rows {
        let (mut captions, mut graphs) = (vec![name.clone()], Vec::new());
        let shaped =
            metrics.iter().filter_map(|metric| Some((metric, metric.proximity_graph(drawing)?)));
        for (metric, edges) in shaped.take(3) {
            let value = metric.evaluate(drawing)?.unwrap_or_default();
            captions.push(format!("{} {value:.3}", metric.id().trim_start_matches("shape-")));
            graphs.push(edges);
        }
        figure.pictures(&captions, |column, rect| {
            let Some(edges) = column.checked_sub(1).map(|index| &graphs[index]) else {
                return picture(drawing, rect);
            };
            let (at, real) = (places(drawing, rect), drawing.graph().simple_edges());
            let layer = |shared: bool, series: Series| {
                let edges = edges.iter().filter(|edge| real.binary_search(edge).is_ok() == shared);
                strokes(edges.map(|edge| edge.map(|node| at[node])), series.colour())
            };
            layer(false, Series(5)) + &layer(true, Series(0))
        });
    }
    Ok(figure.svg())
}

/// The box around the discs of the nodes and the metanodes.
pub(super) fn disc_bounds(drawing: &Drawing, parameters: &Parameters) -> Bounds {
    let corners =
        |(centre, radius): (Point, f64)| [-radius, radius].map(|r| centre + Point::new(r, r));
    Bounds::around(metrics::sprawlter_discs(drawing, parameters).into_iter().flat_map(corners))
}

/// `drawing` as Sprawlter sees it, with `bounds` fitted into `rect`.
pub(super) fn disc_picture(
    drawing: &Drawing,
    parameters: &Parameters,
    bounds: Bounds,
    rect: Rect,
) -> String {
    let camera = Camera::fit(bounds, rect);
    let (centres, radii): (Vec<Point>, Vec<f64>) =
        metrics::sprawlter_discs(drawing, parameters).into_iter().unzip();
    let (at, graph) = (camera.project(&centres), drawing.graph());
    let ends = graph.simple_edges().iter().map(|edge| edge.map(|node| at[node]));
    let mut svg = strokes(ends, LIGHT.muted);
    for (disc, (Point { x, y }, radius)) in at.iter().zip(radii).enumerate().rev() {
        let (series, opacity) = if disc < graph.node_count() { (1, 0.5) } else { (5, 0.2) };
        let _ = writeln!(
            svg,
            "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{:.2}\" fill=\"{}\" fill-opacity=\"{opacity}\" \
             stroke=\"{}\" stroke-width=\"0.5\"/>",
            radius * camera.pixels_per_unit,
            Series(series).colour(),
            LIGHT.text
        );
    }
    svg
}
