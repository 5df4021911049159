//! From saved cases to `results.csv`, statistics and figures.

use std::path::Path;

use super::plan::CaseIndex;
use super::store::Record;
use super::{Shard, Store, gallery};
use crate::engine::StopReason;
use crate::error::{Error, ErrorKind, Result};
use crate::output;
use crate::stats::{self, Analysis, Findings, Score, Scores};
use crate::store::{self, FAILED};
use crate::table::{Cell, Table};

/// The most cases that an error names.
const MOST_NAMED: usize = 30;
const RESULTS: &str = "results.csv";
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
    saved: Vec<(CaseIndex, Record)>,
    /// Names and messages.
    failed: Vec<(String, String)>,
    missing: Vec<String>,
}

impl Store<'_> {
    /// Writes `results.csv`, `tests.csv`, the figures and `report.html`. Cases that have failed
    /// are left out and named, and so are, in the statistics, those that missed a band.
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
        folder.publish(|staging| output::write(&staging.join(RESULTS), results))?;

        let mut findings = Findings::new("experiment", &self.plan.title);
        findings.paragraph(self.plan.outline());
        self.plan.notices().iter().for_each(|notice| findings.notice(notice));
        let mut remark = |words: &str, place, names: Vec<String>| {
            if !names.is_empty() {
                let (count, names) = (names.len(), listed(&names, place).replace("\n  ", " "));
                findings.paragraph(format!("{words} ({count}):{names}"));
            }
        };
        let those = |is: &dyn Fn(&Record) -> bool| {
            let cases = saved.iter().filter(|(_, record)| is(record));
            cases.map(|&(job, _)| self.plan.folder_name(job)).collect()
        };
        remark("Left out, as they failed", FAILED, failed.into_iter().map(|case| case.0).collect());
        let missed = those(&|record| record.failure.is_some());
        remark("Left out of the statistics, as they did not reach a band", RESULTS, missed);
        let stalled = those(&|record| record.stop_reason == StopReason::Stalled.to_string());
        remark("Stalled, so their scores are those of the start", RESULTS, stalled);
        let rising = saved.iter().filter(|(_, record)| record.levelled_off == Some(false)).count();
        if rising > 0 {
            let all = saved.len();
            findings
                .paragraph(format!("More effort is likely to help in {rising} of {all} cases."));
        }
        self.analyse(&saved, options, &mut findings)?;
        let save = |staging: &Path| match options.tables_only {
            true => findings.save_tables(staging),
            false => findings.save_into(staging),
        };
        folder.publish(save)?;
        Ok(findings)
    }

    fn analyse(
        &self,
        saved: &[(CaseIndex, Record)],
        options: &ReportOptions,
        findings: &mut Findings,
    ) -> Result<()> {
        let score = |(job, record): &(CaseIndex, Record)| Score {
            case: self.plan.case(*job),
            value: record.similarity,
            likeness: record.likeness,
            size_ratio: Some(record.size_ratio),
            seconds: Some(record.seconds),
        };
        let valid: Vec<Score> =
            saved.iter().filter(|case| case.1.failure.is_none()).map(score).collect();
        if !valid.is_empty() {
            let scores = Scores::new(self.path().join(RESULTS), Scores::USUAL_COLUMN, valid);
            Analysis::new(&scores, options.reference.as_ref(), &options.statistics)?
                .add_to(findings)?;
        }
        if options.tables_only { Ok(()) } else { gallery::add_to(findings, self, saved) }
    }

    /// The saved cases of one shard, as the rows of `results.csv` with its header.
    ///
    /// # Errors
    /// If a saved case is damaged, or was made under other settings.
    pub fn results_of(&self, shard: Shard) -> Result<String> {
        Ok(self.results(&self.take_stock(shard)?.saved).csv())
    }

    /// Checks that none of the shard's cases has failed or missed a band.
    ///
    /// # Errors
    /// Names those that have. It gives the first failure's message, and how near each band was.
    pub fn check_failures(&self, shard: Shard) -> Result<()> {
        let Stocktake { saved, failed, .. } = self.take_stock(shard)?;
        let shortfall = |(job, record): &(CaseIndex, Record)| {
            Some(format!("{}: {}", self.plan.folder_name(*job), record.failure.as_ref()?))
        };
        let mut names: Vec<String> = failed.iter().map(|(name, _)| name.clone()).collect();
        names.extend(saved.iter().filter_map(shortfall));
        let (count, all) = (names.len(), self.plan.jobs_of(shard).len());
        let cause = format!("{count} of {all} cases failed:{}", listed(&names, "the report"));
        let error = match failed.first() {
            Some((first, message)) => {
                let (message, place) = (message.trim_end(), self.path().join(FAILED));
                Error::new(ErrorKind::Metric, format!("{cause}\ncase {first}: {message}")).advise(
                    format!(
                        "all messages are in {}; the same command tries those cases again",
                        place.display()
                    ),
                )
            }
            None if count > 0 => {
                Error::new(ErrorKind::Limit, cause).advise("ask for less, or raise --effort")
            }
            None => return Ok(()),
        };
        Err(error.in_file(self.path()))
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

    fn results(&self, records: &[(CaseIndex, Record)]) -> Table {
        let header = "graph,target,hold,engine,size,seed,similarity,similarity_optimal,procrustes,\
                      size_ratio,steps,stop_reason,folder,seconds,aim,likeness,likeness_start,\
                      levelled_off";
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
                Cell::text(settings.aim),
                Cell::exact(record.likeness),
                Cell::exact(record.likeness_start),
                Cell::text(record.levelled_off.map_or("".into(), |is| is.to_string())),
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
