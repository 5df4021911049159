//! What a finished run tells its caller.

use std::fmt;
use std::path::PathBuf;

use serde_json::{Map, Value, json};

use super::Report;
use crate::engine::StopReason;
use crate::metrics::Parameters;
use crate::render::{brief, number};
use crate::table::{Cell, Table};

/// A finished run. It displays as a few lines for a person to read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Summary {
    /// The folder with the files.
    pub folder: PathBuf,
    /// The result.
    pub report: Report,
    /// The number of frames.
    pub frames: usize,
    pub(super) course: Course,
    /// The id, start value and final value of each metric that was shown but not held.
    pub(super) shown: Vec<(String, [Option<f64>; 2])>,
    /// The files that a person is most likely to want.
    pub(super) files: Vec<String>,
    pub(super) writing_seconds: f64,
}

/// What the drawing went through before the result.
#[derive(Clone, Debug)]
pub(super) enum Course {
    Tour(Vec<Stop>),
    /// The length of the clip, and the similarity over the frames that were followed.
    Clip {
        frames: usize,
        mean: f64,
        least: f64,
    },
}

/// The arrival at one target.
#[derive(Clone, Debug, serde::Serialize)]
pub(super) struct Stop {
    pub target: String,
    pub similarity: f64,
    pub frame: usize,
}

impl Course {
    /// The frame that shows the result, where others may follow it.
    pub fn result_frame(&self) -> Option<usize> {
        match self {
            Self::Tour(stops) => stops.last().map(|stop| stop.frame),
            Self::Clip { .. } => None,
        }
    }
}

impl Summary {
    /// Adds to the report what it cannot know from the result alone.
    pub(super) fn complete_report(&mut self, parameters: &Parameters) {
        let values = |(id, [start, end]): &(String, [Option<f64>; 2])| {
            (id.clone(), json!({ "start": start, "final": end }))
        };
        let mut add = |key: &str, value: Value| self.report.extras.insert(key.to_owned(), value);
        add("shown", self.shown.iter().map(values).collect::<Map<_, _>>().into());
        add("parameters", json!(parameters));
        add("frames", self.frames.into());
        match &self.course {
            Course::Tour(stops) => add("targets", json!(stops)),
            Course::Clip { mean, least, .. } => {
                add("mean_similarity", json!(mean));
                add("least_similarity", json!(least))
            }
        };
    }

    fn write_similarity(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.course {
            Course::Tour(stops) => {
                let each = stops.iter().map(|s| format!("{:.1}% to {}", s.similarity, s.target));
                write!(f, "similarity  {}", each.collect::<Vec<_>>().join(", "))?;
                match self.report.outcome.similarity_optimal.filter(|_| stops.len() == 1) {
                    Some(optimal) => writeln!(f, " ({optimal:.1}% with the best matching)"),
                    None => writeln!(f),
                }
            }
            Course::Clip { frames, mean, least } => {
                let part = (self.frames < *frames).then(|| format!("{} of ", self.frames));
                let part = part.unwrap_or_default();
                writeln!(
                    f,
                    "similarity  mean {mean:.1}%, least {least:.1}%, over {part}{frames} frames"
                )
            }
        }
    }

    fn write_metrics(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = |value: Option<f64>| value.map_or("undefined".into(), |value| number(value, 5));
        let mut table = Table::new(["metric", "start", "end", "tolerance"]);
        let mut add = |id: &str, start, end, tolerance| {
            let figures = [text(start), text(end), tolerance].map(Cell::Formatted);
            table.push([Cell::text(id)].into_iter().chain(figures));
        };
        for held in &self.report.held {
            add(&held.id, Some(held.start), Some(held.end), format!("±{}", brief(held.tolerance)));
        }
        self.shown.iter().for_each(|(id, [start, end])| add(id, *start, *end, "not held".into()));
        f.write_str(&table.text(&[0, 10, 10, 10]))
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Report { outcome, seconds, .. } = &self.report;
        self.write_similarity(f)?;
        writeln!(f, "size ratio  {:.3}", outcome.size_ratio)?;
        let ending = match outcome.stop_reason {
            StopReason::TimeLimit => " (stopped by the time limit)",
            StopReason::Interrupted => " (interrupted)",
            StopReason::Stalled => " (stalled)",
            StopReason::BandNotReached => " (a band was not reached)",
            StopReason::Completed | StopReason::Reached => "",
        };
        let writing = self.writing_seconds;
        writeln!(f, "time        {seconds:.2} s to search{ending}, {writing:.2} s to write\n")?;
        self.write_metrics(f)?;
        write!(f, "\nfiles in {}: {}", self.folder.display(), self.files.join(", "))
    }
}
