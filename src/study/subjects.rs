//! Going through the graphs of a study.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;

use super::Options;
use crate::drawing::Drawing;
use crate::error::{Error, Result};
use crate::geometry::centroid;
use crate::metrics::Metric;
use crate::stats::Findings;
use crate::{formats, graphs};

/// The most files to name as left out.
const MOST_NOTICES: usize = 10;

pub(super) struct Survey<'a> {
    pub options: &'a Options,
    pub progress: &'a (dyn Fn(f64) + Sync),
}

struct Subject {
    input: String,
    /// Whether it was merely found in a folder, so that it may be left out.
    optional: bool,
}

impl Survey<'_> {
    pub fn metrics(&self, ids: &[&str]) -> Result<Vec<Metric>> {
        ids.iter().map(|id| self.options.registry.get(id)).collect()
    }

    /// The input as it is drawn, or laid out if it has no positions.
    pub fn drawing(&self, input: &str) -> Result<Drawing> {
        Ok(graphs::load_drawing(input, &self.options.read)?.0)
    }

    /// Measures every input, or each of `usual` if the user names none. There is at least one.
    pub fn each<T: Send>(
        &self,
        usual: &[impl ToString],
        findings: &mut Findings,
        measure: impl Fn(&str) -> Result<T> + Sync,
    ) -> Result<Vec<(String, T)>> {
        let usual: Vec<String> = usual.iter().map(ToString::to_string).collect();
        let inputs = if self.options.inputs.is_empty() { &usual } else { &self.options.inputs };
        let (subjects, done) = (subjects(inputs, findings)?, AtomicUsize::new(0));
        let attempt = |Subject { input, optional }: &Subject| {
            let outcome = measure(input).map_err(|error| error.in_file(input));
            (self.progress)((done.fetch_add(1, Relaxed) + 1) as f64 / subjects.len() as f64);
            if *optional { Ok(outcome) } else { outcome.map(Ok) }
        };
        let outcomes = subjects.par_iter().map(attempt).collect::<Result<Vec<_>>>()?;
        let (mut measured, mut failures) = (Vec::new(), Vec::new());
        for (subject, outcome) in subjects.into_iter().zip(outcomes) {
            match outcome {
                Ok(value) => measured.push((subject.input, value)),
                Err(error) => failures.push(error),
            }
        }
        if measured.is_empty() {
            return Err(failures.into_iter().next().unwrap_or_else(|| {
                Error::usage("there are no drawings to study").advise("name a folder that has some")
            }));
        }
        for failure in failures.iter().take(MOST_NOTICES) {
            findings
                .notice(format!("left out {}", failure.to_string().lines().next().unwrap_or("")));
        }
        if failures.len() > MOST_NOTICES {
            findings.notice(format!("left out {} more files", failures.len() - MOST_NOTICES));
        }
        Ok(measured)
    }
}

fn subjects(inputs: &[String], findings: &mut Findings) -> Result<Vec<Subject>> {
    let mut subjects = Vec::new();
    for input in inputs {
        if !Path::new(input).is_dir() {
            subjects.push(Subject { input: input.clone(), optional: false });
            continue;
        }
        let files = formats::files_in(Path::new(input))?;
        let distinct = without_twins(&files);
        if distinct.len() < files.len() {
            findings.notice(format!(
                "{input}: left out {} files that differ from another only in their extension",
                files.len() - distinct.len()
            ));
        }
        let subject = |path: &Path| Subject { input: path.display().to_string(), optional: true };
        subjects.extend(distinct.into_iter().map(subject));
    }
    Ok(subjects)
}

/// Collections keep each drawing in several formats. Of those, GEG is the most exact.
fn without_twins(files: &[PathBuf]) -> Vec<&Path> {
    let mut chosen: HashMap<PathBuf, &Path> = HashMap::new();
    for file in files {
        let choice = chosen.entry(file.with_extension("")).or_insert(file);
        if file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("geg")) {
            *choice = file;
        }
    }
    let mut distinct: Vec<&Path> = chosen.into_values().collect();
    distinct.sort();
    distinct
}

/// `drawing` with its nodes `factor` times as far apart, but no larger.
pub(super) fn spread(drawing: &Drawing, factor: f64) -> Result<Drawing> {
    let centre = centroid(drawing.positions());
    let positions = drawing.positions().iter().map(|&position| (position - centre) * factor);
    drawing.straightened().moved_to(positions.collect())
}

/// The name of an input in a figure.
pub(super) fn short_name(input: &str) -> String {
    Path::new(input).file_name().unwrap_or_default().to_string_lossy().into_owned()
}
