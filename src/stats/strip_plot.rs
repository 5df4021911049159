//! Every result as a marker, in a row for its metric set and in the shape of its graph.

use super::scores::{Factor, Score, group_by};
use super::{Reference, mean};
use crate::render::plot::{Axis, Figure, Grid, Mark, Panel, Series, row_name};

const ROW: f64 = 34.0;

pub(super) fn strip_plot(column: &str, scores: &[&Score], reference: Option<&Reference>) -> String {
    let (rows, graphs) = (Factor::Hold.groups(scores), Factor::Graph.groups(scores));
    let mut marks = Vec::new();
    for (row, (_, members)) in rows.iter().enumerate() {
        for (graph, members) in group_by(members.iter().copied(), |score| &score.case.graph) {
            let series = graphs.iter().position(|(name, _)| name == graph).unwrap_or(0);
            let y = row as f64 + 0.85 * ((series as f64 + 0.5) / graphs.len() as f64 - 0.5);
            let points = members.iter().map(|score| (score.value, y));
            marks.push(Mark::Markers(Series(series), points.collect()));
        }
        let theirs = mean(members.iter().filter_map(|score| reference?.value(&score.case)));
        marks.extend(theirs.map(|x| Mark::Rule(Series(1), row, x)));
        marks.extend(mean(members.iter().map(|s| s.value)).map(|x| Mark::Rule(Series(0), row, x)));
    }
    let mut figure = Figure::default();
    figure.marker_legend(&graphs.iter().map(|(name, _)| name).collect::<Vec<_>>());
    let mut means = vec!["mean".to_owned()];
    means.extend(reference.map(|them| format!("{} mean", them.name)));
    figure.line_legend(&means);
    let y = Axis::Rows(rows.iter().map(|(name, _)| row_name(name)).collect());
    let grid = Grid { columns: 1, height: ROW * rows.len() as f64, x: column, y: "" };
    figure.panels(&[Panel { title: String::new(), x: Axis::Linear, y, marks }], &grid);
    figure.svg()
}
