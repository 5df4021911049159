//! The record of a finished search: `report.json` and the files that it is about.

use std::path::Path;

use serde_json::{Map, Value, json};

use super::bands::{self, HeldValues};
use crate::drawing::Drawing;
use crate::engine::{Goal, Morph, Outcome, Settings, StopReason};
use crate::error::{Error, Result};
use crate::formats::{self, Format, ReadOptions};
use crate::geometry::Point;
use crate::metrics::Metric;
use crate::output;
use crate::store::read_json;

/// What became of the metric that was pushed.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PushedValues {
    /// The metric's id.
    pub id: String,
    /// Which way it was pushed.
    pub goal: Goal,
    /// Its value for the start drawing.
    pub start: f64,
    /// Its value for the final drawing.
    pub end: f64,
}

/// What a run did and achieved.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The graph's file or name.
    pub input: String,
    /// The name of the target that `outcome` is for.
    pub target: String,
    /// The settings of the search.
    pub settings: Settings,
    /// The final drawing and its scores. A push has no target, so its scores are NaN.
    pub outcome: Outcome,
    /// The held metrics, in the order they were given.
    pub held: Vec<HeldValues>,
    /// The pushed metric, if the run was a push.
    pub pushed: Option<PushedValues>,
    /// The wall time of the search.
    pub seconds: f64,
    /// The id, start value and final value of each metric that was measured but not held.
    pub(crate) shown: Vec<(String, [Option<f64>; 2])>,
    /// Further keys of `report.json`.
    pub(crate) extras: Map<String, Value>,
}

impl Report {
    pub(crate) fn new(
        input: &str,
        target: &str,
        morph: &Morph,
        settings: &Settings,
        outcome: Outcome,
        seconds: f64,
    ) -> Self {
        let held = morph.bands().iter().zip(&outcome.values);
        Self {
            input: input.to_owned(),
            target: target.to_owned(),
            settings: settings.clone(),
            held: held.map(|(band, &end)| HeldValues::new(band, morph.start(), end)).collect(),
            pushed: None,
            outcome,
            seconds,
            shown: Vec::new(),
            extras: definitions(morph.bands().iter().map(|band| &band.metric)),
        }
    }

    /// How near the result came to the bands that it did not reach, if there are any.
    pub fn failure(&self) -> Option<Error> {
        bands::shortfall(&self.held).map(bands::not_reached)
    }

    pub(super) fn to_json(&self) -> Value {
        let Self { settings, outcome, .. } = self;
        let graph = outcome.drawing.graph();
        let held = self.held.iter().map(|held| (held.id.clone(), held.to_json()));
        let shown = self.shown.iter();
        let shown =
            shown.map(|(id, [start, end])| (id.clone(), json!({ "start": start, "final": end })));
        let about = json!({
            "format_version": 1,
            "graphmorph": env!("CARGO_PKG_VERSION"),
            "input": self.input,
            "nodes": graph.node_count(),
            "edges": graph.simple_edges().len(),
            "settings": {
                "engine": settings.engine.to_string(),
                "aim": self.pushed.is_none().then(|| settings.aim.to_string()),
                "size": settings.size.to_string(),
                "effort": settings.effort,
                "time_limit": settings.time_limit.map(|limit| limit.as_secs_f64()),
                "frames": settings.frames,
                "smooth": settings.smooth,
                "call_budget": settings.call_budget,
                "shift": settings.shift.to_string(),
                "cooling": settings.cooling.to_string(),
            },
            "seed": settings.seed,
        });
        let scores = match &self.pushed {
            Some(PushedValues { id, goal, start, end }) => {
                json!({ "pushed": { "id": id, "goal": goal.to_string(), "start": start, "final": end } })
            }
            None => json!({
                "target": self.target,
                "likeness": outcome.likeness,
                "likeness_start": outcome.likeness_start,
                "similarity": outcome.similarity,
                "similarity_optimal": outcome.similarity_optimal,
                "procrustes": outcome.procrustes,
            }),
        };
        let search = json!({
            "size_ratio": outcome.size_ratio,
            "steps": outcome.steps,
            "seconds": self.seconds,
            "stop_reason": outcome.stop_reason.to_string(),
            "levelled_off": outcome.levelled_off,
            "failure": bands::shortfall(&self.held),
            "held": held.collect::<Map<_, _>>(),
            "shown": shown.collect::<Map<_, _>>(),
        });
        let parts = [about, scores, search].into_iter();
        let keys = parts.flat_map(|part| part.as_object().cloned().unwrap_or_default());
        keys.chain(self.extras.clone()).collect::<Map<_, _>>().into()
    }
}

/// What it takes to make the user's own among `metrics` again: the keys `plugins` and `combined`.
pub(crate) fn definitions<'a>(metrics: impl IntoIterator<Item = &'a Metric>) -> Map<String, Value> {
    let (mut plugins, mut combined) = (Map::new(), Map::new());
    let mut pending: Vec<&Metric> = metrics.into_iter().collect();
    pending.reverse();
    while let Some(metric) = pending.pop() {
        if let Some(command) = &metric.info().command {
            plugins.insert(metric.id().into(), command.as_str().into());
        }
        let terms = metric.terms();
        let weights =
            terms.iter().map(|(weight, term)| json!({ "id": term.id(), "weight": weight }));
        if !terms.is_empty() && combined.insert(metric.id().into(), weights.collect()).is_none() {
            pending.extend(terms.iter().rev().map(|(_, term)| term));
        }
    }
    [("plugins".into(), plugins.into()), ("combined".into(), combined.into())].into_iter().collect()
}

/// Writes `start.geg`, `final.geg`, `report.json` and any `target.csv` into `folder`. `start` is
/// [`Morph::start`].
pub(crate) fn write_results(folder: &Path, start: &Drawing, report: &Report) -> Result<()> {
    write_parts(folder, [start, &report.outcome.drawing], &report.outcome.target, &report.to_json())
}

pub(super) fn write_parts(
    folder: &Path,
    [start, result]: [&Drawing; 2],
    target: &[Point],
    report: &Value,
) -> Result<()> {
    formats::write_drawing(&folder.join("start.geg"), Format::Geg, start)?;
    formats::write_drawing(&folder.join("final.geg"), Format::Geg, result)?;
    if !target.is_empty() {
        output::write_with(&folder.join("target.csv"), |file| {
            writeln!(file, "x,y")?;
            target.iter().try_for_each(|p| writeln!(file, "{:?},{:?}", p.x, p.y))
        })?;
    }
    output::write(&folder.join("report.json"), format!("{report:#}\n"))
}

/// The outcome that [`write_results`] saved in `folder`, for a morph from `start`. A report
/// without likeness gets it from the drawings.
pub(crate) fn read_outcome(folder: &Path, start: &Drawing) -> Result<Outcome> {
    let damaged = |file: &str| {
        Error::input("it is damaged")
            .in_file(folder.join(file))
            .advise("delete its folder to have it made again")
    };
    let saved = formats::read(&folder.join("final.geg"), &ReadOptions::default())?;
    let drawing = start.moved_to(saved.positions.unwrap_or_default());
    let drawing = drawing.map_err(|_| damaged("final.geg"))?;
    let point = |row: &str| {
        let (x, y) = row.split_once(',')?;
        Some(Point::new(x.parse().ok()?, y.parse().ok()?))
    };
    let rows = formats::read_text(&folder.join("target.csv"))?;
    let target: Option<Vec<Point>> = rows.lines().skip(1).map(point).collect();
    let target = target.ok_or_else(|| damaged("target.csv"))?;

    let report: Value = read_json(&folder.join("report.json"))?;
    let number = |value: &Value| value.as_f64().ok_or_else(|| damaged("report.json"));
    let likeness = |key: &str, drawing| match report[key].as_f64() {
        Some(likeness) => Ok(likeness),
        None => crate::score(drawing, &target, None).map(|score| score.likeness),
    };
    let held = report["held"].as_object().into_iter().flat_map(Map::values);
    let stop_reason =
        STOP_REASONS.into_iter().find(|reason| report["stop_reason"] == reason.to_string());
    Ok(Outcome {
        values: held.map(|values| number(&values["final"])).collect::<Result<_>>()?,
        similarity: number(&report["similarity"])?,
        similarity_optimal: report["similarity_optimal"].as_f64(),
        likeness: likeness("likeness", &drawing).map_err(|_| damaged("target.csv"))?,
        likeness_start: likeness("likeness_start", start).map_err(|_| damaged("target.csv"))?,
        procrustes: report["procrustes"].as_f64(),
        size_ratio: number(&report["size_ratio"])?,
        steps: number(&report["steps"])? as u64,
        stop_reason: stop_reason.ok_or_else(|| damaged("report.json"))?,
        levelled_off: report["levelled_off"].as_bool(),
        drawing,
        target,
    })
}

const STOP_REASONS: [StopReason; 6] = [
    StopReason::Completed,
    StopReason::Reached,
    StopReason::TimeLimit,
    StopReason::Interrupted,
    StopReason::Stalled,
    StopReason::BandNotReached,
];
