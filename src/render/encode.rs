//! An SVG document as the bytes of an SVG, PNG or PDF file.

use std::path::Path;
use std::str::FromStr;

use tiny_skia::{Pixmap, Transform};

use super::outlined::Outlined;
use super::pdf::pdf;
use super::{LIGHT, blank, png};
use crate::choice::choose;
use crate::error::{Error, Result};

/// The file format of a picture that does not move.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PictureFormat {
    /// Vectors, with text as text.
    Svg,
    /// Pixels.
    Png,
    /// One page of vectors, with text in an embedded font.
    Pdf,
}

impl PictureFormat {
    pub(super) const ALL: [Self; 3] = [Self::Svg, Self::Png, Self::Pdf];

    /// The format that the extension of `path` names.
    ///
    /// # Errors
    /// If it names none.
    pub fn of(path: &Path) -> Result<Self> {
        path.extension().unwrap_or_default().to_string_lossy().parse().map_err(|_| {
            Error::usage("cannot tell what kind of picture to write")
                .in_file(path)
                .advise("end the name in .svg, .png or .pdf")
        })
    }

    pub(crate) fn extension(self) -> &'static str {
        ["svg", "png", "pdf"][self as usize]
    }

    /// The file of an SVG document made here. A PNG has two pixels to each unit, for print.
    pub(crate) fn encode(self, svg: &str) -> Result<Vec<u8>> {
        self.encode_at(svg, 2.0)
    }

    /// As [`Self::encode`], with `zoom` pixels to each unit.
    pub(crate) fn encode_at(self, svg: &str, zoom: f32) -> Result<Vec<u8>> {
        match self {
            Self::Svg => Ok(svg.into()),
            Self::Png => Ok(png(&rasterise(svg, zoom)?)),
            Self::Pdf => Ok(pdf(&Outlined::parse(svg)?)),
        }
    }
}

impl FromStr for PictureFormat {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        choose("picture format", text, &Self::ALL.map(|format| (format.extension(), format)))
    }
}

/// The pixels of an SVG document made here, `zoom` to each of its units, or fewer if it is huge.
pub(crate) fn rasterise(svg: &str, zoom: f32) -> Result<Pixmap> {
    const MOST_PIXELS: f32 = 50e6;
    let tree = Outlined::parse(svg)?.tree;
    let (width, height) = (tree.size().width(), tree.size().height());
    let zoom = zoom.min((MOST_PIXELS / (width * height)).sqrt());
    let mut pixmap = blank((width * zoom) as u32, (height * zoom) as u32, LIGHT.background);
    resvg::render(&tree, Transform::from_scale(zoom, zoom), &mut pixmap.as_mut());
    Ok(pixmap)
}

#[cfg(test)]
mod tests {
    use super::super::{Anchor, chart, document, font, label};
    use super::*;
    use crate::geometry::Point;

    #[test]
    fn text_reaches_the_pixels_on_the_side_of_its_anchor() {
        let text = label("<b> & co", Point::new(100.0, 20.0), 16.0, Anchor::End, LIGHT.text);
        let pixmap = rasterise(&document(200.0, 30.0, LIGHT.background, &text), 1.0).unwrap();
        let dark = |x| (0..30).any(|y| pixmap.pixel(x, y).unwrap().red() < 128);
        let inked: Vec<u32> = (0..200).filter(|&x| dark(x)).collect();
        let expected_left = 100.0 - font::text_width("<b> & co", 16.0);
        assert!((f64::from(inked[0]) - expected_left).abs() < 4.0, "{inked:?}");
        assert!((96..100).contains(inked.last().unwrap()), "{inked:?}");
    }

    #[test]
    fn a_chart_with_markup_in_its_title_becomes_pixels() {
        let svg =
            chart(200, 60, |area| Ok(area.titled("<\u{1}>", ("sans-serif", 20)).map(drop)?));
        let pixmap = rasterise(&svg.unwrap(), 2.0).unwrap();
        assert_eq!((pixmap.width(), pixmap.height()), (400, 120));
        assert!(pixmap.pixels().iter().any(|pixel| pixel.red() < 128));
    }
}
