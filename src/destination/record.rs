//! Which files in a folder a run has written. No other file is ever replaced or removed.

use std::fs;
use std::io::ErrorKind::NotFound;
use std::path::{Component, Path};

use super::listing::{Names, json_in, names_in};
use super::unrecorded;
use crate::error::{Error, Result};
use crate::output;

/// One path a line.
const RECORD: &str = ".graphmorph-files";
/// The folder of saved cases. Each records its own files, so that shards share no list.
pub(crate) const CASES: &str = "runs";
pub(crate) const CASE_MANIFEST: &str = "case.json";
/// The files of a case whose manifest lists none.
const USUAL_CASE_FILES: [&str; 4] = ["start.geg", "final.geg", "target.csv", "report.json"];

/// The files of earlier runs in `folder`, without their cases.
pub(super) fn read(folder: &Path) -> Result<Names> {
    let path = folder.join(RECORD);
    let names = match fs::read_to_string(&path) {
        Ok(text) => text.lines().map(String::from).collect(),
        Err(error) if error.kind() == NotFound => unrecorded::files(folder),
        Err(error) => return Err(Error::io("read", &path, &error)),
    };
    Ok(names.into_iter().filter(|name| is_file_within(folder, name)).collect())
}

pub(super) fn write(folder: &Path, names: &Names) -> Result<()> {
    let lines: String = names.iter().flat_map(|name| [name, "\n"]).collect();
    output::write(&folder.join(RECORD), lines)
}

/// The files that the case in `folder` was saved with, its manifest last; `None` if it is no case.
pub(crate) fn files_of_case(folder: &Path) -> Option<Vec<String>> {
    let manifest = json_in(&folder.join(CASE_MANIFEST))?;
    manifest.get("made_with")?;
    let mut names: Vec<String> = match manifest.get("files") {
        Some(listed) => serde_json::from_value(listed.clone()).ok()?,
        None => USUAL_CASE_FILES.map(String::from).into(),
    };
    names.push(CASE_MANIFEST.into());
    Some(names)
}

/// The files of the saved cases in `folder` whose names are `chosen`.
pub(super) fn cases(folder: &Path, chosen: &dyn Fn(&str) -> bool) -> Vec<String> {
    let files = |case: String| {
        let path = folder.join(CASES).join(&case);
        let names = files_of_case(&path).into_iter().flatten();
        let present = names.filter(move |name| is_file_within(&path, name));
        present.map(move |name| format!("{CASES}/{case}/{name}"))
    };
    names_in(&folder.join(CASES)).into_iter().filter(|case| chosen(case)).flat_map(files).collect()
}

/// Whether `name` is a plain file below `folder`. A run writes no links, so it follows none.
fn is_file_within(folder: &Path, name: &str) -> bool {
    let mut path = folder.to_owned();
    let stays_within = Path::new(name).components().all(|part| {
        path.push(part);
        matches!(part, Component::Normal(_)) && !path.is_symlink()
    });
    stays_within && path.is_file()
}
