//! `graphmorph stats`, and the options that `experiment` shares with it.

use std::path::{Path, PathBuf};

use graphmorph::Result;
use graphmorph::run::Destination;
use graphmorph::stats::{Analysis, Correction, Options, Scores};

use crate::console;

const EXAMPLES: &str = "\
The table needs the columns graph, target and hold; engine, size and seed are used if it has them.

Examples:
  graphmorph stats out/paper/results.csv --correction holm
  graphmorph stats similarity.csv --column published --out out/published
  graphmorph stats out/kept/results.csv --compare out/free/results.csv
  graphmorph stats out/paper/results.csv --format csv > tests.csv";

/// Give means and significance tests for a table of results
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// An experiment's results.csv, or a table like it
    file: PathBuf,
    /// The column to analyse [default: similarity, or else published]
    #[arg(long, value_name = "NAME")]
    column: Option<String>,
    /// What to print
    #[arg(long, value_enum, default_value_t = Format::Table)]
    format: Format,
    /// Also write tests.csv, the figures and report.html into this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Write into a folder that is not empty
    #[arg(long, requires = "out")]
    force: bool,
    #[command(flatten)]
    statistics: StatisticsOptions,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// Means and significance matrices
    Table,
    /// Every test, at full precision
    Csv,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Statistics")]
pub struct StatisticsOptions {
    /// Set the results beside the same cases in this table
    #[arg(long, value_name = "FILE")]
    compare: Option<PathBuf>,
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
        let mut options = Options::default();
        options.correction = self.correction;
        options.alpha = self.alpha;
        options.paired_graphs = self.paired_graphs;
        options.check().map(|()| options)
    }

    /// The table to compare with, if any. `column` is read unless the user names one.
    pub fn reference(&self, column: Option<&str>) -> Result<Option<Scores>> {
        let column = self.compare_column.as_deref().or(column);
        self.compare.as_ref().map(|path| read(path, column)).transpose()
    }
}

fn read(path: &Path, column: Option<&str>) -> Result<Scores> {
    let scores = Scores::read(path, column)?;
    scores.notices().iter().for_each(|notice| console::notice(notice));
    Ok(scores)
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let options = arguments.statistics.options()?;
    let destination = arguments.out.as_ref().map(|path| Destination::at(path, arguments.force));
    let destination = destination.transpose()?;
    let column = arguments.column.as_deref();
    let scores = read(&arguments.file, column)?;
    let reference = arguments.statistics.reference(column)?;
    let analysis = Analysis::new(&scores, reference.as_ref(), &options)?;
    let findings = analysis.findings()?;
    if let Some(destination) = &destination {
        console::notice(&format!("wrote {}", findings.save(destination)?.display()));
    }
    console::print(&match arguments.format {
        Format::Table => format!("{findings:#}"),
        Format::Csv => analysis.tests_csv(),
    })
}
