//! The audit: what it finds, and what the command prints and writes.

mod command;
mod evidence;
mod findings;
#[cfg(unix)]
mod page;
mod pushing;
mod resistance;
mod resuming;

use graphmorph::audit::{Audit, Findings, Specimen};
use graphmorph::metrics::{Measure, Metric, MetricInfo, Registry};
use graphmorph::shapes::Target;
use graphmorph::{Drawing, Result};
use serde_json::Value;

struct Formula(fn(&Drawing) -> Option<f64>);

impl Measure for Formula {
    fn evaluate(&self, drawing: &Drawing) -> Result<Option<f64>> {
        Ok(self.0(drawing))
    }
}

fn own(formula: fn(&Drawing) -> Option<f64>) -> Metric {
    Metric::new(MetricInfo::new("mine"), Formula(formula))
}

fn ink(drawing: &Drawing) -> Option<f64> {
    let at = drawing.positions();
    Some(drawing.graph().simple_edges().iter().map(|&[u, v]| at[u].distance(at[v])).sum())
}

fn built_in(id: &str) -> Metric {
    Registry::default().get(id).unwrap()
}

/// One graph, one target and no other metrics.
fn small(graph: &str, effort: f64) -> Audit {
    let (specimen, _) = Specimen::load(graph, &Default::default()).unwrap();
    let circle = Target::load("circle", &Default::default()).unwrap();
    let mut audit = Audit::new(vec![specimen], vec![circle]);
    audit.settings.effort = effort;
    audit.bystanders.clear();
    audit.blind_spots.clear();
    audit
}

fn examine(audit: &Audit, metric: Metric) -> Findings {
    audit.examine(&[metric], &|_, _| ()).unwrap()
}

/// The verdict without its line breaks.
fn words(findings: &Findings) -> String {
    findings.verdict().split_whitespace().collect::<Vec<_>>().join(" ")
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

/// A metric that is asked sparingly, like a plugin.
fn costly(measure: impl Measure + 'static) -> Metric {
    let mut info = MetricInfo::new("mine");
    (info.costly, info.command) = (true, Some("python3 mine.py".into()));
    Metric::new(info, measure)
}

/// One of the files of `findings`.
fn file(findings: &Findings, name: &str) -> String {
    let found = findings.files().unwrap().into_iter().find(|file| file.0 == name);
    String::from_utf8(found.unwrap_or_else(|| panic!("no {name}")).1).unwrap()
}

/// The saved drawing that `entry` of `audit.json` names.
fn drawing(findings: &Findings, entry: &Value) -> Drawing {
    let text = file(findings, entry["drawing"].as_str().unwrap());
    graphmorph::formats::parse(text.as_bytes(), &Default::default()).unwrap().drawing().unwrap()
}
