//! The orders in which the variants of stress put the layouts, and how far they agree.

use crate::layout::Algorithm;
use crate::metrics::{Direction, Metric};
use crate::render::correlation_matrix;
use crate::render::plot::MOST_SERIES;
use crate::stats::{Findings, Ranks, mean, pearson};
use crate::table::{Cell, Table};

/// By layout, then by metric.
pub(super) type Values = Vec<Vec<Option<f64>>>;

/// With more layouts, the table of all their pairs is too wide to print.
const MOST_PAIRED: usize = 3;

/// The ranks at one choice of sizes. The best layout has rank 1, and an undefined value is worst.
pub(super) struct Ranking {
    sizes: &'static str,
    /// By metric, then by graph, then by layout.
    ranks: Vec<Vec<Vec<f64>>>,
}

impl Ranking {
    pub fn new<'a>(
        sizes: &'static str,
        metrics: &[Metric],
        graphs: impl Iterator<Item = &'a Values> + Clone,
    ) -> Self {
        let by_metric = |(index, metric): (usize, &Metric)| {
            let sign = if metric.info().direction == Direction::Higher { -1.0 } else { 1.0 };
            let badness = |values: &Vec<Option<f64>>| {
                values[index].map_or(f64::INFINITY, |value| sign * value)
            };
            graphs
                .clone()
                .map(|graph| Ranks::of(&graph.iter().map(badness).collect::<Vec<_>>()).ranks)
                .collect()
        };
        Self { sizes, ranks: metrics.iter().enumerate().map(by_metric).collect() }
    }

    /// The percentage of graphs on which `metric` ranks these layouts in this order.
    fn share(&self, metric: usize, order: &[usize]) -> Option<f64> {
        let agrees =
            |ranks: &Vec<f64>| order.windows(2).all(|pair| ranks[pair[0]] < ranks[pair[1]]);
        mean(self.ranks[metric].iter().map(|ranks| if agrees(ranks) { 100.0 } else { 0.0 }))
    }

    /// Spearman's correlation as the paper takes it: of the ranks within each graph.
    fn correlation(&self, first: usize, second: usize) -> Option<f64> {
        pearson(&self.ranks[first].concat(), &self.ranks[second].concat())
    }
}

pub(super) fn add_to(
    findings: &mut Findings,
    rankings: &[Ranking],
    layouts: &[&str],
    metrics: &[Metric],
) {
    let ids: Vec<&str> = metrics.iter().map(Metric::id).collect();
    let orders = orders(rankings, layouts, &ids);
    if layouts.len() <= MOST_PAIRED {
        findings.paragraph(format!(
            "The percentage of graphs on which a metric ranks the layouts in the order {}, and \
             each pair of them:",
            layouts.join(", ")
        ));
        findings.table(orders.clone());
    }
    findings.csv("ranking", orders);

    let mut ranks = Table::new(["sizes", "layout"].iter().chain(&ids));
    for ranking in rankings {
        for (layout, name) in layouts.iter().enumerate() {
            let mean_rank = |graphs: &Vec<Vec<f64>>| {
                Cell::number(mean(graphs.iter().map(|ranks| ranks[layout])), 2)
            };
            ranks.push(
                [ranking.sizes, name]
                    .map(Cell::text)
                    .into_iter()
                    .chain(ranking.ranks.iter().map(mean_rank)),
            );
        }
    }
    findings.paragraph("Each layout's mean rank, where 1 is best:");
    findings.table(ranks.clone());
    findings.csv("ranks", ranks);

    let mut saved = Table::new(["sizes", "first", "second", "spearman"]);
    for ranking in rankings {
        for (a, b) in (0..ids.len()).flat_map(|a| (a + 1..ids.len()).map(move |b| (a, b))) {
            let names = [ranking.sizes, ids[a], ids[b]].map(Cell::text);
            saved.push(names.into_iter().chain([Cell::exact(ranking.correlation(a, b))]));
        }
    }
    findings.csv("correlations", saved);
    let caption = format!(
        "Spearman's correlations between the variants' rankings, at the sizes called {}. Blue: \
         they agree. Orange, with a minus: they disagree.",
        rankings[0].sizes
    );
    findings.figure(
        "correlations",
        caption,
        correlation_matrix(&ids, |a, b| rankings[0].correlation(a, b)),
    );
}

fn orders(rankings: &[Ranking], layouts: &[&str], ids: &[&str]) -> Table {
    let word = |layout: usize| match layouts[layout] {
        name if name == Algorithm::ForceAtlas2.name() => "force",
        name => name,
    };
    let mut orders = vec![("in order".to_owned(), (0..layouts.len()).collect::<Vec<_>>())];
    let paired = layouts.len().min(MOST_SERIES);
    for (a, b) in (0..paired).flat_map(|a| (a + 1..paired).map(move |b| (a, b))) {
        orders.push((format!("{} before {}", word(a), word(b)), vec![a, b]));
    }
    let mut table = Table::new(
        ["sizes", "metric"].into_iter().chain(orders.iter().map(|order| order.0.as_str())),
    );
    for ranking in rankings {
        for (metric, id) in ids.iter().enumerate() {
            let shares =
                orders.iter().map(|(_, order)| Cell::number(ranking.share(metric, order), 1));
            table.push([ranking.sizes, id].map(Cell::text).into_iter().chain(shares));
        }
    }
    table
}
