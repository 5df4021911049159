//! The folder that an experiment's results live in.
//!
//! A case is assembled in a staging folder and then renamed into `runs/`, so it is there whole or
//! not at all. Shards share nothing else, and need no locks.

use std::fs;
use std::io::ErrorKind::NotFound;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::manifest::{Manifest, read_json};
use super::plan::Job;
use super::{Plan, Shard};
use crate::destination::Destination;
use crate::error::{Error, Result};
use crate::output;

const MANIFEST: &str = "experiment.json";
const CASE_MANIFEST: &str = "case.json";
const STAGING: &str = ".unfinished-cases";
const CASE_FILES: [&str; 4] = ["start.geg", "final.geg", "target.csv", "report.json"];

/// The folder of a plan's results.
#[non_exhaustive]
pub struct Store<'a> {
    pub(super) plan: &'a Plan,
    pub(super) folder: PathBuf,
}

/// The figures of a saved case.
#[derive(Clone, Debug, Deserialize)]
pub(super) struct Record {
    pub similarity: f64,
    pub similarity_optimal: Option<f64>,
    pub procrustes: Option<f64>,
    pub size_ratio: f64,
    pub steps: u64,
    pub stop_reason: String,
    pub seconds: f64,
}

impl<'a> Store<'a> {
    /// Makes `folder`, or takes up the results in it. The plan may have more cases than before.
    ///
    /// # Errors
    /// If the folder has other files in it, or results made under other settings.
    pub fn open(plan: &'a Plan, folder: &Path) -> Result<Self> {
        let (manifest, path) = (plan.manifest(&plan.jobs()), folder.join(MANIFEST));
        // Another shard may be writing the manifest just now, under a temporary name at first.
        let temporary = |entry: fs::DirEntry| {
            entry.file_name().to_string_lossy().starts_with(&format!(".{MANIFEST}."))
        };
        let begun = || folder.read_dir().into_iter().flatten().flatten().any(temporary);
        if let Err(refusal) = Destination::at(folder, false)
            && !begun()
            && !path.exists()
        {
            return Err(refusal);
        }
        let stored = path.exists().then(|| Manifest::read(&path)).transpose();
        let stored =
            stored.map_err(|e| e.advise("choose another --out, or redo all with --force"))?;
        if let Some(stored) = &stored {
            manifest.check_covers(stored, folder)?;
        }
        if stored.as_ref() != Some(&manifest) {
            output::create_folder(folder)?;
            manifest.write(&path)?;
        }
        Ok(Self { plan, folder: folder.to_owned() })
    }

    /// Takes `folder` over whatever is in it, and deletes the cases of `redo`.
    ///
    /// # Errors
    /// If the folder cannot be changed.
    pub fn afresh(plan: &'a Plan, folder: &Path, redo: Option<Shard>) -> Result<Self> {
        let store = Self { plan, folder: folder.to_owned() };
        output::create_folder(folder)?;
        for name in ["results.csv", "tests.csv", "report.html"] {
            remove(&folder.join(name))?;
        }
        let mut jobs = redo.into_iter().flat_map(|shard| plan.jobs_of(shard));
        jobs.try_for_each(|job| remove(&store.case_folder(job)))?;
        plan.manifest(&plan.jobs()).write(&folder.join(MANIFEST))?;
        Ok(store)
    }

    /// Copies the cases that are missing here from `other`, the folder of another shard.
    ///
    /// # Errors
    /// If that is no experiment's folder, or has results made under other settings.
    pub fn gather(&self, other: &Path) -> Result<()> {
        let (jobs, path) = (self.plan.jobs(), other.join(MANIFEST));
        if !path.is_file() {
            return Err(Error::input(format!("there is no {MANIFEST} in it"))
                .in_file(other)
                .advise("name the folders that the shards had as --out"));
        }
        self.plan.manifest(&jobs).check_covers(&Manifest::read(&path)?, other)?;
        let other = Self { plan: self.plan, folder: other.to_owned() };
        for job in jobs {
            if other.record(job)?.is_some() && self.record(job)?.is_none() {
                self.save(job, |staging| {
                    CASE_FILES.iter().try_for_each(|name| {
                        let path = other.case_folder(job).join(name);
                        let bytes = fs::read(&path).map_err(|e| Error::io("read", &path, &e))?;
                        output::write(&staging.join(name), bytes)
                    })
                })?;
            }
        }
        Ok(())
    }

    pub(super) fn case_folder(&self, job: Job) -> PathBuf {
        self.folder.join("runs").join(self.plan.folder_name(job))
    }

    /// The figures of a case, if it is saved.
    pub(super) fn record(&self, job: Job) -> Result<Option<Record>> {
        let folder = self.case_folder(job);
        if !folder.exists() {
            return Ok(None);
        }
        let stored = Manifest::read(&folder.join(CASE_MANIFEST))?;
        self.plan.manifest(&[job]).check_covers(&stored, &folder)?;
        if let Some(name) = CASE_FILES.iter().find(|name| !folder.join(name).is_file()) {
            return Err(Error::input(format!("its {name} is missing"))
                .in_file(folder)
                .advise("delete this folder to have it made again"));
        }
        read_json(&folder.join("report.json")).map(Some)
    }

    /// Saves a case whose files `fill` writes into the folder that it is given.
    pub(super) fn save(&self, job: Job, fill: impl FnOnce(&Path) -> Result<()>) -> Result<()> {
        let name = format!("{}.{}", self.plan.folder_name(job), std::process::id());
        let (staging, folder) = (self.folder.join(STAGING).join(name), self.case_folder(job));
        remove(&staging)?;
        output::create_folder(&staging)?;
        output::create_folder(&self.folder.join("runs"))?;
        fill(&staging)?;
        self.plan.manifest(&[job]).write(&staging.join(CASE_MANIFEST))?;
        match fs::rename(&staging, &folder) {
            Ok(()) => Ok(()),
            // Another process has run the same case meanwhile.
            Err(_) if self.record(job)?.is_some() => remove(&staging),
            Err(error) => Err(Error::io("write", &folder, &error)),
        }
    }

    /// Removes what killed runs have left. Call it only when all cases are saved.
    pub(super) fn tidy(&self) -> Result<()> {
        remove(&self.folder.join(STAGING))
    }
}

/// Removes the file or folder at `path`, if there is one.
pub(super) fn remove(path: &Path) -> Result<()> {
    match if path.is_dir() { fs::remove_dir_all(path) } else { fs::remove_file(path) } {
        Err(error) if error.kind() != NotFound => Err(Error::io("remove", path, &error)),
        _ => Ok(()),
    }
}
