//! From saved cases to `results.csv`, statistics and figures.

use super::plan::Job;
use super::store::{Record, remove};
use super::{Shard, Store, gallery};
use crate::error::{Error, Result};
use crate::output;
use crate::stats::{self, Analysis, Cell, Findings, Score, Scores, Sheet};

/// The most missing cases that an error names; `missing.txt` has all.
const MOST_NAMED: usize = 30;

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

impl Store<'_> {
    /// Writes `results.csv`, `tests.csv`, the figures and `report.html`.
    ///
    /// # Errors
    /// If cases are missing. They are then named in the error and in `missing.txt`.
    pub fn report(&self, options: &ReportOptions) -> Result<Findings> {
        let (records, path) = (self.all_records()?, self.folder.join("results.csv"));
        self.tidy()?;
        output::write(&path, self.results(&records).csv())?;
        let score = |(job, record): &(Job, Record)| Score {
            case: self.plan.case(*job),
            value: record.similarity,
            likeness: None,
            size_ratio: Some(record.size_ratio),
            seconds: Some(record.seconds),
        };
        let scores = Scores::new(path, Scores::USUAL_COLUMN, records.iter().map(score).collect());
        let mut findings = Findings::new("experiment", &self.plan.title);
        findings.paragraph(self.plan.outline());
        self.plan.notices().iter().for_each(|notice| findings.notice(notice));
        Analysis::new(&scores, options.reference.as_ref(), &options.statistics)?
            .add_to(&mut findings)?;
        if options.tables_only {
            findings.save_tables(&self.folder)?;
        } else {
            gallery::add_to(&mut findings, self, &records)?;
            findings.save_into(&self.folder)?;
        }
        Ok(findings)
    }

    /// The saved cases of one shard, as the rows of `results.csv` with its header.
    ///
    /// # Errors
    /// If a saved case is damaged, or was made under other settings.
    pub fn results_of(&self, shard: Shard) -> Result<String> {
        let mut records = Vec::new();
        for job in self.plan.jobs_of(shard) {
            records.extend(self.record(job)?.map(|record| (job, record)));
        }
        records.sort_by_key(|&(job, _)| job);
        Ok(self.results(&records).csv())
    }

    fn all_records(&self) -> Result<Vec<(Job, Record)>> {
        let (mut records, mut missing) = (Vec::new(), Vec::new());
        for job in self.plan.jobs() {
            match self.record(job)? {
                Some(record) => records.push((job, record)),
                None => missing.push(self.plan.folder_name(job)),
            }
        }
        let list = self.folder.join("missing.txt");
        if missing.is_empty() {
            return remove(&list).map(|()| records);
        }
        output::write(&list, missing.join("\n") + "\n")?;
        let (count, all) = (missing.len(), missing.len() + records.len());
        if count > MOST_NAMED {
            missing.truncate(MOST_NAMED);
            missing.push(format!("and {} more; missing.txt names all", count - MOST_NAMED));
        }
        Err(Error::input(format!(
            "{count} of {all} cases are missing:\n  {}",
            missing.join("\n  ")
        ))
        .in_file(&self.folder)
        .advise("run their shards again, or run the same command without --merge"))
    }

    fn results(&self, records: &[(Job, Record)]) -> Sheet {
        let header = "graph,target,hold,engine,size,seed,similarity,similarity_optimal,procrustes,\
                      size_ratio,steps,stop_reason,folder,seconds";
        let mut sheet = Sheet::new(header.split(','));
        for (job, record) in records {
            let (case, settings) = (self.plan.case(*job), self.plan.settings_of(*job));
            sheet.push([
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
        sheet
    }
}
