//! How easily a metric is fooled: its invariances, its sanity, the shapes that a drawing can take
//! while the metric stays put, and the metrics that notice.
//!
//! ```no_run
//! use graphmorph::audit::Audit;
//! use graphmorph::metrics::Registry;
//!
//! let stress = Registry::default().get("st")?;
//! let findings = Audit::standard()?.examine(&[stress], &|_, _| ())?;
//! println!("{}", findings.verdict());
//! # Ok::<(), graphmorph::Error>(())
//! ```

mod companions;
mod findings;
mod fooling;
mod invariance;
mod page;
mod ranking;
mod sanity;
mod specimen;
mod verdict;
mod yardstick;

use std::path::PathBuf;

pub use findings::Findings;
pub use specimen::Specimen;

use crate::destination::Destination;
use crate::engine::{Interrupt, Settings};
use crate::error::{Error, ErrorKind, Result};
use crate::formats::ReadOptions;
use crate::metrics::{Metric, Registry};
use crate::shapes::{Target, TargetOptions};
use findings::Profile;
use fooling::{Attack, Stage};
use yardstick::{Gauged, References};

/// Told the share of the work that is done, from 0 to 1, and what is going on. It is called from
/// several threads.
pub type Progress<'a> = &'a (dyn Fn(f64, &str) + Sync);

/// The tolerances tried, as multiples of the main one, loosest first.
const LADDER: [f64; 3] = [5.0, 1.0, 0.2];
/// The place of the main tolerance in [`LADDER`].
const MAIN: usize = 1;

/// What to try a metric on, and how hard. Equal audits give equal findings.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Audit {
    /// The good drawings to start from.
    pub specimens: Vec<Specimen>,
    /// The shapes to morph them into.
    pub targets: Vec<Target>,
    /// How far a held metric may stray, as a share of its gap between the start drawing and a
    /// random layout. Five times and a fifth of it are tried too.
    pub tolerance: f64,
    /// The settings of every morph. Their seed also seeds the random layouts.
    pub settings: Settings,
    /// The metrics that may notice the fooling. At first, the built-in ones.
    pub bystanders: Vec<Metric>,
    /// How many of those that notice most are tried as companions.
    pub candidates: usize,
    /// Companions to try whether they notice or not.
    pub companions: Vec<Metric>,
    /// Ends the audit early, with an error: half an audit has no verdict.
    pub interrupt: Interrupt,
}

impl Audit {
    /// The graphs of a standard audit: scale-free, clustered and a mesh.
    pub const GRAPHS: [&str; 3] = ["bar-albert", "lesmis", "mesh:100"];
    /// The targets of a standard audit.
    pub const TARGETS: [&str; 3] = ["circle", "x", "dino"];

    /// An audit with a tolerance of 1% of the gap and three candidates for a companion.
    pub fn new(specimens: Vec<Specimen>, targets: Vec<Target>) -> Self {
        Self {
            specimens,
            targets,
            tolerance: 0.01,
            settings: Settings::default(),
            bystanders: Registry::default().metrics().to_vec(),
            candidates: 3,
            companions: Vec::new(),
            interrupt: Interrupt::default(),
        }
    }

    /// An audit on [`Audit::GRAPHS`] and [`Audit::TARGETS`].
    ///
    /// # Errors
    /// As [`Specimen::load`] and [`Target::load`].
    pub fn standard() -> Result<Self> {
        let specimen = |name| Ok(Specimen::load(name, &ReadOptions::default())?.0);
        let target = |name| Target::load(name, &TargetOptions::default());
        Ok(Self::new(
            Self::GRAPHS.into_iter().map(specimen).collect::<Result<_>>()?,
            Self::TARGETS.into_iter().map(target).collect::<Result<_>>()?,
        ))
    }

    /// Audits `metrics`, held together.
    ///
    /// # Errors
    /// If a setting is out of range, a metric fails or is undefined for a start drawing, or the
    /// audit is interrupted.
    pub fn examine(&self, metrics: &[Metric], progress: Progress<'_>) -> Result<Findings> {
        self.check(metrics)?;
        progress(0.0, "invariance and sanity");
        let references = self.references()?;
        let (mut held, mut profiles) = (Vec::new(), Vec::new());
        for metric in metrics {
            self.go_on()?;
            let mut gauged = Gauged::new(metric, &references)?;
            let invariances = invariance::probe(&gauged, &references, self.settings.seed)?;
            let sanity = sanity::probe(&gauged, &references, self.settings.seed)?;
            gauged.metric = metric.with_info(invariance::as_found(metric.info(), &invariances));
            profiles.push(Profile::new(metric.info(), &gauged, invariances, sanity));
            held.push(gauged);
        }
        let named = self.companions.iter().map(|metric| Gauged::new(metric, &references));
        let named = named.collect::<Result<Vec<_>>>()?;

        // Holding a companion too takes about twice as long.
        let later =
            2 * self.specimens.len() * (self.candidates.min(self.bystanders.len()) + named.len());
        let first = LADDER.len() * self.specimens.len() * self.targets.len();
        let split = first as f64 / (first + later) as f64;
        let attack = Attack::new(self, progress)?;
        let cases = attack.climb(&held, Stage { from: 0.0, to: split, label: "fooling" })?;
        progress(split, "who notices");
        let notices = companions::who_notices(self, &held, &references, &cases)?;
        let chosen = companions::choose(&notices, self.candidates, named);
        let stage = Stage { from: split, to: 1.0, label: "companions" };
        let companions = companions::try_out(&attack, &held, &chosen, &cases, stage)?;
        Ok(Findings { audit: self.clone(), profiles, cases, notices, companions })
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

    fn check(&self, metrics: &[Metric]) -> Result<()> {
        self.settings.check()?;
        let all: Vec<&Metric> = metrics.iter().chain(&self.companions).collect();
        let repeated = (1..all.len()).find(|&i| all[..i].iter().any(|m| m.id() == all[i].id()));
        let (cause, advice) =
            if metrics.is_empty() || self.specimens.is_empty() || self.targets.is_empty() {
                ("there is nothing to audit".to_owned(), "name a metric, a graph and a target")
            } else if !(self.tolerance > 0.0 && self.tolerance <= 0.2) {
                let cause = format!(
                    "a tolerance of {} of the gap is out of range",
                    verdict::percent(self.tolerance)
                );
                (cause, "use more than 0% and at most 20%")
            } else if let Some(metric) = all.iter().find(|metric| !metric.info().reads_positions) {
                (format!("`{}` does not depend on positions", metric.id()), "name another metric")
            } else if let Some(index) = repeated {
                (format!("`{}` is named twice", all[index].id()), "name each metric once")
            } else {
                return Ok(());
            };
        Err(Error::usage(cause).advise(advice))
    }

    fn references(&self) -> Result<Vec<References<'_>>> {
        self.specimens.iter().map(|one| References::new(one, self.settings.seed)).collect()
    }

    fn go_on(&self) -> Result<()> {
        if self.interrupt.is_raised() {
            return Err(Error::new(
                ErrorKind::Limit,
                "the audit was interrupted, so it has no verdict",
            )
            .advise("a lower effort, or fewer graphs or targets, makes it shorter"));
        }
        Ok(())
    }
}
