//! Points around a region and all over it.

use super::cloud::{self, Index};
use super::mask::Mask;
use super::spacing::{self, Alignment};
use super::stroke::Stroke;
use crate::geometry::{Point, centroid};

/// The distance between the rows of a triangular lattice, in pitches: √3/2.
const ROW: f64 = 0.866_025_403_784_438_6;

/// About `count` points, equally far apart on the outline and inside it. The outline gets its
/// own, since an even scatter alone has a ragged edge.
pub(super) fn points(
    outline: &[Stroke],
    region: &Mask,
    count: usize,
    alignment: Alignment<'_>,
) -> Vec<Point> {
    let (area, wanted) = (region.area(), count as f64);
    let perimeter: f64 = outline.iter().map(Stroke::length).sum();
    // Pick's theorem for this lattice: count = area/(ROW·pitch²) + perimeter/(2·pitch).
    let root = (perimeter * perimeter / 4.0 + 4.0 * wanted * area / ROW).sqrt();
    let pitch = (perimeter / 2.0 + root) / (2.0 * wanted);
    let core = region.eroded(ROW * pitch / 2.0);
    let inside = ((core.area() / (ROW * pitch * pitch)).round() as usize).min(count - 1);
    let mut points = spacing::along(outline, count - inside, alignment);
    if inside > 0 && points.len() < count {
        points.extend(scatter(&core, count - points.len()));
    }
    points
}

/// `count` points from a triangular lattice, eased into the shape of `region`. The lattice is
/// tied to the region's centre, so that a region that moves takes its points along.
fn scatter(region: &Mask, count: usize) -> Vec<Point> {
    let even_pitch = (region.area() / (ROW * count as f64)).sqrt();
    // Off the centre, points enter a symmetric region one by one as the lattice shrinks.
    let centre =
        centroid(&region.places().collect::<Vec<_>>()) + Point::new(0.31, 0.17) * even_pitch;
    let mut pitch = 1.2 * even_pitch;
    let mut coarse = lattice(region, centre, pitch);
    while coarse.len() < count {
        pitch *= (coarse.len() as f64 / count as f64).powf(0.2).clamp(0.9, 0.999);
        coarse = lattice(region, centre, pitch);
    }
    // Any surplus is taken evenly from all rows.
    let coarse = (0..count).map(|index| coarse[index * coarse.len() / count]);
    let fine = lattice(region, centre, pitch / if count > 1000 { 3.0 } else { 9.0 });
    let index = Index::of(&fine);
    let chosen = coarse.map(|point| index.nearest(point)).collect();
    cloud::relax(&fine, chosen).into_iter().map(|chosen| fine[chosen]).collect()
}

fn lattice(region: &Mask, centre: Point, pitch: f64) -> Vec<Point> {
    let bounds = region.bounds();
    let steps =
        |from: f64, to: f64, step: f64| (from / step).ceil() as i64..=(to / step).floor() as i64;
    let mut points = Vec::new();
    for row in steps(bounds.min.y - centre.y, bounds.max.y - centre.y, ROW * pitch) {
        let y = centre.y + row as f64 * ROW * pitch;
        let origin = centre.x + (row % 2) as f64 * pitch / 2.0;
        for [left, right] in region.runs_at(y) {
            let columns = steps(left - origin, right - origin, pitch);
            points.extend(columns.map(|column| Point::new(origin + column as f64 * pitch, y)));
        }
    }
    points
}
