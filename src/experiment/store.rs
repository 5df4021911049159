//! The folder that an experiment's results live in.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::plan::CaseIndex;
use super::{Plan, Shard};
use crate::destination::{Access, CASE_MANIFEST, Destination, files_of_case};
use crate::error::{Error, Result};
use crate::store::{self, CaseStore, Manifest, read_json};
use crate::{output, run};

const MANIFEST: &str = "experiment.json";

/// The folder of a plan's results. It is locked for as long as this lives.
#[non_exhaustive]
pub struct Store<'a> {
    pub(super) plan: &'a Plan,
    pub(super) cases: CaseStore,
}

/// The figures of a saved case.
#[derive(Clone, Debug, Deserialize)]
pub(super) struct Record {
    pub similarity: f64,
    pub similarity_optimal: Option<f64>,
    pub likeness: Option<f64>,
    pub likeness_start: Option<f64>,
    pub procrustes: Option<f64>,
    pub size_ratio: f64,
    pub steps: u64,
    pub stop_reason: String,
    pub levelled_off: Option<bool>,
    /// How near it came to a band that it did not reach.
    pub failure: Option<String>,
    pub seconds: f64,
}

impl<'a> Store<'a> {
    /// Makes the folder, or takes up the results in it, in order to run `shard` or, with `None`,
    /// only to report. The plan may have more cases than before. Only shards share a folder.
    ///
    /// If `destination` replaces, the results there are not taken up: the cases of `shard` are
    /// deleted, with any that are not in the plan.
    ///
    /// # Errors
    /// If the folder is in use, has other files in it, or has results made under other settings.
    pub fn claim(plan: &'a Plan, destination: &Destination, shard: Option<Shard>) -> Result<Self> {
        let is_part = shard.is_some_and(|shard| shard != Shard::WHOLE);
        let access = if is_part { Access::Shared } else { Access::Exclusive };
        Self::enter(plan, destination, shard, access)
    }

    /// As [`Store::claim`], for any shard, so others may open `folder` too.
    ///
    /// # Errors
    /// As [`Store::claim`].
    pub fn open(plan: &'a Plan, folder: &Path) -> Result<Self> {
        Self::enter(plan, &Destination::resuming(folder, false)?, None, Access::Shared)
    }

    /// As [`Store::open`], whatever is in `folder`, and deletes the cases of `redo`.
    ///
    /// # Errors
    /// If the folder is in use, or cannot be changed.
    pub fn afresh(plan: &'a Plan, folder: &Path, redo: Option<Shard>) -> Result<Self> {
        Self::enter(plan, &Destination::resuming(folder, true)?, redo, Access::Shared)
    }

    fn enter(
        plan: &'a Plan,
        destination: &Destination,
        shard: Option<Shard>,
        access: Access,
    ) -> Result<Self> {
        let names = |jobs: Vec<CaseIndex>| -> HashSet<String> {
            jobs.into_iter().map(|job| plan.folder_name(job)).collect()
        };
        let (planned, share) = (names(plan.jobs()), shard.map(|shard| names(plan.jobs_of(shard))));
        let redo = |name: &str| {
            share.as_ref().is_some_and(|share| share.contains(name) || !planned.contains(name))
        };
        let destination = destination.clone().sparing(&plan.files)?;
        let folder = destination.enter(&[&plan.title], access)?;
        if destination.replaces() || folder.path.join(MANIFEST).exists() {
            folder.check_free(["results.csv", "tests.csv", "report.html"])?;
        }
        let manifest = plan.manifest(&plan.jobs());
        let cases = CaseStore::take_up(&destination, folder, MANIFEST, &manifest, &redo)?;
        Ok(Self { plan, cases })
    }

    /// Where the results are.
    pub fn path(&self) -> &Path {
        &self.cases.folder.path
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
        for job in jobs {
            let (name, manifest) = (self.plan.folder_name(job), self.plan.manifest(&[job]));
            if self.case_folder(job)?.is_some() {
                continue;
            }
            if let Some(case) = store::find_in(other, &name, &manifest)? {
                self.cases.save(&name, &manifest, |staging| copy_case(&case, staging))?;
            } else if let Some(message) = store::failure_in(other, &name) {
                self.cases.note_failure(&name, &message)?;
            }
        }
        Ok(())
    }

    /// The folder of a case, if it is saved.
    pub(super) fn case_folder(&self, job: CaseIndex) -> Result<Option<PathBuf>> {
        self.cases.find(&self.plan.folder_name(job), &self.plan.manifest(&[job]))
    }

    /// The figures of a case, if it is saved.
    pub(super) fn record(&self, job: CaseIndex) -> Result<Option<Record>> {
        let Some(folder) = self.case_folder(job)? else { return Ok(None) };
        let mut record: Record = read_json(&folder.join("report.json"))?;
        if record.likeness.is_none() {
            let outcome = run::read_outcome(&folder, &self.plan.starts[job.start].drawing)?;
            record.likeness = Some(outcome.likeness);
            record.likeness_start = Some(outcome.likeness_start);
        }
        Ok(Some(record))
    }
}

fn copy_case(from: &Path, to: &Path) -> Result<()> {
    let names = files_of_case(from).into_iter().flatten().filter(|name| name != CASE_MANIFEST);
    names.map(|name| from.join(name)).try_for_each(|path| {
        let bytes = fs::read(&path).map_err(|error| Error::io("read", &path, &error))?;
        output::write(&to.join(path.file_name().unwrap_or_default()), bytes)
    })
}
