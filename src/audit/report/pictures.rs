//! Captioned drawings, for a page or side by side in one SVG figure.

use super::words::{self, number, score};
use crate::audit::search::Attempt;
use crate::audit::specimen::Specimen;
use crate::drawing::Drawing;
use crate::geometry::Point;
use crate::output::escape_markup;
use crate::render::{self, Anchor, Camera, LIGHT, Rect, Scene};

const SIDE: f64 = 260.0;
const FONT_SIZE: f64 = 14.0;
const LINE_HEIGHT: f64 = 19.0;

pub struct Picture<'a> {
    pub drawing: &'a Drawing,
    /// A title, then the figures.
    pub caption: Vec<String>,
}

impl<'a> Picture<'a> {
    pub fn of_start(specimen: &'a Specimen, values: impl Iterator<Item = (&'a str, f64)>) -> Self {
        let caption = vec!["Start".into(), specimen.name.clone(), equations(values)];
        Self { drawing: &specimen.start, caption }
    }

    /// The best drawing of `attempt`. The caption ends with the values of the held metrics.
    pub fn of(attempt: &'a Attempt, title: String, detail: String) -> Self {
        let (best, ids) =
            (attempt.best(), attempt.search.holds.iter().map(|hold| hold.metric.id()));
        let mut caption = vec![title, detail, equations(ids.zip(best.values.iter().copied()))];
        caption.retain(|line| !line.is_empty());
        Self { drawing: &best.drawing, caption }
    }

    pub fn of_shape(attempt: &'a Attempt, title: &str) -> Self {
        let best = attempt.best();
        let status = words::status(best.status()).trim_end_matches(" with this effort");
        let detail = format!("likeness {}, {status}", score(best.likeness));
        Self::of(attempt, format!("{title}: {}", attempt.search.subject()), detail)
    }

    fn group(&self, rect: Rect) -> String {
        let mut scene = Scene::new(self.drawing.graph(), rect, &LIGHT);
        // Here the tangle of the edges is the evidence, as much as the shape of the nodes.
        scene.edge_opacity = (1.5 * scene.edge_opacity).min(0.7);
        scene.node_radius *= 0.7;
        scene.svg(&Camera::fit(self.drawing.bounds(), rect).project(self.drawing.positions()))
    }

    pub fn html(&self) -> String {
        let body = self.group(Rect::new(0.0, 0.0, SIDE, SIDE));
        let lines: Vec<String> = self.caption.iter().map(|line| escape_markup(line)).collect();
        format!(
            "<figure>{}<figcaption><strong>{}</strong><br>{}</figcaption></figure>\n",
            render::document(SIDE, SIDE, LIGHT.background, &body),
            lines[0],
            lines[1..].join("<br>")
        )
    }
}

fn equations<'a>(values: impl Iterator<Item = (&'a str, f64)>) -> String {
    values.map(|(id, value)| format!("{id} = {}", number(value))).collect::<Vec<_>>().join(", ")
}

/// An SVG document with `rows` of pictures.
pub fn sheet(rows: &[&[Picture<'_>]]) -> String {
    let lines = rows.iter().copied().flatten().map(|one| one.caption.len()).max().unwrap_or(0);
    let (mut body, height) = (String::new(), SIDE + LINE_HEIGHT * (lines as f64 + 0.7));
    for (row, pictures) in rows.iter().enumerate() {
        for (column, picture) in pictures.iter().enumerate() {
            let (left, top) = (SIDE * column as f64, height * row as f64);
            body += &picture.group(Rect::new(left, top, SIDE, SIDE));
            for (line, text) in picture.caption.iter().enumerate() {
                let y = top + SIDE + LINE_HEIGHT * (line as f64 + 0.7);
                let size = FONT_SIZE.min(0.95 * SIDE / render::text_width(text, 1.0));
                let colour = if line == 0 { LIGHT.text } else { LIGHT.muted };
                let at = Point::new(left + SIDE / 2.0, y);
                body += &render::label(text, at, size, Anchor::Middle, colour);
            }
        }
    }
    let columns = rows.iter().map(|row| row.len()).max().unwrap_or(0);
    render::document(SIDE * columns as f64, height * rows.len() as f64, LIGHT.background, &body)
}
