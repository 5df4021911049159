//! Targets, clips and the `preview` command.

mod built_in;
mod clips;
mod hard_targets;
mod pictures;
mod point_files;
mod preview;

use std::path::Path;

use graphmorph::shapes::{Target, TargetOptions};
use graphmorph::{Point, Result};
use image::{Rgba, RgbaImage};

const WHITE: [u8; 4] = [255; 4];
const BLACK: [u8; 4] = [0, 0, 0, 255];
const CLEAR: [u8; 4] = [0; 4];

fn load(spec: impl AsRef<Path>, options: &TargetOptions) -> Result<Target> {
    Target::load(spec.as_ref().to_str().unwrap(), options)
}

fn points(spec: impl AsRef<Path>, count: usize) -> Vec<Point> {
    points_with(spec, count, &TargetOptions::default())
}

/// Also checks what holds for every target: the count, and that no two points are the same.
fn points_with(spec: impl AsRef<Path>, count: usize, options: &TargetOptions) -> Vec<Point> {
    let points = load(&spec, options).unwrap().points(count, 0).unwrap();
    let mut bits: Vec<_> = points.iter().map(|p| (p.x.to_bits(), p.y.to_bits())).collect();
    bits.sort_unstable();
    bits.dedup();
    assert_eq!([points.len(), bits.len()], [count; 2], "{}", spec.as_ref().display());
    points
}

fn styled(style: &str) -> TargetOptions {
    let mut options = TargetOptions::default();
    options.style = style.parse().unwrap();
    options
}

fn distance_to_nearest(point: Point, others: &[Point]) -> f64 {
    others.iter().map(|other| other.distance(point)).fold(f64::INFINITY, f64::min)
}

/// The greatest distance from a point to its nearest neighbour, over the least.
fn unevenness(points: &[Point]) -> f64 {
    let gap = |i: usize| {
        distance_to_nearest(points[i], &points[..i])
            .min(distance_to_nearest(points[i], &points[i + 1..]))
    };
    let [least, greatest] = span((0..points.len()).map(gap));
    greatest / least
}

fn span(values: impl Iterator<Item = f64>) -> [f64; 2] {
    values.fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], v| [low.min(v), high.max(v)])
}

fn mean(points: &[Point]) -> Point {
    points.iter().fold(Point::default(), |sum, &point| sum + point) / points.len() as f64
}

/// A picture of 400 × 300 pixels, coloured by the centre of each.
fn painted(colour: impl Fn(Point) -> [u8; 4]) -> RgbaImage {
    let centre = |x, y| Point::new(f64::from(x) + 0.5, f64::from(y) + 0.5);
    RgbaImage::from_fn(400, 300, |x, y| Rgba(colour(centre(x, y))))
}

fn disc(centre: Point, radius: f64, ink: [u8; 4], paper: [u8; 4]) -> RgbaImage {
    painted(|at| if at.distance(centre) < radius { ink } else { paper })
}

fn assert_on_circle(points: &[Point], centre: Point, radius: f64) {
    let [least, greatest] = span(points.iter().map(|point| point.distance(centre)));
    assert!(radius - 1.5 < least && greatest < radius + 1.5, "{least}..{greatest} for {radius}");
    assert!(unevenness(points) < 1.2, "{}", unevenness(points));
    assert!(mean(points).distance(centre) < 1.0, "{:?} for {centre:?}", mean(points));
}
