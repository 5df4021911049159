//! A set of pixels, and where it lies in its picture.

use image::GrayImage;

use crate::geometry::{Bounds, Point};

/// Larger figures are traced on coarser pixels.
const MOST_PIXELS: f64 = 1.2e6;
/// Clear pixels on every side. With these, the neighbours of all that is set need no bounds check.
const MARGIN: usize = 8;
/// The steps of the chamfer distance along an axis and along a diagonal.
const STRAIGHT: u32 = 5;
const DIAGONAL: u32 = 7;

/// Pixels are numbered row by row. Lengths and places are in the units of the picture.
#[derive(Clone, Debug)]
pub(super) struct Mask {
    pub(super) set: Vec<bool>,
    width: usize,
    /// The top left corner of pixel 0.
    origin: Point,
    pixel: f64,
}

impl Mask {
    /// The pixels of `levels` above `threshold`. It has `zoom` pixels to each unit.
    pub(super) fn above(levels: &GrayImage, threshold: u8, zoom: u32) -> Self {
        let used = Bounds::around(places_above(levels, threshold, 1));
        let (columns, rows) = (used.width() + 1.0, used.height() + 1.0);
        let merged = (columns * rows / MOST_PIXELS).sqrt().ceil();
        let [width, height] = [columns, rows].map(|n| (n / merged).ceil() as usize + 2 * MARGIN);
        let border = 0.5 + MARGIN as f64 * merged;
        let origin = (used.min - Point::new(border, border)) / f64::from(zoom);
        let pixel = merged / f64::from(zoom);
        let mut mask = Self { set: vec![false; width * height], width, origin, pixel };
        mask.mark(places_above(levels, threshold, zoom));
        mask
    }

    /// The part of this mask where `levels`, given as for [`Mask::above`], pass `threshold`.
    pub(super) fn where_above(&self, levels: &GrayImage, threshold: u8, zoom: u32) -> Self {
        let mut marked = self.only([]);
        marked.mark(places_above(levels, threshold, zoom));
        self.filtered(|pixel| marked.set[pixel])
    }

    /// Sets every pixel that holds one of `places`, so that a hairline survives coarser pixels.
    fn mark(&mut self, places: impl Iterator<Item = Point>) {
        for place in places {
            if let Some(pixel) = self.pixel_at(place) {
                self.set[pixel] = true;
            }
        }
    }

    /// A mask of `pixels` on the same grid.
    pub(super) fn only(&self, pixels: impl IntoIterator<Item = usize>) -> Self {
        let mut set = vec![false; self.set.len()];
        pixels.into_iter().for_each(|pixel| set[pixel] = true);
        Self { set, ..*self }
    }

    pub(super) fn filtered(&self, keep: impl Fn(usize) -> bool) -> Self {
        self.only(self.pixels().filter(|&pixel| keep(pixel)))
    }

    /// The side of one pixel.
    pub(super) fn pixel(&self) -> f64 {
        self.pixel
    }

    pub(super) fn pixels(&self) -> impl Iterator<Item = usize> {
        (0..self.set.len()).filter(|&pixel| self.set[pixel])
    }

    /// The eight neighbours, clockwise from the one above.
    pub(super) fn around(&self, pixel: usize) -> [usize; 8] {
        let (up, down) = (pixel - self.width, pixel + self.width);
        [up, up + 1, pixel + 1, down + 1, down, down - 1, pixel - 1, up - 1]
    }

    /// The centre of `pixel`.
    pub(super) fn place(&self, pixel: usize) -> Point {
        let (column, row) = (pixel % self.width, pixel / self.width);
        self.origin + Point::new(column as f64 + 0.5, row as f64 + 0.5) * self.pixel
    }

    fn pixel_at(&self, place: Point) -> Option<usize> {
        let Point { x, y } = (place - self.origin) / self.pixel;
        let inside = x >= 0.0 && y >= 0.0 && (x as usize) < self.width;
        Some(y as usize * self.width + x as usize).filter(|&pixel| inside && pixel < self.set.len())
    }

    pub(super) fn covers(&self, place: Point) -> bool {
        self.pixel_at(place).is_some_and(|pixel| self.set[pixel])
    }

    /// The centres of the pixels that are set.
    pub fn places(&self) -> impl Iterator<Item = Point> {
        self.pixels().map(|pixel| self.place(pixel))
    }

    pub fn area(&self) -> f64 {
        self.pixels().count() as f64 * self.pixel * self.pixel
    }

    /// The box of the grid, less its margin.
    pub fn bounds(&self) -> Bounds {
        let corner = |column: usize, row: usize| {
            self.origin + Point::new(column as f64, row as f64) * self.pixel
        };
        let height = self.set.len() / self.width;
        Bounds { min: corner(MARGIN, MARGIN), max: corner(self.width - MARGIN, height - MARGIN) }
    }

    /// The left and right ends of each stretch that is set at the height `y`.
    pub fn runs_at(&self, y: f64) -> impl Iterator<Item = [f64; 2]> {
        let first = self.pixel_at(Point::new(self.origin.x, y)).unwrap_or(0);
        let mut right = self.origin.x;
        self.set[first..][..self.width].chunk_by(|a, b| a == b).filter_map(move |run| {
            let left = right;
            right += run.len() as f64 * self.pixel;
            run[0].then_some([left, right])
        })
    }

    /// For each pixel, the distance from its centre to that of the nearest which is `state`.
    fn distances_to(&self, state: bool) -> Vec<f64> {
        let far = u32::MAX / 2;
        let mut steps: Vec<u32> =
            self.set.iter().map(|&s| if s == state { 0 } else { far }).collect();
        let inner = self.width + 1..self.set.len() - self.width - 1;
        let mut sweep = |pixel: usize, sides: [usize; 4]| {
            let around = self.around(pixel);
            for side in sides {
                let step = if side % 2 == 0 { STRAIGHT } else { DIAGONAL };
                steps[pixel] = steps[pixel].min(steps[around[side]] + step);
            }
        };
        inner.clone().for_each(|pixel| sweep(pixel, [6, 7, 0, 1]));
        inner.rev().for_each(|pixel| sweep(pixel, [2, 3, 4, 5]));
        steps.into_iter().map(|steps| f64::from(steps) * self.pixel / f64::from(STRAIGHT)).collect()
    }

    /// For each pixel, how far inside the set it lies.
    pub(super) fn depths(&self) -> Vec<f64> {
        self.distances_to(false)
    }

    /// What lies more than `depth` inside.
    pub fn eroded(&self, depth: f64) -> Self {
        let depths = self.depths();
        self.filtered(|pixel| depths[pixel] > depth + self.pixel / 2.0)
    }

    /// What lies within `reach`. It may fill the margin, so do not ask it for neighbours.
    pub(super) fn dilated(&self, reach: f64) -> Self {
        let set = self.distances_to(true).into_iter().map(|distance| distance <= reach).collect();
        Self { set, ..*self }
    }

    /// The pixels of each connected part.
    pub(super) fn parts(&self) -> Vec<Vec<usize>> {
        let (mut unseen, mut parts) = (self.set.clone(), Vec::new());
        for first in 0..unseen.len() {
            if std::mem::take(&mut unseen[first]) {
                let (mut part, mut next) = (vec![first], 0);
                while let Some(&pixel) = part.get(next) {
                    let around = self.around(pixel).into_iter();
                    part.extend(around.filter(|&other| std::mem::take(&mut unseen[other])));
                    next += 1;
                }
                parts.push(part);
            }
        }
        parts
    }

    /// Without the parts that are specks beside the largest.
    pub(super) fn despeckled(&self) -> Self {
        let parts = self.parts();
        let largest = parts.iter().map(Vec::len).max().unwrap_or(0);
        self.only(parts.into_iter().filter(|part| part.len() >= (largest / 200).min(40)).flatten())
    }
}

fn places_above(levels: &GrayImage, threshold: u8, zoom: u32) -> impl Iterator<Item = Point> {
    let above = levels.enumerate_pixels().filter(move |(.., level)| level[0] > threshold);
    above.map(move |(x, y, _)| Point::new(f64::from(x) + 0.5, f64::from(y) + 0.5) / f64::from(zoom))
}
