//! A search for the best or the worst value of one metric.

use std::path::Path;
use std::time::Instant;

use super::course::{Course, Searched};
use super::plan::Progress;
use super::recording::Recording;
use super::watcher::Watcher;
use super::{Phase, PushedValues, Report, Run};
use crate::engine::{Goal, Morph, Outcome};
use crate::error::Result;
use crate::metrics::Metric;

impl Run {
    pub(super) fn search_extreme(
        &self,
        metric: &Metric,
        goal: Goal,
        (mut morph, began): (Morph, Instant),
        spools: &Path,
        progress: &mut Progress<'_>,
    ) -> Result<Searched> {
        let id = metric.id();
        let mut recording = Recording::of_push(&self.showing_more(&morph), &morph, spools, metric)?;
        let extreme = if goal == Goal::Improve { "best" } else { "worst" };
        let title = format!("{} → {extreme} {id}", self.name());
        let progress: &mut Progress<'_> = &mut |phase| {
            if let Phase::Searching { done, similarity: value, .. } = phase {
                progress(Phase::Pushing { done, metric: id, value });
            }
        };
        let watcher = Watcher::new(progress, id, (0.0, 1.0));
        let pushed = morph
            .push(metric, goal, &mut watcher.recording(&mut recording, title.as_str().into()))
            .map_err(|error| self.name_input(error))?;
        self.timing.pace_morph(&mut recording.cues, self.settings.smooth);

        let outcome = Outcome {
            drawing: pushed.drawing,
            target: Vec::new(),
            values: pushed.values,
            similarity: f64::NAN,
            similarity_optimal: None,
            likeness: f64::NAN,
            likeness_start: f64::NAN,
            procrustes: None,
            size_ratio: pushed.size_ratio,
            steps: pushed.steps,
            stop_reason: pushed.stop_reason,
            levelled_off: pushed.levelled_off,
        };
        let seconds = began.elapsed().as_secs_f64();
        let mut report = Report::new(&self.input, "", &morph, &self.settings, outcome, seconds);
        report.pushed =
            Some(PushedValues { id: id.to_owned(), goal, start: pushed.start, end: pushed.value });
        Ok(Searched { recording, title, report, course: Course::Push })
    }
}
