//! A drawing as an SVG, PNG or PDF picture, and the style of all pictures.
//!
//! ```
//! use graphmorph::graphs;
//! use graphmorph::picture::{self, PictureFormat, Style};
//!
//! let (drawing, _) = graphs::load_drawing("karate", &Default::default())?;
//! let mut style = Style::for_drawing(&drawing);
//! style.labels = true;
//! style.set("proximity", "gabriel")?;
//! assert!(picture::draw(&drawing, &style, PictureFormat::Pdf)?.starts_with(b"%PDF"));
//! # Ok::<(), graphmorph::Error>(())
//! ```

use std::path::Path;

use crate::drawing::Drawing;
use crate::error::Result;
pub use crate::render::{
    Colour, Colouring, Figure, PictureFormat, Proximity, Style, StyleOption, Theme,
};
use crate::{output, render};

/// The file of a picture of `drawing`, with its curves, arrows, node sizes and clusters.
///
/// # Errors
/// If a choice of `style` is out of range, or needs what the graph lacks.
pub fn draw(drawing: &Drawing, style: &Style, format: PictureFormat) -> Result<Vec<u8>> {
    Style { video: None, ..style.clone() }.check(drawing.graph())?;
    format.encode_at(&render::drawing_document(drawing, style), 1.0)
}

/// Writes that picture to `path`, in the format that its extension names. It replaces any file
/// that is there.
///
/// # Errors
/// As [`draw`], and if the extension names no format or the file cannot be written.
pub fn save(path: impl AsRef<Path>, drawing: &Drawing, style: &Style) -> Result<()> {
    let path = path.as_ref();
    output::write(path, draw(drawing, style, PictureFormat::of(path)?)?)
}
