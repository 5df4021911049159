//! What an audit tries, and how hard.

use std::fmt;
use std::sync::Arc;

use super::gap::{Baseline, percent};
use super::specimen::Specimen;
use crate::engine::{Aim, Interrupt, Settings};
use crate::error::{Error, ErrorKind, Result};
use crate::formats::ReadOptions;
use crate::metrics::{Metric, Registry};
use crate::shapes::{Target, TargetOptions};

/// Told the share of the work that is done, from 0 to 1, and what is going on. It is called from
/// several threads.
pub type Progress<'a> = &'a (dyn Fn(f64, &str) + Sync);

/// The tolerances tried, as multiples of the main one, loosest first.
pub(super) const TOLERANCES: [f64; 3] = [5.0, 1.0, 0.2];
/// The place of the main tolerance in [`TOLERANCES`].
pub(super) const MAIN: usize = 1;

/// The share of a morph's effort that goes into finding a favourite drawing.
pub(super) const FAVOURITE_EFFORT: f64 = 0.5;
/// The same for a blind spot. Making a drawing worse is easy.
pub(super) const BLIND_SPOT_EFFORT: f64 = 0.2;
const MOST_REPEATS: u64 = 100;

#[derive(Clone)]
struct Listener(Arc<dyn Fn(&str) + Send + Sync>);

impl fmt::Debug for Listener {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Listener")
    }
}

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
    /// The settings of every search. At first they aim at likeness. Their seed also seeds the
    /// random layouts and the targets.
    pub settings: Settings,
    /// How many times each search runs, with the seeds from that of `settings` upward.
    pub repeats: u64,
    /// The metrics to worsen while the audited ones are held. At first, the paper's four.
    pub blind_spots: Vec<Metric>,
    /// The metrics that may notice the fooling. At first, the built-in ones.
    pub bystanders: Vec<Metric>,
    /// How many of those that notice most are tried as companions.
    pub candidates: usize,
    /// Companions to try whether they notice or not.
    pub companions: Vec<Metric>,
    /// Ends the audit early, with an error: half an audit has no verdict.
    pub interrupt: Interrupt,
    listener: Listener,
}

impl Audit {
    /// The graphs of a standard audit: scale-free, clustered and a mesh.
    pub const GRAPHS: [&str; 3] = ["bar-albert", "lesmis", "mesh:100"];
    /// The targets of a standard audit.
    pub const TARGETS: [&str; 3] = ["circle", "x", "dino"];

    /// An audit with a tolerance of 1% of the gap and three candidates for a companion.
    pub fn new(specimens: Vec<Specimen>, targets: Vec<Target>) -> Self {
        let registry = Registry::default();
        Self {
            specimens,
            targets,
            tolerance: 0.01,
            settings: Settings { aim: Aim::Likeness, ..Settings::default() },
            repeats: 1,
            blind_spots: registry.named_set("paper").unwrap_or_default(),
            bystanders: registry.metrics().to_vec(),
            candidates: 3,
            companions: Vec::new(),
            interrupt: Interrupt::default(),
            listener: Listener(Arc::new(|_| ())),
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

    /// Has `listener` told what the user should know before the work is over: how long a slow
    /// metric will take, and what is taken up from an earlier run.
    pub fn on_notice(&mut self, listener: impl Fn(&str) + Send + Sync + 'static) {
        self.listener = Listener(Arc::new(listener));
    }

    pub(super) fn notify(&self, text: &str) {
        (self.listener.0)(text);
    }

    pub(super) fn seeds(&self) -> impl Iterator<Item = u64> {
        (0..self.repeats).map(|repeat| self.settings.seed.wrapping_add(repeat))
    }

    pub(super) fn check(&self, metrics: &[Metric]) -> Result<()> {
        self.settings.check()?;
        let all: Vec<&Metric> = metrics.iter().chain(&self.companions).collect();
        let repeated = (1..all.len()).find(|&i| all[..i].iter().any(|m| m.id() == all[i].id()));
        let (cause, advice) = if metrics.is_empty()
            || self.specimens.is_empty()
            || self.targets.is_empty()
        {
            ("there is nothing to audit".to_owned(), "name a metric, a graph and a target")
        } else if !(self.tolerance > 0.0 && self.tolerance <= 0.2) {
            let cause =
                format!("a tolerance of {} of the gap is out of range", percent(self.tolerance));
            (cause, "use more than 0% and at most 20%")
        } else if !(1..=MOST_REPEATS).contains(&self.repeats) {
            (format!("{} repeats are out of range", self.repeats), "give --repeats from 1 to 100")
        } else if let Some(metric) = all
            .iter()
            .copied()
            .chain(&self.blind_spots)
            .find(|metric| !metric.info().reads_positions)
        {
            (format!("`{}` does not depend on positions", metric.id()), "name another metric")
        } else if let Some(index) = repeated {
            (format!("`{}` is named twice", all[index].id()), "name each metric once")
        } else {
            return Ok(());
        };
        Err(Error::usage(cause).advise(advice))
    }

    pub(super) fn baselines(&self) -> Result<Vec<Baseline<'_>>> {
        self.specimens.iter().map(|one| Baseline::new(one, self.settings.seed)).collect()
    }

    pub(super) fn go_on(&self) -> Result<()> {
        if self.interrupt.is_raised() {
            return Err(Error::new(
                ErrorKind::Limit,
                "the audit was interrupted, so it has no verdict",
            )
            .advise("a lower --effort, or fewer graphs or targets, makes it shorter"));
        }
        Ok(())
    }
}
