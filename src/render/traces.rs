//! The traces of a run as charts, one above the other.

use plotters::prelude::*;

use super::font::shortened;
use super::footage::brief;
use super::{ChartArea, ChartResult, Footage, LIGHT, Trace, chart};
use crate::error::Result;

/// An SVG document with a chart of each trace against the frame number.
pub(super) fn traces_svg(footage: &Footage<'_>) -> Result<String> {
    let traces = footage.ranked();
    chart(800, 190 * traces.len() as u32, |area| {
        let panels = area.split_evenly((traces.len(), 1));
        panels.iter().zip(traces).try_for_each(|(panel, trace)| draw(panel, trace))
    })
}

fn draw(panel: &ChartArea<'_>, trace: &Trace) -> ChartResult {
    let start = trace.start.unwrap_or(0.0);
    let (low, high) = trace.extent(match (trace.limit(), trace.band()) {
        (Some(limit), _) => (limit.min(start), limit.max(start)),
        (None, Some(band)) => band,
        (None, None) if trace.role.is_percentage() => (0.0, 100.0),
        (None, None) => (start, start),
    });
    // plotters never finishes placing ticks on an axis that is too short for its numbers.
    let least_padding = if low == high { 0.1 * low.abs() } else { 1e-9 * low.abs() };
    let padding = Some((0.08 * (high - low)).max(least_padding)).filter(|&p| p > 1e-200);
    let padding = padding.unwrap_or(1.0);
    let last = (trace.values.len() - 1).max(1);
    let font = |size| ("sans-serif", size).into_font().color(&LIGHT.text.for_chart());
    let title = shortened(&format!("{} ({})", trace.name, trace.note()), 16.0, 740.0);
    let mut chart = ChartBuilder::on(panel)
        .caption(title, font(18))
        .margin(8)
        .margin_right(24)
        .x_label_area_size(36)
        .y_label_area_size(76)
        .build_cartesian_2d(0..last, low - padding..high + padding)?;
    chart
        .configure_mesh()
        .disable_x_mesh()
        // Asking for no light lines would make plotters search for ever on an integer axis.
        .max_light_lines(1)
        .light_line_style(TRANSPARENT)
        .bold_line_style(LIGHT.faint.for_chart())
        .axis_style(LIGHT.muted.for_chart())
        .label_style(font(14))
        .x_desc("frame")
        .y_labels(5)
        .y_label_formatter(&|&value| brief(if value.abs() < 1e-9 * padding { 0.0 } else { value }))
        .draw()?;
    let colour = trace.colour(&LIGHT).for_chart();
    let band = |(from, to): (f64, f64)| {
        let corners = [(0, from.max(low - padding)), (last, to.min(high + padding))];
        Rectangle::new(corners, colour.mix(0.13).filled())
    };
    chart.draw_series(trace.band().map(band))?;
    let edge = |limit| PathElement::new([(0, limit), (last, limit)], colour.mix(0.6));
    chart.draw_series(trace.limit().map(edge))?;
    chart.draw_series(LineSeries::new(trace.samples(2000), colour.stroke_width(2)))?;
    Ok(())
}
