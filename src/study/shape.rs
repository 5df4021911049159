//! Several layouts of one graph, compared by shape (Eades et al.).

use super::layouts::{Compared, Comparison};
use super::options::Layout;
use super::pictures::{PROXIMITY_KEY, proximity_figure};
use super::subjects::{Survey, short_name};
use crate::drawing::Drawing;
use crate::error::Result;
use crate::layout::Algorithm::{Circular, ForceAtlas2, Random, Stress};
use crate::metrics;
use crate::render::number;
use crate::render::plot::MOST_SERIES;
use crate::stats::Findings;
use crate::table::{Cell, Table};

/// The paper's three, their bound, and the two that it sets them against.
const IDS: [&str; 6] = ["shape-emst", "shape-rng", "shape-gabriel", "shape-emst-bound", "cn", "st"];
const USUAL_GRAPHS: [&str; 4] = ["dwt_307", "lnsp_131", "lesmis", "tree:100"];
const USUAL_LAYOUTS: [Layout; 5] = [
    Layout::Given,
    Layout::By(Stress),
    Layout::By(ForceAtlas2),
    Layout::By(Circular),
    Layout::By(Random),
];
const MOST_DRAWN: usize = 4;

#[derive(Default)]
struct Measured {
    /// Each layout's name, and its values by metric.
    values: Vec<(String, Vec<Option<f64>>)>,
    drawings: Vec<(String, Drawing)>,
}

pub(super) fn run(survey: &Survey) -> Result<Findings> {
    let mut findings = Findings::new("study-shape", "Layouts compared by shape (Eades et al.)");
    let metrics = survey.chosen_metrics(&IDS)?;
    let Comparison { layouts, graphs } =
        Comparison::read(survey, &USUAL_GRAPHS, &USUAL_LAYOUTS, &mut findings)?;
    let graphs = survey.measure(graphs, |index, graph: Compared| {
        let mut measured = Measured::default();
        for layout in layouts.iter().filter(|layout| graph.has(layout)) {
            let drawing = graph.drawing(layout, survey.options.seed)?;
            let values = metrics::evaluate(&metrics, &drawing)
                .map_err(|error| error.in_file(&graph.name))?;
            measured.values.push((layout.0.clone(), values));
            if index < MOST_DRAWN && measured.drawings.len() < MOST_SERIES {
                measured.drawings.push((layout.0.clone(), drawing));
            }
        }
        Ok((graph.name, measured))
    })?;

    let header = || ["graph", "layout"].into_iter().chain(metrics.iter().map(|metric| metric.id()));
    let (mut saved, mut shown) = (Table::new(header()), Table::new(header()));
    for (graph, measured) in &graphs {
        for (layout, values) in &measured.values {
            let rounded = |value: &Option<f64>| match *value {
                Some(value) if value.abs() < 10.0 && value.fract() != 0.0 => Cell::number(value, 3),
                _ => value.map_or(Cell::exact(None), |value| Cell::Formatted(number(value, 4))),
            };
            saved.push(
                [graph, layout]
                    .map(Cell::text)
                    .into_iter()
                    .chain(values.iter().map(|&v| Cell::exact(v))),
            );
            shown.push(
                [&short_name(graph), layout]
                    .map(Cell::text)
                    .into_iter()
                    .chain(values.iter().map(rounded)),
            );
        }
    }
    findings.paragraph(
        "A shape-based metric is the similarity of the graph to a proximity graph on its nodes' \
         positions; higher is better. Edges are taken as straight.",
    );
    findings.table(shown);
    findings.csv("shape", saved);
    for (number, (graph, measured)) in (1..).zip(graphs.iter().take(MOST_DRAWN)) {
        let name = if number == 1 { "shape".into() } else { format!("shape-{number}") };
        let caption = format!("Layouts of {}. {PROXIMITY_KEY}", short_name(graph));
        findings.figure(&name, caption, proximity_figure(&measured.drawings, &metrics)?);
    }
    Ok(findings)
}
