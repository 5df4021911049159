//! The tables of an audit, for its page and for CSV and LaTeX.

use super::words::{self, number};
use crate::audit::findings::Findings;
use crate::audit::gap::{Standing, percent};
use crate::audit::plan::{MAIN, TOLERANCES};
use crate::audit::profile::Profile;
use crate::audit::sanity::{STRENGTHS, Trend};
use crate::audit::search::{Attempt, Record};
use crate::table::{Cell, Table};

/// Each table that has rows, by the name of its file.
pub fn all(findings: &Findings) -> Vec<(&'static str, Table)> {
    let tables = [
        ("foolability", foolability(findings)),
        ("better", better(findings)),
        ("blind-spots", blind_spots(findings)),
        ("favourite", favourite(findings)),
        ("who-notices", who_notices(findings)),
        ("companions", companions(findings)),
        ("seeds", seeds(findings)),
        ("invariance", invariance(&findings.profiles)),
        ("sanity", sanity(&findings.profiles)),
        ("deformation", deformation(&findings.profiles)),
    ];
    tables.into_iter().filter_map(|(name, table)| Some((name, table?))).collect()
}

fn table(header: &[impl ToString], rows: impl Iterator<Item = Vec<Cell>>) -> Option<Table> {
    let (mut table, mut rows) =
        (Table::new(header.iter().map(ToString::to_string)), rows.peekable());
    rows.peek()?;
    rows.for_each(|row| table.push(row));
    Some(table)
}

/// A metric's value, to four significant digits.
fn value(value: impl Into<Option<f64>>) -> Cell {
    let value = value.into();
    let digits = |value: f64| (3.0 - value.abs().log10().floor()).clamp(0.0, 20.0) as usize;
    Cell::number(value, value.filter(|value| value.fract() != 0.0).map_or(0, digits))
}

/// A likeness or similarity. There is none where the search stalled.
fn figure(attempt: &Attempt, figure: fn(&Record) -> f64) -> Cell {
    Cell::number((!attempt.best().stalled).then(|| figure(attempt.best())), 1)
}

/// The graph, the target and the verdict.
fn case(findings: &Findings, attempt: &Attempt) -> Vec<Cell> {
    let status = words::status(attempt.best().status());
    [findings.graph_of(attempt), attempt.search.subject(), status].map(Cell::text).into()
}

fn foolability(findings: &Findings) -> Option<Table> {
    let mut header = ["Graph", "Target", "Verdict", "Start likeness"].map(String::from).to_vec();
    let at = |level| percent(findings.share(level));
    header.extend((0..TOLERANCES.len()).map(|level| format!("Likeness at {}", at(level))));
    header.push(format!("Similarity at {}", at(MAIN)));
    let rows = findings.cases.iter().map(|one| {
        let mut row = case(findings, one.main());
        row.push(Cell::number(one.result().likeness_start, 1));
        row.extend(one.levels.iter().map(|level| figure(level, |record| record.likeness)));
        row.push(figure(one.main(), |record| record.similarity));
        row
    });
    table(&header, rows)
}

fn seeds(findings: &Findings) -> Option<Table> {
    let header = [
        "Graph",
        "Target",
        "Seeds",
        "Fooled",
        "Mean likeness",
        "Standard deviation",
        "Least",
        "Most",
    ];
    let rows = findings.cases.iter().filter(|_| findings.audit.repeats > 1).filter_map(|case| {
        let (main, spread) = (case.main(), case.main().spread(|record| record.likeness)?);
        let fooled = main.runs.iter().filter(|run| run.is_fooled()).count();
        let mut row = vec![Cell::text(findings.graph_of(main)), Cell::text(main.search.subject())];
        row.extend([spread.count, fooled].map(Cell::count));
        let figures =
            [Some(spread.mean), spread.standard_deviation, Some(spread.least), Some(spread.most)];
        row.extend(figures.map(|figure| Cell::number(figure, 1)));
        Some(row)
    });
    table(&header, rows)
}

fn better(findings: &Findings) -> Option<Table> {
    let rows = findings.better.iter().flat_map(|attempt| {
        attempt.search.holds.iter().enumerate().map(move |(index, hold)| {
            let (mut row, best) = (case(findings, attempt), attempt.best());
            row.extend([Cell::text(hold.metric.id()), value(best.starts[index])]);
            row.extend([value(best.values[index]), figure(attempt, |record| record.likeness)]);
            row
        })
    });
    table(&["Graph", "Target", "Verdict", "Metric", "Start", "Shape", "Likeness"], rows)
}

fn blind_spots(findings: &Findings) -> Option<Table> {
    let rows = findings.blind_spots.iter().flat_map(|spot| {
        spot.attempts.iter().map(move |attempt| {
            let (gap, shift) = (&spot.calibrated.gaps[attempt.specimen()], spot.shift_in(attempt));
            let mut row = vec![Cell::text(spot.calibrated.id()), Cell::text(&gap.graph)];
            row.extend([value(gap.start), value(shift.map(|_| attempt.best().pushed))]);
            row.extend([value(gap.random_median), Cell::number(shift, 2)]);
            row
        })
    });
    table(&["Worsened", "Graph", "Start", "Worst found", "Random median", "Gaps"], rows)
}

fn favourite(findings: &Findings) -> Option<Table> {
    let mut header = ["Metric", "Graph", "Start", "Favourite"].map(String::from).to_vec();
    header.extend(findings.standard.iter().map(|one| format!("{} in gaps", one.id())));
    let rows = findings.favourites.iter().map(|one| {
        let (profile, specimen) = (&findings.profiles[one.metric], one.attempt.specimen());
        let mut row = vec![Cell::text(&profile.id), Cell::text(findings.graph_of(&one.attempt))];
        row.extend([profile.gaps[specimen].start, one.attempt.best().pushed].map(value));
        let others = findings.standard.iter().zip(&one.others);
        row.extend(others.map(|(other, &value)| Cell::number(other.shift(specimen, value), 2)));
        row
    });
    table(&header, rows)
}

fn who_notices(findings: &Findings) -> Option<Table> {
    let rows = findings.responses.iter().map(|one| {
        let info = one.calibrated.metric.info();
        vec![Cell::text(&info.id), Cell::text(&info.name), Cell::number(one.shift, 2)]
    });
    table(&["Metric", "Name", "Gaps"], rows)
}

fn companions(findings: &Findings) -> Option<Table> {
    let rows = findings.companions.iter().flat_map(|companion| {
        companion.attempts.iter().zip(&companion.alone).map(move |(attempt, alone)| {
            let mut row = vec![Cell::text(companion.calibrated.id())];
            row.extend(case(findings, attempt));
            row.extend([Cell::number(alone.likeness, 1), figure(attempt, |one| one.likeness)]);
            row
        })
    });
    table(&["Also held", "Graph", "Target", "Verdict", "Likeness without", "Likeness with"], rows)
}

fn invariance(profiles: &[Profile]) -> Option<Table> {
    let optional = |value: Option<f64>| value.map_or_else(|| "undefined".to_owned(), number);
    let rows = profiles.iter().flat_map(|Profile { id, invariance, .. }| {
        invariance.iter().map(move |one| {
            let (found, evidence) = match &one.counterexample {
                None => ("no change seen", String::new()),
                Some(seen) => {
                    let [before, after] = [seen.before, seen.after].map(optional);
                    let (drawing, graph, done) = (seen.drawing, &seen.graph, &seen.done);
                    ("changes", format!("{before} to {after}: {drawing} of {graph}, {done}"))
                }
            };
            [id, one.change.name(), found, &evidence].map(Cell::text).into()
        })
    });
    table(&["Metric", "Change", "Value", "Largest change"], rows)
}

fn sanity(profiles: &[Profile]) -> Option<Table> {
    let header = [
        "Metric",
        "Graph",
        "Start",
        "ForceAtlas2",
        "Stress",
        "Random least",
        "Random median",
        "Random most",
        "Gap",
        "Above random",
    ];
    let rows = profiles.iter().flat_map(|profile| {
        profile.sanity.iter().zip(&profile.gaps).map(move |(sanity, gap)| {
            let (good, [least, most]) = (sanity.good_layouts.iter(), gap.random_range);
            let mut row = vec![Cell::text(&profile.id), Cell::text(&sanity.graph)];
            row.extend(good.clone().map(|one| value(one.value)));
            row.extend([least, gap.random_median, most, gap.width].map(value));
            let above = good.filter(|one| one.against_random == Some(Standing::Better));
            row.push(Cell::count(above.count()));
            row
        })
    });
    table(&header, rows)
}

fn deformation(profiles: &[Profile]) -> Option<Table> {
    let mut header = ["Metric", "Graph", "Trend"].map(String::from).to_vec();
    header.extend(STRENGTHS.map(percent));
    let rows = profiles.iter().flat_map(|profile| {
        profile.sanity.iter().map(move |sanity| {
            let trend = match sanity.trend {
                Trend::Worsens => "worsens",
                Trend::Unsteady => "no steady trend",
                Trend::Improves => "improves",
            };
            let mut row: Vec<Cell> = [&profile.id, &sanity.graph, trend].map(Cell::text).into();
            row.extend(sanity.deformation.iter().map(|step| Cell::number(step.shift_in_gaps, 2)));
            row
        })
    });
    table(&header, rows)
}
