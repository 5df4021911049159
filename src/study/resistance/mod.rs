//! Which metrics keep published drawings from taking an arbitrary shape, alone and together.

mod report;
mod sample;
mod selection;
mod trials;

use super::subjects::Survey;
use crate::error::Result;
use crate::metrics::Metric;
use crate::stats::Findings;
use trials::{Set, Trials};

/// The share of the progress bar for reading, and that up to the end of the fixed sets.
const READING: f64 = 0.02;
const FIXED_SETS: f64 = 0.3;

pub(super) fn run(survey: &Survey) -> Result<Findings> {
    let options = survey.options;
    let mut findings = Findings::new("study-resistance", "Which metrics resist being fooled");
    let named = |name| options.registry.named_set(name).unwrap_or_default();
    let (mut metrics, compared): (Vec<Metric>, Vec<Metric>) = if options.metrics.is_empty() {
        (named("universal"), named("paper"))
    } else {
        (options.metrics.clone(), Vec::new())
    };
    let whole: Set = (0..metrics.len()).collect();
    metrics.extend(compared);
    let paper: Set = (whole.len()..metrics.len()).collect();
    let mut sets: Vec<Set> = (0..metrics.len()).map(|metric| vec![metric]).collect();
    sets.extend([paper, whole.clone()].into_iter().filter(|set| set.len() > 1));

    let settings = sample::settings(options)?;
    let reading = |done: f64| (survey.progress)(READING * done);
    let sample = sample::draw(&Survey::new(options, &reading), &metrics, &mut findings)?;
    let mut trials = Trials::new(survey, &sample.cases, metrics, settings, READING);
    trials.run(&sets, 0..sample.cases.len(), FIXED_SETS)?;
    let selection = selection::greedy(&mut trials, &whole, sample.first_half)?;
    (survey.progress)(1.0);
    report::write(&mut findings, &sample, &trials, &sets, selection.as_ref());
    Ok(findings)
}
