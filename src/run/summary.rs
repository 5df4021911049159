//! What a finished run tells a person.

use std::fmt;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::Report;
use super::course::{Course, Spread, Stop};
use crate::engine::{HoldKind, StopReason};
use crate::render::number;
use crate::table::{Cell, Table};

/// A run that has been written to its folder. It displays as a few lines for a person to read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Summary {
    /// The folder with the files.
    pub folder: PathBuf,
    /// The result. See [`Report::failure`] before relying on it.
    pub report: Report,
    /// The number of frames.
    pub frames: usize,
    pub(super) text: Text,
    /// The files that a person is most likely to want.
    pub(super) files: Vec<String>,
    pub(super) writing_seconds: f64,
}

impl Summary {
    /// What a reader could miss in the figures, and what to try next, in whole sentences.
    pub fn hints(&self) -> &[String] {
        &self.text.hints
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text.write(f, &format!(", {:.2} s to write", self.writing_seconds))?;
        write!(f, "\n\nfiles in {}: {}", self.folder.display(), self.files.join(", "))
    }
}

/// The part of a summary that is known once the search has ended.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Text {
    /// It ends with the time of the search.
    figures: String,
    metrics: String,
    pub hints: Vec<String>,
}

impl Text {
    pub fn new(report: &Report, course: &Course, hints: Vec<String>) -> Self {
        let mut lines = scores(report, course);
        lines.push(("size ratio", format!("{:.3}", report.outcome.size_ratio)));
        lines.extend(ending(report, course).map(|ending| ("search", ending.to_owned())));
        lines.push(("time", format!("{:.2} s to search", report.seconds)));
        let lines: Vec<_> = lines.iter().map(|(name, text)| format!("{name:12}{text}")).collect();
        Self { figures: lines.join("\n"), metrics: metrics(report), hints }
    }

    /// Writes it without a last line end, and with `more_time` after the time of the search.
    pub fn write(&self, f: &mut fmt::Formatter<'_>, more_time: &str) -> fmt::Result {
        write!(f, "{}{more_time}\n\n{}", self.figures, self.metrics.trim_end())?;
        self.hints.iter().try_for_each(|hint| write!(f, "\n\n{hint}"))
    }
}

fn scores(report: &Report, course: &Course) -> Vec<(&'static str, String)> {
    let outcome = &report.outcome;
    match course {
        Course::Tour(stops) => {
            let each = |score: fn(&Stop) -> String, aside: Option<String>| {
                let scores = stops.iter().map(|stop| format!("{} to {}", score(stop), stop.target));
                let aside = aside.filter(|_| stops.len() == 1).unwrap_or_default();
                scores.collect::<Vec<_>>().join(", ") + &aside
            };
            let optimal = outcome.similarity_optimal;
            let optimal = optimal.map(|optimal| format!(" ({optimal:.1}% with the best matching)"));
            let start = Some(format!(" ({:.1} at the start)", outcome.likeness_start));
            vec![
                ("similarity", each(|stop| format!("{:.1}%", stop.outcome.similarity), optimal)),
                ("likeness", each(|stop| format!("{:.1}", stop.outcome.likeness), start)),
            ]
        }
        Course::Clip { frames, followed, similarity, likeness } => {
            let spread = |Spread { mean, least }: &Spread, unit: &str| {
                format!("mean {mean:.1}{unit}, least {least:.1}{unit}")
            };
            let part = if followed < frames { format!("{followed} of ") } else { String::new() };
            vec![
                ("similarity", format!("{}, over {part}{frames} frames", spread(similarity, "%"))),
                ("likeness", spread(likeness, "")),
            ]
        }
        Course::Push => Vec::from_iter(report.pushed.as_ref().map(|pushed| {
            let [start, end] = [pushed.start, pushed.end].map(|value| number(value, 5));
            let change = 100.0 * (pushed.end - pushed.start) / pushed.start.abs();
            let change =
                if change.is_finite() { format!(" ({change:+.1}%)") } else { String::new() };
            ("pushed", format!("{} from {start} to {end}{change}", pushed.id))
        })),
    }
}

/// Why the search ended, and what more effort would do.
fn ending(report: &Report, course: &Course) -> Option<&'static str> {
    let endings = [
        (StopReason::Interrupted, "interrupted"),
        (StopReason::TimeLimit, "stopped by the time limit"),
        (StopReason::BandNotReached, "did not reach a band"),
        (StopReason::Stalled, "stalled"),
    ];
    let early = endings.into_iter().find(|&(reason, _)| course.ended_by(report, reason));
    early.map(|(_, words)| words).or(course.levelled_off(report).map(|levelled| match levelled {
        true => "had levelled off, so more --effort is unlikely to help",
        false => "had not levelled off, so more --effort is likely to help",
    }))
}

fn metrics(report: &Report) -> String {
    let two_sided = report.held.iter().all(|held| held.kind == HoldKind::Within);
    let mut table =
        Table::new(["metric", "start", "end", if two_sided { "tolerance" } else { "band" }]);
    let mut add = |id: &str, values: [Option<f64>; 2], band: String| {
        let [start, end] = values.map(|value| value.map_or("undefined".into(), |v| number(v, 5)));
        table.push([Cell::text(id)].into_iter().chain([start, end, band].map(Cell::Formatted)));
    };
    if let Some(pushed) = &report.pushed {
        add(&pushed.id, [pushed.start, pushed.end].map(Some), format!("to {}", pushed.goal));
    }
    for held in &report.held {
        let missed = if held.met { "" } else { "missed " };
        add(&held.id, [held.start, held.end].map(Some), format!("{missed}{}", held.band()));
    }
    report.shown.iter().for_each(|(id, values)| add(id, *values, "not held".into()));
    table.text(&[0, 10, 10, 10])
}
