//! What a drawing went through on its way to the result.

use serde_json::{Map, Value, json};

use super::Report;
use super::recording::Recording;
use crate::engine::{Outcome, StopReason};

/// A search that has ended.
pub(super) struct Searched {
    pub recording: Recording,
    pub title: String,
    pub report: Report,
    pub course: Course,
}

pub(super) enum Course {
    Tour(Vec<Stop>),
    /// The length of the clip, and the scores over the frames that were followed.
    Clip {
        frames: usize,
        followed: usize,
        similarity: Spread,
        likeness: Spread,
    },
    Push,
}

/// The arrival at one target.
pub(super) struct Stop {
    pub target: String,
    pub outcome: Outcome,
    pub frame: usize,
}

pub(super) struct Spread {
    pub mean: f64,
    pub least: f64,
}

impl Spread {
    pub fn of(values: &[f64]) -> Self {
        let least = values.iter().copied().fold(f64::INFINITY, f64::min);
        Self { mean: values.iter().sum::<f64>() / values.len() as f64, least }
    }
}

impl Course {
    /// The outcome of each search that a user would count as one. The last is `report`'s.
    pub fn outcomes<'a>(&'a self, report: &'a Report) -> Vec<&'a Outcome> {
        match self {
            Self::Tour(stops) => stops.iter().map(|stop| &stop.outcome).collect(),
            _ => vec![&report.outcome],
        }
    }

    pub fn ended_by(&self, report: &Report, reason: StopReason) -> bool {
        self.outcomes(report).iter().any(|outcome| outcome.stop_reason == reason)
    }

    /// Whether every search that can tell had levelled off.
    pub fn levelled_off(&self, report: &Report) -> Option<bool> {
        self.outcomes(report).iter().filter_map(|outcome| outcome.levelled_off).min()
    }

    /// Its keys in `report.json`.
    pub fn to_json(&self) -> Map<String, Value> {
        let stop = |Stop { target, outcome, frame }: &Stop| {
            json!({
                "target": target,
                "likeness": outcome.likeness,
                "likeness_start": outcome.likeness_start,
                "similarity": outcome.similarity,
                "stop_reason": outcome.stop_reason.to_string(),
                "levelled_off": outcome.levelled_off,
                "frame": frame,
            })
        };
        let keys = match self {
            Self::Tour(stops) => vec![("targets", stops.iter().map(stop).collect())],
            Self::Clip { similarity, likeness, .. } => vec![
                ("mean_likeness", likeness.mean.into()),
                ("least_likeness", likeness.least.into()),
                ("mean_similarity", similarity.mean.into()),
                ("least_similarity", similarity.least.into()),
            ],
            Self::Push => Vec::new(),
        };
        keys.into_iter().map(|(key, value)| (key.to_owned(), value)).collect()
    }
}
