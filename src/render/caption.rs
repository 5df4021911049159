//! The panel beside or below the drawing: a heading, the scores, and a gauge for each metric.
//!
//! Gauges fill columns from the top. Of all grids, the caption takes the most detailed whose
//! letters are large enough, placed where it leaves the drawing largest.

use super::gauge::{Detail, Gauge};
use super::marks::{Mark, Marks};
use super::{Anchor, Camera, Colours, Footage, Rect, Role, Trace, text_width};
use crate::geometry::Point;

// Lengths are for a picture of 960 by 540 pixels.
const MARGIN: f64 = 22.0;
const HEADING_HEIGHT: f64 = 36.0;
const LEGEND_HEIGHT: f64 = 22.0;
const MOST_COLUMNS: usize = 12;
/// A less detailed grid is better than letters smaller than this share of their usual size.
const LEGIBLE: f64 = 0.84;

pub(super) struct Caption<'a> {
    /// What is left for the drawing.
    pub viewport: Rect,
    heading: Option<Rect>,
    gauges: Vec<Gauge<'a>>,
    /// Where to say what the colours of readings mean, if the gauges have no notes.
    legend: Option<Point>,
    zoom: f64,
}

/// One way to lay out the caption.
#[derive(Clone, Copy)]
struct Grid {
    detail: Detail,
    below: bool,
    columns: usize,
    column_width: f64,
    rows: usize,
    /// The rows that the scores take from the first column.
    score_rows: usize,
    /// The height of the heading and the legend.
    extra: f64,
    zoom: f64,
}

impl Grid {
    /// The width and the height, margins included, with gauges `pitch` apart.
    fn size(&self, pitch: f64) -> Point {
        let height = self.extra + (self.rows as f64 * pitch).max(Detail::Score.pitch().0) + MARGIN;
        Point::new(self.columns as f64 * (self.column_width + MARGIN) + MARGIN, height)
    }

    fn viewport(&self, area: Rect) -> Rect {
        let size = self.size(self.detail.pitch().0) * self.zoom;
        if self.below {
            Rect { height: area.height - size.y, ..area }
        } else {
            Rect { width: area.width - size.x + 0.5 * MARGIN * self.zoom, ..area }
        }
    }

    /// Every grid of `detail` for `metrics`, each as large as fits `area`, up to `usual_zoom`.
    fn all(
        detail: Detail,
        metrics: &[&Trace],
        headed: bool,
        area: Rect,
        usual_zoom: f64,
    ) -> Vec<Self> {
        let terse = matches!(detail, Detail::Name | Detail::Id);
        let widest = metrics.iter().map(|trace| detail.width(trace)).fold(0.0, f64::max);
        let column_width = widest.clamp(if terse { 190.0 } else { 260.0 }, 340.0);
        let extra = f64::from(headed) * HEADING_HEIGHT + f64::from(terse) * LEGEND_HEIGHT;
        let pitch = detail.pitch().0;
        let score_rows = (0.75 * Detail::Score.pitch().0 / pitch).ceil() as usize;
        let share = if detail == Detail::Id { 0.52 } else { 0.4 };
        let grid = |(below, columns): (bool, usize)| {
            let rows = (metrics.len() + score_rows).div_ceil(columns).max(score_rows);
            let grid =
                Self { detail, below, columns, column_width, rows, score_rows, extra, zoom: 1.0 };
            let size = grid.size(pitch) + Point::new(0.0, if below { 0.0 } else { MARGIN });
            let [across, down] = if below { [1.0, share] } else { [share, 1.0] };
            let zoom = (across * area.width / size.x).min(down * area.height / size.y);
            Self { zoom: zoom.min(usual_zoom), ..grid }
        };
        let counts = 1..=MOST_COLUMNS.min(metrics.len() + 1);
        counts.flat_map(|columns| [(false, columns), (true, columns)]).map(grid).collect()
    }

    fn best(
        footage: &Footage<'_>,
        metrics: &[&Trace],
        headed: bool,
        area: Rect,
        usual_zoom: f64,
    ) -> Self {
        let merit = |grid: &Self| {
            let scale = Camera::fit(footage.bounds, grid.viewport(area)).pixels_per_unit;
            // The side is the usual place, and gives way only for a clear gain.
            let sparing = 1.0 - 0.01 * grid.columns as f64;
            scale * grid.zoom * sparing * if grid.below { 0.9 } else { 1.0 }
        };
        let grids = |detail| Self::all(detail, metrics, headed, area, usual_zoom).into_iter();
        let legible = |detail| {
            let legible = grids(detail).filter(|grid| grid.zoom >= LEGIBLE * usual_zoom);
            legible.max_by(|a, b| merit(a).total_cmp(&merit(b)))
        };
        let detailed = [Detail::Chart, Detail::Note, Detail::Name, Detail::Id];
        let largest = || grids(Detail::Id).max_by(|a, b| a.zoom.total_cmp(&b.zoom));
        detailed.into_iter().find_map(legible).or_else(largest).expect("one column is always tried")
    }
}

impl<'a> Caption<'a> {
    /// Shares `area` between the drawing and the caption. `usual_zoom` scales all lengths.
    pub fn arrange(footage: &'a Footage<'a>, area: Rect, headed: bool, usual_zoom: f64) -> Self {
        let (scores, metrics): (Vec<&Trace>, Vec<&Trace>) =
            footage.ranked().into_iter().partition(|trace| trace.role.is_score());
        let grid = Grid::best(footage, &metrics, headed, area, usual_zoom);
        let Grid { detail, zoom, rows, score_rows, .. } = grid;
        let (least, most) = detail.pitch();
        let spare = if grid.below { 0.0 } else { area.height / zoom - grid.size(least).y - MARGIN };
        let pitch = (least + spare / rows as f64).min(most);
        let size = grid.size(pitch) * zoom;
        let (margin, pitch) = (MARGIN * zoom, pitch * zoom);
        let (left, mut top, step) = if grid.below {
            let step = ((area.width - margin) / grid.columns as f64).min(400.0 * zoom);
            let left = area.centre().x - (grid.columns as f64 * step - margin) / 2.0;
            (left, area.y + area.height - size.y + 0.3 * margin, step)
        } else {
            let top = area.centre().y - size.y / 2.0 + 0.7 * margin;
            (area.x + area.width - size.x + margin, top, (grid.column_width + MARGIN) * zoom)
        };
        let width = grid.columns as f64 * step - margin;
        let heading = headed.then(|| Rect::new(left, top, width, HEADING_HEIGHT * zoom));
        top += heading.map_or(0.0, |heading| heading.height);

        let cell = |index: usize| {
            let (column, row) = ((index / rows) as f64, (index % rows) as f64);
            Rect::new(left + column * step, top + row * pitch, step - margin, pitch)
        };
        let score_step = step / scores.len() as f64;
        let score = |(index, trace): (usize, &'a Trace)| {
            let (x, height) = (left + index as f64 * score_step, score_rows as f64 * pitch);
            let detail = if trace.role == Role::Pushed { Detail::Chart } else { Detail::Score };
            Gauge::new(trace, detail, Rect::new(x, top, score_step - margin, height), zoom)
        };
        let metric = |(index, trace)| Gauge::new(trace, detail, cell(index), zoom);
        let gauges = scores.into_iter().enumerate().map(score);
        let gauges = gauges.chain((score_rows..).zip(metrics).map(metric)).collect();
        let legend = Point::new(left, top + rows as f64 * pitch + 0.8 * LEGEND_HEIGHT * zoom);
        let legend = matches!(detail, Detail::Name | Detail::Id).then_some(legend);
        Self { viewport: grid.viewport(area), heading, gauges, legend, zoom }
    }

    /// The panel as it looks in `frame`.
    pub fn marks(&self, footage: &Footage<'_>, frame: usize, colours: &Colours) -> Marks {
        let mut marks = Vec::new();
        if let Some(rect) = self.heading {
            let (at, size) = (Point::new(rect.x, rect.y + 18.0 * self.zoom), 21.0 * self.zoom);
            let heading =
                Mark::text(&footage.cues[frame].heading, at, size, Anchor::Start, rect.width);
            marks.push((heading, colours.text));
        }
        marks.extend(self.gauges.iter().flat_map(|gauge| gauge.marks(frame, colours)));
        if let Some(mut at) = self.legend {
            for (text, colour) in [("● held", colours.held), ("● not held", colours.unheld)] {
                if footage.traces.iter().any(|trace| trace.colour(colours) == colour) {
                    let size = 12.5 * self.zoom;
                    marks.push((
                        Mark::Text { text: text.into(), at, size, anchor: Anchor::Start },
                        colour,
                    ));
                    at.x += text_width(text, size) + size;
                }
            }
        }
        marks
    }
}
