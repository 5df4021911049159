//! The morphs of the study. None is run twice.

use std::collections::BTreeMap;
use std::ops::Range;

use super::sample::Case;
use crate::engine::{Hold, Morph, Outcome, Settings, StopReason};
use crate::error::{Error, Result};
use crate::metrics::Metric;
use crate::score::Score;
use crate::stats::mean;
use crate::study::subjects::Survey;

/// Metrics that are held together, by index and in ascending order.
pub(super) type Set = Vec<usize>;

/// How one set did on some cases. The means leave out those that stalled.
pub(super) struct Summary {
    pub likeness: Option<f64>,
    pub similarity: Option<f64>,
    pub fooled: usize,
    pub stalled: usize,
    pub cases: usize,
}

impl Summary {
    /// The mean likeness, if most of the cases are evidence for it.
    pub fn conclusive(&self) -> Option<f64> {
        self.likeness.filter(|_| 2 * self.stalled < self.cases)
    }
}

pub(super) struct Trials<'a> {
    survey: &'a Survey<'a>,
    pub cases: &'a [Case],
    pub metrics: Vec<Metric>,
    pub settings: Settings,
    /// By set and case.
    pub outcomes: BTreeMap<(Set, usize), Outcome>,
    /// The share of the progress bar that is filled.
    done: f64,
}

impl<'a> Trials<'a> {
    pub fn new(
        survey: &'a Survey<'a>,
        cases: &'a [Case],
        metrics: Vec<Metric>,
        settings: Settings,
        done: f64,
    ) -> Self {
        Self { survey, cases, metrics, settings, outcomes: BTreeMap::new(), done }
    }

    /// Morphs each of `cases` with each of `sets` held, and fills `share` of what is left of the
    /// progress bar.
    pub fn run(&mut self, sets: &[Set], cases: Range<usize>, share: f64) -> Result<()> {
        let jobs = cases.flat_map(|case| sets.iter().map(move |set| (set.clone(), case)));
        let jobs: Vec<_> = jobs.filter(|job| !self.outcomes.contains_key(job)).collect();
        let (options, span) = (self.survey.options, share * (1.0 - self.done));
        let progress = |done: f64| (self.survey.progress)(self.done + span * done);
        let outcomes = Survey::new(options, &progress).measure(jobs, |_, (set, case)| {
            let Case { input, start, points, .. } = &self.cases[case];
            let holds: Vec<_> = set.iter().map(|&at| Hold::new(self.metrics[at].clone())).collect();
            let outcome = Morph::new(start, &holds, &self.settings)
                .and_then(|morph| morph.interruptible(&options.interrupt).towards(points, &mut ()))
                .map_err(|error| error.in_file(input))?;
            if options.interrupt.is_raised() {
                return Err(Error::limit("the study was interrupted")
                    .advise("a smaller --sample or --effort makes it shorter"));
            }
            Ok(((set, case), outcome))
        })?;
        self.outcomes.extend(outcomes);
        self.done += span;
        Ok(())
    }

    /// The result of a morph that has been run, unless it stalled.
    pub fn evidence(&self, set: &Set, case: usize) -> Option<&Outcome> {
        self.outcomes.get(&(set.clone(), case)).filter(|outcome| {
            outcome.stop_reason != StopReason::Stalled
                && outcome.drawing.positions() != self.cases[case].start.positions()
        })
    }

    pub fn summary(&self, set: &Set, cases: Range<usize>) -> Summary {
        let evidence: Vec<_> = cases.clone().filter_map(|case| self.evidence(set, case)).collect();
        Summary {
            likeness: mean(evidence.iter().map(|outcome| outcome.likeness)),
            similarity: mean(evidence.iter().map(|outcome| outcome.similarity)),
            fooled: evidence.iter().filter(|outcome| outcome.likeness >= Score::FOOLED).count(),
            stalled: cases.len() - evidence.len(),
            cases: cases.len(),
        }
    }

    pub fn ids(&self, set: &[usize]) -> Vec<&str> {
        set.iter().map(|&metric| self.metrics[metric].id()).collect()
    }
}
