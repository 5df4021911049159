//! Everything an audit found, and its files.

use std::path::Path;

use serde::Serialize;
use serde_json::{Map, Value, json};

use super::companions::{Companion, Notice};
use super::fooling::{Case, FOOLED, Pair, WHOLLY_FOOLED, mean_similarity};
use super::invariance::Invariance;
use super::sanity::Sanity;
use super::yardstick::{Gauged, RANDOM_LAYOUTS, Yardstick};
use super::{Audit, LADDER, page, verdict};
use crate::drawing::Drawing;
use crate::engine::Outcome;
use crate::error::Result;
use crate::formats::{self, Format};
use crate::metrics::{Direction, MetricInfo};
use crate::output;

/// The result of [`Audit::examine`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Findings {
    pub(super) audit: Audit,
    pub(super) profiles: Vec<Profile>,
    /// By specimen, then by target.
    pub(super) cases: Vec<Case>,
    pub(super) notices: Vec<Notice>,
    pub(super) companions: Vec<Companion>,
}

/// What was found about one of the audited metrics on its own.
#[derive(Clone, Debug, Serialize)]
pub(super) struct Profile {
    pub id: String,
    pub better: &'static str,
    pub costly: bool,
    pub invariance: Vec<Invariance>,
    /// These two have an entry for each specimen.
    pub gaps: Vec<Yardstick>,
    pub sanity: Vec<Sanity>,
}

impl Profile {
    pub fn new(
        info: &MetricInfo,
        gauged: &Gauged,
        invariance: Vec<Invariance>,
        sanity: Vec<Sanity>,
    ) -> Self {
        Self {
            id: info.id.to_string(),
            better: if info.direction == Direction::Lower { "lower" } else { "higher" },
            costly: info.costly,
            invariance,
            gaps: gauged.yardsticks.clone(),
            sanity,
        }
    }

    pub fn is_constant(&self) -> bool {
        self.sanity.iter().all(|sanity| sanity.constant)
    }
}

impl Findings {
    /// The verdict, in a few lines of plain text.
    pub fn verdict(&self) -> String {
        verdict::text(self)
    }

    /// The content of `audit.json`.
    pub fn to_json(&self) -> Value {
        let Audit { settings, specimens, tolerance, .. } = &self.audit;
        let graphs = specimens.iter().enumerate().map(|(index, specimen)| {
            let graph = specimen.start.graph();
            let (nodes, edges) = (graph.node_count(), graph.simple_edges().len());
            json!({ "name": specimen.name, "nodes": nodes, "edges": edges, "drawing": start_file(index) })
        });
        let ladder = (0..LADDER.len()).map(|rung| {
            json!({ "tolerance_share": self.share(rung), "mean_similarity": self.mean_similarity(rung) })
        });
        let notices = self.notices.iter().map(|Notice { gauged, shifts, shift }| {
            json!({ "id": gauged.metric.id(), "shift_in_gaps": shift, "by_case": shifts })
        });
        let sentences = verdict::sentences(self).into_iter();
        json!({
            "format_version": 1,
            "graphmorph": env!("CARGO_PKG_VERSION"),
            "metric": self.name(),
            "verdict": sentences.map(|(topic, text)| json!({ "topic": topic, "text": text })).collect::<Value>(),
            "settings": {
                "tolerance_share": tolerance,
                "effort": settings.effort,
                "seed": settings.seed,
                "engine": settings.engine.to_string(),
                "size": settings.size.to_string(),
                "call_budget": settings.call_budget,
                "time_limit": settings.time_limit.map(|limit| limit.as_secs_f64()),
                "random_layouts": RANDOM_LAYOUTS,
                "fooled_from": FOOLED,
                "wholly_fooled_from": WHOLLY_FOOLED,
            },
            "graphs": graphs.collect::<Value>(),
            "metrics": self.profiles,
            "foolability": {
                "verdict": self.foolability(),
                "by_tolerance": ladder.collect::<Value>(),
                "cases": self.cases.iter().map(|case| self.case_json(case)).collect::<Value>(),
            },
            "who_notices": notices.collect::<Value>(),
            "companions": self.companions.iter().map(|one| self.companion_json(one)).collect::<Value>(),
        })
    }

    pub(super) fn write(&self, folder: &Path) -> Result<()> {
        output::create_folder(&folder.join("drawings"))?;
        let save = |file: String, drawing: &Drawing| {
            formats::write(
                &folder.join(file),
                Format::Geg,
                drawing.graph(),
                Some(drawing.positions()),
            )
        };
        for (index, specimen) in self.audit.specimens.iter().enumerate() {
            save(start_file(index), &specimen.start)?;
        }
        for case in &self.cases {
            save(final_file(case.pair), &case.main().drawing)?;
        }
        output::write(&folder.join("audit.json"), format!("{:#}\n", self.to_json()))?;
        output::write(&folder.join("audit.html"), page::html(self)?)
    }

    /// The audited metrics, as in `st+cn`.
    pub(super) fn name(&self) -> String {
        self.profiles.iter().map(|profile| profile.id.as_str()).collect::<Vec<_>>().join("+")
    }

    /// The names of a pair's graph and target.
    pub(super) fn names(&self, pair: Pair) -> (&str, &str) {
        (&self.audit.specimens[pair.specimen].name, self.audit.targets[pair.target].name())
    }

    /// The tolerance at a rung of the ladder, as a share of the gap.
    pub(super) fn share(&self, rung: usize) -> f64 {
        LADDER[rung] * self.audit.tolerance
    }

    pub(super) fn mean_similarity(&self, rung: usize) -> f64 {
        mean_similarity(self.cases.iter().map(|case| &case.rungs[rung]))
    }

    pub(super) fn fooled_count(&self) -> usize {
        self.cases.iter().filter(|case| case.is_fooled()).count()
    }

    pub(super) fn foolability(&self) -> &'static str {
        match self.fooled_count() {
            0 => "not fooled with this effort",
            _ if self.cases.iter().all(|case| case.main().similarity >= WHOLLY_FOOLED) => {
                "wholly fooled"
            }
            _ => "fooled",
        }
    }

    fn case_json(&self, case: &Case) -> Value {
        let (graph, target) = self.names(case.pair);
        let rungs = case.rungs.iter().enumerate();
        let rungs = rungs
            .map(|(rung, outcome)| self.morph_json(case.pair, outcome, self.share(rung), None));
        json!({
            "graph": graph,
            "target": target,
            "similarity": case.main().similarity,
            "fooled": case.is_fooled(),
            "drawing": final_file(case.pair),
            "by_tolerance": rungs.collect::<Value>(),
        })
    }

    fn companion_json(&self, companion: &Companion) -> Value {
        let cases = companion.outcomes.iter().map(|(pair, outcome)| {
            let (graph, target) = self.names(*pair);
            let morph =
                self.morph_json(*pair, outcome, self.audit.tolerance, Some(&companion.gauged));
            json!({ "graph": graph, "target": target, "morph": morph })
        });
        json!({
            "id": companion.gauged.metric.id(),
            "effect": companion.effect,
            "similarity_without": companion.alone,
            "similarity_with": companion.together,
            "cases": cases.collect::<Value>(),
        })
    }

    fn morph_json(
        &self,
        pair: Pair,
        outcome: &Outcome,
        share: f64,
        companion: Option<&Gauged>,
    ) -> Value {
        let audited = self.profiles.iter().map(|profile| (profile.id.as_str(), &profile.gaps));
        let all = audited.chain(companion.map(|one| (one.metric.id(), &one.yardsticks)));
        let held = all.zip(&outcome.values).map(|((id, yardsticks), value)| {
            let yardstick = &yardsticks[pair.specimen];
            let (start, tolerance) = (yardstick.start, yardstick.tolerance(share));
            (id.to_owned(), json!({ "start": start, "final": value, "tolerance": tolerance }))
        });
        json!({
            "tolerance_share": share,
            "similarity": outcome.similarity,
            "similarity_optimal": outcome.similarity_optimal,
            "size_ratio": outcome.size_ratio,
            "steps": outcome.steps,
            "held": held.collect::<Map<_, _>>(),
        })
    }
}

fn start_file(specimen: usize) -> String {
    format!("drawings/graph{}-start.geg", specimen + 1)
}

fn final_file(Pair { specimen, target }: Pair) -> String {
    format!("drawings/graph{}-target{}.geg", specimen + 1, target + 1)
}
