//! `graphmorph stats`

use std::path::PathBuf;

use crate::stats::Analysis;
use crate::{Destination, Result};

use super::console;
use super::statistics_options::{StatisticsOptions, read};

const EXAMPLES: &str = "\
The table needs the columns graph, target and hold; engine, size and seed are used if it has them.
Beside similarity comes likeness, if the table has it.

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

pub fn run(arguments: &Arguments) -> Result<()> {
    let options = arguments.statistics.options()?;
    let destination = arguments.out.as_ref().map(|path| Destination::at(path, arguments.force));
    let inputs = [&arguments.file].into_iter().chain(&arguments.statistics.compare);
    let destination = destination.map(|out| out?.sparing(inputs)?.reserve("stats")).transpose()?;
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
