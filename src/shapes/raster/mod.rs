//! From pixels to a figure: find the ink, then trace its outlines and centre lines.

mod contrast;
mod decode;
mod lighting;
mod outline;
mod skeleton;
mod thickness;

use std::borrow::Cow;

use image::RgbaImage;

use super::figure::Figure;
use super::mask::Mask;
use super::options::{Style, TargetOptions};
use super::stroke::Stroke;
use crate::geometry::{Bounds, Point};
use contrast::Contrast;
pub(super) use decode::{from_pixmap, gif_frames, read};
use lighting::Lighting;

/// A part is thin if its half-width is at most this share of the figure's longer side. At 150
/// points its two edges would then be no further apart than the points on each.
const THIN: f64 = 0.035;
/// A smoothed line stays this many pixels from the traced one.
const TOLERANCE: f64 = 0.6;

/// The figure in one picture. `thin` is the greatest half-width of a thin part, if it is known.
pub(super) fn figure(picture: &RgbaImage, options: &TargetOptions, thin: Option<f64>) -> Figure {
    let picture = &*evenly_lit(picture);
    let contrast = Contrast::of(std::slice::from_ref(picture), options.ink);
    Tracer { contrast, style: options.style, thin, open_border: false, uneven_light: false }
        .trace(picture)
}

fn evenly_lit(picture: &RgbaImage) -> Cow<'_, RgbaImage> {
    Lighting::if_uneven(picture)
        .map_or(Cow::Borrowed(picture), |light| Cow::Owned(light.evened(picture)))
}

/// One way to read pictures, settled before the first so that all are read alike.
#[derive(Clone, Debug)]
pub(super) struct Tracer {
    contrast: Contrast,
    style: Style,
    thin: Option<f64>,
    /// Whether pictures are views of a wider scene, whose border is no outline.
    open_border: bool,
    /// Whether the light on each picture must be evened out first.
    uneven_light: bool,
}

impl Tracer {
    /// The way to read the frames of an animation, judged from some of them.
    pub fn for_frames(samples: &[RgbaImage], options: &TargetOptions) -> Self {
        let uneven_light = samples.iter().any(|sample| Lighting::if_uneven(sample).is_some());
        let samples: Vec<_> =
            samples.iter().map(|sample| evenly_lit(sample).into_owned()).collect();
        let contrast = Contrast::of(&samples, options.ink);
        let is_line_art = |picture: &RgbaImage| {
            let (ink, bold) = contrast.masks(picture);
            let lines = bold.as_ref().unwrap_or(&ink);
            let (thin, thick) = thickness::split(lines, THIN * ink.bounds().longer_side());
            thick.area() <= 0.1 * thin.area()
        };
        // Left to itself, a part of middling width would switch between the two from frame to frame.
        let style = match options.style {
            Style::Auto if samples.iter().all(is_line_art) => Style::Lines,
            Style::Auto => Style::Outline,
            chosen => chosen,
        };
        Self { contrast, style, thin: None, open_border: true, uneven_light }
    }

    /// The figure in `picture`, in its pixels.
    pub fn trace(&self, picture: &RgbaImage) -> Figure {
        let picture =
            &*if self.uneven_light { evenly_lit(picture) } else { Cow::Borrowed(picture) };
        let (ink, bold) = self.contrast.masks(picture);
        let (width, height) = (f64::from(picture.width()), f64::from(picture.height()));
        if self.open_border && ink.area() > 0.99 * width * height {
            // A flash or a fade to the colour of the ink.
            return Figure::Strokes(Vec::new());
        }
        let thin = self.thin.unwrap_or(THIN * ink.bounds().longer_side());
        let mut strokes = self.lines_of(&ink, thin);
        if let Some(bold) = bold.filter(|_| self.style != Style::Filled) {
            // The bold tone carries the detail. The faint one adds only what lies clear of it.
            let near_bold = bold.dilated(4.0 * bold.pixel());
            strokes = without(&strokes, thin, |at| near_bold.covers(at));
            strokes.extend(self.lines_of(&bold, thin));
        }
        if self.open_border {
            let margin = 0.25 * ink.pixel();
            strokes = without(&strokes, thin, |at| {
                at.x.min(at.y).min(width - at.x).min(height - at.y) < margin
            });
        }
        let strokes = strokes.iter().map(|line| line.smoothed(TOLERANCE * ink.pixel())).collect();
        match self.style {
            Style::Filled => Figure::Filled { outline: strokes, region: ink },
            _ => Figure::Strokes(strokes),
        }
    }

    fn lines_of(&self, mask: &Mask, thin: f64) -> Vec<Stroke> {
        let outlines = |mask| {
            let mut loops = outline::trace(mask);
            // Pinholes are noise.
            loops.retain(|line| {
                Bounds::around(line.vertices().iter().copied()).diagonal() > thin / 4.0
            });
            loops
        };
        match self.style {
            Style::Outline | Style::Filled => outlines(mask),
            Style::Lines => skeleton::trace(mask),
            Style::Auto => {
                let (thin, thick) = thickness::split(mask, thin);
                [outlines(&thick), skeleton::trace(&thin)].concat()
            }
        }
    }
}

/// `strokes` less the vertices that are `unwanted`, and less any scraps up to `scrap` long that
/// this leaves.
fn without(strokes: &[Stroke], scrap: f64, unwanted: impl Fn(Point) -> bool) -> Vec<Stroke> {
    let wanted = |stroke: &Stroke| {
        let mut stretches = stroke.stretches(|index| !unwanted(stroke.vertices()[index]));
        stretches.retain(|stretch| stretch.length() >= scrap.min(stroke.length()));
        stretches
    };
    strokes.iter().flat_map(wanted).collect()
}
