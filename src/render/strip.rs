//! Frames side by side, at one scale, with their numbers beneath.

use super::marks::{self, Mark, Marks};
use super::{Anchor, Film, Rect, Shot, Trace, document, text_width, title};
use crate::error::Result;
use crate::geometry::{Bounds, Point};

// Sizes suit a figure as wide as the text of a page, where letters come out at 7 to 9 points.
const WIDTH: f64 = 720.0;
const MARGIN: f64 = 10.0;
const LETTERS: f64 = 12.0;
const ROW: f64 = 18.0;
const MOST_ABREAST: usize = 6;

struct Column {
    heading: String,
    shot: Shot,
    /// In step with the ranked traces.
    readings: Vec<String>,
}

impl Film<'_> {
    /// The SVG document of the start and the frame `result`, above a table of their metrics.
    pub(super) fn before_after(&self, result: usize) -> Result<String> {
        let (first, after) = ((self.footage.shot)(0)?, self.column("After", result)?);
        let (positions, target) =
            (self.footage.start.positions().to_vec(), after.shot.target.clone());
        // The scores of the first frame are the start's only if it aims at the same target.
        let same = first.positions == positions && first.target == target;
        let reading = |trace: &&Trace| match trace.role.is_percentage() {
            true if same => trace.reading(0),
            true => "–".into(),
            false => trace.format(trace.start),
        };
        let traces = self.traces();
        let readings = traces.iter().map(reading).collect();
        let before =
            Column { heading: "Before".into(), shot: Shot { positions, target }, readings };
        let columns = [before, after];

        let (mut marks, top) = title::marks(&self.style, WIDTH, 1.5 * LETTERS);
        let (body, mut bottom) =
            self.panels(&columns, &columns, MARGIN, WIDTH / 2.0 - MARGIN, top)?;
        if !traces.is_empty() {
            let rules: Vec<String> = traces.iter().map(|trace| trace.rule()).collect();
            let names = widest(traces.iter().map(|trace| &trace.name)).min(0.42 * WIDTH);
            let values =
                widest(columns.iter().flat_map(|column| &column.readings)).max(50.0) + 22.0;
            let rules_width = widest(&rules).min(0.25 * WIDTH);
            let width = names + 2.0 * values + 22.0 + rules_width;
            let table =
                Table { film: self, left: (WIDTH - width) / 2.0, width, top: bottom + ROW + 6.0 };
            table.add_names(&mut marks, names, |trace| &trace.name);
            for (index, column) in columns.iter().enumerate() {
                let x = table.left + names + (index + 1) as f64 * values;
                marks.push((
                    table.text(&column.heading, x, -1.0, Anchor::End, values),
                    self.scene.colours.text,
                ));
                table.add_readings(&mut marks, column, x, Anchor::End);
            }
            for (row, rule) in rules.iter().enumerate() {
                let x = table.left + width - rules_width;
                let text = table.text(rule, x, row as f64, Anchor::Start, rules_width + 1.0);
                marks.push((text, self.scene.colours.muted));
            }
            bottom = table.bottom();
        }
        Ok(self.page(&body, &marks, bottom))
    }

    /// The SVG document of the first frame and each of several `stops`; or, of fewer than two,
    /// of frames spread evenly over the way to the result.
    pub(super) fn strip(&self, stops: &[usize]) -> Result<String> {
        let frames: Vec<(String, usize)> = if let [_, _, ..] = stops {
            let target = |frame: usize| self.footage.cues[frame].heading.rsplit("→ ").next();
            let stop = |&frame: &usize| (target(frame).unwrap_or_default().to_owned(), frame);
            [("start".to_owned(), 0)].into_iter().chain(stops.iter().map(stop)).collect()
        } else {
            let last = stops.last().copied().unwrap_or(0);
            let steps = (self.style.strip_frames - 1).min(last);
            let frames = (0..=steps).map(|step| (step * last + steps / 2) / steps.max(1));
            frames.map(|frame| (format!("frame {frame}"), frame)).collect()
        };
        let column = |(heading, frame): &(String, usize)| self.column(heading, *frame);
        let columns = frames.iter().map(column).collect::<Result<Vec<_>>>()?;
        let abreast = columns.len().div_ceil(columns.len().div_ceil(MOST_ABREAST));

        let (mut marks, mut bottom) = title::marks(&self.style, WIDTH, 1.5 * LETTERS);
        let traces = self.traces();
        let names = widest(traces.iter().map(|trace| &trace.id)).min(0.25 * WIDTH);
        let (width, mut body) = ((WIDTH - 2.0 * MARGIN - names) / abreast as f64, String::new());
        for row in columns.chunks(abreast) {
            let (panels, top) = self.panels(row, &columns, MARGIN + names, width, bottom)?;
            let table = Table { film: self, left: MARGIN, width: WIDTH - 2.0 * MARGIN, top };
            table.add_names(&mut marks, names, |trace| &trace.id);
            for (index, column) in row.iter().enumerate() {
                let x = MARGIN + names + (index as f64 + 0.5) * width;
                table.add_readings(&mut marks, column, x, Anchor::Middle);
            }
            (body, bottom) = (body + &panels, table.bottom());
        }
        Ok(self.page(&body, &marks, bottom))
    }

    fn traces(&self) -> Vec<&Trace> {
        if self.style.caption { self.footage.ranked() } else { Vec::new() }
    }

    fn column(&self, heading: &str, frame: usize) -> Result<Column> {
        let readings = self.traces().iter().map(|trace| trace.reading(frame)).collect();
        Ok(Column { heading: heading.into(), shot: (self.footage.shot)(frame)?, readings })
    }

    /// The headings and drawings of `row`, each `width` wide and at a scale that suits `all`, and
    /// where they end below.
    fn panels(
        &self,
        row: &[Column],
        all: &[Column],
        left: f64,
        width: f64,
        top: f64,
    ) -> Result<(String, f64)> {
        let extent = |column: &Column| {
            let bounds = self.bounds_of(&column.shot);
            bounds.max - bounds.min
        };
        let half = Bounds::around(all.iter().map(extent)).max / 2.0;
        let height = width * if half.x > 0.0 { (half.y / half.x).clamp(0.4, 1.1) } else { 1.0 };
        let (mut svg, top) =
            (String::new(), top + if self.style.caption { 1.6 * ROW } else { MARGIN });
        for (index, column) in row.iter().enumerate() {
            let rect = Rect::new(left + index as f64 * width, top, width, height);
            let zoom = (rect.shorter_side() / self.scene.rect.shorter_side()).powf(0.8);
            let (scene, centre) =
                (self.scene.moved_to(rect, zoom), self.bounds_of(&column.shot).centre());
            let camera = scene.camera(Bounds { min: centre - half, max: centre + half });
            svg += &self.shot_svg(&scene, &camera, &column.shot)?;
            if self.style.caption {
                let at = Point::new(rect.centre().x, top - 0.3 * ROW);
                let heading = Mark::text(&column.heading, at, 1.1 * LETTERS, Anchor::Middle, width);
                svg += &marks::svg(&vec![(heading, scene.colours.text)]);
            }
        }
        Ok((svg, top + height))
    }

    fn page(&self, body: &str, marks: &Marks, bottom: f64) -> String {
        let body = format!("{body}{}", marks::svg(marks));
        document(WIDTH, (bottom + MARGIN).ceil(), self.scene.colours.background, &body)
    }
}

fn widest<'a>(texts: impl IntoIterator<Item = &'a String>) -> f64 {
    texts.into_iter().map(|text| text_width(text, LETTERS)).fold(0.0, f64::max)
}

/// A row for each trace, between two rules.
struct Table<'a> {
    film: &'a Film<'a>,
    left: f64,
    width: f64,
    top: f64,
}

impl Table<'_> {
    fn bottom(&self) -> f64 {
        self.top + (self.film.traces().len() as f64 + 0.35) * ROW
    }

    fn text(&self, text: &str, x: f64, row: f64, anchor: Anchor, room: f64) -> Mark {
        let baseline = self.top + (row + 0.9) * ROW - if row < 0.0 { 4.0 } else { 0.0 };
        Mark::text(text, Point::new(x, baseline), LETTERS, anchor, room)
    }

    fn add_names(&self, marks: &mut Marks, room: f64, name: fn(&Trace) -> &String) {
        let (traces, colours) = (self.film.traces(), &self.film.scene.colours);
        for (row, trace) in traces.iter().enumerate() {
            let text = self.text(name(trace), self.left, row as f64, Anchor::Start, room + 1.0);
            marks.push((text, colours.text));
        }
        let rule = |y| (Mark::Box(Rect::new(self.left, y, self.width, 0.6)), colours.muted);
        marks
            .extend([self.top, self.bottom()].into_iter().filter(|_| !traces.is_empty()).map(rule));
    }

    fn add_readings(&self, marks: &mut Marks, column: &Column, x: f64, anchor: Anchor) {
        for (row, (reading, trace)) in column.readings.iter().zip(self.film.traces()).enumerate() {
            let text = self.text(reading, x, row as f64, anchor, self.width);
            marks.push((text, trace.colour(&self.film.scene.colours)));
        }
    }
}
