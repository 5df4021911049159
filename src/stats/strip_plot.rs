//! Every result as a dot, in a row for its metric set and a colour for its graph.

use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::scores::{Factor, Score, group_by};
use super::{Reference, mean};
use crate::error::Result;
use crate::render::{self, LIGHT, chart_font, widest};

const WIDTH: u32 = 960;

enum Mark {
    Dot(usize),
    Mean,
    ReferenceMean,
}

pub(super) fn strip_plot(
    column: &str,
    scores: &[&Score],
    reference: Option<&Reference>,
) -> Result<String> {
    let (rows, graphs) = (Factor::Hold.groups(scores), Factor::Graph.groups(scores));
    let mut marks = Vec::new();
    for (row, (_, members)) in rows.iter().enumerate() {
        let middle = -0.5 - row as f64;
        for (graph, members) in group_by(members.iter().copied(), |score| &score.case.graph) {
            let series = graphs.iter().position(|(name, _)| name == graph).unwrap_or(0);
            let y = middle + 0.7 * (0.5 - (series as f64 + 0.5) / graphs.len() as f64);
            marks.extend(members.iter().map(|score| (Mark::Dot(series), score.value, y)));
        }
        let theirs = mean(members.iter().filter_map(|score| reference?.value(&score.case)));
        marks.extend(theirs.map(|x| (Mark::ReferenceMean, x, middle)));
        marks.extend(mean(members.iter().map(|s| s.value)).map(|x| (Mark::Mean, x, middle)));
    }
    let low = marks.iter().map(|mark| mark.1).fold(0.0, f64::min);
    let high = marks.iter().map(|mark| mark.1).fold(f64::MIN, f64::max);
    let padding = if high > low { 0.02 * (high - low) } else { 1.0 };

    let mut legend: Vec<(Mark, String)> =
        graphs.iter().enumerate().map(|(n, (name, _))| (Mark::Dot(n), (*name).into())).collect();
    legend.push((Mark::Mean, "mean".into()));
    legend.extend(reference.map(|them| (Mark::ReferenceMean, format!("{} mean", them.name))));
    let left = 24 + widest(rows.iter().map(|(name, _)| *name));
    let right = 50 + widest(legend.iter().map(|(_, name)| name.as_str()));
    let height = 70 + (44 * rows.len()).max(22 * legend.len()) as u32;

    render::chart(WIDTH.max(left + right + 400), height, |area| {
        let font = chart_font();
        let mut chart = ChartBuilder::on(area)
            .margin(12)
            .margin_left(left)
            .margin_right(right)
            .x_label_area_size(44)
            .build_cartesian_2d(
                low - padding..high.max(low) + padding,
                -(rows.len() as f64)..0.0,
            )?;
        chart
            .configure_mesh()
            .disable_y_mesh()
            .max_light_lines(0)
            .bold_line_style(LIGHT.faint.for_chart())
            .axis_style(LIGHT.muted.for_chart())
            .label_style(font.clone())
            .x_label_formatter(&|&x| (x as f32).to_string())
            .x_desc(column)
            .draw()?;
        for (row, (name, _)) in rows.iter().enumerate() {
            let (x, y) = chart.backend_coord(&(low - padding, -0.5 - row as f64));
            area.draw_text(name, &font.pos(Pos::new(HPos::Right, VPos::Center)), (x - 8, y))?;
            let rule = [low - padding, high + padding].map(|x| (x, -(row as f64)));
            chart.draw_series(LineSeries::new(rule, LIGHT.faint.for_chart()))?;
        }
        let draw = |mark: &Mark, (x, y): (i32, i32), reach: i32| {
            let bar = |style| Rectangle::new([(x - 1, y - reach), (x + 2, y + reach)], style);
            match *mark {
                Mark::Dot(series) => {
                    let colour = LIGHT.nth(series).for_chart().mix(0.7);
                    area.draw(&Circle::new((x, y), 3, colour.filled()))
                }
                Mark::Mean => area.draw(&bar(LIGHT.text.for_chart().filled())),
                Mark::ReferenceMean => area.draw(&bar(LIGHT.muted.for_chart().into())),
            }
        };
        for (mark, x, y) in &marks {
            draw(mark, chart.backend_coord(&(*x, *y)), 18)?;
        }
        for (line, (mark, name)) in legend.iter().enumerate() {
            let (x, y) = ((area.dim_in_pixel().0 - right) as i32 + 20, 24 + 22 * line as i32);
            draw(mark, (x, y), 7)?;
            area.draw_text(name, &font.pos(Pos::new(HPos::Left, VPos::Center)), (x + 12, y))?;
        }
        Ok(())
    })
}
