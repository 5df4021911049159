//! One search of an audit, and what it found with each seed.

use std::collections::BTreeMap;
use std::ops::Deref;

use serde::{Deserialize, Serialize};

use super::calls::{Answers, Counted};
use crate::drawing::Drawing;
use crate::engine::{Goal, Hold, Interrupt, Morph, Observer, Settings, StopReason};
use crate::error::Result;
use crate::geometry::Point;
use crate::metrics::{Direction, Metric};
use crate::score::Score;
use crate::stats::mean;

#[derive(Clone, Debug)]
pub(super) enum Objective {
    /// The shape of a target, by its name and points.
    Shape(String, Vec<Point>),
    Push(Metric, Goal),
}

#[derive(Clone, Debug)]
pub(super) struct Search {
    /// What it is among the searches of its specimen. It goes into file names.
    pub role: String,
    pub specimen: usize,
    pub objective: Objective,
    pub holds: Vec<Hold>,
    /// As a share of the audit's.
    pub effort: f64,
}

/// What a search for a shape shows about the metrics that it held.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Status {
    Fooled,
    NotFooled,
    /// The search got nowhere, which may say more about the search than about the metric.
    Stalled,
    /// The start looks like the target already.
    Uninformative,
    /// No drawing was as much better than the start as it had to be.
    BandNotReached,
}

/// The figures of a search with one seed. Those of the other objective are zero.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Record {
    pub seed: u64,
    pub likeness: f64,
    pub likeness_start: f64,
    pub similarity: f64,
    pub similarity_optimal: Option<f64>,
    pub levelled_off: Option<bool>,
    pub pushed: f64,
    /// Of the held metrics.
    pub starts: Vec<f64>,
    pub values: Vec<f64>,
    pub size_ratio: f64,
    pub steps: u64,
    pub stalled: bool,
    pub band_not_reached: bool,
    /// Of the costly metrics, by id.
    pub answers: BTreeMap<String, Answers>,
}

impl Record {
    pub fn status(&self) -> Status {
        if self.likeness_start > Score::UNINFORMATIVE {
            Status::Uninformative
        } else if self.stalled {
            Status::Stalled
        } else if self.band_not_reached {
            Status::BandNotReached
        } else if self.likeness >= Score::FOOLED {
            Status::Fooled
        } else {
            Status::NotFooled
        }
    }

    pub fn is_fooled(&self) -> bool {
        self.status() == Status::Fooled
    }

    pub fn is_evidence(&self) -> bool {
        matches!(self.status(), Status::Fooled | Status::NotFooled)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Found {
    pub drawing: Drawing,
    pub record: Record,
}

impl Deref for Found {
    type Target = Record;

    fn deref(&self) -> &Record {
        &self.record
    }
}

impl Search {
    pub fn name(&self) -> String {
        format!("graph{}-{}", self.specimen + 1, self.role)
    }

    /// The name of its target, or of the metric that it pushes.
    pub fn subject(&self) -> &str {
        match &self.objective {
            Objective::Shape(name, _) => name,
            Objective::Push(metric, _) => metric.id(),
        }
    }

    pub fn metrics(&self) -> impl Iterator<Item = &Metric> {
        let pushed = match &self.objective {
            Objective::Shape(..) => None,
            Objective::Push(metric, _) => Some(metric),
        };
        self.holds.iter().map(|hold| &hold.metric).chain(pushed)
    }

    /// Whether `one` is a stronger result than `other`.
    pub fn prefers(&self, one: &Record, other: &Record) -> bool {
        let merit = |record: &Record| match &self.objective {
            Objective::Shape(..) => record.likeness,
            Objective::Push(metric, goal) => {
                let lower = metric.info().direction == Direction::Lower;
                if lower == (*goal == Goal::Improve) { -record.pushed } else { record.pushed }
            }
        };
        (one.is_evidence(), merit(one)) > (other.is_evidence(), merit(other))
    }

    pub fn run(
        &self,
        start: &Drawing,
        settings: &Settings,
        interrupt: &Interrupt,
        observer: &mut dyn Observer,
    ) -> Result<Found> {
        let costly = self.metrics().filter(|metric| metric.info().costly);
        let counters: BTreeMap<_, _> = costly.map(|one| (one.id(), Counted::new(one))).collect();
        let counted =
            |one: &Metric| counters.get(one.id()).map_or_else(|| one.clone(), Counted::metric);
        let mut holds = self.holds.clone();
        holds.iter_mut().for_each(|hold| hold.metric = counted(&hold.metric));
        let mut morph = Morph::new(start, &holds, settings)?.interruptible(interrupt);
        let starts = morph.bands().iter().map(|band| band.start).collect();
        let mut record = Record { seed: settings.seed, starts, ..Record::default() };
        let (drawing, stop_reason) = match &self.objective {
            Objective::Shape(_, points) => {
                let end = morph.towards(points, observer)?;
                (record.likeness, record.likeness_start) = (end.likeness, end.likeness_start);
                record.similarity = end.similarity;
                record.similarity_optimal = end.similarity_optimal;
                record.levelled_off = end.levelled_off;
                (record.values, record.size_ratio) = (end.values, end.size_ratio);
                record.steps = end.steps;
                (end.drawing, end.stop_reason)
            }
            Objective::Push(metric, goal) => {
                let end = morph.push(&counted(metric), *goal, observer)?;
                (record.values, record.size_ratio) = (end.values, end.size_ratio);
                (record.pushed, record.steps) = (end.value, end.steps);
                (end.drawing, end.stop_reason)
            }
        };
        record.band_not_reached = stop_reason == StopReason::BandNotReached;
        record.stalled = stop_reason == StopReason::Stalled
            || (drawing.positions() == start.positions() && !record.band_not_reached);
        record.answers = counters.iter().map(|(&id, one)| (id.into(), one.answers())).collect();
        Ok(Found { drawing, record })
    }
}

/// A search, and what it found with each seed.
#[derive(Clone, Debug)]
pub(super) struct Attempt {
    pub search: Search,
    /// Never empty.
    pub runs: Vec<Found>,
}

impl Attempt {
    /// One example proves a point, so the best seed stands for all.
    pub fn best(&self) -> &Found {
        let first = &self.runs[0];
        self.runs.iter().fold(first, |a, b| if self.search.prefers(b, a) { b } else { a })
    }

    pub fn specimen(&self) -> usize {
        self.search.specimen
    }

    /// Of `figure`, over the seeds whose result is evidence.
    pub fn spread(&self, figure: fn(&Record) -> f64) -> Option<Spread> {
        Spread::of(self.runs.iter().filter(|run| run.is_evidence()).map(|run| figure(run)))
    }
}

/// The mean of `figure` over those of `results` that are evidence.
pub(super) fn mean_of<'a>(
    results: impl IntoIterator<Item = &'a Found>,
    figure: fn(&Record) -> f64,
) -> Option<f64> {
    mean(results.into_iter().filter(|found| found.is_evidence()).map(|found| figure(found)))
}

#[derive(Clone, Copy, Debug, Serialize)]
pub(super) struct Spread {
    pub count: usize,
    pub mean: f64,
    /// That of a sample, so none for one value.
    pub standard_deviation: Option<f64>,
    pub least: f64,
    pub most: f64,
}

impl Spread {
    pub fn of(values: impl Iterator<Item = f64>) -> Option<Self> {
        let values: Vec<f64> = values.collect();
        let (count, mean) = (values.len(), mean(values.iter().copied())?);
        let squares: f64 = values.iter().map(|value| (value - mean).powi(2)).sum();
        Some(Self {
            count,
            mean,
            standard_deviation: (count > 1).then(|| (squares / (count - 1) as f64).sqrt()),
            least: values.iter().copied().fold(f64::INFINITY, f64::min),
            most: values.iter().copied().fold(f64::NEG_INFINITY, f64::max),
        })
    }
}
