//! What a folder holds.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use serde_json::Value;

/// Paths from the folder, with `/` between their parts.
pub(crate) type Names = BTreeSet<String>;

pub(super) fn json_in(path: &Path) -> Option<Value> {
    path.is_file().then(|| serde_json::from_slice(&fs::read(path).ok()?).ok())?
}

/// The sorted names of what is in `folder`, if it can be read.
pub(crate) fn names_in(folder: &Path) -> Names {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.map(|entry| entry.file_name().to_string_lossy().into_owned()).collect()
}

/// The files at any depth in `folder`.
pub(crate) fn files_below(folder: &Path) -> Names {
    let files = |name: String| match folder.join(&name) {
        path if path.is_dir() => {
            files_below(&path).iter().map(|inner| format!("{name}/{inner}")).collect()
        }
        _ => vec![name],
    };
    names_in(folder).into_iter().flat_map(files).collect()
}
