//! The folder that a run, an audit or a study writes into.

mod folder;
mod listing;
mod lock;
mod record;
mod unrecorded;

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::{fs, io};

pub(crate) use folder::{FAILED, Folder};
pub(crate) use listing::names_in;
pub(crate) use lock::Access;
use lock::{Lock, Turn};
pub(crate) use record::{CASE_MANIFEST, CASES, files_of_case};

use crate::error::{Error, ErrorKind, Result};
use crate::output;

/// Where new folders are made.
const USUAL_PARENT: &str = "out";
const READS_IT: &str = "the run would replace a file that it reads";

/// Where a run's files go. The default is a new folder under `out/`, named after the run.
///
/// A run locks its folder against other runs, and records which files in it are its own. Only
/// such files are ever replaced or removed.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Destination {
    path: Option<PathBuf>,
    replace: bool,
    /// Canonical paths.
    inputs: Vec<PathBuf>,
    reserved: Arc<Mutex<Option<Folder>>>,
}

impl Destination {
    /// The folder at `path`. With `replace`, the files of an earlier run there are replaced, and
    /// all others stay.
    ///
    /// # Errors
    /// If `path` is a file, cannot be written, is in use by another run, or holds something while
    /// `replace` is false.
    pub fn at(path: impl Into<PathBuf>, replace: bool) -> Result<Self> {
        let destination = Self::resuming(path, replace)?;
        destination.check()?;
        Ok(destination)
    }

    /// A new folder under `out/`, as by default. `replace` concerns only files that the run is told
    /// to write elsewhere, such as a video.
    ///
    /// # Errors
    /// If `out/` cannot be written.
    pub fn fresh(replace: bool) -> Result<Self> {
        let destination = Self { replace, ..Self::default() };
        destination.check().map(|()| destination)
    }

    /// As [`Destination::at`], for an audit or an experiment, which takes up the cases that an
    /// earlier run has saved in the folder. With `replace` it makes them again.
    ///
    /// # Errors
    /// If `path` is a file, or cannot be written.
    pub fn resuming(path: impl Into<PathBuf>, replace: bool) -> Result<Self> {
        let path = path.into();
        check_writable(&path)?;
        Ok(Self { path: Some(path), replace, ..Self::default() })
    }

    /// Names files or folders that the run reads, and so must not replace. A name that is no path,
    /// such as that of a built-in graph, is passed over.
    ///
    /// # Errors
    /// If one of them belongs to the earlier run that this one would replace.
    pub fn sparing(mut self, inputs: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<Self> {
        self.inputs.extend(inputs.into_iter().filter_map(|path| path.as_ref().canonicalize().ok()));
        self.check_inputs().map(|()| self)
    }

    /// Makes and locks the folder now, for work that writes only at its end. A new one is called
    /// `name`. If nothing is written, it goes away again.
    ///
    /// # Errors
    /// As [`Destination::at`].
    pub fn reserve(self, name: &str) -> Result<Self> {
        let reserved = Arc::new(Mutex::new(Some(self.open(&[name])?)));
        Ok(Self { reserved, ..self })
    }

    /// Checks that a run could write here now, and changes nothing.
    ///
    /// # Errors
    /// As [`Destination::at`].
    pub fn check(&self) -> Result<()> {
        let Some(path) = &self.path else { return check_writable(Path::new(USUAL_PARENT)) };
        if !path.is_dir() {
            return check_writable(path);
        }
        let turn = Turn::take(path)?;
        Lock::take(&turn, Access::Exclusive)?.release(&turn);
        self.check_vacant(path)
    }

    /// Checks that the run may write the file at `path`, which the user has named.
    pub(crate) fn check_file(&self, path: &Path) -> Result<()> {
        let (cause, advice) = match path.canonicalize() {
            Ok(file) if self.inputs.contains(&file) => (READS_IT, "choose another name"),
            Ok(file) if self.replace && file.is_file() => return Ok(()),
            Ok(_) => ("it exists already", "choose another name, or replace it with --force"),
            Err(_) => return check_writable(path.parent().unwrap_or(path)),
        };
        Err(Error::new(ErrorKind::Io, cause).in_file(path).advise(advice))
    }

    pub(crate) fn replaces(&self) -> bool {
        self.replace
    }

    /// Makes and locks a folder that is empty or may be replaced. A new one is named by `words`.
    pub(crate) fn open(&self, words: &[&str]) -> Result<Folder> {
        let folder = self.enter(words, Access::Exclusive)?;
        self.check_vacant(&folder.path).map(|()| folder)
    }

    /// As [`Destination::open`], whatever is in the folder.
    pub(crate) fn enter(&self, words: &[&str], access: Access) -> Result<Folder> {
        if let Some(folder) = self.reserved.lock().unwrap_or_else(PoisonError::into_inner).take() {
            return Ok(folder);
        }
        let Some(path) = &self.path else {
            output::create_folder(Path::new(USUAL_PARENT))?;
            let path = folder::make_numbered(Path::new(USUAL_PARENT), &slug(words))?;
            return Folder::lock(&path, true, access);
        };
        // Another shard may be about to use it, so a shared folder stays even if it is empty.
        let made = !path.exists() && access == Access::Exclusive;
        output::create_folder(path)?;
        let folder = Folder::lock(path, made, access)?;
        self.check_inputs().map(|()| folder)
    }

    /// The folders that earlier runs named by `words` were given, if this one would get a new one.
    pub(crate) fn predecessors(&self, words: &[&str]) -> Vec<PathBuf> {
        let name = slug(words);
        let all = folder::numbered(Path::new(USUAL_PARENT), &name);
        all.take_while(|path| self.path.is_none() && path.exists()).collect()
    }

    pub(crate) fn check_vacant(&self, path: &Path) -> Result<()> {
        // Locks and unfinished files of a killed run are no reason to refuse the next.
        let counts = |name: &String| !name.starts_with('.') || !name.contains(".graphmorph-");
        if self.replace || !names_in(path).iter().any(counts) {
            return Ok(());
        }
        Err(Error::new(ErrorKind::Io, "the folder is not empty")
            .in_file(path)
            .advise("choose another folder, or add --force to replace the run in it"))
    }

    fn check_inputs(&self) -> Result<()> {
        let Some(path) = &self.path else { return Ok(()) };
        let Some(folder) = path.canonicalize().ok().filter(|_| !self.inputs.is_empty()) else {
            return Ok(());
        };
        let cases = record::cases(&folder, &|_| self.replace);
        let is_input = |name: &String| {
            let file = folder.join(name);
            // Folders of drawings are read at any depth.
            let depth = if name.ends_with(".geg") { usize::MAX } else { 2 };
            file.ancestors().take(depth).any(|place| self.inputs.iter().any(|input| input == place))
        };
        match record::read(&folder)?.into_iter().chain(cases).find(is_input) {
            None => Ok(()),
            Some(name) => Err(Error::usage(READS_IT)
                .in_file(path.join(name))
                .advise("choose another folder with --out")),
        }
    }
}

/// Checks that `path` is a folder that can be written, or could be made one.
fn check_writable(path: &Path) -> Result<()> {
    match fs::read_dir(path) {
        Ok(_) => Turn::take(path).map(drop),
        Err(_) if path.is_file() => {
            Err(Error::new(ErrorKind::Io, "it is a file, but a run writes a folder")
                .in_file(path)
                .advise("name a folder"))
        }
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            let above = path.ancestors().find(|above| above.is_dir()).unwrap_or(Path::new("."));
            let place = format!("making {}", path.display());
            Turn::take(above).map(drop).map_err(|error| error.at(place))
        }
        Err(error) => Err(Error::io("open", path, &error)),
    }
}

/// `words` as a file name that needs no quoting.
fn slug(words: &[&str]) -> String {
    let parts =
        words.iter().flat_map(|word| word.split(|c: char| !c.is_alphanumeric() && c != '_'));
    let joined = parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join("-");
    let name = joined[..joined.floor_char_boundary(80)].trim_end_matches('-');
    if name.is_empty() { "morph" } else { name }.to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_folder_name_is_short_and_plain() {
        assert_eq!(slug(&["../my graph", "text:Hé $(x)", "st"]), "my-graph-text-Hé-x-st");
        assert_eq!(slug(&["..", "/"]), "morph");
        assert_eq!(slug(&["é".repeat(200).as_str()]).len(), 80);
    }
}
