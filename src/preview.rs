//! A look at a target's points before a long run.

use std::fmt::Write;
use std::path::Path;

use crate::drawing::Graph;
use crate::error::{Error, Result};
use crate::formats::counted;
use crate::geometry::{Bounds, Point};
use crate::output;
use crate::render::{self, Anchor, Camera, LIGHT, PictureFormat, Rect, Scene};
use crate::shapes::{Clip, Target, TargetOptions};

/// The most frames of a clip on one sheet.
const MOST_FRAMES: usize = 24;
/// The size of a panel in the terminal, in characters of 2 × 4 dots.
const COLUMNS: usize = 76;
const ROWS: usize = 22;

/// The points of some targets, or of some frames of a clip, side by side.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Preview {
    panels: Vec<Panel>,
}

#[derive(Clone, Debug)]
struct Panel {
    caption: String,
    points: Vec<Point>,
    bounds: Bounds,
}

impl Preview {
    /// Each of `targets` as `count` points.
    ///
    /// # Errors
    /// As [`Target::points`].
    pub fn of_targets(targets: &[Target], count: usize, seed: u64) -> Result<Self> {
        let panel = |target: &Target| {
            let points = target.points(count, seed)?;
            let bounds = Bounds::around(points.iter().copied());
            Ok(Panel { caption: target.caption().to_owned(), points, bounds })
        };
        Ok(Self { panels: targets.iter().map(panel).collect::<Result<_>>()? })
    }

    /// Up to 24 evenly spaced frames of `clip` as `count` points each.
    ///
    /// # Errors
    /// As [`Clip::frames`].
    pub fn of_clip(clip: &Clip, count: usize, seed: u64) -> Result<Self> {
        let (bounds, stride) = (Bounds::around(clip.bounds()), clip.len().div_ceil(MOST_FRAMES));
        let mut panels = Vec::new();
        for (index, frame) in clip.frames(count, seed)?.enumerate() {
            let points = frame?.points;
            if index % stride == 0 {
                panels.push(Panel { caption: format!("frame {}", index + 1), points, bounds });
            }
        }
        Ok(Self { panels })
    }

    /// Writes a `.png`, an `.svg`, a `.pdf`, or the points of a single panel as `.csv`, replacing any file
    /// that is there. The rows read back as the same target under `options`.
    ///
    /// # Errors
    /// If the extension is none of these, or the file cannot be written.
    pub fn save(&self, path: &Path, options: &TargetOptions) -> Result<()> {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        let refuse = |cause, advice| Err(Error::usage(cause).in_file(path).advise(advice));
        match (extension.to_str(), self.panels.as_slice()) {
            (Some("svg" | "png" | "pdf"), _) => {
                output::write(path, PictureFormat::of(path)?.encode_at(&self.svg(), 1.0)?)
            }
            (Some("csv"), [panel]) => output::write(path, panel.csv(options.y_up)),
            (Some("csv"), _) => refuse("a point file holds one target", "name just one"),
            _ => refuse("cannot tell what to write", "end the name in .png, .svg, .pdf or .csv"),
        }
    }

    /// The panels one below the other, in Braille dots for a terminal.
    pub fn text(&self) -> String {
        self.panels.iter().map(Panel::text).collect::<Vec<_>>().join("\n")
    }

    fn svg(&self) -> String {
        const CAPTION: f64 = 30.0;
        let count = self.panels.len();
        let columns = count.clamp(1, 6);
        let side = (1440.0 / columns as f64).min(600.0);
        let mut body = String::new();
        for (index, panel) in self.panels.iter().enumerate() {
            let (column, row) = ((index % columns) as f64, (index / columns) as f64);
            let rect = Rect::new(column * side, row * (side + CAPTION), side, side);
            let dots = Graph::from_edges(panel.points.len(), []).expect("it has no edges");
            let places = Camera::fit(panel.bounds, rect).project(&panel.points);
            body += &Scene::new(&dots, rect, &LIGHT).svg(&places);
            let below = Point::new(rect.centre().x, rect.y + side + 0.45 * CAPTION);
            let size = (0.95 * side / render::text_width(&panel.caption, 1.0)).min(15.0);
            body += &render::label(&panel.caption, below, size, Anchor::Middle, LIGHT.text);
        }
        let height = count.div_ceil(columns) as f64 * (side + CAPTION);
        render::document(columns as f64 * side, height, LIGHT.background, &body)
    }
}

impl Panel {
    fn csv(&self, y_up: bool) -> String {
        let mut csv = String::from("x,y\n");
        for &Point { x, y } in &self.points {
            let _ = writeln!(csv, "{x},{}", if y_up { 0.0 - y } else { y });
        }
        csv
    }

    fn text(&self) -> String {
        const DOT_BITS: [[u32; 2]; 4] = [[1, 8], [2, 16], [4, 32], [64, 128]];
        let room = Point::new((2 * COLUMNS - 1) as f64, (4 * ROWS - 1) as f64);
        let scale = (room.x / self.bounds.width()).min(room.y / self.bounds.height());
        let dot = |point: Point| {
            let Point { x, y } = (point - self.bounds.min) * scale;
            [x.round().clamp(0.0, room.x) as usize, y.round().clamp(0.0, room.y) as usize]
        };
        let mut rows = vec![[0; COLUMNS]; dot(self.bounds.max)[1] / 4 + 1];
        for [x, y] in self.points.iter().map(|&point| dot(point)) {
            if let Some(row) = rows.get_mut(y / 4) {
                row[x / 2] |= DOT_BITS[y % 4][x % 2];
            }
        }
        let glyph = |&bits: &u32| char::from_u32(0x2800 + bits).filter(|_| bits > 0).unwrap_or(' ');
        let mut text = format!("{}, {}\n", self.caption, counted(self.points.len(), "point"));
        for row in rows {
            let _ = writeln!(text, "{}", row.iter().map(glyph).collect::<String>().trim_end());
        }
        text
    }
}
