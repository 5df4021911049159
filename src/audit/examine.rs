//! An audit from start to finish.

use std::path::PathBuf;

use super::findings::{Findings, Profile};
use super::fooling::{Runner, Span};
use super::gap::Calibrated;
use super::plan::{Audit, Progress, TOLERANCES};
use super::{companions, invariance, ranking, sanity};
use crate::destination::Destination;
use crate::error::Result;
use crate::metrics::Metric;

impl Audit {
    /// Audits `metrics`, held together.
    ///
    /// # Errors
    /// If a setting is out of range, a metric fails or is undefined for a start drawing, or the
    /// audit is interrupted.
    pub fn examine(&self, metrics: &[Metric], progress: Progress<'_>) -> Result<Findings> {
        self.check(metrics)?;
        progress(0.0, "invariance and sanity");
        let baselines = self.baselines()?;
        let (mut held, mut profiles) = (Vec::new(), Vec::new());
        for metric in metrics {
            self.go_on()?;
            let mut calibrated = Calibrated::new(metric, &baselines)?;
            let invariances = invariance::probe(&calibrated, &baselines, self.settings.seed)?;
            let sanity = sanity::probe(&calibrated, &baselines, self.settings.seed)?;
            calibrated.metric = metric.with_info(invariance::as_found(metric.info(), &invariances));
            profiles.push(Profile::new(metric.info(), &calibrated, invariances, sanity));
            held.push(calibrated);
        }
        let named = self.companions.iter().map(|metric| Calibrated::new(metric, &baselines));
        let named = named.collect::<Result<Vec<_>>>()?;

        // Holding a companion too takes about twice as long.
        let later =
            2 * self.specimens.len() * (self.candidates.min(self.bystanders.len()) + named.len());
        let first = TOLERANCES.len() * self.specimens.len() * self.targets.len();
        let split = first as f64 / (first + later) as f64;
        let runner = Runner::new(self, progress)?;
        let cases = runner.sweep(&held, Span { from: 0.0, to: split, label: "fooling" })?;
        progress(split, "who notices");
        let responses = companions::who_notices(self, &held, &baselines, &cases)?;
        let chosen = companions::choose(&responses, self.candidates, named);
        let span = Span { from: split, to: 1.0, label: "companions" };
        let companions = companions::try_out(&runner, &held, &chosen, &cases, span)?;
        Ok(Findings { audit: self.clone(), profiles, cases, responses, companions })
    }

    /// As [`Audit::examine`], and writes `audit.json`, `audit.html` and the drawings behind them
    /// into a folder, whose path it returns.
    ///
    /// # Errors
    /// As [`Audit::examine`], or if the folder cannot be written.
    pub fn examine_into(
        &self,
        metrics: &[Metric],
        destination: &Destination,
        progress: Progress<'_>,
    ) -> Result<(Findings, PathBuf)> {
        self.check(metrics)?;
        let words: Vec<&str> =
            ["audit"].into_iter().chain(metrics.iter().map(Metric::id)).collect();
        let folder = destination.open(&words)?;
        let findings = self.examine(metrics, progress)?;
        findings.write(&folder.path)?;
        Ok((findings, folder.path.clone()))
    }

    /// Holds each of `metrics` alone, at the main tolerance, and returns a Markdown table that
    /// ranks them, the most easily fooled first.
    ///
    /// # Errors
    /// As [`Audit::examine`].
    pub fn rank(&self, metrics: &[Metric], progress: Progress<'_>) -> Result<String> {
        self.check(metrics)?;
        ranking::table(self, metrics, progress)
    }
}
