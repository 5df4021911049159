//! Words as figures.

use super::figure::Figure;
use super::{Ink, TargetOptions, raster};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::render::{self, Anchor, LIGHT};

const MOST_CHARACTERS: usize = 200;
/// Pixels per em, unless the text would then cover more than [`MOST_PIXELS`].
const SIZE: f64 = 200.0;
const MOST_PIXELS: f64 = 1.5e6;
/// In ems: the distance between baselines, and a half-width between a letter's and a symbol's.
const LINE_HEIGHT: f64 = 1.1;
const THIN: f64 = 0.08;

/// The lines of `text`. One ends at a line break or at the two characters `\n`.
pub(super) fn lines(text: &str) -> Vec<String> {
    let text = text.replace("\\n", "\n").replace('\t', " ");
    text.trim().lines().map(|line| line.trim().to_owned()).collect()
}

/// `text` in the embedded font, centred.
pub(super) fn figure(text: &str, options: &TargetOptions) -> Result<Figure> {
    let lines = lines(text);
    check(&lines.concat(), lines.len())?;
    let width = lines.iter().map(|line| render::text_width(line, 1.0)).fold(0.0, f64::max) + 1.0;
    let height = LINE_HEIGHT * lines.len() as f64 + 1.0;
    let size = SIZE.min((MOST_PIXELS / (width * height)).sqrt());
    let label = |(row, line): (usize, &String)| {
        let at = Point::new(width / 2.0, LINE_HEIGHT * row as f64 + 1.4) * size;
        render::label(line, at, size, Anchor::Middle, LIGHT.text)
    };
    let body: String = lines.iter().enumerate().map(label).collect();
    let page = render::document(width * size, height * size, LIGHT.background, &body);
    let picture = raster::from_pixmap(render::rasterise(&page, 1.0)?);
    let options = TargetOptions { ink: Ink::Dark, ..options.clone() };
    let figure = raster::figure(&picture, &options, Some(THIN * size));
    if figure.is_blank() {
        return Err(Error::usage("the text is blank").advise("write some, as in `text:HELLO`"));
    }
    Ok(figure)
}

fn check(characters: &str, lines: usize) -> Result<()> {
    if characters.chars().count() + lines > MOST_CHARACTERS + 1 {
        return Err(Error::usage(format!("the text has more than {MOST_CHARACTERS} characters"))
            .advise("shorten it; a letter needs about fifteen nodes to be legible"));
    }
    let Some(fault) = render::fault(characters) else { return Ok(()) };
    Err(Error::usage(fault)
        .advise("draw the text in another program and give the picture as the target"))
}
