//! An output folder while a run has it.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{fs, io};

use super::listing::{Names, files_below, names_in};
use super::lock::{Access, Lock, Turn};
use super::record;
use crate::drawing::Drawing;
use crate::error::{Error, ErrorKind, Result};
use crate::{output, plugin};

const STAGING: &str = ".graphmorph-unfinished";
/// The folder for what made a search fail.
pub(crate) const FAILED: &str = "failed/";

/// A locked folder. Files enter it through [`Folder::publish`], which records them as the run's
/// own. If the run made the folder and fails before writing, it goes away again.
#[derive(Debug)]
pub(crate) struct Folder {
    pub path: PathBuf,
    made: bool,
    lock: Option<Lock>,
    /// The recorded files that belong to this run, and so are not stale.
    current: Mutex<Names>,
    /// Whether the cases in the folder belong to this run.
    pub(crate) has_cases: bool,
}

/// A hidden folder in which files are assembled. It vanishes when dropped.
pub(crate) struct Staging(pub PathBuf);

impl Drop for Staging {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}

impl Folder {
    pub(super) fn lock(path: &Path, made: bool, access: Access) -> Result<Self> {
        let current = Mutex::default();
        let mut folder = Self { path: path.into(), made, lock: None, current, has_cases: false };
        let lock = Lock::take(&folder.turn()?, access)?;
        folder.lock = Some(lock);
        if access == Access::Exclusive {
            let abandoned = names_in(path).into_iter().filter(|name| name.starts_with(STAGING));
            abandoned.for_each(|name| drop(Staging(path.join(name))));
        }
        Ok(folder)
    }

    /// Whether another shard was at work here when this run came.
    pub fn has_company(&self) -> bool {
        self.lock.as_ref().is_some_and(|lock| !lock.was_first)
    }

    pub fn turn(&self) -> Result<Turn> {
        Turn::take(&self.path)
    }

    pub fn staging(&self) -> Result<Staging> {
        make_numbered(&self.path, &format!("{STAGING}-{}", std::process::id())).map(Staging)
    }

    /// The files that runs have recorded here, without their cases.
    pub fn recorded(&self) -> Result<Names> {
        record::read(&self.path)
    }

    /// Checks that files of these names could be written without harm to one of the user's.
    pub fn check_free(&self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<()> {
        let own = self.recorded()?;
        let is_foreign = |name: &str| match self.path.join(name).symlink_metadata() {
            Ok(_) => !own.contains(name),
            Err(error) => error.kind() == io::ErrorKind::NotADirectory,
        };
        match names.into_iter().find(|name| is_foreign(name.as_ref())) {
            None => Ok(()),
            Some(name) => Err(Error::new(
                ErrorKind::Io,
                "the run would replace it, but no earlier run recorded it as its own",
            )
            .in_file(self.path.join(name.as_ref()))
            .advise("move it away, or choose another folder with --out")),
        }
    }

    /// Moves in what `fill` writes into the folder that it is given, and removes what earlier runs
    /// have left. If `fill` fails, nothing changes.
    pub fn publish<T>(&self, fill: impl FnOnce(&Path) -> Result<T>) -> Result<T> {
        let staging = self.staging()?;
        let filled = fill(&staging.0)?;
        let (names, turn) = (files_below(&staging.0), self.turn()?);
        if let Err(refusal) = self.check_free(&names) {
            return Err(self.set_aside(&staging, &names, refusal));
        }
        self.remove_stale(&turn)?;
        if !self.has_cases {
            self.remove_cases(&|_| true)?;
        }
        self.adopt(&turn, names.iter().cloned())?;
        // A report goes last, since scripts take it as the sign that a run is whole.
        let mut names = Vec::from_iter(names);
        names.sort_by_key(|name| name.ends_with(".json"));
        for name in names {
            let path = self.path.join(&name);
            path.parent().map_or(Ok(()), output::create_folder)?;
            fs::rename(staging.0.join(name), &path).map_err(|e| Error::io("write", &path, &e))?;
        }
        Ok(filled)
    }

    /// Saves finished work for which there is no room.
    fn set_aside(&self, staging: &Staging, names: &Names, refusal: Error) -> Error {
        let attempt = || {
            record::write(&staging.0, names).ok()?;
            let aside = make_numbered(&self.path, "new").ok()?;
            fs::remove_dir(&aside).and_then(|()| fs::rename(&staging.0, &aside)).ok()?;
            Some(aside)
        };
        match attempt() {
            Some(aside) => refusal.advise(format!("the new files are in {}", aside.display())),
            None => refusal,
        }
    }

    /// Records the file `name` as this run's own, and returns the path to write it at. Write it
    /// within `turn`, since the next change of the record drops files that do not exist.
    pub fn add(&self, turn: &Turn, name: &str) -> Result<PathBuf> {
        self.check_free([name])?;
        self.adopt(turn, [name.to_owned()])?;
        let path = self.path.join(name);
        path.parent().map_or(Ok(()), output::create_folder).map(|()| path)
    }

    /// Saves the drawing that `error` carries, if a metric failed on one, as `failed/NAME.geg`.
    /// The error then says how to replay it.
    pub fn blame(&self, name: &str, error: Error) -> Error {
        if error.attachment::<Drawing>().is_none() {
            return error;
        }
        let Ok(turn) = self.turn() else { return error };
        match self.add(&turn, &format!("{FAILED}{name}.geg")) {
            Ok(path) => plugin::save_failed_drawing(error, &path),
            Err(_) => error,
        }
    }

    /// Records a file that the user has named as this run's own, if it is to be in the folder.
    pub fn add_if_within(&self, path: &Path) {
        let [path, folder] = [path, &self.path].map(|p| std::path::absolute(p).unwrap_or_default());
        if let Some(name) = path.strip_prefix(folder).ok().and_then(Path::to_str) {
            let _ = self.turn().and_then(|turn| self.add(&turn, name));
        }
    }

    /// Counts these recorded files as this run's, and all others as stale.
    pub fn keep_only(&self, names: impl IntoIterator<Item = String>) {
        *self.current() = names.into_iter().collect();
    }

    fn current(&self) -> MutexGuard<'_, Names> {
        self.current.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// A file is recorded before it is written, so that a killed run leaves none unclaimed.
    fn adopt(&self, _: &Turn, names: impl IntoIterator<Item = String>) -> Result<()> {
        let (mut recorded, names) = (self.recorded()?, Names::from_iter(names));
        recorded.extend(names.iter().cloned());
        self.current().extend(names);
        record::write(&self.path, &recorded)
    }

    /// Removes the recorded files that are not this run's.
    pub fn remove_stale(&self, _: &Turn) -> Result<()> {
        let recorded = self.recorded()?;
        // Without a record, the reports that vouch for the other files must not go first.
        record::write(&self.path, &recorded)?;
        let (current, stale): (Names, Names) =
            recorded.into_iter().partition(|name| self.current().contains(name));
        self.remove(stale)?;
        record::write(&self.path, &current)
    }

    /// Removes the saved cases whose names are `chosen`.
    pub fn remove_cases(&self, chosen: &dyn Fn(&str) -> bool) -> Result<()> {
        self.remove(record::cases(&self.path, chosen))
    }

    fn remove(&self, names: impl IntoIterator<Item = String>) -> Result<()> {
        for name in names {
            let path = self.path.join(&name);
            fs::remove_file(&path).map_err(|error| Error::io("replace", &path, &error))?;
            // Only an empty folder can be removed this way. Other shards may need `runs` itself.
            let emptied = path.ancestors().skip(1).take(name.matches('/').count());
            let needed =
                |folder: &&Path| self.has_cases && *folder == self.path.join(record::CASES);
            let _ = emptied.filter(|folder| !needed(folder)).try_for_each(fs::remove_dir);
        }
        Ok(())
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        if let (Some(lock), Ok(turn)) = (self.lock.take(), self.turn()) {
            lock.release(&turn);
        }
        if self.made {
            let _ = fs::remove_dir(&self.path);
        }
    }
}

/// `name`, then `name-2` and so on, in `parent`.
pub(crate) fn numbered(parent: &Path, name: &str) -> impl Iterator<Item = PathBuf> {
    let later = (2..).map(move |number| format!("{name}-{number}"));
    [name.to_owned()].into_iter().chain(later).map(|name| parent.join(name))
}

/// Makes the first of the [`numbered`] folders that is free. No two callers get the same.
pub(super) fn make_numbered(parent: &Path, name: &str) -> Result<PathBuf> {
    let make = |path: PathBuf| match fs::create_dir(&path) {
        Ok(()) => Some(Ok(path)),
        Err(error) if error.kind() == io::ErrorKind::AlreadyExists => None,
        Err(error) => Some(Err(Error::io("create", &path, &error))),
    };
    numbered(parent, name).find_map(make).expect("the numbers never end")
}
