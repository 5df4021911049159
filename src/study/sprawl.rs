//! Clutter against sprawl as nodes spread out (Liu et al.).

use super::subjects::{Survey, short_name, spread};
use crate::error::Result;
use crate::metrics;
use crate::render::plot::{Axis, Figure, Grid, MOST_SERIES, Mark, Panel, Series};
use crate::stats::Findings;
use crate::table::{Cell, Table};

const IDS: [&str; 7] = [
    "sprawl",
    "clutter-nn",
    "clutter-ne",
    "clutter-ee",
    "sprawlter-nn",
    "sprawlter-ne",
    "sprawlter-ee",
];
const SPRAWL: usize = 0;
/// The places in `IDS` of each family's clutter and sprawlter.
const FAMILIES: [(usize, usize); 3] = [(1, 4), (2, 5), (3, 6)];
const USUAL_GRAPHS: [&str; 4] = ["lesmis", "lnsp_131", "dwt_307", "karate"];

struct Step {
    factor: f64,
    /// In the order of `IDS`.
    values: Vec<Option<f64>>,
}

pub(super) fn run(survey: &Survey) -> Result<Findings> {
    let mut findings = Findings::new("study-sprawl", "Clutter against sprawl (Liu et al.)");
    let metrics = survey.metrics(&IDS)?;
    let graphs = survey.each(&USUAL_GRAPHS, &mut findings, |input| {
        let drawing = survey.drawing(input)?;
        let factors = (-12..=16).map(|step| 2_f64.powf(f64::from(step) / 4.0));
        let step = |factor| {
            Ok(Step { factor, values: metrics::evaluate(&metrics, &spread(&drawing, factor)?)? })
        };
        factors.map(step).collect::<Result<Vec<_>>>()
    })?;

    let mut values = Table::new(["graph", "spread"].into_iter().chain(IDS));
    let mut table = Table::new(["graph", "spread"].into_iter().chain(IDS));
    for (graph, steps) in &graphs {
        for Step { factor, values: measured } in steps {
            let row = |name: String| {
                let numbers = measured.iter().map(|&value| Cell::number(value, 1));
                [Cell::Text(name), Cell::number(*factor, 2)].into_iter().chain(numbers)
            };
            values.push(row(graph.clone()));
            if [0.25, 1.0, 4.0, 16.0].contains(factor) {
                table.push(row(short_name(graph)));
            }
        }
    }
    findings.paragraph(
        "All distances between nodes are multiplied by the spread, while the nodes keep their \
         size. Lower is better. Sprawlter is the geometric mean of sprawl and clutter.",
    );
    findings.table(table);
    findings.csv("sprawl", values);

    let plotted = &graphs[..graphs.len().min(MOST_SERIES)];
    let panel = |metric: usize, x_of: fn(&Step) -> Option<f64>| {
        // Sprawlter counts clutter below 1 as 1, and so does the logarithmic axis.
        let point = |step: &Step| Some((x_of(step)?, step.values[metric]?.max(1.0)));
        let line = |(series, (_, steps)): (usize, &(String, Vec<Step>))| {
            Mark::Line(Series(series), steps.iter().filter_map(point).collect())
        };
        let marks = plotted.iter().enumerate().map(line).collect();
        Panel { title: IDS[metric].into(), x: Axis::Logarithmic, y: Axis::Logarithmic, marks }
    };
    let mut figure = Figure::default();
    figure.line_legend(&plotted.iter().map(|(graph, _)| short_name(graph)).collect::<Vec<_>>());
    let pair = |(clutter, both)| {
        [panel(clutter, |step| step.values[SPRAWL]), panel(both, |step| Some(step.factor))]
    };
    let grid = Grid { columns: 2, height: 115.0, x: "sprawl (left) and spread (right)", y: "" };
    figure.panels(FAMILIES.map(pair).as_flattened(), &grid);
    let caption = "Left: clutter, shown as at least 1, against sprawl. Right: sprawlter against \
                   spread, the factor on all distances. Lower is better.";
    findings.figure("sprawl", caption, figure.svg());
    Ok(findings)
}
