//! Stress against scale, and how each variant ranks three layouts (Ahmed et al.).

use super::panels::{Axis, Panel, panels};
use super::subjects::{Survey, short_name, spread};
use crate::drawing::Drawing;
use crate::error::{Error, Result};
use crate::graphs;
use crate::layout::{self, Algorithm};
use crate::metrics::{self, Direction, Metric};
use crate::stats::Findings;
use crate::table::{Cell, Table};

const IDS: [&str; 8] = ["rs", "kks", "ns", "sns", "sgs", "scs", "drs", "nms"];
/// From the expected best to the expected worst.
const LAYOUTS: [Algorithm; 3] = [Algorithm::Stress, Algorithm::ForceAtlas2, Algorithm::Random];
/// The greatest distance in each layout. The first are the paper's means for Neato, SFDP and its
/// random layout.
const SIZES: [(&str, [f64; 3]); 2] = [("paper", [711.0, 804.0, 1.19]), ("equal", [711.0; 3])];

/// By metric.
type Values = Vec<Option<f64>>;

struct Measured {
    /// Each with a greatest distance of 1.
    layouts: Vec<Drawing>,
    /// By entry of `SIZES`, then by layout.
    values: Vec<Vec<Values>>,
}

pub(super) fn run(survey: &Survey) -> Result<Findings> {
    let mut findings = Findings::new("study-stress", "Stress against scale (Ahmed et al.)");
    let metrics = survey.metrics(&IDS)?;
    let graphs =
        survey.each(&usual_graphs(), &mut findings, |input| measure(survey, &metrics, input))?;

    let mut values = Table::new(["graph", "sizes", "layout", "metric", "value"]);
    for (graph, measured) in &graphs {
        for ((sizes, _), by_layout) in SIZES.iter().zip(&measured.values) {
            for (layout, by_metric) in LAYOUTS.iter().zip(by_layout) {
                for (id, &value) in IDS.iter().zip(by_metric) {
                    let names = [graph, *sizes, layout.name(), id].map(Cell::text);
                    values.push(names.into_iter().chain([Cell::exact(value)]));
                }
            }
        }
    }
    findings.csv("values", values);
    findings.paragraph(format!(
        "Graphs: {}. The table gives the percentage on which a metric ranks the stress layout, the \
         force layout and the random one in that order, and each pair of them. At the paper's \
         sizes their greatest distances are {:?}; at equal sizes all are {}.",
        graphs.len(),
        SIZES[0].1,
        SIZES[1].1[0]
    ));
    let ranking = ranking(&metrics, &graphs);
    findings.table(ranking.clone());
    findings.csv("ranking", ranking);
    add_curves(&mut findings, &metrics, &graphs[0].0, &graphs[0].1.layouts)?;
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

fn measure(survey: &Survey, metrics: &[Metric], input: &str) -> Result<Measured> {
    let graph = graphs::load(input, &survey.options.read)?.graph;
    if graph.simple_edges().is_empty() {
        return Err(Error::input("it has no edges, and so no stress").advise("leave it out"));
    }
    let lay_out = |&algorithm| {
        let drawing = layout::layout(&graph, algorithm, survey.options.seed)?;
        spread(&drawing, 1.0 / greatest_distance(&drawing))
    };
    let layouts = LAYOUTS.iter().map(lay_out).collect::<Result<Vec<_>>>()?;
    let at = |(_, sizes): &(&str, [f64; 3])| {
        let each = layouts.iter().zip(sizes);
        each.map(|(layout, &size)| metrics::evaluate(metrics, &spread(layout, size)?)).collect()
    };
    Ok(Measured { values: SIZES.iter().map(at).collect::<Result<_>>()?, layouts })
}

fn greatest_distance(drawing: &Drawing) -> f64 {
    let points = drawing.positions();
    let pairs =
        points.iter().enumerate().flat_map(|(i, p)| points[..i].iter().map(move |q| (p, q)));
    pairs.map(|(p, &q)| p.distance_squared(q)).fold(0.0, f64::max).sqrt()
}

fn ranking(metrics: &[Metric], graphs: &[(String, Measured)]) -> Table {
    let orders: [(&str, &[usize]); 4] = [
        ("in order", &[0, 1, 2]),
        ("stress before force", &[0, 1]),
        ("stress before random", &[0, 2]),
        ("force before random", &[1, 2]),
    ];
    let mut sheet = Table::new(["sizes", "metric"].into_iter().chain(orders.map(|order| order.0)));
    for (sizes, (name, _)) in SIZES.iter().enumerate() {
        for (index, metric) in metrics.iter().enumerate() {
            let sign = if metric.info().direction == Direction::Higher { -1.0 } else { 1.0 };
            let shares = orders.map(|(_, order)| {
                let agreeing = graphs.iter().filter(|(_, measured)| {
                    let badness = |layout: usize| {
                        measured.values[sizes][layout][index].map_or(f64::NAN, |value| sign * value)
                    };
                    order.windows(2).all(|pair| badness(pair[0]) < badness(pair[1]))
                });
                Cell::number(100.0 * agreeing.count() as f64 / graphs.len() as f64, 1)
            });
            sheet.push([Cell::text(name), Cell::text(metric.id())].into_iter().chain(shares));
        }
    }
    sheet
}

fn add_curves(
    findings: &mut Findings,
    metrics: &[Metric],
    graph: &str,
    layouts: &[Drawing],
) -> Result<()> {
    let mut sheet = Table::new(["graph", "layout", "size", "metric", "value"]);
    let panel = |&id: &&str| Panel {
        title: id.into(),
        x: Axis::Logarithmic("greatest distance"),
        y: if matches!(id, "sgs" | "nms") { Axis::Linear("") } else { Axis::Logarithmic("") },
        lines: vec![Vec::new(); LAYOUTS.len()],
    };
    let mut charts: Vec<Panel> = IDS.iter().map(panel).collect();
    for (line, (algorithm, layout)) in LAYOUTS.iter().zip(layouts).enumerate() {
        for size in (-7..=23).map(|step| 10_f64.powf(f64::from(step) / 8.0)) {
            let values = metrics::evaluate(metrics, &spread(layout, size)?)?;
            for (chart, value) in charts.iter_mut().zip(values) {
                let (id, exact) = (Cell::text(&chart.title), Cell::exact(value));
                sheet.push([
                    Cell::text(graph),
                    Cell::text(algorithm),
                    Cell::exact(size),
                    id,
                    exact,
                ]);
                chart.lines[line].extend(value.map(|value| (size, value)));
            }
        }
    }
    findings.csv("scale", sheet);
    let caption = format!(
        "Three layouts of {} as they are resized. Lower is better, but for sgs.",
        short_name(graph)
    );
    findings.figure(
        "scale",
        caption,
        panels(&LAYOUTS.map(|layout| layout.to_string()), &charts, 4)?,
    );
    Ok(())
}
