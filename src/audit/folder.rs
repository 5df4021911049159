//! The folder of an audit: finished searches while it runs, and its files at the end.

use std::path::{Component, Path, PathBuf};

use super::plan::Audit;
use super::search::{Found, Objective, Record, Search};
use crate::destination::{CASES, Destination, FAILED, Folder, names_in};
use crate::drawing::Drawing;
use crate::engine::Settings;
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::metrics::Metric;
use crate::output;
use crate::store::{self, CaseStore, Manifest};

const MANIFEST: &str = "audit-settings.json";
const RESULT: &str = "result.json";

/// Files by their paths within a folder.
pub(super) type Files = Vec<(String, Vec<u8>)>;

/// Writes what [`Findings::files`](super::Findings::files) or
/// [`Ranking::files`](super::Ranking::files) gave into a folder, and returns its path. A new one
/// is called `name`.
///
/// # Errors
/// If a path leads out of the folder, or the folder cannot be written.
pub fn save_files(
    files: &[(String, Vec<u8>)],
    name: &str,
    destination: &Destination,
) -> Result<PathBuf> {
    publish(&destination.open(&[name])?, files)
}

fn publish(folder: &Folder, files: &[(String, Vec<u8>)]) -> Result<PathBuf> {
    folder.publish(|staging| {
        files.iter().try_for_each(|(name, content)| {
            if !Path::new(name).components().all(|part| matches!(part, Component::Normal(_))) {
                return Err(Error::usage(format!("`{name}` is not a path within the folder")));
            }
            let path = staging.join(name);
            path.parent().map_or(Ok(()), output::create_folder)?;
            output::write(&path, content)
        })
    })?;
    Ok(folder.path.clone())
}

/// The searches that have finished, from which an audit resumes.
pub(super) struct Saved(CaseStore);

impl Saved {
    /// Does `work` in the folder of `destination`, and replaces the searches that it has saved by
    /// the files that it returns. If it fails they stay. `kind` names the folder and the report.
    pub fn during<T>(
        audit: &Audit,
        kind: &str,
        metrics: &[Metric],
        destination: &Destination,
        work: impl FnOnce(&Self) -> Result<(T, Files)>,
    ) -> Result<(T, PathBuf)> {
        let ids = metrics.iter().map(Metric::id);
        let words: Vec<&str> = [kind].into_iter().chain(ids).collect();
        let named = if metrics.len() > 10 { &words[..1] } else { &words };
        let manifest = manifest_of(audit, &words);
        let mut saved = Self(CaseStore::open(destination, named, MANIFEST, &manifest)?);
        let free = saved.0.folder.check_free(["json", "html"].map(|end| format!("{kind}.{end}")));
        if let count @ 1.. = saved.count() {
            let path = saved.0.folder.path.display();
            audit.notify(&format!("resuming from the finished searches in {path}: {count}"));
        }
        let (result, files) =
            free.and_then(|()| work(&saved)).inspect_err(|_| saved.give_up(audit))?;
        let folder = &mut saved.0.folder;
        folder.has_cases = false;
        folder.keep_only([]);
        Ok((result, publish(folder, &files)?))
    }

    pub fn count(&self) -> usize {
        names_in(&self.0.folder.path.join(CASES)).len()
    }

    fn give_up(&self, audit: &Audit) {
        let folder = &self.0.folder;
        if let count @ 1.. = self.count() {
            let path = folder.path.display();
            audit.notify(&format!(
                "finished searches saved in {path}: {count}. Run the same again to resume"
            ));
        } else if !folder.path.join(FAILED).exists() {
            // With nothing to resume from, the settings would only stand in the way of other ones.
            folder.keep_only([]);
            let _ = folder.turn().and_then(|turn| folder.remove_stale(&turn));
        }
    }

    /// Saves the drawing that a metric failed on, if `error` has one.
    pub fn blame(&self, name: &str, error: Error) -> Error {
        self.0.blame(name, error)
    }

    /// The saved result of `search`, or else that of `run`, which is then saved.
    pub fn recall_or(
        &self,
        search: &Search,
        start: &Drawing,
        settings: &Settings,
        run: impl FnOnce() -> Result<Found>,
    ) -> Result<Found> {
        let description = describe(search, start)?;
        // A plugin that has been changed meanwhile gets other names, so its results are not mixed.
        let name = format!("{}-seed{}", search.name(), settings.seed);
        let case = format!("{name}-{:016x}", store::hash(description.bytes()));
        let manifest = Manifest::new([("search".to_owned(), description)]);
        if let Some(folder) = self.0.find(&case, &manifest)? {
            let path = folder.join(RESULT);
            let (record, at): (Record, Vec<[f64; 2]>) = store::read_json(&path)?;
            let drawing = start.moved_to(at.into_iter().map(|[x, y]| Point::new(x, y)).collect());
            return Ok(Found { drawing: drawing.map_err(|error| error.in_file(path))?, record });
        }
        let found = run().map_err(|error| self.blame(&name, error))?;
        let at: Vec<[f64; 2]> = found.drawing.positions().iter().map(|p| [p.x, p.y]).collect();
        let content = serde_json::json!([found.record, at]).to_string();
        self.0.save(&case, &manifest, |folder| output::write(&folder.join(RESULT), content))?;
        Ok(found)
    }
}

/// What all searches of an audit have in common.
fn manifest_of(audit: &Audit, words: &[&str]) -> Manifest {
    let Settings { engine, aim, size, seed, effort, time_limit, call_budget, .. } = &audit.settings;
    let Settings { smooth, shift, cooling, .. } = &audit.settings;
    let common = [
        ("version", env!("CARGO_PKG_VERSION").to_owned()),
        ("subject", words.join(" ")),
        ("tolerance", audit.tolerance.to_string()),
        ("engine", format!("{engine} (smooth: {smooth}, shift: {shift}, cooling: {cooling})")),
        ("aim", aim.to_string()),
        ("size", size.to_string()),
        ("seed", seed.to_string()),
        ("effort", effort.to_string()),
        ("time_limit", format!("{time_limit:?}")),
        ("call_budget", call_budget.to_string()),
    ];
    let graphs =
        audit.specimens.iter().zip(1..).map(|(specimen, number)| {
            (format!("graph {number}"), store::of_drawing(&specimen.start))
        });
    let targets = audit.targets.iter().zip(1..);
    let targets = targets.map(|(one, number)| (format!("target {number}"), one.name().to_owned()));
    let common = common.into_iter().map(|(key, value)| (key.to_owned(), value));
    Manifest::new(common.chain(graphs).chain(targets))
}

/// A metric's code is out of sight, so it is known by what it declares, by its value for the
/// start, and by its band, which follows from its values for random layouts.
fn describe(search: &Search, start: &Drawing) -> Result<String> {
    let mut text = match &search.objective {
        Objective::Shape(_, points) => format!("shape {}", store::of_points(points)),
        Objective::Push(metric, goal) => format!("{goal:?} {}", metric.id()),
    };
    for hold in &search.holds {
        text += &format!("; hold {hold}");
    }
    for metric in search.metrics() {
        text += &format!("; {:?} at the start: {:?}", metric.evaluate(start)?, metric.info());
    }
    Ok(text)
}
