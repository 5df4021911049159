//! The simple shapes of a caption, which can be painted or written as SVG.

use std::collections::HashMap;
use std::fmt::Write;
use std::sync::{Arc, Mutex, PoisonError};

use super::font::{self, Coverage};
use super::raster::Brush;
use super::{Anchor, Colour, Rect, label};
use crate::geometry::Point;

pub(super) enum Mark {
    Text { text: String, at: Point, size: f64, anchor: Anchor },
    Curve { points: Vec<Point>, width: f64 },
    Dot { at: Point, radius: f64 },
    Box(Rect),
}

/// Marks with their colours, from the back to the front.
pub(super) type Marks = Vec<(Mark, Colour)>;

pub(super) fn svg(marks: &Marks) -> String {
    marks.iter().map(|(mark, colour)| mark.svg(*colour)).collect()
}

impl Mark {
    /// `text` on one line at most `room` wide. It shrinks a little before it is cut short.
    pub fn text(text: &str, at: Point, size: f64, anchor: Anchor, room: f64) -> Self {
        let size = (0.999 * room / font::text_width(text, 1.0)).clamp(0.7 * size, size);
        Self::Text { text: font::shortened(text, size, room), at, size, anchor }
    }

    pub fn paint(&self, colour: Colour, brush: &mut Brush<'_>, glyphs: &Glyphs) {
        match self {
            Self::Text { text, at, size, anchor } => {
                let mut x = anchor.left_of(text, *size, at.x);
                for character in text.chars() {
                    let (left, baseline) = (x.floor() as i32, at.y.round() as i32);
                    for &(dx, dy, opacity) in glyphs.get(character, *size, x - x.floor()).iter() {
                        brush.blend(left + dx, baseline + dy, colour, opacity);
                    }
                    x += font::advance(character, *size);
                }
            }
            Self::Curve { points, width } => {
                points
                    .windows(2)
                    .for_each(|ends| brush.line(ends[0], ends[1], *width, colour, 1.0));
            }
            Self::Dot { at, radius } => brush.disc(*at, *radius, colour),
            Self::Box(rect) => brush.fill(*rect, colour),
        }
    }

    fn svg(&self, colour: Colour) -> String {
        match self {
            Self::Text { text, at, size, anchor } => label(text, *at, *size, *anchor, colour),
            Self::Curve { points, width } => {
                let mut svg = String::from("<polyline points=\"");
                for Point { x, y } in points {
                    let _ = write!(svg, "{x:.1},{y:.1} ");
                }
                svg + &format!(
                    "\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"{width:.1}\" \
                     stroke-linejoin=\"round\"/>\n"
                )
            }
            Self::Dot { at: Point { x, y }, radius } => {
                format!(
                    "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\" fill=\"{colour}\"/>\n"
                )
            }
            Self::Box(Rect { x, y, width, height }) => format!(
                "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" \
                 fill=\"{colour}\"/>\n"
            ),
        }
    }
}

/// A character, the bits of its size, and its shift in quarters of a pixel.
type GlyphKey = (char, u64, u8);

/// The characters rasterised so far. Every frame repeats the same few.
#[derive(Default)]
pub(super) struct Glyphs(Mutex<HashMap<GlyphKey, Arc<Coverage>>>);

impl Glyphs {
    fn get(&self, character: char, size: f64, shift: f64) -> Arc<Coverage> {
        let quarters = (shift * 4.0) as u8;
        let rasterise = || Arc::new(font::coverage(character, size, f32::from(quarters) / 4.0));
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        Arc::clone(known.entry((character, size.to_bits(), quarters)).or_insert_with(rasterise))
    }
}
