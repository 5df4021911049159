//! Each metric's quartiles and density in each group.

use super::groups::{Group, Kind};
use crate::metrics::Metric;
use crate::render::plot::{Axis, Figure, Grid, MOST_SERIES, Mark, Panel, Series, row_name};
use crate::stats::{Findings, five_numbers, mean};
use crate::table::{Cell, Table};

const COLUMNS: usize = 3;
/// The height of a group's box.
const ROW: f64 = 15.0;
/// A taller figure would not fit a page, and is continued in another.
const MOST_HEIGHT: f64 = 1000.0;

pub(super) fn add_to(findings: &mut Findings, groups: &[Group], metrics: &[Metric]) {
    findings.heading("Distributions");
    add_quartiles(findings, groups, metrics);
    add_densities(findings, groups, metrics);
    add_boxes(findings, groups, metrics);
}

/// An axis over the whole range of a metric, if that is bounded.
fn axis_of(metric: &Metric) -> Axis {
    match metric.info().range {
        (low, high) if (high - low).is_finite() && low < high => Axis::Between(low, high),
        _ => Axis::Linear,
    }
}

fn label(group: &Group) -> String {
    format!("{} ({})", group.name, group.members.len())
}

fn add_quartiles(findings: &mut Findings, groups: &[Group], metrics: &[Metric]) {
    let mut saved =
        Table::new(["metric", "subset", "drawings", "min", "q1", "median", "q3", "max"]);
    let mut shown = Table::new(["metric".into()].into_iter().chain(groups.iter().map(label)));
    for (index, metric) in metrics.iter().enumerate() {
        let mut row = vec![Cell::text(metric.id())];
        for group in groups {
            let sample = group.sample(index);
            let numbers = five_numbers(&sample);
            let facts =
                [Cell::text(metric.id()), Cell::text(&group.name), Cell::count(sample.len())];
            saved.push(facts.into_iter().chain((0..5).map(|i| Cell::exact(numbers.map(|n| n[i])))));
            let text =
                numbers.map(|[_, q1, median, q3, _]| format!("{median:.3} ({q1:.2}–{q3:.2})"));
            row.push(Cell::Text(text.unwrap_or_default()));
        }
        shown.push(row);
    }
    findings.csv("quartiles", saved);
    if groups.len() <= MOST_SERIES {
        findings.paragraph("Medians, with the first and third quartiles.");
        return findings.table(shown);
    }
    let mut medians = Table::new(["subset"].into_iter().chain(metrics.iter().map(Metric::id)));
    for group in groups {
        let cells = (0..metrics.len()).map(|metric| Cell::number(group.median(metric), 3));
        medians.push([Cell::text(&group.name)].into_iter().chain(cells));
    }
    findings.paragraph("Medians. quartiles.csv has the quartiles too.");
    findings.table(medians);
}

fn add_densities(findings: &mut Findings, groups: &[Group], metrics: &[Metric]) {
    // More curves would hide each other, and the boxes show every group.
    const MOST_CURVES: usize = 5;
    let fits = |group: &&Group| groups.len() <= MOST_CURVES || group.kind != Kind::Part;
    let shown: Vec<&Group> = groups.iter().filter(fits).collect();
    let panel = |(index, metric): (usize, &Metric)| {
        let samples: Vec<Vec<f64>> = shown.iter().map(|group| group.sample(index)).collect();
        let x = axis_of(metric);
        let range = match (&x, five_numbers(&samples.concat())) {
            (&Axis::Between(low, high), _) | (_, Some([low, .., high])) if low < high => {
                (low, high)
            }
            (_, numbers) => numbers.map_or((0.0, 1.0), |[only, ..]| (only, only + 1.0)),
        };
        let line = |(series, sample): (usize, &Vec<f64>)| {
            Mark::Line(Series(series), density(sample, range))
        };
        Panel {
            title: metric.id().into(),
            x,
            y: Axis::Bare,
            marks: samples.iter().enumerate().map(line).collect(),
        }
    };
    let mut figure = Figure::default();
    figure.line_legend(&shown.iter().map(|group| label(group)).collect::<Vec<_>>());
    let panels: Vec<Panel> = metrics.iter().enumerate().map(panel).collect();
    figure.panels(
        &panels,
        &Grid { columns: COLUMNS, height: 80.0, x: "value", y: "density of drawings" },
    );
    let caption = "Gaussian kernel estimates. Each panel has its own upright scale.";
    findings.figure("distributions", caption, figure.svg());
}

/// A Gaussian kernel estimate with Silverman's bandwidth, reflected at both ends of the range so
/// that no weight is lost there.
fn density(sample: &[f64], (low, high): (f64, f64)) -> Vec<(f64, f64)> {
    const POINTS: u32 = 100;
    let Some(centre) = mean(sample.iter().copied()) else { return Vec::new() };
    let deviation = mean(sample.iter().map(|value| (value - centre).powi(2))).unwrap_or(0.0).sqrt();
    // Small drawings take few distinct values, which a narrower kernel would show as teeth.
    let width = (1.06 * deviation * (sample.len() as f64).powf(-0.2)).max(0.03 * (high - low));
    let kernel = |offset: f64| {
        (-0.5 * (offset / width).powi(2)).exp() / (width * std::f64::consts::TAU.sqrt())
    };
    let point = |step| {
        let x = low + (high - low) * f64::from(step) / f64::from(POINTS);
        let weight =
            |&v: &f64| kernel(x - v) + kernel(x + v - 2.0 * low) + kernel(x + v - 2.0 * high);
        (x, sample.iter().map(weight).sum::<f64>() / sample.len() as f64)
    };
    (0..=POINTS).map(point).collect()
}

fn add_boxes(findings: &mut Findings, groups: &[Group], metrics: &[Metric]) {
    let names: Vec<String> = groups.iter().map(|group| row_name(&group.name)).collect();
    let panel = |(index, metric): (usize, &Metric)| {
        let boxes = groups
            .iter()
            .enumerate()
            .filter_map(|(row, group)| Some(Mark::Box(row, five_numbers(&group.sample(index))?)));
        Panel {
            title: metric.id().into(),
            x: axis_of(metric),
            y: Axis::Rows(names.clone()),
            marks: boxes.collect(),
        }
    };
    let panels: Vec<Panel> = metrics.iter().enumerate().map(panel).collect();
    let grid = Grid { columns: COLUMNS, height: ROW * groups.len() as f64, x: "value", y: "" };
    let rows = ((MOST_HEIGHT / (grid.height + 60.0)) as usize).max(1);
    for (number, panels) in (1..).zip(panels.chunks(rows * COLUMNS)) {
        let mut figure = Figure::default();
        figure.panels(panels, &grid);
        let name = if number == 1 { "quartiles".into() } else { format!("quartiles-{number}") };
        let caption =
            "Boxes span the quartiles and are split at the median; lines reach the extremes.";
        findings.figure(&name, caption, figure.svg());
    }
}
