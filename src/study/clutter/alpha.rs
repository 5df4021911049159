//! α, the penalty for merely touching, which moves clutter between a measure and a count.

use super::breakdown::FAMILIES;
use super::examples::discs;
use crate::drawing::Drawing;
use crate::error::Result;
use crate::metrics::{self, Parameters, Registry};
use crate::render::plot::{Axis, Figure, Grid, MOST_SERIES, Mark, Panel, Series};
use crate::stats::Findings;
use crate::study::subjects::short_name;
use crate::table::{Cell, Table};

/// Those of the paper's Figure 5.
const ALPHAS: [f64; 6] = [0.01, 0.2, 0.4, 0.6, 0.8, 0.99];
/// For crossings, whose α must stay below 0.328.
const EE_ALPHAS: [f64; 6] = [0.01, 0.05, 0.1, 0.2, 0.25, 0.32];

/// By family, then by α: α, the penalty and the count.
pub(super) type Sweep = [Vec<[f64; 3]>; 3];

fn registry_with(parameters: &Parameters, step: usize) -> Result<Registry> {
    let (alpha, alpha_ee) = (ALPHAS[step], EE_ALPHAS[step]);
    Registry::new(&Parameters { alpha_nn: alpha, alpha_ne: alpha, alpha_ee, ..parameters.clone() })
}

pub(super) fn sweep(drawing: &Drawing, parameters: &Parameters) -> Result<Sweep> {
    let mut sweep = Sweep::default();
    for step in 0..ALPHAS.len() {
        let registry = registry_with(parameters, step)?;
        for ((family, line), alphas) in
            FAMILIES.iter().zip(&mut sweep).zip([ALPHAS, ALPHAS, EE_ALPHAS])
        {
            let values = metrics::evaluate(
                &registry.select(&format!("clutter-{family},count-{family}"))?,
                drawing,
            )?;
            line.push([alphas[step], values[0].unwrap_or(0.0), values[1].unwrap_or(0.0)]);
        }
    }
    Ok(sweep)
}

pub(super) fn add_sweeps(findings: &mut Findings, graphs: &[(&str, &Sweep)]) {
    let mut table = Table::new(["graph", "family", "alpha", "A", "C"]);
    for (graph, sweep) in graphs {
        for (family, line) in FAMILIES.iter().zip(*sweep) {
            for numbers in line {
                table.push(
                    [graph, family].map(Cell::text).into_iter().chain(numbers.map(Cell::exact)),
                );
            }
        }
    }
    findings.csv("alpha", table);
    let plotted = &graphs[..graphs.len().min(MOST_SERIES)];
    let panel = |family: usize| {
        let line = |(series, (_, sweep)): (usize, &(&str, &Sweep))| {
            let points =
                sweep[family].iter().map(|&[alpha, penalty, count]| (alpha, penalty / count));
            Mark::Line(Series(series), points.collect())
        };
        let ratios = plotted.iter().flat_map(|(_, sweep)| &sweep[family]);
        let wide = ratios.into_iter().any(|&[_, penalty, count]| penalty > 5.0 * count);
        Panel {
            title: FAMILIES[family].into(),
            x: Axis::Linear,
            y: if wide { Axis::Logarithmic } else { Axis::Linear },
            marks: plotted.iter().enumerate().map(line).collect(),
        }
    };
    let mut figure = Figure::default();
    figure.line_legend(&plotted.iter().map(|(graph, _)| short_name(graph)).collect::<Vec<_>>());
    figure.panels(
        &[0, 1, 2].map(panel),
        &Grid { columns: 3, height: 130.0, x: "α", y: "mean penalty, A/C" },
    );
    let caption = "The mean penalty of an overlap against α. Where it is 1, the penalties add up to the count.";
    findings.figure("alpha", caption, figure.svg());
}

/// Figure 5, measured on two equal discs that slide together.
pub(super) fn add_penalty_function(findings: &mut Findings) -> Result<()> {
    const STEPS: u32 = 40;
    let mut table = Table::new(["alpha", "overlap", "penalty"]);
    let mut marks = Vec::new();
    for (series, alpha) in ALPHAS.into_iter().enumerate() {
        let metrics =
            registry_with(&Parameters::default(), series)?.select("dunne-nn,clutter-nn")?;
        let mut line = Vec::new();
        for step in 0..=STEPS {
            let distance = 2.0 * (1.0 - f64::from(step) / f64::from(STEPS));
            let pair = discs(&[(0.0, 0.0, 1.0, None), (distance, 0.0, 1.0, None)], &[])?;
            let values = metrics::evaluate(&metrics, &pair)?;
            // Of two equal discs, Dunne's metric is the share of one that the other leaves bare.
            let (overlap, penalty) = (1.0 - values[0].unwrap_or(1.0), values[1].unwrap_or(0.0));
            table.push([alpha, overlap, penalty].map(Cell::exact));
            line.push((overlap, penalty));
        }
        marks.push(Mark::Line(Series(series), line));
    }
    findings.csv("penalty", table);
    let mut figure = Figure::default();
    figure.line_legend(&ALPHAS.map(|alpha| format!("α = {alpha}")));
    let panel = Panel { title: String::new(), x: Axis::UNIT, y: Axis::Linear, marks };
    figure.panels(
        &[panel],
        &Grid { columns: 1, height: 190.0, x: "share of a disc that overlaps", y: "penalty" },
    );
    let caption = "The penalty of two equal nodes. Touching costs α and half an overlap 1; as α \
                   nears 1, the penalty becomes a count.";
    findings.figure("penalty", caption, figure.svg());
    Ok(())
}
