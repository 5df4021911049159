//! Options that `stats` and `experiment` share.

use std::path::{Path, PathBuf};

use crate::Result;
use crate::stats::{Correction, Options, Scores};

use super::console;

#[derive(clap::Args)]
#[command(next_help_heading = "Statistics")]
pub struct StatisticsOptions {
    /// Set the results beside the same cases in this table
    #[arg(long, value_name = "FILE")]
    pub compare: Option<PathBuf>,
    /// The column of that table [default: the same; published if it has no similarity]
    #[arg(long, value_name = "NAME", requires = "compare")]
    compare_column: Option<String>,
    /// The correction for multiple tests
    #[arg(long, value_name = "bonferroni|holm", default_value = "bonferroni")]
    correction: Correction,
    /// The level of significance
    #[arg(long, value_name = "X", default_value_t = Options::default().alpha)]
    alpha: f64,
    /// Compare graphs by Wilcoxon's signed-rank test instead of Mann-Whitney U
    #[arg(long)]
    paired_graphs: bool,
}

impl StatisticsOptions {
    pub fn options(&self) -> Result<Options> {
        let Self { correction, alpha, paired_graphs, .. } = *self;
        let options = Options { correction, alpha, paired_graphs };
        options.check().map(|()| options)
    }

    /// The table to compare with, if any. `column` is read unless the user names one.
    pub fn reference(&self, column: Option<&str>) -> Result<Option<Scores>> {
        let column = self.compare_column.as_deref().or(column);
        self.compare.as_ref().map(|path| read(path, column)).transpose()
    }
}

/// Reads a table of results, and shows its notices.
pub fn read(path: &Path, column: Option<&str>) -> Result<Scores> {
    let scores = Scores::read(path, column)?;
    console::notices(scores.notices());
    Ok(scores)
}
