//! The shell that all HTML pages share.

use super::{Colours, LIGHT};
use crate::output::escape_markup;

/// A self-contained page headed `title`, which is text, around `body`, which is HTML.
///
/// The style covers headings, tables (`.number` cells align right), figures, `.row` (a wrapping
/// row), `.pictures` (a grid of figures), `.note` (secondary text) and
/// `.card` (a box that stands out).
pub(crate) fn page(title: &str, body: &str) -> String {
    opening(&LIGHT, title) + body + CLOSING
}

pub(super) const CLOSING: &str = "</body>\n</html>\n";

/// A page up to and including its heading.
pub(super) fn opening(colours: &Colours, title: &str) -> String {
    let Colours { background, text, muted, faint, .. } = colours;
    let (title, accent, style) = (escape_markup(title), colours.nth(0), include_str!("page.css"));
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <link rel=\"icon\" href=\"data:,\">\n<title>{title}</title>\n<style>\n\
         :root {{ --background: {background}; --text: {text}; --muted: {muted}; \
         --faint: {faint}; --accent: {accent}; }}\n{style}</style>\n</head>\n\
         <body>\n<h1>{title}</h1>\n"
    )
}
