//! `graphmorph experiment` and `graphmorph stats`.

mod failures;
mod files;
mod paper;
mod runs;
mod statistics;

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use tempfile::TempDir;

/// Twelve cases that take no time.
const SMALL: &str = r#"
graphs = ["karate", "mesh:16"]
targets = ["circle", "x"]
subsets_of = ["st", "cn"]
effort = 0.005
"#;

/// A folder in which `e.toml` has `text`.
fn folder_with(text: &str) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("e.toml"), text).unwrap();
    folder
}

/// The arguments that run `e.toml` without figures, and then the words of `more`.
fn experiment(more: &str) -> Vec<&str> {
    ["experiment", "e.toml", "--no-render"].into_iter().chain(more.split_whitespace()).collect()
}

pub fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(&path).unwrap_or_else(|e| panic!("{}: {e}", path.as_ref().display()))
}

/// The rows of a CSV text, by column name.
pub fn rows(text: &str) -> Vec<BTreeMap<String, String>> {
    csv::Reader::from_reader(text.as_bytes()).deserialize().map(Result::unwrap).collect()
}

pub fn number(row: &BTreeMap<String, String>, column: &str) -> f64 {
    row[column].parse().unwrap()
}
