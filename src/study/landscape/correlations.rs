//! Which metrics rise together.

use super::measured::Measured;
use crate::metrics::Metric;
use crate::render::correlation_matrix;
use crate::stats::{Findings, pearson, spearman};
use crate::table::{Cell, Table};

const STRONGEST: usize = 5;

pub(super) fn add_to(findings: &mut Findings, drawings: &[&Measured], metrics: &[Metric]) {
    let ids: Vec<&str> = metrics.iter().map(Metric::id).collect();
    if ids.len() < 2 {
        return;
    }
    let samples = |a: usize, b: usize| -> (Vec<f64>, Vec<f64>) {
        drawings.iter().filter_map(|drawing| drawing.values[a].zip(drawing.values[b])).unzip()
    };
    let header = ["first", "second", "pearson", "spearman"];
    let (mut saved, mut shown, mut rows) = (Table::new(header), Table::new(header), Vec::new());
    for (a, b) in (0..ids.len()).flat_map(|a| (a + 1..ids.len()).map(move |b| (a, b))) {
        let (xs, ys) = samples(a, b);
        let linear = pearson(&xs, &ys);
        let [first, second] = [linear, spearman(&xs, &ys)].map(|r| Cell::number(r, 2));
        let row = [Cell::text(ids[a]), Cell::text(ids[b]), first, second];
        saved.push(row.clone());
        rows.extend(linear.map(|r| (r.abs(), row)));
    }
    rows.sort_by(|a, b| b.0.total_cmp(&a.0));
    rows.into_iter().take(STRONGEST).for_each(|(_, row)| shown.push(row));
    findings.heading("Correlations");
    findings.paragraph(format!("The strongest, over {} drawings:", drawings.len()));
    findings.table(shown);
    findings.csv("correlations", saved);
    let figure = correlation_matrix(&ids, |a, b| {
        let (xs, ys) = samples(a, b);
        pearson(&xs, &ys)
    });
    let caption = "Pearson's correlations. A name stands for its row and for the column below it. \
                   Blue: the metrics rise together. Orange, with a minus: one falls.";
    findings.figure("correlations", caption, figure);
}
