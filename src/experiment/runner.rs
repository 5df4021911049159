//! Running cases on all cores.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::Instant;

use super::plan::CaseIndex;
use super::{Shard, Store};
use crate::engine::{Interrupt, Morph, Observer};
use crate::error::{Error, ErrorKind, Result};
use crate::run::{self, Report};

/// How far a run of cases has come. It counts only those that were not saved before.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Progress {
    /// The cases that have ended, well or not.
    pub ended: usize,
    /// The cases to run.
    pub cases: usize,
    /// The share of their planned work that is done, from 0 to 1.
    pub done: f64,
}

impl Store<'_> {
    /// How many of the shard's cases are saved, and how many it has.
    ///
    /// # Errors
    /// If a saved case is damaged, or was made under other settings.
    pub fn tally(&self, shard: Shard) -> Result<(usize, usize)> {
        let all = self.plan.jobs_of(shard).len();
        Ok((all - self.pending(shard)?.len(), all))
    }

    /// [`Store::attempt`], then [`Store::check_failures`]. Whenever a case ends, `progress` is told
    /// how many have, and how many there are to run.
    ///
    /// # Errors
    /// As those two.
    pub fn run(
        &self,
        shard: Shard,
        interrupt: &Interrupt,
        progress: &(dyn Fn(usize, usize) + Sync),
    ) -> Result<()> {
        let told = AtomicUsize::new(0);
        self.attempt(shard, interrupt, &|Progress { ended, cases, .. }| {
            if told.swap(ended, Relaxed) != ended {
                progress(ended, cases);
            }
        })?;
        self.check_failures(shard)
    }

    /// Runs and saves those of the shard's cases that are not saved yet, as many at once as rayon
    /// has threads. A case that fails is noted under `failed/`, and the others go on.
    ///
    /// When `interrupt` is raised, the cases under way are dropped and this returns early.
    ///
    /// # Errors
    /// If the folder cannot be written.
    pub fn attempt(
        &self,
        shard: Shard,
        interrupt: &Interrupt,
        progress: &(dyn Fn(Progress) + Sync),
    ) -> Result<()> {
        let pending = self.pending(shard)?;
        let all_work: f64 = pending.iter().map(|&job| self.plan.work_of(job)).sum();
        let state = Mutex::new(Progress { cases: pending.len(), ..Progress::default() });
        let advance = |work: f64, ended: usize| {
            let mut state = state.lock().unwrap_or_else(PoisonError::into_inner);
            state.done = (state.done + work / all_work).min(1.0);
            state.ended += ended;
            progress(*state);
        };
        let (next, failure) = (AtomicUsize::new(0), OnceLock::new());
        let work = || {
            while let Some(&job) = pending.get(next.fetch_add(1, Relaxed))
                && failure.get().is_none()
                && !interrupt.is_raised()
            {
                let work = self.plan.work_of(job);
                let mut watcher = Watcher { done: 0.0, advance: |share| advance(share * work, 0) };
                self.run_case(job, interrupt, &mut watcher)?;
                advance((1.0 - watcher.done) * work, 1);
            }
            Ok(())
        };
        let threads = rayon::current_num_threads();
        let workers = threads.min(pending.len());
        // The engine uses rayon too. In a shared pool a waiting case would take on the work of
        // others and count that time as its own, so each worker has a pool to itself.
        let worker = || {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads / workers).build();
            let pool = pool.map_err(|error| {
                Error::new(ErrorKind::Io, format!("cannot start a thread: {error}"))
                    .advise("ask for fewer with --threads")
            });
            if let Err(error) = pool.and_then(|pool| pool.install(work)) {
                failure.get_or_init(|| error);
            }
        };
        std::thread::scope(|scope| (0..workers).for_each(|_| drop(scope.spawn(worker))));
        failure.into_inner().map_or(Ok(()), Err)
    }

    fn pending(&self, shard: Shard) -> Result<Vec<CaseIndex>> {
        let mut pending = Vec::new();
        for job in self.plan.jobs_of(shard) {
            if self.record(job)?.is_none() {
                pending.push(job);
            }
        }
        Ok(pending)
    }

    fn run_case(
        &self,
        job: CaseIndex,
        interrupt: &Interrupt,
        watcher: &mut dyn Observer,
    ) -> Result<()> {
        let plan = self.plan;
        let (start, settings, began) =
            (&plan.starts[job.start], plan.settings_of(job), Instant::now());
        let searched = plan.holds_of(job).and_then(|holds| {
            let mut morph = Morph::new(&start.drawing, holds, &settings)?.interruptible(interrupt);
            let outcome = morph.towards(plan.points_of(job), watcher)?;
            let (target, seconds) = (&plan.targets[job.goal].name, began.elapsed().as_secs_f64());
            let mut report = Report::new(&start.name, target, &morph, &settings, outcome, seconds);
            for metric in run::beside_bands(&morph) {
                let [before, after] =
                    [morph.start(), &report.outcome.drawing].map(|d| metric.evaluate(d));
                report.shown.push((metric.id().to_owned(), [before?, after?]));
            }
            report.extras.insert("parameters".into(), plan.parameters.clone());
            Ok(report)
        });
        // A search that was cut short has a result too, but not the one that was asked for.
        if interrupt.is_raised() {
            return Ok(());
        }
        let name = plan.folder_name(job);
        match searched {
            Ok(report) => self.cases.save(&name, &plan.manifest(&[job]), |folder| {
                run::write_results(folder, &start.drawing, &report)
            }),
            Err(error) => {
                self.cases.note_failure(&name, &self.cases.blame(&name, error).to_string())
            }
        }
    }
}

/// Passes on each further share of one case's work.
struct Watcher<F> {
    done: f64,
    advance: F,
}

impl<F: Fn(f64)> Observer for Watcher<F> {
    fn progress(&mut self, done: f64, _: f64) {
        if done > self.done + 0.01 {
            (self.advance)(done - self.done);
            self.done = done;
        }
    }
}
