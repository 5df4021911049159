//! The saved cases of an experiment or an audit, from which it resumes.
//!
//! A case is assembled in a staging folder and then renamed into `runs/`, so it is there whole or
//! not at all.

mod manifest;

use std::fs;
use std::path::{Path, PathBuf};

pub(crate) use manifest::{Manifest, file_name, hash, of_drawing, of_points, read_json};

pub(crate) use crate::destination::FAILED;
use crate::destination::{
    Access, CASE_MANIFEST, CASES, Destination, Folder, files_of_case, names_in,
};
use crate::error::{Error, Result};
use crate::output;

/// A locked folder of cases.
pub(crate) struct CaseStore {
    pub folder: Folder,
    /// The name of the manifest.
    file: String,
}

impl CaseStore {
    /// Takes up an unfinished folder whose `file` holds a manifest that `manifest` covers, or
    /// starts a new one. A finished folder, one that has published its files, must be replaced.
    pub fn open(
        destination: &Destination,
        words: &[&str],
        file: &str,
        manifest: &Manifest,
    ) -> Result<Self> {
        let is_unfinished = |folder: &Folder| {
            let names = folder.recorded().unwrap_or_default();
            names.iter().all(|name| name == file || name.starts_with(FAILED))
        };
        let resume = |path: &PathBuf| {
            (Manifest::read(&path.join(file)).ok()? == *manifest).then_some(())?;
            let folder = Destination::resuming(path, false).ok()?.enter(words, Access::Exclusive);
            folder.ok().filter(is_unfinished)
        };
        let folder = match destination.predecessors(words).iter().find_map(resume) {
            Some(folder) => folder,
            None => destination.enter(words, Access::Exclusive)?,
        };
        if !is_unfinished(&folder) {
            destination.check_vacant(&folder.path)?;
        }
        Self::take_up(destination, folder, file, manifest, &|_| true)
    }

    /// Checks the manifest in `file` against `manifest`, which may have more cases, and stores the
    /// latter. If `destination` replaces, the cases to `redo` are removed instead of the check.
    pub fn take_up(
        destination: &Destination,
        mut folder: Folder,
        file: &str,
        manifest: &Manifest,
        redo: &dyn Fn(&str) -> bool,
    ) -> Result<Self> {
        folder.has_cases = true;
        let (turn, path) = (folder.turn()?, folder.path.join(file));
        let advice = "choose another --out, or redo all with --force";
        // Not even --force may change the settings under a shard that is still running.
        if (!destination.replaces() || folder.has_company()) && path.exists() {
            let stored = Manifest::read(&path).map_err(|error| error.advise(advice))?;
            manifest.check_covers(&stored, &folder.path)?;
        } else {
            destination.check_vacant(&folder.path)?;
        }
        folder.check_free([file])?;
        if destination.replaces() {
            let stays = |name: &String| {
                let failure = name.strip_prefix(FAILED).and_then(|name| name.rsplit_once('.'));
                name == file || failure.is_some_and(|(case, _)| !redo(case))
            };
            folder.keep_only(folder.recorded()?.into_iter().filter(stays));
            folder.remove_stale(&turn)?;
            folder.remove_cases(redo)?;
        }
        manifest.write(&folder.add(&turn, file)?)?;
        drop(turn);
        Ok(Self { folder, file: file.to_owned() })
    }

    /// The folder of the case `name`, if it is saved. It must have been made under `manifest`.
    pub fn find(&self, name: &str, manifest: &Manifest) -> Result<Option<PathBuf>> {
        find_in(&self.folder.path, name, manifest)
    }

    /// Saves a case whose files `fill` writes into the folder that it is given.
    pub fn save(
        &self,
        name: &str,
        manifest: &Manifest,
        fill: impl FnOnce(&Path) -> Result<()>,
    ) -> Result<()> {
        let (staging, cases) = (self.folder.staging()?, self.folder.path.join(CASES));
        fill(&staging.0)?;
        let mut stored = manifest.clone();
        stored.files = names_in(&staging.0).into_iter().collect();
        stored.write(&staging.0.join(CASE_MANIFEST))?;
        output::create_folder(&cases)?;
        let folder = cases.join(name);
        // Another process may have run the same case meanwhile.
        if fs::rename(&staging.0, &folder).is_ok() || self.find(name, manifest)?.is_some() {
            return Ok(());
        }
        // The user has put files of their own in the case's folder.
        stored.files.push(CASE_MANIFEST.into());
        self.folder.check_free(stored.files.iter().map(|file| format!("{CASES}/{name}/{file}")))?;
        stored.files.iter().try_for_each(|file| {
            fs::rename(staging.0.join(file), folder.join(file))
                .map_err(|error| Error::io("write", &folder, &error))
        })
    }

    /// Saves the drawing that made the case `name` fail, as [`Folder::blame`] does.
    pub fn blame(&self, name: &str, error: Error) -> Error {
        self.folder.blame(name, error)
    }

    /// Notes why the case `name` failed, for a report that another process may make.
    pub fn note_failure(&self, name: &str, message: &str) -> Result<()> {
        let turn = self.folder.turn()?;
        let path = self.folder.add(&turn, &format!("{FAILED}{name}.txt"))?;
        output::write(&path, format!("{}\n", message.trim_end()))
    }

    /// Marks all files as stale but the manifest and the failures of the cases `names`.
    pub fn keep_only_failures_of<'a>(&self, names: impl Iterator<Item = &'a str>) {
        let files =
            names.flat_map(|name| ["txt", "geg"].map(|end| format!("{FAILED}{name}.{end}")));
        self.folder.keep_only(files.chain([self.file.clone()]));
    }
}

/// What [`CaseStore::note_failure`] has noted in `store`.
pub(crate) fn failure_in(store: &Path, name: &str) -> Option<String> {
    fs::read_to_string(store.join(format!("{FAILED}{name}.txt"))).ok()
}

/// As [`CaseStore::find`], in a folder that is only read.
pub(crate) fn find_in(store: &Path, name: &str, manifest: &Manifest) -> Result<Option<PathBuf>> {
    let folder = store.join(CASES).join(name);
    if !folder.join(CASE_MANIFEST).exists() {
        return Ok(None);
    }
    manifest.check_covers(&Manifest::read(&folder.join(CASE_MANIFEST))?, &folder)?;
    match files_of_case(&folder).into_iter().flatten().find(|file| !folder.join(file).is_file()) {
        None => Ok(Some(folder)),
        Some(file) => Err(Error::input(format!("its {file} is missing"))
            .in_file(folder)
            .advise("delete this folder to have it made again")),
    }
}
