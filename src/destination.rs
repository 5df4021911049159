//! The folder that a run, an audit or a study writes into.

use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::error::{Error, ErrorKind, Result};
use crate::output;

/// Where a run's files go. The default is a new folder under `out/`, named after the run.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Destination {
    path: Option<PathBuf>,
    replace: bool,
}

impl Destination {
    /// The folder at `path`. With `replace`, the files of an earlier run there are replaced, and
    /// all others stay.
    ///
    /// # Errors
    /// If `path` is a file, or a folder that holds something while `replace` is false.
    pub fn at(path: impl Into<PathBuf>, replace: bool) -> Result<Self> {
        let path = path.into();
        check(&path, replace)?;
        Ok(Self { path: Some(path), replace })
    }

    /// Makes the folder. A new one is named by `words`.
    pub(crate) fn open(&self, words: &[&str]) -> Result<Folder> {
        let Some(path) = &self.path else { return Folder::fresh(Path::new("out"), &slug(words)) };
        check(path, self.replace)?;
        let made = !path.exists();
        output::create_folder(path)?;
        Ok(Folder { path: path.clone(), made })
    }
}

fn check(path: &Path, replace: bool) -> Result<()> {
    let refusal = |cause| Error::new(ErrorKind::Io, cause).in_file(path);
    match fs::read_dir(path).map(|mut entries| entries.next().is_some()) {
        Ok(true) if !replace => Err(refusal("the folder is not empty")
            .advise("choose another folder, or add --force to replace the run in it")),
        Err(_) if path.is_file() => {
            Err(refusal("it is a file, but a run writes a folder").advise("name a folder"))
        }
        Err(error) if error.kind() != io::ErrorKind::NotFound => {
            Err(Error::io("open", path, &error))
        }
        _ => Ok(()),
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

/// An open folder. If the run made it and fails before writing, it goes away again.
pub(crate) struct Folder {
    pub path: PathBuf,
    made: bool,
}

impl Folder {
    /// Makes `name`, or `name-2` and so on, in `parent`. Runs that start together never share one.
    fn fresh(parent: &Path, name: &str) -> Result<Self> {
        output::create_folder(parent)?;
        let (mut path, mut number) = (parent.join(name), 1);
        while let Err(error) = fs::create_dir(&path) {
            if error.kind() != io::ErrorKind::AlreadyExists {
                return Err(Error::io("create", &path, &error));
            }
            number += 1;
            path = parent.join(format!("{name}-{number}"));
        }
        Ok(Self { path, made: true })
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        if self.made {
            // Only an empty folder can be removed this way.
            let _ = fs::remove_dir(&self.path);
        }
    }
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
