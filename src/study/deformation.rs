//! Shape-based metrics under progressive deformation (Eades et al.).

use super::pictures::{PROXIMITY_KEY, proximity_figure};
use super::subjects::{Survey, short_name};
use crate::drawing::Drawing;
use crate::error::Result;
use crate::layout::deform;
use crate::metrics::{self, Metric};
use crate::render::plot::{Axis, Figure, Grid, MOST_SERIES, Mark, Panel, Series};
use crate::stats::{Findings, mean, spearman};
use crate::table::{Cell, Table};

const IDS: [&str; 5] = ["shape-emst", "shape-rng", "shape-gabriel", "shape-delaunay", "shape-knn"];
const USUAL_GRAPHS: [&str; 4] = ["dwt_307", "lnsp_131", "bar-albert", "mesh"];
const STEPS: usize = 50;
/// The steps in the table and the pictures. The paper shows the last three.
const SHOWN: [usize; 5] = [0, 5, 10, 20, 50];
const REPEATS: u64 = 5;

struct Measured {
    drawing: Drawing,
    /// By metric, then by step.
    curves: Vec<Vec<Option<f64>>>,
}

/// The paper's δ: the farthest that a node may have moved, over the drawing's longer side.
fn strength(step: usize) -> f64 {
    step as f64 / 100.0
}

pub(super) fn run(survey: &Survey) -> Result<Findings> {
    let mut findings =
        Findings::new("study-deformation", "Shape-based metrics under deformation (Eades et al.)");
    let (metrics, seed) = (survey.chosen_metrics(&IDS)?, survey.options.seed);
    let graphs = survey.each(&USUAL_GRAPHS, &mut findings, |input| {
        measure(&metrics, survey.drawing(input)?, seed)
    })?;

    let mut values = Table::new(["graph", "strength", "metric", "value"]);
    let strengths = SHOWN.map(|step| format!("δ = {}", strength(step)));
    let header = ["graph", "metric"].into_iter().chain(strengths.iter().map(String::as_str));
    let mut table = Table::new(header.chain(["Spearman"]));
    for (graph, measured) in &graphs {
        for (id, curve) in metrics.iter().map(Metric::id).zip(&measured.curves) {
            for (step, &value) in curve.iter().enumerate() {
                let strength = Cell::exact(strength(step));
                values.push([Cell::text(graph), strength, Cell::text(id), Cell::exact(value)]);
            }
            let (xs, ys): (Vec<f64>, Vec<f64>) = points(curve).into_iter().unzip();
            let numbers = SHOWN.iter().map(|&step| curve[step]).chain([spearman(&xs, &ys)]);
            let names = [Cell::text(short_name(graph)), Cell::text(id)];
            table.push(names.into_iter().chain(numbers.map(|value| Cell::number(value, 3))));
        }
    }
    findings.paragraph(format!(
        "Each node moves in a random direction by up to δ times the drawing's longer side. Values \
         are means of {REPEATS} deformations. The last column is their rank \
         correlation with δ, from 0 to {} in {STEPS} steps.",
        strength(STEPS)
    ));
    findings.table(table);
    findings.csv("deformation", values);

    let plotted = &graphs[..graphs.len().min(MOST_SERIES)];
    let panel = |(index, metric): (usize, &Metric)| {
        let line = |(series, (_, measured)): (usize, &(String, Measured))| {
            Mark::Line(Series(series), points(&measured.curves[index]))
        };
        let (x, marks) =
            (Axis::Between(0.0, strength(STEPS)), plotted.iter().enumerate().map(line).collect());
        Panel { title: metric.id().into(), x, y: Axis::Linear, marks }
    };
    let legend: Vec<String> = plotted.iter().map(|(graph, _)| short_name(graph)).collect();
    let mut figure = Figure::default();
    figure.line_legend(&legend);
    let grid = Grid {
        columns: 2,
        height: 115.0,
        x: "δ: the longest move, over the drawing's longer side",
        y: "",
    };
    figure.panels(&metrics.iter().enumerate().map(panel).collect::<Vec<_>>(), &grid);
    findings.figure("deformation", "The metrics as δ grows.", figure.svg());

    let deformed = SHOWN.map(|step| deform(&graphs[0].1.drawing, strength(step), seed));
    let rows: Vec<_> = strengths.into_iter().zip(deformed).collect();
    let caption = format!("One deformation of {}. {PROXIMITY_KEY}", legend[0]);
    findings.figure("drawings", caption, proximity_figure(&rows, &metrics)?);
    Ok(findings)
}

fn measure(metrics: &[Metric], drawing: Drawing, seed: u64) -> Result<Measured> {
    let mut curves = vec![Vec::new(); metrics.len()];
    for step in 0..=STEPS {
        let repeat = |repeat| {
            metrics::evaluate(metrics, &deform(&drawing, strength(step), seed.wrapping_add(repeat)))
        };
        let repeats = (0..REPEATS).map(repeat).collect::<Result<Vec<_>>>()?;
        for (index, curve) in curves.iter_mut().enumerate() {
            curve.push(mean(repeats.iter().filter_map(|values| values[index])));
        }
    }
    Ok(Measured { drawing, curves })
}

fn points(curve: &[Option<f64>]) -> Vec<(f64, f64)> {
    curve.iter().enumerate().filter_map(|(step, &value)| Some((strength(step), value?))).collect()
}
