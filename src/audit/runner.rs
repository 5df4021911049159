//! Running searches side by side, with one progress bar for the whole audit.

use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

use rayon::prelude::*;

use super::calls::Answers;
use super::folder::Saved;
use super::gap::Calibrated;
use super::plan::{Audit, Progress};
use super::search::{Attempt, Found, Objective, Search};
use crate::engine::{Observer, Settings};
use crate::error::{Error, Result};
use crate::geometry::Point;

/// The work of a search, as a share of a plain morph's. A costly metric outweighs all others.
pub(super) fn work(effort: f64, metrics: usize, costly: bool) -> f64 {
    effort * if costly { 1.0 } else { metrics as f64 }
}

fn work_of(search: &Search) -> f64 {
    let costly = search.metrics().any(|metric| metric.info().costly);
    work(search.effort, search.metrics().count(), costly)
}

pub(super) struct Runner<'a> {
    pub audit: &'a Audit,
    progress: Progress<'a>,
    saved: Option<&'a Saved>,
    /// By specimen, then by target.
    points: Vec<Vec<Vec<Point>>>,
    /// The most [`work`] that the audit may take.
    planned: f64,
    tally: Mutex<Tally>,
}

#[derive(Default)]
struct Tally {
    work: f64,
    /// The work that an earlier run has done. It took no time, so it is no part of the progress.
    spared: f64,
    answers: BTreeMap<String, Answers>,
}

impl<'a> Runner<'a> {
    pub fn new(
        audit: &'a Audit,
        planned: f64,
        saved: Option<&'a Saved>,
        progress: Progress<'a>,
    ) -> Result<Self> {
        let points = audit.specimens.iter().map(|specimen| {
            let count = specimen.start.positions().len();
            audit.targets.iter().map(|target| target.points(count, audit.settings.seed)).collect()
        });
        let points = points.collect::<Result<_>>()?;
        Ok(Self { audit, progress, saved, points, planned, tally: Mutex::default() })
    }

    fn tally(&self) -> MutexGuard<'_, Tally> {
        self.tally.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Counts `work` as done.
    pub fn advance(&self, work: f64, detail: &str) {
        let mut tally = self.tally();
        tally.work += work;
        (self.progress)((tally.work / (self.planned - tally.spared)).min(1.0), detail);
    }

    /// The answers that the metric `id` has given to the searches so far, if it is costly.
    pub fn answers(&self, id: &str) -> Answers {
        self.tally().answers.get(id).copied().unwrap_or_default()
    }

    /// For an error outside a search: saves the drawing that a metric failed on.
    pub fn blame(&self, error: Error) -> Error {
        match self.saved {
            Some(saved) => saved.blame("probe", error),
            None => error,
        }
    }

    /// Every specimen with every target, by index.
    pub fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let targets = self.audit.targets.len();
        (0..self.audit.specimens.len() * targets).map(move |at| (at / targets, at % targets))
    }

    /// The morph of a pair that holds each of `held` within `share` of its gap.
    pub fn morph(
        &self,
        role: String,
        (specimen, target): (usize, usize),
        held: &[Calibrated],
        share: f64,
    ) -> Search {
        let name = self.audit.targets[target].name().to_owned();
        let objective = Objective::Shape(name, self.points[specimen][target].clone());
        let holds = held.iter().map(|one| one.hold(specimen, share)).collect();
        Search { role, specimen, objective, holds, effort: 1.0 }
    }

    /// Runs each of `searches` with every seed. The results are in their order.
    pub fn run(&self, label: &str, searches: Vec<Search>) -> Result<Vec<Attempt>> {
        let seeded = |search| self.audit.seeds().map(move |seed| (search, seed));
        let jobs: Vec<(&Search, u64)> = searches.iter().flat_map(seeded).collect();
        let shares = Mutex::new(vec![0.0; jobs.len()]);
        let run = |(job, &(search, seed)): (usize, &(&Search, u64))| {
            let report = |done: f64| {
                let mut shares = shares.lock().unwrap_or_else(PoisonError::into_inner);
                let gain = (done - shares[job]).max(0.0);
                shares[job] = done.max(shares[job]);
                let finished = shares.iter().filter(|&&share| share >= 1.0).count();
                let detail = format!("{label}, {finished} of {} searches", jobs.len());
                self.advance(gain * work_of(search), &detail);
            };
            let (found, recalled) = self.run_one(search, seed, &mut Reporter(&report))?;
            if recalled {
                shares.lock().unwrap_or_else(PoisonError::into_inner)[job] = 1.0;
                self.tally().spared += work_of(search);
            } else {
                report(1.0);
            }
            for (id, &answers) in &found.answers {
                let mut tally = self.tally();
                let sum = tally.answers.entry(id.clone()).or_default();
                *sum = *sum + answers;
            }
            Ok(found)
        };
        // Searches differ much in length, so each is a task of its own.
        let found: Result<Vec<_>> = jobs.par_iter().with_max_len(1).enumerate().map(run).collect();
        let (mut found, repeats) = (found?.into_iter(), self.audit.repeats as usize);
        let attempt = |search| Attempt { search, runs: found.by_ref().take(repeats).collect() };
        Ok(searches.into_iter().map(attempt).collect())
    }

    /// The result, and whether it was saved by an earlier run.
    fn run_one(
        &self,
        search: &Search,
        seed: u64,
        observer: &mut dyn Observer,
    ) -> Result<(Found, bool)> {
        let audit = self.audit;
        audit.go_on()?;
        let specimen = &audit.specimens[search.specimen];
        let effort = audit.settings.effort * search.effort;
        let settings = Settings { seed, effort, ..audit.settings.clone() };
        let mut recalled = true;
        let mut run = || {
            recalled = false;
            let found = search.run(&specimen.start, &settings, &audit.interrupt, observer);
            let found = found.map_err(|error| error.in_file(&specimen.name))?;
            // A search that was cut short has a result too, but not the one that was asked for.
            audit.go_on().map(|()| found)
        };
        let found = match self.saved {
            Some(saved) => saved.recall_or(search, &specimen.start, &settings, run),
            None => run(),
        };
        Ok((found?, recalled))
    }
}

struct Reporter<'a>(&'a dyn Fn(f64));

impl Observer for Reporter<'_> {
    fn progress(&mut self, done: f64, _: f64) {
        self.0(done);
    }
}
