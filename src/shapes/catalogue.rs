//! The list of built-in shapes.

use std::f64::consts::TAU;

use super::figure::Figure;
use super::svg::Svg;
use crate::error::Result;
use crate::geometry::Point;

/// A built-in shape.
#[derive(Debug)]
#[non_exhaustive]
pub struct ShapeInfo {
    /// The name that [`Target::load`](super::Target::load) takes.
    pub name: &'static str,
    /// What it looks like, in one line.
    pub description: &'static str,
    source: Source,
}

#[derive(Debug)]
enum Source {
    Svg(&'static str),
    /// Rows of `x,y` with y up.
    Csv(&'static str),
    Formula(fn(usize) -> Vec<Point>),
}

/// The shape drawn in `shapes/NAME.svg`.
macro_rules! drawn {
    ($name:literal, $description:literal) => {
        shape(
            $name,
            $description,
            Source::Svg(include_str!(concat!("../../shapes/", $name, ".svg"))),
        )
    };
}

const fn shape(name: &'static str, description: &'static str, source: Source) -> ShapeInfo {
    ShapeInfo { name, description, source }
}

static CATALOGUE: &[ShapeInfo] = &[
    drawn!("x", "both diagonals of a square"),
    drawn!("vert", "three vertical lines"),
    drawn!("hor", "three horizontal lines"),
    shape("circle", "a circle", Source::Formula(circle)),
    shape("grid", "a near-square grid, filled row by row", Source::Formula(grid)),
    shape("dino", "Alberto Cairo's Datasaurus", Source::Csv(include_str!("../../shapes/dino.csv"))),
    drawn!("star", "a five-pointed star"),
    drawn!("heart", "a heart"),
    drawn!("spiral", "a spiral of nearly three turns"),
    drawn!("rocket", "a rocket with fins, a window and a flame"),
    drawn!("smiley", "a smiling face"),
    drawn!("house", "a house with a door and a chimney"),
    drawn!("fish", "a fish swimming left"),
    drawn!("cat", "a cat's face"),
    drawn!("moon", "a crescent"),
    drawn!("infinity", "a figure of eight on its side"),
    drawn!("bolt", "a bolt of lightning"),
    drawn!("umbrella", "an open umbrella"),
];

/// Every built-in shape. The first six are those of the paper.
pub fn catalogue() -> &'static [ShapeInfo] {
    CATALOGUE
}

impl ShapeInfo {
    pub(super) fn figure(&self) -> Result<Figure> {
        Ok(match self.source {
            Source::Svg(text) => Figure::Strokes(Svg::parse(text)?.strokes()),
            Source::Csv(text) => Figure::Cloud(text.lines().filter_map(flipped_row).collect()),
            Source::Formula(formula) => Figure::Formula(formula),
        })
    }
}

fn flipped_row(line: &str) -> Option<Point> {
    let (x, y) = line.split_once(',')?;
    Some(Point::new(x.parse().ok()?, -y.parse::<f64>().ok()?))
}

fn circle(count: usize) -> Vec<Point> {
    (0..count).map(|i| Point::new(1.0, 0.0).rotated(TAU * i as f64 / count as f64)).collect()
}

fn grid(count: usize) -> Vec<Point> {
    let columns = (count as f64).sqrt().ceil() as usize;
    (0..count).map(|i| Point::new((i % columns) as f64, (i / columns) as f64)).collect()
}
