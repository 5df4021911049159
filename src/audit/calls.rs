//! The calls of a metric: how many gave no value, and how long they will take.

use std::ops::Add;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use super::gap::RANDOM_LAYOUTS;
use super::plan::Audit;
use crate::drawing::Drawing;
use crate::error::Result;
use crate::metrics::{Measure, Metric};
use crate::stats::median;

/// A shorter audit is not worth a notice.
const LONG: f64 = 30.0;

/// How often a metric was asked for a value, and how often it had none.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(super) struct Answers {
    pub asked: u64,
    pub undefined: u64,
}

impl Add for Answers {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { asked: self.asked + other.asked, undefined: self.undefined + other.undefined }
    }
}

/// A metric whose answers are counted. Clones share the counts.
#[derive(Clone)]
pub(super) struct Counted {
    inner: Metric,
    asked: Arc<AtomicU64>,
    undefined: Arc<AtomicU64>,
}

impl Counted {
    pub fn new(metric: &Metric) -> Self {
        Self { inner: metric.clone(), asked: Arc::default(), undefined: Arc::default() }
    }

    /// It evaluates every drawing from scratch, as a costly metric does anyway.
    pub fn metric(&self) -> Metric {
        Metric::new(self.inner.info().clone(), self.clone())
    }

    pub fn answers(&self) -> Answers {
        Answers { asked: self.asked.load(Relaxed), undefined: self.undefined.load(Relaxed) }
    }
}

impl Measure for Counted {
    fn evaluate(&self, drawing: &Drawing) -> Result<Option<f64>> {
        let value = self.inner.evaluate(drawing)?;
        self.asked.fetch_add(1, Relaxed);
        self.undefined.fetch_add(value.is_none().into(), Relaxed);
        Ok(value)
    }
}

/// The calls that one metric is to get on each specimen.
pub(super) struct Planned<'a> {
    pub metric: &'a Metric,
    /// One after the other.
    pub probes: f64,
    /// Side by side, counted in searches of full effort.
    pub searches: f64,
}

impl<'a> Planned<'a> {
    /// For a metric of which only the gap is measured before its `searches`.
    pub fn unprobed(metric: &'a Metric, searches: f64) -> Self {
        Self { metric, probes: (RANDOM_LAYOUTS + 1) as f64, searches }
    }
}

/// Times the first calls of each costly metric, and gives notice if the audit will be long.
pub(super) fn announce(audit: &Audit, planned: &[Planned<'_>], shorten: &str) -> Result<()> {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let threads = rayon::current_num_threads().min(cores);
    let (graphs, settings) = (audit.specimens.len() as f64, &audit.settings);
    let (mut seconds, mut parts) = (0.0, Vec::new());
    for Planned { metric, probes, searches } in planned.iter().filter(|p| p.metric.info().costly) {
        let mut on_all = 0.0;
        for specimen in &audit.specimens {
            audit.go_on()?;
            on_all += time(metric, &specimen.start).map_err(|e| e.in_file(&specimen.name))?;
        }
        let calls = searches * settings.call_budget as f64 * settings.effort;
        seconds += on_all * (probes + calls / threads as f64);
        parts.push(format!(
            "`{}` takes {} a call, and has up to {:.0} calls ahead",
            metric.id(),
            in_words(on_all / graphs),
            graphs * (probes + calls)
        ));
    }
    if seconds >= LONG {
        audit.notify(&format!(
            "{}: up to about {} on {threads} thread{}. To shorten that, lower --call-budget ({}) \
             or --effort ({}), {shorten}",
            parts.join("; "),
            in_words(seconds),
            if threads == 1 { "" } else { "s" },
            settings.call_budget,
            settings.effort,
        ));
    }
    Ok(())
}

/// The seconds that a call takes, not counting the first, which may start a process.
fn time(metric: &Metric, drawing: &Drawing) -> Result<f64> {
    metric.evaluate(drawing)?;
    let (began, mut times) = (Instant::now(), Vec::new());
    while times.len() < 9 && began.elapsed() < Duration::from_millis(500) {
        let call = Instant::now();
        metric.evaluate(drawing)?;
        times.push(call.elapsed().as_secs_f64());
    }
    Ok(median(&times).unwrap_or_default())
}

fn in_words(seconds: f64) -> String {
    let units = [(86_400.0, "days"), (3600.0, "hours"), (60.0, "minutes"), (1.0, "s")];
    let fitting = units.into_iter().find(|(length, _)| seconds >= 1.5 * length);
    let (length, unit) = fitting.unwrap_or((1e-3, "ms"));
    let amount = seconds / length;
    let decimals = usize::from(amount < 10.0) + usize::from(amount < 1.0);
    format!("{amount:.decimals$} {unit}")
}
