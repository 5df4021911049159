//! How near a target can a drawing come while the metric stays put?

use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use super::gap::Calibrated;
use super::plan::{Audit, MAIN, Progress, TOLERANCES};
use crate::engine::{Hold, Morph, Observer, Outcome};
use crate::error::Result;
use crate::geometry::Point;
use crate::stats::mean;

/// The similarity from which a drawing plainly shows its target.
pub(super) const FOOLED: f64 = 80.0;
/// The similarity from which it is hard to tell from its target.
pub(super) const WHOLLY_FOOLED: f64 = 95.0;

/// Whether the search got nowhere, which may say more about the search than about the metric.
pub(super) fn has_stalled(similarity: f64) -> bool {
    similarity < 1.0
}

/// One specimen and one target, by index.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pair {
    pub specimen: usize,
    pub target: usize,
}

/// The best drawing found for a pair at each tolerance of the ladder.
#[derive(Clone, Debug)]
pub(super) struct Case {
    pub pair: Pair,
    pub levels: Vec<Outcome>,
}

impl Case {
    /// The result at the main tolerance.
    pub fn main(&self) -> &Outcome {
        &self.levels[MAIN]
    }

    pub fn is_fooled(&self) -> bool {
        self.main().similarity >= FOOLED
    }
}

pub(super) fn mean_similarity<'a>(outcomes: impl IntoIterator<Item = &'a Outcome>) -> f64 {
    mean(outcomes.into_iter().map(|outcome| outcome.similarity)).unwrap_or_default()
}

/// The case with the highest similarity for each specimen, in their order.
pub(super) fn best_of_each_graph(cases: &[Case]) -> Vec<&Case> {
    let by_specimen = cases.chunk_by(|a, b| a.pair.specimen == b.pair.specimen);
    let order = |a: &&Case, b: &&Case| a.main().similarity.total_cmp(&b.main().similarity);
    by_specimen.filter_map(|cases| cases.iter().max_by(order)).collect()
}

/// One morph to run.
pub(super) struct Job {
    pair: Pair,
    holds: Vec<Hold>,
}

impl Job {
    /// Holds each of `held` within `share` of its gap.
    pub fn new<'a>(pair: Pair, held: impl IntoIterator<Item = &'a Calibrated>, share: f64) -> Self {
        Self { pair, holds: held.into_iter().map(|one| one.hold(pair.specimen, share)).collect() }
    }
}

/// The part of the progress bar that some jobs fill.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub from: f64,
    pub to: f64,
    pub label: &'static str,
}

/// Runs the morphs of an audit.
pub(super) struct Runner<'a> {
    pub audit: &'a Audit,
    progress: Progress<'a>,
    /// By specimen, then by target.
    points: Vec<Vec<Vec<Point>>>,
}

impl<'a> Runner<'a> {
    pub fn new(audit: &'a Audit, progress: Progress<'a>) -> Result<Self> {
        let points = audit.specimens.iter().map(|specimen| {
            let count = specimen.start.positions().len();
            audit.targets.iter().map(|target| target.points(count, audit.settings.seed)).collect()
        });
        Ok(Self { audit, progress, points: points.collect::<Result<_>>()? })
    }

    /// Every specimen with every target.
    pub fn pairs(&self) -> Vec<Pair> {
        let targets = self.audit.targets.len();
        let pair = |index| Pair { specimen: index / targets, target: index % targets };
        (0..self.audit.specimens.len() * targets).map(pair).collect()
    }

    /// Morphs every pair at every tolerance of the ladder.
    pub fn sweep(&self, held: &[Calibrated], span: Span) -> Result<Vec<Case>> {
        let pairs = self.pairs();
        let ladder =
            |&pair| TOLERANCES.map(|level| Job::new(pair, held, level * self.audit.tolerance));
        let outcomes = self.run(&pairs.iter().flat_map(ladder).collect::<Vec<_>>(), span)?;
        let case = |(pair, levels): (Pair, &[Outcome])| {
            let mut levels = levels.to_vec();
            // A drawing inside a tight band is inside every looser one.
            for tighter in (1..levels.len()).rev() {
                if levels[tighter].similarity > levels[tighter - 1].similarity {
                    levels[tighter - 1] = levels[tighter].clone();
                }
            }
            Case { pair, levels }
        };
        Ok(pairs.into_iter().zip(outcomes.chunks(TOLERANCES.len())).map(case).collect())
    }

    /// The outcomes of `jobs`, in their order.
    pub fn run(&self, jobs: &[Job], span: Span) -> Result<Vec<Outcome>> {
        let shares = Mutex::new(vec![0.0; jobs.len()]);
        let report = |job: usize, done: f64| {
            let mut shares = shares.lock().unwrap_or_else(PoisonError::into_inner);
            shares[job] = done.max(shares[job]);
            let done = shares.iter().sum::<f64>() / jobs.len() as f64;
            let finished = shares.iter().filter(|&&share| share >= 1.0).count();
            let detail = format!("{}, {finished} of {} morphs", span.label, jobs.len());
            (self.progress)(span.from + done * (span.to - span.from), &detail);
        };
        let run = |(index, Job { pair, holds }): (usize, &Job)| {
            self.audit.go_on()?;
            let specimen = &self.audit.specimens[pair.specimen];
            let target = &self.points[pair.specimen][pair.target];
            let mut reporter = Reporter(|done| report(index, done));
            let outcome = Morph::new(&specimen.start, holds, &self.audit.settings)
                .and_then(|morph| {
                    morph.interruptible(&self.audit.interrupt).towards(target, &mut reporter)
                })
                .map_err(|error| error.in_file(&specimen.name))?;
            report(index, 1.0);
            self.audit.go_on().map(|()| outcome)
        };
        // Morphs differ much in length, so each is a task of its own.
        jobs.par_iter().with_max_len(1).enumerate().map(run).collect()
    }
}

struct Reporter<F>(F);

impl<F: FnMut(f64)> Observer for Reporter<F> {
    fn progress(&mut self, done: f64, _: f64) {
        self.0(done);
    }
}
