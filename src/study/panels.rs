//! A grid of line charts with one legend.

use std::ops::Range;

use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::error::Result;
use crate::render::{self, ChartArea, ChartResult, LIGHT, chart_font, widest};

const PANEL: (u32, u32) = (310, 250);
const LEGEND_LINE: u32 = 24;
/// There are no more colours than this.
pub(super) const MOST_LINES: usize = 8;

pub(super) type Line = Vec<(f64, f64)>;

#[derive(Clone, Copy)]
pub(super) enum Axis {
    /// Takes in 0 and all values.
    Linear(&'static str),
    /// Takes in all values above 0.
    Logarithmic(&'static str),
    /// From 0 to 1.
    Unit(&'static str),
    /// Without a scale.
    Hidden,
}

pub(super) struct Panel {
    pub title: String,
    pub x: Axis,
    pub y: Axis,
    /// In the order of the legend.
    pub lines: Vec<Line>,
}

impl Axis {
    fn place(self, value: f64) -> f64 {
        if matches!(self, Self::Logarithmic(_)) { value.log10() } else { value }
    }

    fn range(self, places: impl Iterator<Item = f64> + Clone) -> Range<f64> {
        let low = places.clone().reduce(f64::min).unwrap_or(0.0);
        let high = places.reduce(f64::max).unwrap_or(0.0);
        match self {
            Self::Linear(_) if high > low.min(0.0) => low.min(0.0)..high + 0.04 * high.abs(),
            Self::Linear(_) => low.min(0.0)..1.0,
            Self::Logarithmic(_) => (low - 0.01).floor()..(high + 0.01).ceil(),
            Self::Unit(_) => -0.02..1.02,
            Self::Hidden => low - 0.3..high + 0.3,
        }
    }

    fn ticks(self, range: &Range<f64>) -> usize {
        match self {
            Self::Hidden => 0,
            Self::Logarithmic(_) => (range.end - range.start + 1.0).min(7.0) as usize,
            _ => 6,
        }
    }

    fn tick(self, place: f64) -> String {
        let value = if matches!(self, Self::Logarithmic(_)) { 10_f64.powf(place) } else { place };
        // Single precision hides the rounding of the tick's position.
        let value = if value.abs() < 1e-12 { 0.0 } else { value as f32 };
        let plain = value == 0.0 || (1e-3..1e4).contains(&value.abs());
        if plain { value.to_string() } else { format!("{value:e}") }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Linear(name) | Self::Logarithmic(name) | Self::Unit(name) => name,
            Self::Hidden => "",
        }
    }
}

/// The figure as SVG, with `columns` panels in a row.
pub(super) fn panels(legend: &[String], panels: &[Panel], columns: usize) -> Result<String> {
    let (rows, width) = (panels.len().div_ceil(columns), PANEL.0 * columns as u32);
    let entry = 60 + widest(legend.iter().map(String::as_str));
    let per_line = ((width - 20) / entry).max(1);
    let top = 8 + LEGEND_LINE * (legend.len() as u32).div_ceil(per_line);
    render::chart(width, top + PANEL.1 * rows as u32, |area| {
        for (index, name) in (0..).zip(legend) {
            let x = (20 + entry * (index % per_line)) as i32;
            let y = (18 + LEGEND_LINE * (index / per_line)) as i32;
            area.draw(&PathElement::new([(x, y), (x + 22, y)], stroke(index as usize)))?;
            area.draw_text(
                name,
                &chart_font().pos(Pos::new(HPos::Left, VPos::Center)),
                (x + 28, y),
            )?;
        }
        let cells = area.margin(top, 0, 0, 0).split_evenly((rows, columns));
        panels.iter().zip(&cells).try_for_each(|(panel, cell)| panel.draw(cell))
    })
}

fn stroke(line: usize) -> ShapeStyle {
    LIGHT.nth(line).for_chart().stroke_width(2)
}

impl Panel {
    fn draw(&self, area: &ChartArea<'_>) -> ChartResult {
        let placed = |line: &Line| {
            let places = line.iter().map(|&(x, y)| (self.x.place(x), self.y.place(y)));
            places.filter(|(x, y)| x.is_finite() && y.is_finite()).collect()
        };
        let lines: Vec<Line> = self.lines.iter().map(placed).collect();
        let across = self.x.range(lines.iter().flatten().map(|place| place.0));
        let up = self.y.range(lines.iter().flatten().map(|place| place.1));
        let mut chart = ChartBuilder::on(area)
            .caption(&self.title, chart_font())
            .margin(8)
            .margin_right(20)
            .x_label_area_size(if self.x.name().is_empty() { 24 } else { 42 })
            .y_label_area_size(if matches!(self.y, Axis::Hidden) { 10 } else { 60 })
            .build_cartesian_2d(across.clone(), up.clone())?;
        chart
            .configure_mesh()
            .max_light_lines(0)
            .bold_line_style(LIGHT.faint.for_chart())
            .axis_style(LIGHT.muted.for_chart())
            .label_style(chart_font())
            .x_labels(self.x.ticks(&across))
            .y_labels(self.y.ticks(&up))
            .x_label_formatter(&|&place| self.x.tick(place))
            .y_label_formatter(&|&place| self.y.tick(place))
            .x_desc(self.x.name())
            .y_desc(self.y.name())
            .draw()?;
        for (index, line) in lines.into_iter().enumerate() {
            chart.draw_series(LineSeries::new(line, stroke(index)))?;
        }
        Ok(())
    }
}
