//! An audit or a ranking, from start to finish.

use std::path::PathBuf;

use super::calls::{self, Planned};
use super::findings::Findings;
use super::folder::Saved;
use super::gap::Calibrated;
use super::plan::{Audit, BLIND_SPOT_EFFORT, FAVOURITE_EFFORT, Progress, TOLERANCES};
use super::profile::{PROBES, Profile};
use super::ranking::Ranking;
use super::runner::{Runner, work};
use super::{better, blind_spots, bystanders, companions, favourite, fooling};
use crate::destination::Destination;
use crate::error::Result;
use crate::metrics::Metric;

const SHORTEN: &str =
    "name fewer graphs or --target shapes, or set --candidates to 0 and --blind-spots to none";

impl Audit {
    /// Audits `metrics`, held together, in memory.
    ///
    /// # Errors
    /// If a setting is out of range, a metric fails or is undefined for a start drawing, or the
    /// audit is interrupted.
    pub fn examine(&self, metrics: &[Metric], progress: Progress<'_>) -> Result<Findings> {
        self.check(metrics)?;
        self.findings(metrics, None, progress)
    }

    /// As [`Audit::examine`], and writes the [files](Findings::files) into a folder, whose path it
    /// returns. Each search is saved there when it ends, so an audit that was interrupted or has
    /// failed resumes in a [`Destination::resuming`] folder.
    ///
    /// # Errors
    /// As [`Audit::examine`], or if the folder cannot be written, which is checked first.
    pub fn examine_into(
        &self,
        metrics: &[Metric],
        destination: &Destination,
        progress: Progress<'_>,
    ) -> Result<(Findings, PathBuf)> {
        self.check(metrics)?;
        Saved::during(self, "audit", metrics, destination, |saved| {
            let findings = self.findings(metrics, Some(saved), progress)?;
            findings.files().map(|files| (findings, files))
        })
    }

    /// The [ranking](Audit::ranking) of `metrics` as a table in Markdown.
    ///
    /// # Errors
    /// As [`Audit::examine`].
    pub fn rank(&self, metrics: &[Metric], progress: Progress<'_>) -> Result<String> {
        Ok(self.ranking(metrics, progress)?.to_string())
    }

    /// Holds each of `metrics` alone, at the main tolerance, and ranks them by mean likeness.
    ///
    /// # Errors
    /// As [`Audit::examine`].
    pub fn ranking(&self, metrics: &[Metric], progress: Progress<'_>) -> Result<Ranking> {
        self.check(metrics)?;
        Ranking::new(self, metrics, None, progress)
    }

    /// As [`Audit::ranking`], saving into a folder as [`Audit::examine_into`] does.
    ///
    /// # Errors
    /// As [`Audit::examine_into`].
    pub fn ranking_into(
        &self,
        metrics: &[Metric],
        destination: &Destination,
        progress: Progress<'_>,
    ) -> Result<(Ranking, PathBuf)> {
        self.check(metrics)?;
        Saved::during(self, "ranking", metrics, destination, |saved| {
            let ranking = Ranking::new(self, metrics, Some(saved), progress)?;
            ranking.files().map(|files| (ranking, files))
        })
    }

    fn findings(
        &self,
        metrics: &[Metric],
        saved: Option<&Saved>,
        progress: Progress<'_>,
    ) -> Result<Findings> {
        let mut standard: Vec<&Metric> = Vec::new();
        for metric in &self.blind_spots {
            if metrics.iter().chain(standard.iter().copied()).all(|one| one.id() != metric.id()) {
                standard.push(metric);
            }
        }
        let load = Workload::new(self, metrics, standard.len());
        let runner = Runner::new(self, load.total(), saved, progress)?;
        let blame = |error| runner.blame(error);
        runner.advance(0.0, "invariance and sanity");
        load.announce(saved.map_or(0, Saved::count)).map_err(blame)?;

        let baselines = self.baselines()?;
        let profile = |metric: &Metric| {
            Profile::new(metric, &baselines, self.settings.seed, &|| {
                runner.advance(load.probe(metric), "invariance and sanity");
                self.go_on()
            })
        };
        let (mut profiles, held): (Vec<Profile>, Vec<Calibrated>) =
            metrics.iter().map(profile).collect::<Result<_>>().map_err(blame)?;
        let named = self.companions.iter().map(|metric| Calibrated::new(metric, &baselines));
        let named = named.collect::<Result<Vec<_>>>().map_err(blame)?;
        let standard = standard.into_iter().map(|one| Calibrated::if_possible(one, &baselines));
        let standard = standard.filter_map(Result::transpose).collect::<Result<Vec<_>>>();
        let standard = standard.map_err(blame)?;

        let cases = fooling::run(&runner, &held)?;
        let favourites = favourite::run(&runner, &held, &standard)?;
        let better = better::run(&runner, &held, &cases, &favourites)?;
        let blind_spots = blind_spots::run(&runner, &held, &standard)?;
        runner.advance(0.0, "who notices");
        let responses = bystanders::who_notices(self, &held, &baselines, &cases).map_err(blame)?;
        let candidates = bystanders::choose(&responses, self.candidates, named);
        let companions = companions::run(&runner, candidates, &cases)?;
        for profile in &mut profiles {
            profile.answers = profile.answers + runner.answers(&profile.id);
        }
        Ok(Findings {
            audit: self.clone(),
            profiles,
            cases,
            better,
            standard,
            favourites,
            blind_spots,
            responses,
            companions,
        })
    }
}

/// The most searches that an audit runs for each specimen, counted in searches of full effort.
struct Workload<'a> {
    audit: &'a Audit,
    metrics: &'a [Metric],
    /// Those that follow only the audited metrics, and those that follow one more.
    plain: f64,
    accompanied: f64,
}

impl<'a> Workload<'a> {
    fn new(audit: &'a Audit, metrics: &'a [Metric], blind_spots: usize) -> Self {
        let morphs = TOLERANCES.len() * audit.targets.len() + 1;
        let companions = audit.candidates.min(audit.bystanders.len()) + audit.companions.len();
        let repeats = audit.repeats as f64;
        let plain = repeats * (morphs as f64 + FAVOURITE_EFFORT * metrics.len() as f64);
        let accompanied = repeats * (companions as f64 + BLIND_SPOT_EFFORT * blind_spots as f64);
        Self { audit, metrics, plain, accompanied }
    }

    /// The [`work`] of one call outside a search, where it keeps the other threads waiting.
    fn probe(&self, metric: &Metric) -> f64 {
        let calls = self.audit.settings.call_budget as f64 * self.audit.settings.effort;
        if metric.info().costly { rayon::current_num_threads() as f64 / calls } else { 0.0 }
    }

    fn total(&self) -> f64 {
        let (count, costly) = (self.metrics.len(), self.metrics.iter().any(|m| m.info().costly));
        let probes: f64 = self.metrics.iter().map(|metric| PROBES * self.probe(metric)).sum();
        let searches = work(self.plain, count, costly) + work(self.accompanied, count + 1, costly);
        self.audit.specimens.len() as f64 * (probes + searches)
    }

    /// Says how long the rest will take, when `saved` searches are done.
    fn announce(&self, saved: usize) -> Result<()> {
        let audit = self.audit;
        let done = saved as f64 / audit.specimens.len() as f64;
        let searches = (self.plain + self.accompanied - done).max(0.0);
        let audited =
            self.metrics.iter().map(|metric| Planned { metric, probes: PROBES, searches });
        let named = audit.companions.iter();
        let named = named.map(|metric| Planned::unprobed(metric, audit.repeats as f64));
        calls::announce(audit, &audited.chain(named).collect::<Vec<_>>(), SHORTEN)
    }
}
