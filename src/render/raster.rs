//! Anti-aliased lines, discs and boxes on an opaque pixmap.
//!
//! A frame has hundreds of thin lines and small discs. Computing their coverage directly is
//! many times faster than filling each as a general path.

use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::{ExtendedColorType, ImageEncoder};
use tiny_skia::Pixmap;

use super::{Colour, Rect};
use crate::geometry::Point;

/// A pixmap of one colour, at least one pixel each way.
pub(crate) fn blank(width: u32, height: u32, background: Colour) -> Pixmap {
    let mut pixmap = Pixmap::new(width.max(1), height.max(1)).expect("the size is not zero");
    let [red, green, blue] = background.0;
    pixmap.fill(tiny_skia::Color::from_rgba8(red, green, blue, u8::MAX));
    pixmap
}

/// An opaque pixmap as the bytes of a PNG file.
pub(crate) fn png(pixmap: &Pixmap) -> Vec<u8> {
    let pixels = pixmap.data().as_chunks::<4>().0;
    let rgb: Vec<[u8; 3]> =
        pixels.iter().map(|&[red, green, blue, _]| [red, green, blue]).collect();
    let mut bytes = Vec::new();
    PngEncoder::new_with_quality(&mut bytes, CompressionType::Level(2), FilterType::NoFilter)
        .write_image(rgb.as_flattened(), pixmap.width(), pixmap.height(), ExtendedColorType::Rgb8)
        .expect("the buffer has the stated size, and writing to memory cannot fail");
    bytes
}

/// Paints on an opaque pixmap. Whatever falls outside it is dropped.
pub(super) struct Brush<'a> {
    pixels: &'a mut [[u8; 4]],
    width: i32,
    height: i32,
}

impl<'a> Brush<'a> {
    pub fn on(pixmap: &'a mut Pixmap) -> Self {
        let (width, height) = (pixmap.width() as i32, pixmap.height() as i32);
        Self { pixels: pixmap.data_mut().as_chunks_mut().0, width, height }
    }

    #[inline]
    pub fn blend(&mut self, x: i32, y: i32, colour: Colour, opacity: f32) {
        if x < 0 || y < 0 || x >= self.width || y >= self.height {
            return;
        }
        let weight = (opacity * 256.0) as i32;
        let pixel = &mut self.pixels[(y * self.width + x) as usize];
        for (under, over) in pixel.iter_mut().zip(colour.0) {
            let difference = i32::from(over) - i32::from(*under);
            *under = (i32::from(*under) + ((difference * weight + 128) >> 8)) as u8;
        }
    }

    /// Walks along the longer axis and shades the pixels across the line by their overlap.
    pub fn line(&mut self, from: Point, to: Point, width: f64, colour: Colour, opacity: f64) {
        let steep = (to.y - from.y).abs() > (to.x - from.x).abs();
        let [a, b] = [from, to].map(|p| if steep { Point::new(p.y, p.x) } else { p });
        let (a, b) = if a.x <= b.x { (a, b) } else { (b, a) };
        if b.x - a.x < 1e-6 {
            return;
        }
        let slope = ((b.y - a.y) / (b.x - a.x)) as f32;
        let reach = 0.5 * width as f32 * (1.0 + slope * slope).sqrt();
        let (left, right, opacity) = (a.x as f32, b.x as f32, opacity as f32);
        let limit = if steep { self.height } else { self.width };
        for along in (left as i32).max(0)..(right as i32).saturating_add(1).min(limit) {
            let strength = opacity * overlap(along, left, right);
            let middle = a.y as f32 + slope * (along as f32 + 0.5 - left);
            let (low, high) = (middle - reach, middle + reach);
            for across in low as i32..(high as i32).saturating_add(1) {
                let (x, y) = if steep { (across, along) } else { (along, across) };
                self.blend(x, y, colour, strength * overlap(across, low, high));
            }
        }
    }

    pub fn disc(&mut self, centre: Point, radius: f64, colour: Colour) {
        let (x, y, reach) = (centre.x as f32, centre.y as f32, radius as f32 + 0.5);
        for row in (y - reach) as i32..((y + reach) as i32).saturating_add(1) {
            for column in (x - reach) as i32..((x + reach) as i32).saturating_add(1) {
                let (dx, dy) = (column as f32 + 0.5 - x, row as f32 + 0.5 - y);
                let coverage = (reach - (dx * dx + dy * dy).sqrt()).clamp(0.0, 1.0);
                self.blend(column, row, colour, coverage);
            }
        }
    }

    /// Fills `rect`, rounded to whole pixels.
    pub fn fill(&mut self, rect: Rect, colour: Colour) {
        for y in rect.y.round() as i32..(rect.y + rect.height).round() as i32 {
            for x in rect.x.round() as i32..(rect.x + rect.width).round() as i32 {
                self.blend(x, y, colour, 1.0);
            }
        }
    }
}

/// How much of the pixel row or column `index` lies between `low` and `high`.
#[inline]
fn overlap(index: i32, low: f32, high: f32) -> f32 {
    (high.min(index as f32 + 1.0) - low.max(index as f32)).max(0.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ink(paint: impl FnOnce(&mut Brush<'_>, Colour)) -> f64 {
        let mut pixmap = blank(100, 100, Colour([0; 3]));
        paint(&mut Brush::on(&mut pixmap), Colour([255; 3]));
        pixmap.pixels().iter().map(|pixel| f64::from(pixel.red()) / 255.0).sum()
    }

    #[test]
    fn a_line_has_the_same_weight_in_every_direction() {
        let centre = Point::new(50.3, 49.6);
        for step in 0..24 {
            let end = centre + Point::new(40.0, 0.0).rotated(f64::from(step) * 0.27);
            let area = ink(|brush, white| brush.line(centre, end, 1.5, white, 1.0));
            assert!((area - 60.0).abs() < 1.0, "{area} at step {step}");
        }
    }

    #[test]
    fn shapes_are_cut_off_at_the_border() {
        let area = ink(|brush, white| brush.disc(Point::new(0.0, 100.0), 20.0, white));
        assert!((area - 100.0 * std::f64::consts::PI).abs() < 2.0, "{area}");
        let (from, to) = (Point::new(-500.0, 50.0), Point::new(900.0, 50.0));
        assert_eq!(ink(|brush, white| brush.line(from, to, 2.0, white, 1.0)), 200.0);
    }
}
