//! `graphmorph study`

use std::path::PathBuf;

use crate::study::{Options, Study};
use crate::{Destination, Result};

use super::console::{self, Progress};
use super::input_options::InputOptions;
use super::metric_options::MetricOptions;

const EXAMPLES: &str = "\
Studies:
  stress       stress against scale, and how each variant ranks three layouts (Ahmed et al.)
  deformation  shape-based metrics under progressive deformation (Eades et al.)
  landscape    distributions, quartiles and correlations of a folder of drawings (Mooney et al.)
  sprawl       clutter against sprawl as nodes spread out (Liu et al.)

Examples:
  graphmorph study stress
  graphmorph study deformation mine.geg mesh:400
  graphmorph study landscape drawings/ --out out/mine";

/// Repeat an experiment from one of the papers on metrics
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// stress, deformation, landscape or sprawl
    #[arg(value_name = "NAME")]
    study: Study,
    /// Files, folders or built-in graphs [default: built-in graphs; landscape has none]
    #[arg(value_name = "INPUT")]
    inputs: Vec<String>,
    /// The folder for the tables, figures and report.html [default: a new one under out/]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Write into a folder that is not empty
    #[arg(long, requires = "out")]
    force: bool,
    /// The seed of the layouts that are compared, and of deformations
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    input: InputOptions,
    #[command(flatten)]
    metrics: MetricOptions,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let destination = arguments.out.as_ref().map(|path| Destination::at(path, arguments.force));
    let destination = destination.transpose()?.unwrap_or_default();
    let mut options = Options::default();
    options.inputs.clone_from(&arguments.inputs);
    options.read = arguments.input.read_options();
    options.registry = arguments.metrics.registry()?;
    options.seed = arguments.seed;
    let progress = Progress::new("study");
    let findings = arguments.study.run(&options, &|done| progress.show(done, ""))?;
    drop(progress);
    console::notices(findings.notices());
    let page = findings.save(&destination)?;
    console::print(&findings.to_string())?;
    console::notice(&format!("wrote {}", page.display()));
    Ok(())
}
