//! Metrics ranked by how easily each is fooled alone.

use rayon::prelude::*;

use super::calls::{self, Planned};
use super::folder::Saved;
use super::gap::Calibrated;
use super::plan::{Audit, Progress};
use super::runner::Runner;
use super::search::{Attempt, Record, Status, mean_of};
use crate::error::Result;
use crate::metrics::Metric;

/// The result of [`Audit::ranking`]. It displays as a table in Markdown, with its notes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ranking {
    pub(super) audit: Audit,
    /// The most easily fooled first.
    pub(super) rows: Vec<Row>,
}

#[derive(Clone, Debug)]
pub(super) struct Row {
    pub calibrated: Calibrated,
    /// By specimen, then by target.
    pub cases: Vec<Attempt>,
}

impl Row {
    pub fn mean(&self, figure: fn(&Record) -> f64) -> Option<f64> {
        mean_of(self.cases.iter().map(Attempt::best), figure)
    }

    pub fn count(&self, status: Status) -> usize {
        self.cases.iter().filter(|case| case.best().status() == status).count()
    }

    pub fn steps(&self) -> u64 {
        self.cases.iter().map(|case| case.best().steps).sum::<u64>() / self.cases.len() as u64
    }
}

impl Ranking {
    pub(super) fn new(
        audit: &Audit,
        metrics: &[Metric],
        saved: Option<&Saved>,
        progress: Progress<'_>,
    ) -> Result<Self> {
        let each = audit.targets.len() as f64 * audit.repeats as f64;
        let all = each * (metrics.len() * audit.specimens.len()) as f64;
        let runner = Runner::new(audit, all, saved, progress)?;
        runner.advance(0.0, "measuring the gaps");
        let left = (1.0 - saved.map_or(0, Saved::count) as f64 / all).max(0.0);
        let planned: Vec<_> =
            metrics.iter().map(|one| Planned::unprobed(one, each * left)).collect();
        let shorten = "or name fewer graphs or --target shapes";
        calls::announce(audit, &planned, shorten).map_err(|error| runner.blame(error))?;

        let baselines = audit.baselines()?;
        let calibrate = |metric| audit.go_on().and_then(|()| Calibrated::new(metric, &baselines));
        let calibrated = metrics.par_iter().map(calibrate).collect::<Result<Vec<_>>>();
        let calibrated = calibrated.map_err(|error| runner.blame(error))?;
        let searches = calibrated.chunks(1).zip(1..).flat_map(|(one, number)| {
            let runner = &runner;
            runner.pairs().map(move |pair| {
                let role = format!("target{}-metric{number}", pair.1 + 1);
                runner.morph(role, pair, one, audit.tolerance)
            })
        });
        let attempts = runner.run("ranking", searches.collect())?;
        let rows = calibrated.into_iter().zip(attempts.chunks(runner.pairs().count()));
        let mut rows: Vec<Row> =
            rows.map(|(calibrated, cases)| Row { calibrated, cases: cases.to_vec() }).collect();
        let likeness = |row: &Row| row.mean(|record| record.likeness).unwrap_or(-1.0);
        rows.sort_by(|a, b| likeness(b).total_cmp(&likeness(a)));
        Ok(Self { audit: audit.clone(), rows })
    }
}
