//! The record of a finished morph: `report.json` and the three files that it is about.

use std::path::Path;

use serde_json::{Map, Value, json};

use crate::drawing::Drawing;
use crate::engine::{Morph, Outcome, Settings};
use crate::error::Result;
use crate::formats::{self, Format};
use crate::output;

/// What became of a held metric.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct HeldValues {
    /// The metric's id.
    pub id: String,
    /// Its value for the start drawing.
    pub start: f64,
    /// Its value for the final drawing.
    pub end: f64,
    /// The largest allowed difference from `start`.
    pub tolerance: f64,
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
    /// The final drawing and its similarity.
    pub outcome: Outcome,
    /// The held metrics, in the order they were given.
    pub held: Vec<HeldValues>,
    /// The wall time of the search.
    pub seconds: f64,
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
        let held = morph.bands().iter().zip(&outcome.values).map(|(band, &end)| HeldValues {
            id: band.metric.id().to_owned(),
            start: band.start,
            end,
            tolerance: band.tolerance,
        });
        Self {
            input: input.to_owned(),
            target: target.to_owned(),
            settings: settings.clone(),
            held: held.collect(),
            outcome,
            seconds,
            extras: Map::new(),
        }
    }

    fn to_json(&self) -> Value {
        let Self { settings, outcome, .. } = self;
        let graph = outcome.drawing.graph();
        let held = self.held.iter().map(|HeldValues { id, start, end, tolerance }| {
            (id.clone(), json!({ "start": start, "final": end, "tolerance": tolerance }))
        });
        let mut json = json!({
            "format_version": 1,
            "graphmorph": env!("CARGO_PKG_VERSION"),
            "input": self.input,
            "nodes": graph.node_count(),
            "edges": graph.simple_edges().len(),
            "target": self.target,
            "settings": {
                "engine": settings.engine.to_string(),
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
            "similarity": outcome.similarity,
            "similarity_optimal": outcome.similarity_optimal,
            "procrustes": outcome.procrustes,
            "size_ratio": outcome.size_ratio,
            "steps": outcome.steps,
            "seconds": self.seconds,
            "stop_reason": outcome.stop_reason.to_string(),
            "held": held.collect::<Map<_, _>>(),
        });
        self.extras.iter().for_each(|(key, value)| json[key] = value.clone());
        json
    }
}

/// Writes `start.geg`, `final.geg`, `target.csv` and, last, `report.json` into `folder`, which
/// is made if need be. `start` is [`Morph::start`].
pub(crate) fn write_results(folder: &Path, start: &Drawing, report: &Report) -> Result<()> {
    output::create_folder(folder)?;
    write_drawing(&folder.join("start.geg"), Format::Geg, start)?;
    write_drawing(&folder.join("final.geg"), Format::Geg, &report.outcome.drawing)?;
    output::write_with(&folder.join("target.csv"), |file| {
        writeln!(file, "x,y")?;
        report.outcome.target.iter().try_for_each(|p| writeln!(file, "{:?},{:?}", p.x, p.y))
    })?;
    output::write(&folder.join("report.json"), format!("{:#}\n", report.to_json()))
}

pub(super) fn write_drawing(path: &Path, format: Format, drawing: &Drawing) -> Result<()> {
    formats::write_drawing(path, format, drawing)
}
