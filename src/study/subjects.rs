//! Going through the graphs of a study.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

use rayon::prelude::*;

use super::options::{Layout, Options};
use crate::drawing::{Drawing, Graph};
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
    /// What the readers guessed or changed.
    notices: Mutex<Vec<String>>,
}

struct Subject {
    input: String,
    /// Whether it was merely found in a folder, so that it may be left out.
    optional: bool,
}

impl<'a> Survey<'a> {
    pub fn new(options: &'a Options, progress: &'a (dyn Fn(f64) + Sync)) -> Self {
        Self { options, progress, notices: Mutex::default() }
    }

    pub fn metrics(&self, ids: &[&str]) -> Result<Vec<Metric>> {
        ids.iter().map(|id| self.options.registry.get(id)).collect()
    }

    /// The user's metrics, or else `usual`.
    pub fn chosen_metrics(&self, usual: &[&str]) -> Result<Vec<Metric>> {
        if self.options.metrics.is_empty() {
            self.metrics(usual)
        } else {
            Ok(self.options.metrics.clone())
        }
    }

    /// The user's layouts, each once, or else `usual`.
    pub fn layouts(&self, usual: &[Layout]) -> Vec<Layout> {
        let named = if self.options.layouts.is_empty() { usual } else { &self.options.layouts };
        let first_mention = |&(index, layout): &(usize, &Layout)| !named[..index].contains(layout);
        named.iter().enumerate().filter(first_mention).map(|(_, &layout)| layout).collect()
    }

    fn in_memory(&self, input: &str) -> Option<Drawing> {
        let found = self.options.drawings.iter().find(|(name, _)| name == input);
        found.map(|(_, drawing)| drawing.clone())
    }

    fn note(&self, notices: &[String]) {
        self.notices.lock().unwrap_or_else(PoisonError::into_inner).extend_from_slice(notices);
    }

    /// The input's graph, and its drawing if it has one, as it must if `drawn`.
    pub fn load(&self, input: &str, drawn: bool) -> Result<(Arc<Graph>, Option<Drawing>)> {
        if let Some(drawing) = self.in_memory(input) {
            return Ok((Arc::clone(drawing.graph()), Some(drawing)));
        }
        let loaded = graphs::load(input, &self.options.read)?;
        let drawing =
            (drawn || loaded.positions.is_some()).then(|| loaded.drawing()).transpose()?;
        self.note(&loaded.notices);
        Ok((loaded.graph, drawing))
    }

    /// The input as it is drawn, or laid out if it has no positions.
    pub fn drawing(&self, input: &str) -> Result<Drawing> {
        if let Some(drawing) = self.in_memory(input) {
            return Ok(drawing);
        }
        let (drawing, loaded) = graphs::load_drawing(input, &self.options.read)?;
        if Path::new(input).is_file() {
            self.note(&loaded.notices);
        }
        Ok(drawing)
    }

    /// Measures each of `items`, given with its place, in parallel and with progress.
    pub fn measure<S: Send, T: Send>(
        &self,
        items: Vec<S>,
        measure: impl Fn(usize, S) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let (count, done) = (items.len(), AtomicUsize::new(0));
        let attempt = |(index, item)| {
            if self.options.interrupt.is_raised() {
                return Err(Error::limit("the study was interrupted")
                    .advise("fewer inputs make it shorter"));
            }
            let outcome = measure(index, item);
            (self.progress)((done.fetch_add(1, Relaxed) + 1) as f64 / count as f64);
            outcome
        };
        items.into_par_iter().enumerate().map(attempt).collect()
    }

    /// Measures every input, or each of `usual` if the user names none. There is at least one.
    pub fn each<T: Send>(
        &self,
        usual: &[impl ToString],
        findings: &mut Findings,
        measure: impl Fn(&str) -> Result<T> + Sync,
    ) -> Result<Vec<(String, T)>> {
        let Options { inputs, drawings, .. } = self.options;
        let usual: Vec<String> = usual.iter().map(ToString::to_string).collect();
        let inputs = if inputs.is_empty() && drawings.is_empty() { &usual } else { inputs };
        let mut subjects = subjects(inputs, findings)?;
        let mut names: HashSet<String> =
            subjects.iter().map(|subject| subject.input.clone()).collect();
        for (name, _) in drawings {
            if !names.insert(name.clone()) {
                return Err(Error::usage(format!("two inputs are named `{name}`"))
                    .advise("give each drawing a name of its own"));
            }
            subjects.push(Subject { input: name.clone(), optional: false });
        }
        let outcomes =
            self.measure(subjects.iter().collect(), |_, Subject { input, optional }| {
                let outcome = measure(input).map_err(|error| error.in_file(input));
                if *optional { Ok(outcome) } else { outcome.map(Ok) }
            })?;
        let mut notices =
            std::mem::take(&mut *self.notices.lock().unwrap_or_else(PoisonError::into_inner));
        notices.sort();
        formats::summed_up(notices).into_iter().for_each(|notice| findings.notice(notice));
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

/// The last name of the folder that an input lies in.
pub(super) fn folder_name(input: &str) -> String {
    let name = Path::new(input).parent().and_then(Path::file_name);
    name.map_or(".".into(), |name| name.to_string_lossy().into_owned())
}
