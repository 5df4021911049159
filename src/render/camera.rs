//! From the units of a drawing to pixels.

use crate::geometry::{Bounds, Point};

/// A part of a picture, in pixels from its top left corner.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Rect {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

impl Rect {
    pub fn new(x: f64, y: f64, width: f64, height: f64) -> Self {
        Self { x, y, width, height }
    }

    pub fn centre(self) -> Point {
        Point::new(self.x + self.width / 2.0, self.y + self.height / 2.0)
    }

    /// Less `across` at the left and the right, and `down` at the top and the bottom.
    pub fn inset(self, across: f64, down: f64) -> Self {
        let (width, height) = (self.width - 2.0 * across, self.height - 2.0 * down);
        Self::new(self.x + across, self.y + down, width, height)
    }

    pub fn shorter_side(self) -> f64 {
        self.width.min(self.height)
    }
}

/// A shift and a uniform scaling.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Camera {
    looks_at: Point,
    centre: Point,
    pub pixels_per_unit: f64,
}

impl Camera {
    /// The share of a rectangle's shorter side that stays clear on each side.
    const MARGIN: f64 = 0.05;

    /// Shows `bounds` as large as fits in the middle of `rect`.
    pub fn fit(bounds: Bounds, rect: Rect) -> Self {
        let margins = 2.0 * Self::MARGIN * rect.shorter_side();
        let scale = ((rect.width - margins) / bounds.width())
            .min((rect.height - margins) / bounds.height());
        let pixels_per_unit = if scale.is_finite() { scale } else { 1.0 };
        Self { looks_at: bounds.centre(), centre: rect.centre(), pixels_per_unit }
    }

    pub fn project(&self, points: &[Point]) -> Vec<Point> {
        points.iter().map(|&point| self.place(point)).collect()
    }

    pub fn place(&self, point: Point) -> Point {
        (point - self.looks_at) * self.pixels_per_unit + self.centre
    }
}
