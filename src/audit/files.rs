//! The files of an audit.

use std::path::Path;

use serde_json::{Map, Value, json};

use super::companions::{Companion, Response};
use super::findings::Findings;
use super::fooling::{Case, FOOLED, Pair, WHOLLY_FOOLED};
use super::gap::{Calibrated, RANDOM_LAYOUTS};
use super::plan::{Audit, TOLERANCES};
use super::{page, verdict};
use crate::drawing::Drawing;
use crate::engine::Outcome;
use crate::error::Result;
use crate::formats::{self, Format};
use crate::output;

impl Findings {
    /// The content of `audit.json`.
    pub fn to_json(&self) -> Value {
        let Audit { settings, specimens, tolerance, .. } = &self.audit;
        let graphs = specimens.iter().enumerate().map(|(index, specimen)| {
            let graph = specimen.start.graph();
            let (nodes, edges) = (graph.node_count(), graph.simple_edges().len());
            json!({ "name": specimen.name, "nodes": nodes, "edges": edges, "drawing": start_file(index) })
        });
        let ladder = (0..TOLERANCES.len()).map(|level| {
            json!({ "tolerance_share": self.share(level), "mean_similarity": self.mean_similarity(level) })
        });
        let responses = self.responses.iter().map(|Response { calibrated, shifts, shift }| {
            json!({ "id": calibrated.metric.id(), "shift_in_gaps": shift, "by_case": shifts })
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
            "who_notices": responses.collect::<Value>(),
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

    fn case_json(&self, case: &Case) -> Value {
        let (graph, target) = self.names(case.pair);
        let levels = case.levels.iter().enumerate();
        let levels = levels
            .map(|(level, outcome)| self.morph_json(case.pair, outcome, self.share(level), None));
        json!({
            "graph": graph,
            "target": target,
            "similarity": case.main().similarity,
            "fooled": case.is_fooled(),
            "drawing": final_file(case.pair),
            "by_tolerance": levels.collect::<Value>(),
        })
    }

    fn companion_json(&self, companion: &Companion) -> Value {
        let cases = companion.outcomes.iter().map(|(pair, outcome)| {
            let (graph, target) = self.names(*pair);
            let morph =
                self.morph_json(*pair, outcome, self.audit.tolerance, Some(&companion.calibrated));
            json!({ "graph": graph, "target": target, "morph": morph })
        });
        json!({
            "id": companion.calibrated.metric.id(),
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
        companion: Option<&Calibrated>,
    ) -> Value {
        let audited = self.profiles.iter().map(|profile| (profile.id.as_str(), &profile.gaps));
        let all = audited.chain(companion.map(|one| (one.metric.id(), &one.gaps)));
        let held = all.zip(&outcome.values).map(|((id, gaps), value)| {
            let gap = &gaps[pair.specimen];
            let (start, tolerance) = (gap.start, gap.tolerance(share));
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
