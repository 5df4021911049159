//! The distributions and correlations of metrics over many drawings (Mooney et al.).

use super::panels::{Axis, Line, Panel, panels};
use super::subjects::Survey;
use crate::drawing::{Drawing, Piece};
use crate::error::Result;
use crate::render::{LIGHT, matrix};
use crate::stats::{Findings, five_numbers, pearson, spearman};
use crate::table::{Cell, Table};
use crate::{graphs, metrics};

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
const SUBSETS: [&str; 4] = ["all", "straight", "polygonal", "curved"];

struct Measured {
    nodes: usize,
    edges: usize,
    style: &'static str,
    /// In the order of `IDS`.
    values: Vec<Option<f64>>,
}

/// The drawings of one edge style, or all.
struct Subset {
    name: &'static str,
    drawings: usize,
    /// The defined values, by metric.
    samples: Vec<Vec<f64>>,
}

pub(super) fn run(survey: &Survey) -> Result<Findings> {
    let mut findings = Findings::new("study-landscape", "The metric landscape (Mooney et al.)");
    let metrics = survey.metrics(&IDS)?;
    let drawings = survey.each(&[""; 0], &mut findings, |input| {
        // A layout of ours would say nothing about the collection.
        let drawing = graphs::load(input, &survey.options.read)?.drawing()?;
        let (nodes, edges) = (drawing.graph().node_count(), drawing.graph().edges().len());
        Ok(Measured {
            nodes,
            edges,
            style: style(&drawing),
            values: metrics::evaluate(&metrics, &drawing)?,
        })
    })?;

    let mut values = Table::new(["file", "nodes", "edges", "style"].into_iter().chain(IDS));
    for (file, Measured { nodes, edges, style, values: measured }) in &drawings {
        let facts = [Cell::text(file), Cell::count(*nodes), Cell::count(*edges), Cell::text(style)];
        values.push(facts.into_iter().chain(measured.iter().map(|&value| Cell::exact(value))));
    }
    findings.csv("values", values);
    let drawings: Vec<Measured> = drawings.into_iter().map(|(_, measured)| measured).collect();
    let subset = |name| {
        let members = drawings.iter().filter(move |drawing| name == "all" || drawing.style == name);
        let sample = |metric: usize| members.clone().filter_map(|m| m.values[metric]).collect();
        let samples = (0..IDS.len()).map(sample).collect();
        Subset { name, drawings: members.count(), samples }
    };
    let subsets: Vec<Subset> = SUBSETS.into_iter().map(subset).filter(|s| s.drawings > 0).collect();
    add_quartiles(&mut findings, &subsets);
    add_distributions(&mut findings, &subsets)?;
    add_correlations(&mut findings, &drawings);
    Ok(findings)
}

/// `curved` if any edge has a curve, else `polygonal` if any has a bend, else `straight`.
fn style(drawing: &Drawing) -> &'static str {
    let paths = drawing.graph().edges().iter().filter_map(|edge| edge.path.as_ref());
    if paths.flat_map(|path| path.pieces()).any(|piece| !matches!(piece, Piece::Line { .. })) {
        "curved"
    } else if drawing.has_bends() {
        "polygonal"
    } else {
        "straight"
    }
}

fn label(subset: &Subset) -> String {
    format!("{} ({})", subset.name, subset.drawings)
}

fn add_quartiles(findings: &mut Findings, subsets: &[Subset]) {
    let mut sheet =
        Table::new(["metric", "subset", "drawings", "min", "q1", "median", "q3", "max"]);
    let mut table = Table::new(["metric".into()].into_iter().chain(subsets.iter().map(label)));
    for (metric, id) in IDS.iter().enumerate() {
        let mut row = vec![Cell::text(id)];
        for Subset { name, samples, .. } in subsets {
            let numbers = five_numbers(&samples[metric]);
            let facts = [Cell::text(id), Cell::text(name), Cell::count(samples[metric].len())];
            sheet.push(facts.into_iter().chain((0..5).map(|i| Cell::exact(numbers.map(|n| n[i])))));
            let shown =
                numbers.map(|[_, q1, median, q3, _]| format!("{median:.3} ({q1:.2}–{q3:.2})"));
            row.push(Cell::Text(shown.unwrap_or_default()));
        }
        table.push(row);
    }
    findings.paragraph("Medians, with the first and third quartiles, by edge style. 1 is best.");
    findings.table(table);
    findings.csv("quartiles", sheet);
}

fn add_distributions(findings: &mut Findings, subsets: &[Subset]) -> Result<()> {
    let legend: Vec<String> = subsets.iter().map(label).collect();
    let figure = |y, line: &dyn Fn(usize, &[f64]) -> Line| {
        let panel = |(metric, &id): (usize, &&str)| {
            let lines = subsets.iter().enumerate().map(|(row, s)| line(row, &s.samples[metric]));
            Panel { title: id.into(), x: Axis::Unit(""), y, lines: lines.collect() }
        };
        panels(&legend, &IDS.iter().enumerate().map(panel).collect::<Vec<_>>(), 4)
    };
    let bins = (subsets[0].drawings as f64).sqrt().clamp(10.0, 25.0) as usize;
    let shares = figure(Axis::Linear("share of drawings"), &|_, sample| frequencies(sample, bins))?;
    findings.figure("distributions", format!("The values in {bins} equal bins."), shares);
    let caption = "Boxes span the quartiles and are split at the median; lines reach the extremes.";
    findings.figure("quartiles", caption, figure(Axis::Hidden, &box_outline)?);
    Ok(())
}

/// The share of `sample` in each bin of the range from 0 to 1, at the bin's middle.
fn frequencies(sample: &[f64], bins: usize) -> Line {
    let mut points: Vec<_> = (0..bins).map(|bin| ((bin as f64 + 0.5) / bins as f64, 0.0)).collect();
    for value in sample {
        points[((value * bins as f64) as usize).min(bins - 1)].1 += 1.0 / sample.len() as f64;
    }
    points
}

/// A box plot in one stroke.
fn box_outline(row: usize, sample: &[f64]) -> Line {
    let Some([least, q1, median, q3, greatest]) = five_numbers(sample) else { return Vec::new() };
    let xs = [least, q1, q1, median, median, median, q3, q3, greatest, q3, q3, q1, q1];
    let ys = [0.0, 0.0, 1.0, 1.0, -1.0, 1.0, 1.0, 0.0, 0.0, 0.0, -1.0, -1.0, 0.0];
    xs.into_iter().zip(ys.map(|y| 0.3 * y - row as f64)).collect()
}

fn add_correlations(findings: &mut Findings, drawings: &[Measured]) {
    const STRONGEST: usize = 5;
    let samples = |a: usize, b: usize| -> (Vec<f64>, Vec<f64>) {
        drawings.iter().filter_map(|drawing| drawing.values[a].zip(drawing.values[b])).unzip()
    };
    let header = ["first", "second", "pearson", "spearman"];
    let (mut sheet, mut table, mut rows) = (Table::new(header), Table::new(header), Vec::new());
    for (a, b) in (0..IDS.len()).flat_map(|a| (a + 1..IDS.len()).map(move |b| (a, b))) {
        let (xs, ys) = samples(a, b);
        let linear = pearson(&xs, &ys);
        let [first, second] = [linear, spearman(&xs, &ys)].map(|r| Cell::number(r, 2));
        let row = [Cell::text(IDS[a]), Cell::text(IDS[b]), first, second];
        sheet.push(row.clone());
        rows.extend(linear.map(|r| (r.abs(), row)));
    }
    rows.sort_by(|a, b| b.0.total_cmp(&a.0));
    rows.into_iter().take(STRONGEST).for_each(|(_, row)| table.push(row));
    findings.paragraph("The strongest correlations over all drawings:");
    findings.table(table);
    findings.csv("correlations", sheet);
    let figure = matrix("Pearson correlation", &IDS.map(String::from), |a, b| {
        let (xs, ys) = samples(a, b);
        let r = pearson(&xs, &ys).filter(|_| a != b)?;
        let colour = LIGHT.background.towards(LIGHT.nth(usize::from(r < 0.0)), 0.8 * r.abs());
        Some((colour, format!("{r:.2}")))
    });
    findings.figure("correlations", "Blue: the metrics rise together. Orange: one falls.", figure);
}
