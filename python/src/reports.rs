//! Audits, studies, statistics and experiments.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use graphmorph::Destination;
use graphmorph::audit::{Audit, Specimen};
use graphmorph::experiment::{Experiment, Plan, ReportOptions, Shard, Store};
use graphmorph::metrics::Registry;
use graphmorph::stats::{Analysis, Findings, Scores};
use graphmorph::study::Study;
use pyo3::prelude::*;

use crate::convert::Result;
use crate::graph::Graph;
use crate::run::TargetSpec;
use crate::session::Session;
use crate::worker::Shared;

type Files = Vec<(String, Vec<u8>)>;

/// Audits the option `metrics`, or with `rank` ranks them. A name without a graph is an input to
/// load. Returns the text, the JSON and the files.
#[pyfunction]
pub fn audit(
    py: Python<'_>,
    session: &Session,
    graphs: Vec<(String, Option<PyRef<'_, Graph>>)>,
    targets: Vec<TargetSpec<'_>>,
    inputs: Vec<PathBuf>,
) -> Result<(String, String, Files)> {
    let Session { options, registry, .. } = session;
    let metrics = options.metrics("metrics", registry)?.unwrap_or_default();
    let targets = targets.iter().map(|spec| spec.load(py, session)).collect::<Result<_>>()?;
    let mut audit = Audit::new(Vec::new(), targets);
    audit.settings = options.search(audit.settings)?;
    options.set("tolerance", &mut audit.tolerance)?;
    options.set("repeats", &mut audit.repeats)?;
    options.set("candidates", &mut audit.candidates)?;
    audit.companions = options.metrics("companions", registry)?.unwrap_or_default();
    audit.blind_spots = options.metrics("blind-spots", registry)?.unwrap_or(audit.blind_spots);
    audit.bystanders = Registry::new(registry.parameters())?.metrics().to_vec();
    audit.interrupt = session.shared.interrupt.clone();
    let [shared, listener] = [(); 2].map(|()| Arc::clone(&session.shared));
    audit.on_notice(move |notice| listener.notify([notice]));

    let graphs = graphs
        .into_iter()
        .map(|(name, graph)| Ok((name, graph.map(|graph| graph.drawing()).transpose()?)));
    let reading = options.reading()?;
    let (graphs, rank, force) = (
        graphs.collect::<graphmorph::Result<Vec<_>>>()?,
        options.is_on("rank")?,
        options.is_on("force")?,
    );
    let folder = options.text("out").map(|out| Destination::resuming(out, force)?.sparing(inputs));
    let folder = folder.transpose()?;
    session.run(py, move || {
        for (name, drawing) in &graphs {
            let (specimen, notices) = match drawing {
                Some(drawing) => (Specimen::new(name, drawing)?, Vec::new()),
                None => Specimen::load(name, &reading)?,
            };
            shared.notify(notices);
            audit.specimens.push(specimen);
        }
        for name in Audit::GRAPHS.iter().filter(|_| graphs.is_empty()) {
            audit.specimens.push(Specimen::load(name, &Default::default())?.0);
        }
        let show = |done: f64, detail: &str| shared.show(done, detail);
        if rank {
            let ranking = match &folder {
                Some(folder) => audit.ranking_into(&metrics, folder, &show)?.0,
                None => audit.ranking(&metrics, &show)?,
            };
            return Ok((ranking.to_string(), ranking.to_json().to_string(), ranking.files()?));
        }
        let findings = match &folder {
            Some(folder) => audit.examine_into(&metrics, folder, &show)?.0,
            None => audit.examine(&metrics, &show)?,
        };
        Ok((findings.verdict(), findings.to_json().to_string(), findings.files()?))
    })
}

/// Writes `files` into the option `out`, or into a new folder called `name`.
#[pyfunction]
pub fn save_files(
    session: &Session,
    name: &str,
    files: Files,
    inputs: Vec<PathBuf>,
) -> Result<PathBuf> {
    Ok(graphmorph::audit::save_files(&files, name, &session.options.destination(&inputs)?)?)
}

/// Saves `findings`, and returns their text.
fn publish(findings: &Findings, folder: &Path, shared: &Shared) -> graphmorph::Result<String> {
    shared.notify(findings.notices());
    findings.save(&Destination::at(folder, false)?).map(|_| findings.to_string())
}

/// Runs a study into the empty `folder`, and returns its text.
#[pyfunction]
pub fn study(
    py: Python<'_>,
    session: &Session,
    name: &str,
    inputs: Vec<String>,
    graphs: Vec<(String, PyRef<'_, Graph>)>,
    folder: PathBuf,
) -> Result<String> {
    let (study, given) = (name.parse::<Study>()?, &session.options);
    let mut options = graphmorph::study::Options::default();
    options.inputs = inputs;
    for (name, graph) in graphs {
        options.drawings.push((name, graph.drawing()?));
    }
    (options.read, options.registry) = (given.reading()?, session.registry.clone());
    options.metrics = given.metrics("metrics", &session.registry)?.unwrap_or_default();
    options.layouts = given.list("layouts")?.unwrap_or_default();
    given.set("seed", &mut options.seed)?;
    given.set("by", &mut options.by)?;
    given.set("sample", &mut options.resistance.sample)?;
    given.set("min-nodes", &mut options.resistance.min_nodes)?;
    given.set("effort", &mut options.resistance.effort)?;
    options.resistance.targets = given.list("target")?.unwrap_or(options.resistance.targets);
    options.interrupt = session.shared.interrupt.clone();
    let shared = Arc::clone(&session.shared);
    session.run(py, move || {
        publish(&study.run(&options, &|done| shared.show(done, ""))?, &folder, &shared)
    })
}

fn read_scores(session: &Session, path: &Path, column: Option<&str>) -> graphmorph::Result<Scores> {
    Scores::read(path, column).inspect(|scores| session.shared.notify(scores.notices()))
}

fn reference(session: &Session) -> graphmorph::Result<Option<Scores>> {
    let options = &session.options;
    let column = options.text("compare-column").or(options.text("column"));
    options.text("compare").map(|path| read_scores(session, path.as_ref(), column)).transpose()
}

/// Analyses a table of results into the empty `folder`, and returns the text.
#[pyfunction]
pub fn stats(py: Python<'_>, session: &Session, table: PathBuf, folder: PathBuf) -> Result<String> {
    let scores = read_scores(session, &table, session.options.text("column"))?;
    let (reference, options) = (reference(session)?, session.options.statistics()?);
    let shared = Arc::clone(&session.shared);
    session.run(py, move || {
        let analysis = Analysis::new(&scores, reference.as_ref(), &options)?;
        publish(&analysis.findings()?, &folder, &shared)
    })
}

/// Runs or resumes the experiment `file` in `folder`, and returns the text of its report.
#[pyfunction]
pub fn experiment(
    py: Python<'_>,
    session: &Session,
    file: PathBuf,
    folder: PathBuf,
) -> Result<String> {
    let (options, mut experiment) = (&session.options, Experiment::read(&file)?);
    experiment.settings = options.search(experiment.settings)?;
    experiment.engines = options.list("engines")?.unwrap_or(experiment.engines);
    experiment.seeds = options.list("seeds")?.unwrap_or(experiment.seeds);
    experiment.only_graphs = options.list("only-graphs")?.unwrap_or_default();
    experiment.only_targets = options.list("only-targets")?.unwrap_or_default();
    experiment.only_holds = options.list("only-holds")?.unwrap_or_default();
    (experiment.data, experiment.target_files) = (options.get("data")?, options.get("targets")?);
    experiment.allow_plugins = options.is_on("allow-plugins")?;
    experiment.metrics = session.registry.metrics()[Registry::default().metrics().len()..].to_vec();
    let mut report = ReportOptions::default();
    (report.statistics, report.reference) = (options.statistics()?, reference(session)?);
    report.tables_only = options.is_on("no-render")?;
    let destination = Destination::resuming(folder, options.is_on("force")?)?;
    let shared = Arc::clone(&session.shared);
    session.run(py, move || {
        let plan = Plan::new(&experiment)?;
        shared.notify(plan.notices());
        report.reference.iter().try_for_each(|reference| plan.check_comparable(reference))?;
        let store = Store::claim(&plan, &destination, Some(Shard::WHOLE))?;
        store.attempt(Shard::WHOLE, &shared.interrupt, &|cases| shared.show(cases.done, ""))?;
        let text = store.report(&report)?.to_string();
        store.check_failures(Shard::WHOLE).map(|()| text)
    })
}
