//! Stress against scale, and how each variant ranks layouts (Ahmed et al.).

mod figures;
mod ranking;

use super::layouts::{Compared, Comparison, MATCHING};
use super::options::Layout;
use super::subjects::{Survey, spread};
use crate::drawing::Drawing;
use crate::error::{Error, Result};
use crate::formats::counted;
use crate::graphs;
use crate::layout::Algorithm::{ForceAtlas2, Random, Stress};
use crate::metrics::{self, Metric};
use crate::stats::Findings;
use crate::table::{Cell, Table};
use figures::Example;
use ranking::{Ranking, Values};

const IDS: [&str; 8] = ["rs", "kks", "ns", "sns", "sgs", "scs", "drs", "nms"];
/// From the expected best to the expected worst.
const USUAL_LAYOUTS: [Layout; 3] =
    [Layout::By(Stress), Layout::By(ForceAtlas2), Layout::By(Random)];
/// The paper's mean greatest distances in the layouts of Neato, SFDP and chance.
const NEATO_SIZE: f64 = 711.0;
const SFDP_SIZE: f64 = 804.0;
const RANDOM_SIZE: f64 = 1.19;

struct Measured {
    graph: String,
    /// At the layouts' own sizes, and at one size.
    values: [Values; 2],
    /// Only the first graph's are kept, each with its greatest distance.
    drawings: Vec<(Drawing, f64)>,
}

pub(super) fn run(survey: &Survey) -> Result<Findings> {
    let mut findings = Findings::new("study-stress", "Stress against scale (Ahmed et al.)");
    let metrics = survey.metrics(&IDS)?;
    let mut comparison = Comparison::read(survey, &usual_graphs(), &USUAL_LAYOUTS, &mut findings)?;
    keep_complete(&mut comparison, &mut findings)?;
    let Comparison { layouts, graphs } = comparison;
    let graphs = survey.measure(graphs, |index, graph: Compared| {
        let mut measured = measure(&graph, &layouts, &metrics, survey.options.seed)
            .map_err(|error| error.in_file(&graph.name))?;
        measured.drawings.retain(|_| index == 0);
        Ok(measured)
    })?;

    let given = layouts.iter().any(|(_, layout)| *layout == Layout::Given);
    let sizes = [if given { "own" } else { "paper" }, "equal"];
    let names: Vec<&str> = layouts.iter().map(|(name, _)| name.as_str()).collect();
    let example = Example {
        graph: &graphs[0].graph,
        names: &names,
        drawings: &graphs[0].drawings,
        metrics: &metrics,
    };
    example.add_to(&mut findings)?;

    findings.heading("Rankings");
    findings.paragraph(format!(
        "Graphs: {}. At the sizes called {}, {}the greatest distance is {SFDP_SIZE} in \
         ForceAtlas2's layout, {RANDOM_SIZE} in the random one and {NEATO_SIZE} in other \
         algorithms'. At equal sizes it is {NEATO_SIZE} in all.",
        graphs.len(),
        sizes[0],
        if given { "given drawings keep theirs, and " } else { "" },
    ));
    let rankings = [0, 1].map(|size| {
        Ranking::new(sizes[size], &metrics, graphs.iter().map(|graph| &graph.values[size]))
    });
    ranking::add_to(&mut findings, &rankings, &names, &metrics);

    let mut values = Table::new(["graph", "sizes", "layout", "metric", "value"]);
    for measured in &graphs {
        for (sizes, by_layout) in sizes.iter().zip(&measured.values) {
            for (layout, by_metric) in names.iter().zip(by_layout) {
                for (id, &value) in IDS.iter().zip(by_metric) {
                    let names = [&measured.graph, *sizes, layout, id].map(Cell::text);
                    values.push(names.into_iter().chain([Cell::exact(value)]));
                }
            }
        }
    }
    findings.csv("values", values);
    Ok(findings)
}

/// The bundled graphs, and each generator's at sizes like those of the paper's Rome graphs.
fn usual_graphs() -> Vec<String> {
    let mut names = ["dwt_307", "lnsp_131", "lesmis", "karate"].map(String::from).to_vec();
    for generator in graphs::catalogue().iter().filter(|graph| graph.is_generator()) {
        names.extend((20..=100).step_by(10).map(|nodes| format!("{}:{nodes}", generator.name)));
    }
    names
}

/// Ranks compare only between graphs that have all the layouts.
fn keep_complete(
    Comparison { layouts, graphs }: &mut Comparison,
    findings: &mut Findings,
) -> Result<()> {
    if layouts.len() < 2 {
        return Err(Error::usage("no graph has two layouts to rank")
            .advise(format!("add drawings, or an algorithm to --layouts; {MATCHING}")));
    }
    let lacking = |graph: &mut Compared| !layouts.iter().all(|layout| graph.has(layout));
    let left_out: Vec<Compared> = graphs.extract_if(.., lacking).collect();
    let Some(first) = left_out.first() else { return Ok(()) };
    if graphs.is_empty() {
        return Err(Error::input(format!("no graph has all {} layouts", layouts.len()))
            .advise(format!("name each graph's drawings alike; {MATCHING}")));
    }
    let count = counted(left_out.len(), "graph");
    findings.notice(format!(
        "left out {count} without all the layouts, such as {}; {MATCHING}",
        first.name
    ));
    Ok(())
}

fn measure(
    graph: &Compared,
    layouts: &[(String, Layout)],
    metrics: &[Metric],
    seed: u64,
) -> Result<Measured> {
    let mut measured =
        Measured { graph: graph.name.clone(), values: Default::default(), drawings: Vec::new() };
    for layout in layouts {
        let drawing = graph.drawing(layout, seed)?;
        let drawn_size = greatest_distance(&drawing);
        let unit = spread(&drawing, 1.0 / drawn_size)?;
        let size = match layout.1 {
            Layout::Given => drawn_size,
            Layout::By(ForceAtlas2) => SFDP_SIZE,
            Layout::By(Random) => RANDOM_SIZE,
            Layout::By(_) => NEATO_SIZE,
        };
        let own = if layout.1 == Layout::Given { drawing } else { spread(&unit, size)? };
        measured.values[0].push(metrics::evaluate(metrics, &own)?);
        measured.values[1].push(metrics::evaluate(metrics, &spread(&unit, NEATO_SIZE)?)?);
        measured.drawings.push((own, size));
    }
    Ok(measured)
}

fn greatest_distance(drawing: &Drawing) -> f64 {
    let points = drawing.positions();
    let pairs =
        points.iter().enumerate().flat_map(|(i, p)| points[..i].iter().map(move |q| (p, q)));
    pairs.map(|(p, &q)| p.distance_squared(q)).fold(0.0, f64::max).sqrt()
}
