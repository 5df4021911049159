//! From saved cases to `results.csv`, statistics and figures.

use std::path::Path;

use super::plan::Job;
use super::store::Record;
use super::{Shard, Store, gallery};
use crate::error::{Error, ErrorKind, Result};
use crate::output;
use crate::stats::{self, Analysis, Findings, Score, Scores};
use crate::store::{self, FAILED};
use crate::table::{Cell, Table};

/// The most cases that an error names.
const MOST_NAMED: usize = 30;
const MISSING: &str = "missing.txt";

/// How to report on an experiment. None of this affects its results.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReportOptions {
    /// How to test.
    pub statistics: stats::Options,
    /// A table to set the results beside.
    pub reference: Option<Scores>,
    /// Whether to leave out the figures and `report.html`.
    pub tables_only: bool,
}

/// What has become of some cases, each list in the order of `results.csv`.
#[derive(Default)]
struct Stocktake {
    saved: Vec<(Job, Record)>,
    /// Names and messages.
    failed: Vec<(String, String)>,
    missing: Vec<String>,
}

impl Store<'_> {
    /// Writes `results.csv`, `tests.csv`, the figures and `report.html`. Cases that have failed
    /// are left out, and named.
    ///
    /// # Errors
    /// If cases have not been run. They are then named in the error and in `missing.txt`.
    pub fn report(&self, options: &ReportOptions) -> Result<Findings> {
        let Stocktake { saved, failed, missing } = self.take_stock(Shard::WHOLE)?;
        let folder = &self.cases.folder;
        if !missing.is_empty() {
            output::write(&folder.add(&folder.turn()?, MISSING)?, missing.join("\n") + "\n")?;
            let (count, all) = (missing.len(), self.plan.jobs().len());
            let cause = format!("{count} of {all} cases are missing:{}", listed(&missing, MISSING));
            return Err(Error::input(cause)
                .in_file(self.path())
                .advise("run their shards again, or run the same command without --merge"));
        }
        self.cases.keep_only_failures_of(failed.iter().map(|(name, _)| name.as_str()));
        let results = self.results(&saved).csv();
        folder.publish(|staging| output::write(&staging.join("results.csv"), results))?;

        let mut findings = Findings::new("experiment", &self.plan.title);
        findings.paragraph(self.plan.outline());
        self.plan.notices().iter().for_each(|notice| findings.notice(notice));
        if !failed.is_empty() {
            let names: Vec<String> = failed.into_iter().map(|(name, _)| name).collect();
            let (count, names) = (names.len(), listed(&names, FAILED).replace("\n  ", " "));
            findings.paragraph(format!("Left out, because they failed ({count}):{names}"));
        }
        if !saved.is_empty() {
            self.analyse(&saved, options, &mut findings)?;
        }
        let save = |staging: &Path| match options.tables_only {
            true => findings.save_tables(staging),
            false => findings.save_into(staging),
        };
        folder.publish(save)?;
        Ok(findings)
    }

    fn analyse(
        &self,
        saved: &[(Job, Record)],
        options: &ReportOptions,
        findings: &mut Findings,
    ) -> Result<()> {
        let score = |(job, record): &(Job, Record)| Score {
            case: self.plan.case(*job),
            value: record.similarity,
            likeness: None,
            size_ratio: Some(record.size_ratio),
            seconds: Some(record.seconds),
        };
        let path = self.path().join("results.csv");
        let scores = Scores::new(path, Scores::USUAL_COLUMN, saved.iter().map(score).collect());
        Analysis::new(&scores, options.reference.as_ref(), &options.statistics)?
            .add_to(findings)?;
        if options.tables_only { Ok(()) } else { gallery::add_to(findings, self, saved) }
    }

    /// The saved cases of one shard, as the rows of `results.csv` with its header.
    ///
    /// # Errors
    /// If a saved case is damaged, or was made under other settings.
    pub fn results_of(&self, shard: Shard) -> Result<String> {
        Ok(self.results(&self.take_stock(shard)?.saved).csv())
    }

    /// Checks that none of the shard's cases has failed.
    ///
    /// # Errors
    /// Names those that have, with the first one's message.
    pub fn check_failures(&self, shard: Shard) -> Result<()> {
        let failed = self.take_stock(shard)?.failed;
        let Some((first, message)) = failed.first() else { return Ok(()) };
        let names: Vec<String> = failed.iter().map(|(name, _)| name.clone()).collect();
        let (count, all) = (names.len(), self.plan.jobs_of(shard).len());
        let (names, message) = (listed(&names, FAILED), message.trim_end());
        let cause = format!("{count} of {all} cases failed:{names}\ncase {first}: {message}");
        Err(Error::new(ErrorKind::Metric, cause).in_file(self.path()).advise(format!(
            "each has its message in {}; the same command tries only those cases again",
            self.path().join(FAILED).display()
        )))
    }

    fn take_stock(&self, shard: Shard) -> Result<Stocktake> {
        let (mut stock, mut jobs) = (Stocktake::default(), self.plan.jobs_of(shard));
        jobs.sort();
        for job in jobs {
            let name = self.plan.folder_name(job);
            match (self.record(job)?, store::failure_in(self.path(), &name)) {
                (Some(record), _) => stock.saved.push((job, record)),
                (None, Some(message)) => stock.failed.push((name, message)),
                (None, None) => stock.missing.push(name),
            }
        }
        Ok(stock)
    }

    fn results(&self, records: &[(Job, Record)]) -> Table {
        let header = "graph,target,hold,engine,size,seed,similarity,similarity_optimal,procrustes,\
                      size_ratio,steps,stop_reason,folder,seconds";
        let mut table = Table::new(header.split(','));
        for (job, record) in records {
            let (case, settings) = (self.plan.case(*job), self.plan.settings_of(*job));
            table.push([
                Cell::Text(case.graph),
                Cell::Text(case.target),
                Cell::Text(case.hold),
                Cell::text(settings.engine),
                Cell::text(settings.size),
                Cell::Count(settings.seed),
                Cell::exact(record.similarity),
                Cell::exact(record.similarity_optimal),
                Cell::exact(record.procrustes),
                Cell::exact(record.size_ratio),
                Cell::Count(record.steps),
                Cell::text(&record.stop_reason),
                Cell::Text(format!("runs/{}", self.plan.folder_name(*job))),
                Cell::exact(record.seconds),
            ]);
        }
        table
    }
}

/// The first of `names`, each on a line of its own. All are in `place`.
fn listed(names: &[String], place: &str) -> String {
    let more = names.len().saturating_sub(MOST_NAMED);
    let rest = (more > 0).then(|| format!("and {more} more; {place} names all"));
    names.iter().take(MOST_NAMED).chain(&rest).map(|name| format!("\n  {name}")).collect()
}
