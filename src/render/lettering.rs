//! The text of charts.

use plotters::style::{IntoFont, TextStyle};

use super::{LIGHT, text_width};

const SIZE: f64 = 13.0;

pub(crate) fn chart_font() -> TextStyle<'static> {
    // Plotters sizes text by its line, which is this much higher than the font's size.
    const LINE: f64 = 1.24;
    ("sans-serif", SIZE * LINE).into_font().color(&LIGHT.text.for_chart())
}

/// The width of the longest of `texts` in that font, in pixels.
pub(crate) fn widest<'a>(texts: impl IntoIterator<Item = &'a str>) -> u32 {
    texts.into_iter().map(|text| text_width(text, SIZE) as u32).max().unwrap_or(0)
}
