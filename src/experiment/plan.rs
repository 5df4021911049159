//! An experiment with everything loaded and checked, and its list of cases.

use std::path::PathBuf;

use serde_json::Value;

use super::holds::HoldSet;
use super::inputs::{Start, TargetPoints};
use super::setup::Setup;
use super::{Experiment, Shard};
use crate::engine::{Aim, Engine, Hold, Settings};
use crate::error::{Error, ErrorKind, Result};
use crate::formats::counted;
use crate::geometry::Point;
use crate::stats::{Case, Reference, Scores, name_key};
use crate::store::{self, Manifest, file_name, hash};

/// A folder per case makes more than this a burden to any file system.
const MOST_CASES: usize = 1_000_000;

/// The cases of an experiment, ready to run.
#[non_exhaustive]
pub struct Plan {
    pub(super) title: String,
    pub(super) starts: Vec<Start>,
    pub(super) targets: Vec<TargetPoints>,
    pub(super) sets: Vec<HoldSet>,
    pub(super) engines: Vec<Engine>,
    pub(super) seeds: Vec<u64>,
    pub(super) settings: Settings,
    /// Whether drawings and targets are both the authors', whose pictures have y up.
    pub(super) y_up: bool,
    /// Those of the metrics, for reports.
    pub(super) parameters: Value,
    /// The files that were read.
    pub(super) files: Vec<PathBuf>,
    notices: Vec<String>,
    /// The manifest's entries that all cases share.
    common: Vec<(String, String)>,
    /// By graph.
    drawing_fingerprints: Vec<String>,
    /// By graph, then by metric set.
    setups: Vec<Vec<Result<Setup>>>,
}

/// A case, as indices into the lists of its [`Plan`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct CaseIndex {
    pub start: usize,
    pub goal: usize,
    pub set: usize,
    pub engine: usize,
    pub seed: usize,
}

impl Plan {
    /// Loads every graph and target, and measures every start drawing with every metric set.
    ///
    /// # Errors
    /// On any mistake that would otherwise stop a case, and if the file names plugins that are
    /// not allowed. A user's metric that fails on only some graphs fails only their cases.
    pub fn new(experiment: &Experiment) -> Result<Self> {
        let Experiment { engines, seeds, settings, keys, path, .. } = experiment;
        settings.check()?;
        experiment.check_list("engine", &texts(engines), name_key)?;
        experiment.check_list("seed", &texts(seeds), name_key)?;
        let mut notices = Vec::new();
        let sets = HoldSet::all(experiment)?;
        let starts = Start::all(experiment, &mut notices)?;
        let sizes = [starts.len(), keys.targets.len(), sets.len(), engines.len(), seeds.len()];
        if sizes.into_iter().fold(1, usize::saturating_mul) > MOST_CASES {
            return Err(Error::limit(format!("it has more than {MOST_CASES} cases"))
                .in_file(path)
                .advise("split it into several experiments"));
        }
        let targets = TargetPoints::all(experiment, &starts, &mut notices)?;
        let set_up = |start| sets.iter().map(|set| Setup::new(start, set, settings)).collect();
        let setups: Vec<Vec<Result<Setup>>> = starts.iter().map(set_up).collect();
        for set in 0..sets.len() {
            let errors: Vec<&Error> = setups.iter().filter_map(|s| s[set].as_ref().err()).collect();
            for &error in &errors {
                if errors.len() == starts.len() || error.kind() != ErrorKind::Metric {
                    return Err(error.clone().in_file(path));
                }
                notices.push(format!("these cases will fail: {error}"));
            }
        }
        for note in setups.iter().flatten().flatten().flat_map(|setup| &setup.notes) {
            if !notices.contains(note) {
                notices.push(note.clone());
            }
        }
        let files = starts.iter().flat_map(|start| &start.files);
        let files = files.chain(targets.iter().flat_map(|goal| &goal.file)).chain([path]);
        let stem = || path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        Ok(Self {
            title: keys.title.clone().unwrap_or_else(stem),
            y_up: experiment.data.is_some() && experiment.target_files.is_some(),
            common: common_entries(experiment),
            drawing_fingerprints: starts.iter().map(|s| store::of_drawing(&s.drawing)).collect(),
            parameters: serde_json::json!(keys.parameters),
            files: files.cloned().collect(),
            setups,
            engines: engines.clone(),
            seeds: seeds.clone(),
            settings: settings.clone(),
            starts,
            targets,
            sets,
            notices,
        })
    }

    /// What the user should know about the inputs.
    pub fn notices(&self) -> &[String] {
        &self.notices
    }

    /// The size of the grid and the main settings, in one sentence.
    pub fn outline(&self) -> String {
        let factors = [
            counted(self.starts.len(), "graph"),
            counted(self.targets.len(), "target"),
            counted(self.sets.len(), "metric set"),
            counted(self.engines.len(), "engine"),
            counted(self.seeds.len(), "seed"),
        ];
        let Settings { size, effort, aim, .. } = self.settings;
        let aim = if aim == Aim::default() { String::new() } else { format!(", aiming at {aim}") };
        let (cases, engines) =
            (counted(self.jobs().len(), "case"), texts(&self.engines).join(" and "));
        format!("{cases}: {}; {engines}, size {size}, effort {effort}{aim}.", factors.join(" × "))
    }

    /// Checks that the results could be compared with `reference`.
    ///
    /// # Errors
    /// If it has none of the cases.
    pub fn check_comparable(&self, reference: &Scores) -> Result<()> {
        let cases: Vec<Case> = self.jobs().into_iter().map(|job| self.case(job)).collect();
        Reference::new(reference, Scores::USUAL_COLUMN, &cases).map(drop)
    }

    /// All cases, in the order of `results.csv`.
    pub(super) fn jobs(&self) -> Vec<CaseIndex> {
        let mut jobs = Vec::new();
        for start in 0..self.starts.len() {
            for goal in 0..self.targets.len() {
                for set in 0..self.sets.len() {
                    for engine in 0..self.engines.len() {
                        let job = |seed| CaseIndex { start, goal, set, engine, seed };
                        jobs.extend((0..self.seeds.len()).map(job));
                    }
                }
            }
        }
        jobs
    }

    /// A shard's cases, in a fixed order that has nothing to do with their cost. Shards then take
    /// about equally long, and the first cases foretell the time that the rest will take.
    pub(super) fn jobs_of(&self, shard: Shard) -> Vec<CaseIndex> {
        let mut jobs = self.jobs();
        jobs.sort_by_cached_key(|&job| {
            let name = self.folder_name(job);
            (hash(hash(name.bytes()).to_le_bytes()), name)
        });
        shard.share(jobs).collect()
    }

    pub(super) fn case(&self, job: CaseIndex) -> Case {
        let (engine, size) = (self.engines[job.engine].to_string(), self.settings.size.to_string());
        Case {
            graph: self.starts[job.start].name.clone(),
            target: self.targets[job.goal].name.clone(),
            hold: self.sets[job.set].name.clone(),
            search: Case::search(&engine, &size),
            seed: self.seeds[job.seed].to_string(),
        }
    }

    pub(super) fn settings_of(&self, job: CaseIndex) -> Settings {
        let (engine, seed) = (self.engines[job.engine], self.seeds[job.seed]);
        Settings { engine, seed, frames: 2, ..self.settings.clone() }
    }

    /// The holds of a case, unless one of them has failed on its start.
    pub(super) fn holds_of(&self, job: CaseIndex) -> Result<&[Hold]> {
        self.setups[job.start][job.set].as_ref().map_err(Error::clone)?;
        Ok(&self.sets[job.set].holds)
    }

    pub(super) fn work_of(&self, job: CaseIndex) -> f64 {
        self.setups[job.start][job.set].as_ref().map_or(f64::MIN_POSITIVE, |setup| setup.work)
    }

    pub(super) fn points_of(&self, job: CaseIndex) -> &[Point] {
        &self.targets[job.goal].points[job.start][job.seed]
    }

    /// `GRAPH.TARGET.HOLD.ENGINE.SEED`
    pub(super) fn folder_name(&self, job: CaseIndex) -> String {
        let Case { graph, target, hold, seed, .. } = self.case(job);
        let names = [graph, target, hold].map(|name| file_name(&name)).join(".");
        format!("{names}.{}.{seed}", self.engines[job.engine])
    }

    /// All that determines the results of `jobs`.
    pub(super) fn manifest(&self, jobs: &[CaseIndex]) -> Manifest {
        let entries = |&job: &CaseIndex| {
            let Case { graph, target, hold, seed, .. } = self.case(job);
            let points = store::of_points(self.points_of(job));
            let setup = self.setups[job.start][job.set].as_ref().ok();
            let bands = setup.map(|s| (format!("metric set {hold} on {graph}"), s.bands.clone()));
            [
                (format!("engine {}", self.engines[job.engine]), "used".into()),
                (format!("graph {graph}"), self.drawing_fingerprints[job.start].clone()),
                (format!("target {target} on {graph} with seed {seed}"), points),
            ]
            .into_iter()
            .chain(bands)
        };
        Manifest::new(self.common.iter().cloned().chain(jobs.iter().flat_map(entries)))
    }
}

fn texts(items: &[impl ToString]) -> Vec<String> {
    items.iter().map(ToString::to_string).collect()
}

fn common_entries(experiment: &Experiment) -> Vec<(String, String)> {
    let settings = &experiment.settings;
    let entries = [
        ("version", env!("CARGO_PKG_VERSION").to_owned()),
        ("aim", settings.aim.to_string()),
        ("size", settings.size.to_string()),
        ("effort", settings.effort.to_string()),
        ("time_limit", settings.time_limit.map_or("none".into(), |t| t.as_secs_f64().to_string())),
        ("call_budget", settings.call_budget.to_string()),
        ("smooth", settings.smooth.to_string()),
        ("shift", settings.shift.to_string()),
        ("cooling", settings.cooling.to_string()),
        ("parameters", serde_json::json!(experiment.keys.parameters).to_string()),
    ];
    let plugins = experiment.plugins();
    let plugins = plugins.map(|(name, keys)| (format!("plugin {name}"), keys.command.to_string()));
    entries.into_iter().map(|(key, value)| (key.to_owned(), value)).chain(plugins).collect()
}
