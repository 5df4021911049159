//! Points and boxes in the plane.

use std::ops::{Add, AddAssign, Div, Mul, Sub};

use spade::{DelaunayTriangulation, Point2, Triangulation};

/// Beyond this, the fourth powers that some metrics sum would overflow.
pub(crate) const LARGEST_COORDINATE: f64 = 1e40;

/// A position or a displacement. In a drawing y points down.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Point {
    /// Rightwards.
    pub x: f64,
    /// Downwards.
    pub y: f64,
}

impl Point {
    /// The point (x, y).
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The Euclidean distance to `other`.
    pub fn distance(self, other: Self) -> f64 {
        (self - other).length()
    }

    pub(crate) fn distance_squared(self, other: Self) -> f64 {
        (self - other).length_squared()
    }

    pub(crate) fn length(self) -> f64 {
        self.length_squared().sqrt()
    }

    pub(crate) fn length_squared(self) -> f64 {
        self.dot(self)
    }

    pub(crate) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub(crate) fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    /// Turned about the origin by `angle` radians, from the x axis towards the y axis.
    pub(crate) fn rotated(self, angle: f64) -> Self {
        let (sin, cos) = angle.sin_cos();
        Self::new(self.x * cos - self.y * sin, self.x * sin + self.y * cos)
    }

    pub(crate) fn single(self) -> [f32; 2] {
        [self.x as f32, self.y as f32]
    }

    pub(crate) fn is_finite(self) -> bool {
        self.x.is_finite() && self.y.is_finite()
    }

    /// Whether both coordinates are numbers within ±[`LARGEST_COORDINATE`].
    pub(crate) fn is_in_range(self) -> bool {
        self.x.abs() <= LARGEST_COORDINATE && self.y.abs() <= LARGEST_COORDINATE
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl AddAssign for Point {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

impl Div<f64> for Point {
    type Output = Self;
    fn div(self, divisor: f64) -> Self {
        Self::new(self.x / divisor, self.y / divisor)
    }
}

/// The mean of `points`; the origin if there are none.
pub(crate) fn centroid(points: &[Point]) -> Point {
    points.iter().fold(Point::default(), |sum, &p| sum + p) / points.len().max(1) as f64
}

/// The root-mean-square distance of `points` from their centroid.
pub(crate) fn rms_radius(points: &[Point]) -> f64 {
    let centre = centroid(points);
    let sum: f64 = points.iter().map(|p| p.distance_squared(centre)).sum();
    (sum / points.len().max(1) as f64).sqrt()
}

/// Whether `points` are finite and not all in one place.
pub(crate) fn has_extent(points: &[Point]) -> bool {
    points.iter().any(|point| *point != points[0]) && rms_radius(points).is_normal()
}

/// An axis-aligned box.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Bounds {
    pub min: Point,
    pub max: Point,
}

impl Bounds {
    /// The box around `points`; a point at the origin if there are none.
    pub fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let mut points = points.into_iter();
        let first = points.next().unwrap_or_default();
        points.fold(Self { min: first, max: first }, Self::including)
    }

    #[must_use]
    pub fn including(self, p: Point) -> Self {
        Self {
            min: Point::new(self.min.x.min(p.x), self.min.y.min(p.y)),
            max: Point::new(self.max.x.max(p.x), self.max.y.max(p.y)),
        }
    }

    pub fn width(&self) -> f64 {
        self.max.x - self.min.x
    }

    pub fn height(&self) -> f64 {
        self.max.y - self.min.y
    }

    pub fn longer_side(&self) -> f64 {
        self.width().max(self.height())
    }

    pub fn diagonal(&self) -> f64 {
        self.max.distance(self.min)
    }

    pub fn centre(&self) -> Point {
        (self.min + self.max) * 0.5
    }
}

/// Where a set of points lies and how large it is. In its local coordinates the centroid is at the
/// origin and the RMS radius is 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Placement {
    pub centre: Point,
    pub unit: f64,
    per_unit: f64,
}

impl Placement {
    pub fn new(centre: Point, unit: f64) -> Self {
        Self { centre, unit, per_unit: 1.0 / unit }
    }

    /// The placement of `points`, with a unit of 1 if they all coincide.
    pub fn of(points: &[Point]) -> Self {
        let spread = points.iter().any(|point| *point != points[0]);
        let radius = rms_radius(points);
        Self::new(centroid(points), if spread && radius > 0.0 { radius } else { 1.0 })
    }

    pub fn local(&self, point: Point) -> Point {
        (point - self.centre) * self.per_unit
    }

    pub fn global(&self, point: Point) -> Point {
        self.centre + point * self.unit
    }
}

/// `points` in the local coordinates of their own [`Placement`].
pub(crate) fn normalised(points: &[Point]) -> Vec<Point> {
    let placement = Placement::of(points);
    points.iter().map(|&point| placement.local(point)).collect()
}

/// The mean distance from each of `from` to its counterpart in `to`.
pub(crate) fn mean_distance(from: &[Point], to: &[Point]) -> f64 {
    from.iter().zip(to).map(|(a, b)| a.distance(*b)).sum::<f64>() / from.len().max(1) as f64
}

/// The Delaunay triangulation of distinct `points`, which keeps their numbers. `None` if one is
/// out of range.
pub(crate) fn delaunay(points: &[Point]) -> Option<DelaunayTriangulation<Point2<f64>>> {
    let corners = points.iter().map(|point| Point2::new(point.x, point.y)).collect();
    DelaunayTriangulation::bulk_load_stable(corners).ok()
}

/// The edges of [`delaunay`], shortest first.
pub(crate) fn delaunay_edges(points: &[Point]) -> Vec<[usize; 2]> {
    let Some(mesh) = delaunay(points) else { return Vec::new() };
    let mut edges: Vec<_> =
        mesh.undirected_edges().map(|edge| edge.vertices().map(|end| end.fix().index())).collect();
    let length = |&[a, b]: &[usize; 2]| points[a].distance(points[b]);
    edges.sort_by(|a, b| length(a).total_cmp(&length(b)));
    edges
}
