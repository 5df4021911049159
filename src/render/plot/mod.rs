//! Figures for print: as wide as a column of a paper, and readable at that size and in grey.
//!
//! They are not drawn by plotters, whose lines run between whole pixels and look jagged when small.

mod axis;
mod panel;
mod series;

pub(crate) use axis::Axis;
pub(crate) use panel::{Mark, Panel};
pub(crate) use series::{MOST_SERIES, Series, path_through};

use super::font::shortened;
use super::{Anchor, LIGHT, Rect, document, label, text_width};
use crate::geometry::Point;

/// In a column of 8.5 cm, the font below is 7.5 points.
pub(crate) const WIDTH: f64 = 420.0;
pub(super) const FONT: f64 = 13.0;
const LINE: f64 = 15.0;
const MARGIN: f64 = 4.0;

/// A figure that grows downwards.
#[derive(Default)]
pub(crate) struct Figure {
    body: String,
    height: f64,
}

/// How panels are set out.
pub(crate) struct Grid<'a> {
    pub columns: usize,
    /// Of the area within a panel's axes.
    pub height: f64,
    /// The names of all panels' axes. Either may be empty.
    pub x: &'a str,
    pub y: &'a str,
}

impl Figure {
    /// Adds the names of series 0, 1 and so on, each with a piece of its line.
    pub fn line_legend(&mut self, names: &[impl AsRef<str>]) {
        self.legend(names, 30.0, |series, at| series.line(&[at, at + Point::new(30.0, 0.0)]));
    }

    /// Adds the names of series 0, 1 and so on, each with its marker.
    pub fn marker_legend(&mut self, names: &[impl AsRef<str>]) {
        self.legend(names, 8.0, |series, at| series.marker(at + Point::new(4.0, 0.0), 3.2));
    }

    /// Adds the names of series 0, 1 and so on, each with its line and its marker.
    pub fn full_legend(&mut self, names: &[impl AsRef<str>]) {
        self.legend(names, 38.0, |series, at| {
            series.line(&[at, at + Point::new(28.0, 0.0)])
                + &series.marker(at + Point::new(34.0, 0.0), 3.2)
        });
    }

    fn legend(&mut self, names: &[impl AsRef<str>], room: f64, key: fn(Series, Point) -> String) {
        let mut x = WIDTH;
        for (index, name) in names.iter().enumerate() {
            let name = shortened(name.as_ref(), FONT, WIDTH - room - 4.0 * MARGIN);
            let width = room + 4.0 + text_width(&name, FONT);
            if x + width > WIDTH - MARGIN {
                (x, self.height) = (2.0 * MARGIN, self.height + LINE + 2.0);
            }
            self.body += &key(Series(index), Point::new(x, self.height - 0.35 * FONT));
            self.body += &text(&name, x + room + 4.0, self.height, Anchor::Start);
            x += width + 12.0;
        }
        self.height += 6.0;
    }

    /// Adds a row of pictures with a caption, of one line or several, under each. `picture` fills
    /// the square of a column.
    pub fn pictures(&mut self, captions: &[String], picture: impl Fn(usize, Rect) -> String) {
        let width = WIDTH / captions.len().max(1) as f64;
        let (side, mut most_lines) = (width.min(WIDTH / 2.5), 0);
        for (column, caption) in captions.iter().enumerate() {
            let middle = width * (column as f64 + 0.5);
            self.body += &picture(column, Rect::new(middle - side / 2.0, self.height, side, side));
            let lines = wrapped(caption, width - MARGIN);
            self.write_lines(&lines, middle, self.height + side);
            most_lines = most_lines.max(lines.len());
        }
        self.height += side + LINE * most_lines as f64 + 6.0;
    }

    /// Adds a grid of charts. Rows of a chart are named in the first column only.
    pub fn panels(&mut self, panels: &[Panel], grid: &Grid<'_>) {
        /// For the half of the last tick's label that sticks out.
        const GAP: f64 = 13.0;
        let columns = grid.columns.clamp(1, panels.len().max(1));
        let labels = panels.iter().map(|panel| panel.label_width(grid.height)).fold(3.0, f64::max);
        let shared = panels.iter().all(|panel| matches!(panel.y, Axis::Rows(_)));
        let left = MARGIN + if grid.y.is_empty() { 0.0 } else { LINE } + labels;
        let between = GAP + if shared { 3.0 } else { labels };
        let width = (WIDTH - left - GAP + between) / columns as f64 - between;
        let top = self.height;
        for row in panels.chunks(columns) {
            let room = width + GAP + MARGIN;
            let titles: Vec<_> = row.iter().map(|panel| wrapped(&panel.title, room)).collect();
            self.height += LINE * titles.iter().map(Vec::len).max().unwrap_or(0) as f64 + 8.0;
            for (column, (panel, title)) in row.iter().zip(&titles).enumerate() {
                let x = left + (width + between) * column as f64;
                self.write_lines(
                    title,
                    x + width / 2.0,
                    self.height - LINE * title.len() as f64 - 4.0,
                );
                let area = Rect::new(x, self.height, width, grid.height);
                self.body += &panel.svg(area, column == 0 || !shared);
            }
            self.height += grid.height + LINE + 4.0;
        }
        if !grid.y.is_empty() {
            let (middle, name) =
                ((top + self.height) / 2.0, text(grid.y, 0.0, 0.0, Anchor::Middle));
            self.body +=
                &format!("<g transform=\"translate({FONT} {middle:.1}) rotate(-90)\">{name}</g>\n");
        }
        if !grid.x.is_empty() {
            let name = shortened(grid.x, FONT, WIDTH - left);
            self.write_lines(&[name], (left + WIDTH - GAP) / 2.0, self.height);
            self.height += LINE + 4.0;
        }
    }

    fn write_lines(&mut self, lines: &[String], middle: f64, top: f64) {
        for (index, line) in lines.iter().enumerate() {
            self.body +=
                &text(line, middle, top + LINE * index as f64 + FONT - 1.0, Anchor::Middle);
        }
    }

    pub fn svg(&self) -> String {
        document(WIDTH, (self.height + MARGIN).ceil(), LIGHT.background, &self.body)
    }
}

/// `name` cut short enough for a row of a chart.
pub(crate) fn row_name(name: &str) -> String {
    shortened(name, FONT, 0.4 * WIDTH)
}

pub(super) fn text(text: &str, x: f64, y: f64, anchor: Anchor) -> String {
    label(text, Point::new(x, y), FONT, anchor, LIGHT.text)
}

/// The lines of `text`, broken after hyphens and spaces where they are wider than `room`.
fn wrapped(text: &str, room: f64) -> Vec<String> {
    let mut lines = Vec::new();
    for paragraph in text.lines() {
        let mut line = String::new();
        for word in paragraph.split_inclusive(['-', ' ']) {
            if !line.is_empty() && text_width(format!("{line}{word}").trim_end(), FONT) > room {
                lines.push(std::mem::take(&mut line));
            }
            line += word;
        }
        lines.push(line);
    }
    lines.iter().map(|line| shortened(line.trim_end(), FONT, room)).collect()
}
