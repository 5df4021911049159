//! Running cases on all cores.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::Instant;

use super::plan::Job;
use super::{Shard, Store};
use crate::engine::{Interrupt, Morph};
use crate::error::{Error, ErrorKind, Result};
use crate::run::{self, Report};

impl Store<'_> {
    /// How many of the shard's cases are saved, and how many it has.
    ///
    /// # Errors
    /// If a saved case is damaged, or was made under other settings.
    pub fn tally(&self, shard: Shard) -> Result<(usize, usize)> {
        let all = self.plan.jobs_of(shard).len();
        Ok((all - self.pending(shard)?.len(), all))
    }

    /// Runs and saves those of the shard's cases that are not saved yet, as many at once as rayon
    /// has threads. `progress` is told how many of those are done, and how many there are.
    ///
    /// When `interrupt` is raised, the cases under way are dropped and this returns early.
    ///
    /// # Errors
    /// If a case fails or cannot be saved. The other cases under way are still saved.
    pub fn run(
        &self,
        shard: Shard,
        interrupt: &Interrupt,
        progress: &(dyn Fn(usize, usize) + Sync),
    ) -> Result<()> {
        let pending = self.pending(shard)?;
        let (next, done, failure) = (AtomicUsize::new(0), Mutex::new(0), OnceLock::new());
        let work = || {
            while let Some(&job) = pending.get(next.fetch_add(1, Relaxed))
                && failure.get().is_none()
                && !interrupt.is_raised()
            {
                self.run_case(job, interrupt)?;
                let mut done = done.lock().unwrap_or_else(PoisonError::into_inner);
                *done += 1;
                progress(*done, pending.len());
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

    fn pending(&self, shard: Shard) -> Result<Vec<Job>> {
        let mut pending = Vec::new();
        for job in self.plan.jobs_of(shard) {
            if self.record(job)?.is_none() {
                pending.push(job);
            }
        }
        Ok(pending)
    }

    fn run_case(&self, job: Job, interrupt: &Interrupt) -> Result<()> {
        let plan = self.plan;
        let (start, settings, began) =
            (&plan.starts[job.start], plan.settings_of(job), Instant::now());
        let searched =
            Morph::new(&start.drawing, &plan.sets[job.set].holds, &settings).and_then(|morph| {
                let mut morph = morph.interruptible(interrupt);
                Ok((morph.towards(plan.points_of(job), &mut ())?, morph))
            });
        // A search that was cut short has a result too, but not the one that was asked for.
        if interrupt.is_raised() {
            return Ok(());
        }
        let seconds = began.elapsed().as_secs_f64();
        let (outcome, morph) =
            searched.map_err(|error| error.at(format!("case {}", plan.folder_name(job))))?;
        let target = &plan.goals[job.goal].name;
        let report = Report::new(&start.name, target, &morph, &settings, outcome, seconds);
        self.save(job, |folder| run::write_results(folder, morph.start(), &report))
    }
}
