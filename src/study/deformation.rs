//! Shape-based metrics under progressive deformation (Eades et al.).

use super::panels::{Axis, Line, MOST_LINES, Panel, panels};
use super::subjects::{Survey, short_name};
use crate::drawing::Drawing;
use crate::error::Result;
use crate::geometry::Point;
use crate::layout::deform;
use crate::metrics::{self, Metric};
use crate::render::{self, Anchor, LIGHT, Rect};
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
    let (metrics, seed) = (survey.metrics(&IDS)?, survey.options.seed);
    let graphs = survey.each(&USUAL_GRAPHS, &mut findings, |input| {
        measure(&metrics, survey.drawing(input)?, seed)
    })?;

    let mut values = Table::new(["graph", "strength", "metric", "value"]);
    let strengths = SHOWN.map(|step| format!("δ = {}", strength(step)));
    let header = ["graph", "metric"].into_iter().chain(strengths.iter().map(String::as_str));
    let mut table = Table::new(header.chain(["Spearman"]));
    for (graph, measured) in &graphs {
        for (id, curve) in IDS.iter().zip(&measured.curves) {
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
         are means of {REPEATS} deformations; higher is better. The last column is their rank \
         correlation with δ, from 0 to {} in {STEPS} steps.",
        strength(STEPS)
    ));
    findings.table(table);
    findings.csv("deformation", values);

    let plotted = &graphs[..graphs.len().min(MOST_LINES)];
    let panel = |(index, &id): (usize, &&str)| Panel {
        title: id.into(),
        x: Axis::Linear("δ"),
        y: Axis::Unit(""),
        lines: plotted.iter().map(|(_, measured)| points(&measured.curves[index])).collect(),
    };
    let charts: Vec<Panel> = IDS.iter().enumerate().map(panel).collect();
    let legend: Vec<String> = plotted.iter().map(|(graph, _)| short_name(graph)).collect();
    findings.figure("deformation", "The metrics as δ grows.", panels(&legend, &charts, 3)?);
    let pictures = pictures(&graphs[0].1.drawing, &strengths, seed);
    findings.figure("drawings", format!("One deformation of {}.", legend[0]), pictures);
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

fn points(curve: &[Option<f64>]) -> Line {
    curve.iter().enumerate().filter_map(|(step, &value)| Some((strength(step), value?))).collect()
}

fn pictures(drawing: &Drawing, labels: &[String], seed: u64) -> String {
    const SIDE: f64 = 200.0;
    let mut body = String::new();
    for (column, (&step, label)) in SHOWN.iter().zip(labels).enumerate() {
        let rect = Rect::new(SIDE * column as f64, 0.0, SIDE, SIDE);
        body += &render::drawing_svg(&deform(drawing, strength(step), seed), rect);
        let at = Point::new(rect.centre().x, SIDE + 14.0);
        body += &render::label(label, at, 13.0, Anchor::Middle, LIGHT.text);
    }
    render::document(SIDE * SHOWN.len() as f64, SIDE + 24.0, LIGHT.background, &body)
}
