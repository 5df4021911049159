//! `audit.json`

use serde_json::{Value, json};

use super::verdict;
use crate::audit::blind_spots::BlindSpot;
use crate::audit::bystanders::Response;
use crate::audit::companions::Companion;
use crate::audit::favourite::Favourite;
use crate::audit::findings::Findings;
use crate::audit::fooling::{Case, WHOLLY_FOOLED};
use crate::audit::gap::RANDOM_LAYOUTS;
use crate::audit::plan::{Audit, MAIN, TOLERANCES};
use crate::audit::search::{Attempt, Objective, Record, Status};
use crate::run::definitions;
use crate::score::Score;

impl Findings {
    /// The content of `audit.json`.
    pub fn to_json(&self) -> Value {
        let audit = &self.audit;
        let graphs = audit.specimens.iter().enumerate().map(|(index, specimen)| {
            let graph = specimen.start.graph();
            let (nodes, edges) = (graph.node_count(), graph.simple_edges().len());
            json!({ "name": specimen.name, "nodes": nodes, "edges": edges, "drawing": start_file(index) })
        });
        let levels = (0..TOLERANCES.len()).map(|level| {
            json!({
                "tolerance_share": self.share(level),
                "mean_likeness": self.mean(level, |record| record.likeness),
                "mean_similarity": self.mean(level, |record| record.similarity),
            })
        });
        let seeds = audit.seeds().zip(self.by_seed()).map(|(seed, (likeness, fooled))| {
            json!({ "seed": seed, "mean_likeness": likeness, "fooled": fooled })
        });
        let responses = self.responses.iter().map(|Response { calibrated, shifts, shift }| {
            json!({ "id": calibrated.id(), "shift_in_gaps": shift, "by_case": shifts })
        });
        let sentences = verdict::sentences(self).into_iter();
        let own = definitions(self.attempts().flat_map(|attempt| attempt.search.metrics()));
        json!({
            "format_version": 1,
            "graphmorph": env!("CARGO_PKG_VERSION"),
            "metric": self.name(),
            "headline": self.headline(),
            "verdict": sentences.map(|(topic, text)| json!({ "topic": topic, "text": text })).collect::<Value>(),
            "settings": settings(audit),
            "plugins": own["plugins"],
            "combined": own["combined"],
            "graphs": graphs.collect::<Value>(),
            "metrics": self.profiles,
            "foolability": {
                "verdict": self.foolability(),
                "fooled": self.count(Status::Fooled),
                "not_fooled": self.count(Status::NotFooled),
                "stalled": self.count(Status::Stalled),
                "uninformative": self.count(Status::Uninformative),
                "by_tolerance": levels.collect::<Value>(),
                "by_seed": seeds.collect::<Value>(),
                "spread": self.spread(),
                "cases": self.cases.iter().map(|case| self.case(case)).collect::<Value>(),
            },
            "better": self.better.iter().map(|one| self.entry(one, "target")).collect::<Value>(),
            "blind_spots": self.blind_spots.iter().map(|one| self.blind_spot(one)).collect::<Value>(),
            "favourite": self.favourites.iter().map(|one| self.favourite(one)).collect::<Value>(),
            "who_notices": responses.collect::<Value>(),
            "companions": self.companions.iter().map(|one| self.companion(one)).collect::<Value>(),
        })
    }

    /// What every search has. `subject` is the key for its target or pushed metric.
    fn entry(&self, attempt: &Attempt, subject: &str) -> Value {
        json!({
            "graph": self.graph_of(attempt),
            subject: attempt.search.subject(),
            "drawing": final_file(attempt),
            "morph": morph(attempt, self.share(MAIN)),
        })
    }

    fn case(&self, case: &Case) -> Value {
        let (main, result) = (case.main(), case.result());
        let levels = case.levels.iter().enumerate();
        json!({
            "graph": self.graph_of(main),
            "target": main.search.subject(),
            "status": result.status(),
            "likeness": result.likeness,
            "likeness_start": result.likeness_start,
            "similarity": result.similarity,
            "fooled": result.is_fooled(),
            "drawing": final_file(main),
            "by_tolerance": levels.map(|(level, one)| morph(one, self.share(level))).collect::<Value>(),
        })
    }

    fn blind_spot(&self, spot: &BlindSpot) -> Value {
        let cases = spot.attempts.iter().map(|attempt| {
            let gap = &spot.calibrated.gaps[attempt.specimen()];
            let mut entry = self.entry(attempt, "id");
            (entry["start"], entry["gap"]) = (gap.start.into(), gap.width.into());
            entry["shift_in_gaps"] = spot.shift_in(attempt).into();
            entry
        });
        json!({ "id": spot.calibrated.id(), "shift_in_gaps": spot.shift(), "cases": cases.collect::<Value>() })
    }

    fn favourite(&self, Favourite { metric, attempt, gain, others }: &Favourite) -> Value {
        let specimen = attempt.specimen();
        let others = self.standard.iter().zip(others).map(|(other, &value)| {
            let (start, shift) = (other.gaps[specimen].start, other.shift(specimen, value));
            (other.id(), json!({ "start": start, "final": value, "shift_in_gaps": shift }))
        });
        let mut entry = self.entry(attempt, "id");
        entry["start"] = self.profiles[*metric].gaps[specimen].start.into();
        (entry["gain"], entry["others"]) = ((*gain).into(), others.collect());
        entry
    }

    fn companion(&self, companion: &Companion) -> Value {
        let likeness = companion.means(|record| record.likeness);
        let similarity = companion.means(|record| record.similarity);
        json!({
            "id": companion.calibrated.id(),
            "effect": companion.effect,
            "still_fooled": companion.still_fooled(),
            "likeness_without": likeness[0],
            "likeness_with": likeness[1],
            "similarity_without": similarity[0],
            "similarity_with": similarity[1],
            "cases": companion.attempts.iter().map(|one| self.entry(one, "target")).collect::<Value>(),
        })
    }
}

pub fn settings(audit: &Audit) -> Value {
    let settings = &audit.settings;
    json!({
        "tolerance_share": audit.tolerance,
        "aim": settings.aim.to_string(),
        "effort": settings.effort,
        "seed": settings.seed,
        "repeats": audit.repeats,
        "engine": settings.engine.to_string(),
        "size": settings.size.to_string(),
        "call_budget": settings.call_budget,
        "time_limit": settings.time_limit.map(|limit| limit.as_secs_f64()),
        "random_layouts": RANDOM_LAYOUTS,
        "judged_by": "likeness",
        "fooled_from": Score::FOOLED,
        "wholly_fooled_from": WHOLLY_FOOLED,
        "uninformative_above": Score::UNINFORMATIVE,
    })
}

/// The figures of the best seed, then the result of each.
fn morph(attempt: &Attempt, share: f64) -> Value {
    let best = attempt.best();
    let held = attempt.search.holds.iter().enumerate().map(|(index, hold)| {
        let (start, end) = (best.starts[index], best.values[index]);
        let (tolerance, band) = (hold.tolerance.around(start), hold.to_string());
        (
            hold.metric.id(),
            json!({ "start": start, "final": end, "tolerance": tolerance, "band": band }),
        )
    });
    let mut json = json!({
        "tolerance_share": share,
        "seed": best.seed,
        "stalled": best.stalled,
        "size_ratio": best.size_ratio,
        "steps": best.steps,
        "held": held.collect::<Value>(),
    });
    let figure: fn(&Record) -> f64 = if matches!(attempt.search.objective, Objective::Shape(..)) {
        json["status"] = json!(best.status());
        json["likeness"] = best.likeness.into();
        json["similarity"] = best.similarity.into();
        json["similarity_optimal"] = best.similarity_optimal.into();
        json["levelled_off"] = best.levelled_off.into();
        |record| record.likeness
    } else {
        json["final"] = best.pushed.into();
        |record| record.pushed
    };
    if attempt.runs.len() > 1 {
        let each = attempt.runs.iter().map(|run| run.is_evidence().then(|| figure(run)));
        (json["by_seed"], json["spread"]) = (each.collect(), json!(attempt.spread(figure)));
    }
    json
}

pub fn start_file(specimen: usize) -> String {
    format!("drawings/graph{}-start.geg", specimen + 1)
}

pub fn final_file(attempt: &Attempt) -> String {
    format!("drawings/{}.geg", attempt.search.name())
}
