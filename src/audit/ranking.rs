//! One table that ranks metrics by how easily each is fooled alone.

use std::fmt::Write;

use rayon::prelude::*;

use super::fooling::{FOOLED, Job, Runner, Span, has_stalled, mean_similarity};
use super::gap::{Calibrated, RANDOM_LAYOUTS, percent};
use super::plan::{Audit, Progress};
use super::verdict::conditions;
use crate::engine::Outcome;
use crate::error::Result;
use crate::metrics::Metric;
use crate::shapes::Target;
use crate::table::{Cell, Table};

pub(super) fn table(audit: &Audit, metrics: &[Metric], progress: Progress<'_>) -> Result<String> {
    progress(0.0, "measuring the gaps");
    let baselines = audit.baselines()?;
    let gauge = |metric| audit.go_on().and_then(|()| Calibrated::new(metric, &baselines));
    let calibrated = metrics.par_iter().map(gauge).collect::<Result<Vec<_>>>()?;
    let runner = Runner::new(audit, progress)?;
    let pairs = runner.pairs();
    let jobs = calibrated
        .iter()
        .flat_map(|one| pairs.iter().map(move |&pair| Job::new(pair, [one], audit.tolerance)));
    let span = Span { from: 0.0, to: 1.0, label: "ranking" };
    let outcomes = runner.run(&jobs.collect::<Vec<_>>(), span)?;
    let mut rows: Vec<_> = calibrated.iter().zip(outcomes.chunks(pairs.len())).collect();
    rows.sort_by(|a, b| mean_similarity(b.1).total_cmp(&mean_similarity(a.1)));

    let graphs = audit.specimens.iter().map(|one| Cell::Code(one.name.clone()));
    let first = ["Rank", "Metric", "Similarity"].map(Cell::text).into_iter();
    let mut table =
        Table::headed(first.chain(graphs).chain(["Cases fooled", "Steps a case"].map(Cell::text)));
    for (rank, (Calibrated { metric, gaps }, outcomes)) in (1..).zip(rows) {
        let mut row = vec![
            Cell::Count(rank),
            Cell::Code(metric.id().into()),
            Cell::number(mean_similarity(outcomes), 1),
        ];
        for (gap, outcomes) in gaps.iter().zip(outcomes.chunks(audit.targets.len())) {
            let mark = if gap.separates() { "" } else { "†" };
            let stall = if any_stalled(outcomes) { "‡" } else { "" };
            row.push(Cell::Formatted(format!("{mark}{stall}{:.0}", mean_similarity(outcomes))));
        }
        let fooled = outcomes.iter().filter(|outcome| outcome.similarity >= FOOLED).count();
        let steps = outcomes.iter().map(|outcome| outcome.steps).sum::<u64>() / pairs.len() as u64;
        row.extend([Cell::Formatted(format!("{fooled} of {}", pairs.len())), Cell::Count(steps)]);
        table.push(row);
    }
    let mut text = table.markdown();
    let targets: Vec<&str> = audit.targets.iter().map(Target::name).collect();
    let _ = writeln!(
        text,
        "\nMean similarity to {}, each metric held alone within {} of its gap\n({}).\n\
         A case is fooled from similarity {FOOLED}. A low figure means not fooled with this effort.",
        targets.join(", "),
        percent(audit.tolerance),
        conditions(&audit.settings, metrics.iter().any(|metric| metric.info().costly)),
    );
    if calibrated.iter().flat_map(|one| &one.gaps).any(|gap| !gap.separates()) {
        let _ = writeln!(
            text,
            "† The metric does not rank this start drawing above all {RANDOM_LAYOUTS} random layouts."
        );
    }
    if any_stalled(&outcomes) {
        text += "‡ A search stalled at the start, so the figure may be far too low.\n";
    }
    Ok(text)
}

fn any_stalled(outcomes: &[Outcome]) -> bool {
    outcomes.iter().any(|outcome| has_stalled(outcome.similarity))
}
