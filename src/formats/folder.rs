//! Finding the graph files of a folder.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

use super::format::extension_of;
use super::text::{self, Opening};
use super::{Format, detect};
use crate::error::{Error, Result};

/// Extensions that graph files share with files of other kinds.
const SHARED_EXTENSIONS: [&str; 7] = ["json", "xml", "csv", "tsv", "txt", "xlsx", "net"];

/// The graph files in `folder` and in the folders below it, sorted. Files such as `.json` and
/// `.csv` count only if their content is a graph. Hidden files and folders do not count.
///
/// # Errors
/// If a folder cannot be read.
pub fn files_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let (mut files, mut pending, mut seen) = (Vec::new(), vec![folder.to_owned()], HashSet::new());
    while let Some(folder) = pending.pop() {
        let failed = |error| Error::io("read", &folder, &error);
        // A link may lead back to a folder that has been searched.
        if !seen.insert(folder.canonicalize().map_err(failed)?) {
            continue;
        }
        for path in visible_entries(&folder).map_err(failed)?.into_iter().rev() {
            if path.is_dir() {
                pending.push(path);
            } else if is_graph_file(&path) {
                files.push(path);
            }
        }
    }
    files.sort();
    Ok(files)
}

/// The inputs that `input` stands for: the [graph files](files_in) of a folder, or else itself.
///
/// # Errors
/// If it is a folder that cannot be read or has no graph files.
pub fn inputs_in(input: &str) -> Result<Vec<String>> {
    if !Path::new(input).is_dir() {
        return Ok(vec![input.to_owned()]);
    }
    let files = files_in(Path::new(input))?;
    if files.is_empty() {
        return Err(Error::input("the folder has no graph files, nor have the folders in it")
            .in_file(input)
            .advise("check the path, or name the files if their extensions are unusual"));
    }
    Ok(files.iter().map(|file| file.display().to_string()).collect())
}

fn visible_entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut entries = fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()?;
    entries.retain(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    entries.sort_by_key(fs::DirEntry::file_name);
    Ok(entries.iter().map(fs::DirEntry::path).collect())
}

fn is_graph_file(path: &Path) -> bool {
    if !path.is_file() {
        false
    } else if SHARED_EXTENSIONS.contains(&&*extension_of(path)) || is_konect_name(path) {
        let opening = Opening { fits: detect::is_likely_graph, ..Opening::default() };
        let Ok(bytes) = text::read_bytes(path) else { return false };
        opening.open(&bytes).is_ok_and(|(text, _)| detect::is_likely_graph(&text))
    } else {
        Format::by_extension(path).is_some()
    }
}

/// KONECT calls its edge lists `out.NAME`.
fn is_konect_name(path: &Path) -> bool {
    path.file_stem().is_some_and(|stem| stem == "out") && Format::by_extension(path).is_none()
}
