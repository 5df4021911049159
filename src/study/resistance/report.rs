//! What the study prints and saves.

use super::sample::{Case, Sample};
use super::selection::{NEARLY, Selection};
use super::trials::{Set, Summary, Trials};
use crate::render::plot::Figure;
use crate::score::Score;
use crate::stats::{Findings, five_numbers, mean};
use crate::study::pictures::picture;
use crate::study::subjects::short_name;
use crate::table::{Cell, Table};

const PICTURED_CASES: usize = 4;

pub(super) fn write(
    findings: &mut Findings,
    sample: &Sample,
    trials: &Trials<'_>,
    sets: &[Set],
    selection: Option<&Selection>,
) {
    findings.paragraph(method(sample, trials));
    findings.heading("Alone and together");
    let mut rows: Vec<_> =
        sets.iter().map(|set| (set, trials.summary(set, 0..trials.cases.len()))).collect();
    let likeness = |summary: &Summary| summary.conclusive().unwrap_or(f64::INFINITY);
    rows.sort_by(|a, b| likeness(&a.1).total_cmp(&likeness(&b.1)));
    let mut table = Table::new(["held", "likeness", "similarity", "fooled", "stalled"]);
    for (set, summary) in &rows {
        let means = [summary.likeness, summary.similarity].map(|mean| Cell::number(mean, 1));
        let counts = [summary.fooled, summary.stalled].map(Cell::count);
        table.push([Cell::text(name(trials, set))].into_iter().chain(means).chain(counts));
    }
    findings.csv("resistance", table.clone());
    findings.table(table);

    let mut shown: Vec<Set> = rows.iter().map(|row| row.0.clone()).take(1).collect();
    if let Some(selection) = selection {
        findings.heading("A small set");
        small_set(findings, trials, selection);
        let chosen = selection.sets();
        shown = [chosen.first(), chosen.last(), Some(&selection.whole)]
            .into_iter()
            .flatten()
            .cloned()
            .collect();
        shown.dedup();
    } else if sets.len() > 1 {
        findings.paragraph(
            "Which small set resists is inconclusive, as too many searches stalled: raise --effort.",
        );
    }
    findings.csv("cases", cases(trials));
    let caption =
        "The last drawings of the sample, and how like the target each set let them become.";
    findings.figure("drawings", caption, pictures(trials, &shown));
}

/// A large set is known by its size.
fn name(trials: &Trials<'_>, set: &Set) -> String {
    let ids = trials.ids(set);
    if ids.len() > 4 { format!("{} together", ids.len()) } else { ids.join("+") }
}

fn method(sample: &Sample, trials: &Trials<'_>) -> String {
    let nodes: Vec<f64> =
        trials.cases.iter().map(|one| one.start.positions().len() as f64).collect();
    let [least, _, median, _, most] = five_numbers(&nodes).unwrap_or_default();
    let targets = &trials.cases[..trials.cases.len() / sample.drawn];
    let targets: Vec<&str> = targets.iter().map(|case| case.target.as_str()).collect();
    let starts = trials.outcomes.iter().filter(|((set, _), _)| *set == [0]);
    format!(
        "A random {} of {} straight-line drawings, with {least} to {most} nodes (median {median}), \
         were morphed to {}, aiming at likeness (effort {}, seed {}, size kept within 5%). Each \
         metric stayed within its default band. The starts have a mean likeness of {:.1}, and a \
         case is fooled from {}. The lower the likeness, the more a set resists with this effort: \
         a stronger search may raise every figure. Means leave out the searches that stalled.",
        sample.drawn,
        sample.eligible,
        targets.join(", "),
        trials.settings.effort,
        trials.settings.seed,
        mean(starts.map(|(_, outcome)| outcome.likeness_start)).unwrap_or_default(),
        Score::FOOLED,
    )
}

fn small_set(findings: &mut Findings, trials: &Trials<'_>, selection: &Selection) {
    let Selection { whole, order, choosing, checking } = selection;
    let sets = selection.sets();
    let check = |set| trials.summary(set, checking.clone()).conclusive();
    let mut text = format!(
        "Metrics were added one by one, each time the one that lowers the mean likeness of {} \
         cases most, until that was within {NEARLY} of all {} together. That chose {}.",
        choosing.len(),
        whole.len(),
        trials.ids(order).join(", ")
    );
    text += &match sets.last().and_then(check).zip(check(whole)) {
        Some((small, all)) => format!(
            " On the other {} cases it allows a likeness of {small:.1}, against {all:.1} for all.",
            checking.len()
        ),
        None => " Too few other cases are evidence to check that choice.".into(),
    };
    findings.paragraph(text);
    let mut table = Table::new([
        "metrics",
        "added",
        "likeness, choosing",
        "likeness, checking",
        "similarity, checking",
        "fooled of all",
        "stalled of all",
    ]);
    let rest = (order.len() < whole.len()).then_some(("the rest", whole));
    for (added, set) in trials.ids(order).into_iter().zip(&sets).chain(rest) {
        let [first, second] = [choosing, checking].map(|cases| trials.summary(set, cases.clone()));
        let mut row = vec![Cell::count(set.len()), Cell::text(added)];
        row.extend(
            [first.likeness, second.likeness, second.similarity].map(|x| Cell::number(x, 1)),
        );
        row.extend([first.fooled + second.fooled, first.stalled + second.stalled].map(Cell::count));
        table.push(row);
    }
    findings.csv("selection", table.clone());
    findings.table(table);
}

fn cases(trials: &Trials<'_>) -> Table {
    let mut table = Table::new([
        "file",
        "target",
        "hold",
        "nodes",
        "steps",
        "stalled",
        "likeness_start",
        "likeness",
        "similarity",
    ]);
    for ((set, case), outcome) in &trials.outcomes {
        let Case { input, target, start, .. } = &trials.cases[*case];
        let mut row: Vec<Cell> = [input, target, &trials.ids(set).join("+")].map(Cell::text).into();
        row.extend([Cell::count(start.positions().len()), Cell::Count(outcome.steps)]);
        row.push(Cell::text(trials.evidence(set, *case).is_none()));
        row.extend([outcome.likeness_start, outcome.likeness, outcome.similarity].map(Cell::exact));
        table.push(row);
    }
    table
}

fn pictures(trials: &Trials<'_>, sets: &[Set]) -> String {
    let mut figure = Figure::default();
    for (index, case) in trials.cases.iter().enumerate().rev().take(PICTURED_CASES) {
        let (mut captions, mut drawings) = (vec![short_name(&case.input)], vec![&case.start]);
        for set in sets {
            let outcome = trials.evidence(set, index);
            let held =
                if set.len() > 1 { format!("{} metrics", set.len()) } else { name(trials, set) };
            let result = outcome.map_or("stalled".into(), |one| format!("{:.0}", one.likeness));
            captions.push(format!("{held}: {result}"));
            drawings.push(outcome.map_or(&case.start, |one| &one.drawing));
        }
        figure.pictures(&captions, |column, rect| picture(drawings[column], rect));
    }
    figure.svg()
}
