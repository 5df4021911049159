//! The distributions and correlations of metrics over many drawings (Mooney et al.).

mod correlations;
mod distributions;
mod groups;
mod measured;

use super::options::Layout;
use super::subjects::{Survey, short_name};
use crate::error::Result;
use crate::layout;
use crate::stats::Findings;
use crate::table::{Cell, Table};
use measured::Measured;

const IDS: [&str; 11] = [
    "angular-resolution",
    "aspect-ratio",
    "crossing-angle",
    "edge-crossings",
    "edge-length-deviation",
    "edge-orthogonality",
    "gabriel-ratio",
    "kruskal-stress",
    "neighbourhood-preservation",
    "node-resolution",
    "node-uniformity",
];

pub(super) fn run(survey: &Survey) -> Result<Findings> {
    let mut findings = Findings::new("study-landscape", "The metric landscape (Mooney et al.)");
    let metrics = survey.chosen_metrics(&IDS)?;
    let layouts = survey.layouts(&[Layout::Given]);
    let inputs = survey.each(&[""; 0], &mut findings, |input| {
        // A layout of ours in place of missing positions would say nothing about the collection.
        let (graph, given) = survey.load(input, layouts.contains(&Layout::Given))?;
        // With one seed, all random layouts would share their first points.
        let mix = |seed: u64, byte| seed.wrapping_mul(257).wrapping_add(u64::from(byte));
        let seed = short_name(input).bytes().fold(survey.options.seed, mix);
        let measure = |&layout: &Layout| {
            let drawing = match layout {
                Layout::Given => given.clone().expect("it was asked for"),
                Layout::By(algorithm) => layout::layout(&graph, algorithm, seed)?,
            };
            Measured::new(input, layout, &drawing, &metrics)
        };
        layouts.iter().map(measure).collect::<Result<Vec<_>>>()
    })?;
    let drawings: Vec<Measured> = inputs.into_iter().flat_map(|(_, drawings)| drawings).collect();

    let ids = metrics.iter().map(|metric| metric.id());
    let mut values =
        Table::new(["file", "nodes", "edges", "style"].into_iter().chain(ids).chain(["layout"]));
    for Measured { file, layout, nodes, edges, style, values: measured, .. } in &drawings {
        let facts = [Cell::text(file), Cell::count(*nodes), Cell::count(*edges), Cell::text(style)];
        let numbers = measured.iter().map(|&value| Cell::exact(value));
        values.push(facts.into_iter().chain(numbers).chain([Cell::text(layout)]));
    }
    findings.csv("values", values);

    let groups = groups::split(&drawings, &layouts, survey.options.by);
    groups::add_graphs(&mut findings, &groups);
    distributions::add_to(&mut findings, &groups, &metrics);
    groups::add_comparisons(&mut findings, &groups, &metrics);
    let given =
        drawings.iter().filter(|d| d.layout == Layout::Given || !layouts.contains(&Layout::Given));
    correlations::add_to(&mut findings, &given.collect::<Vec<_>>(), &metrics);
    Ok(findings)
}
