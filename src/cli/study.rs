//! `graphmorph study`

use std::path::PathBuf;

use crate::study::{Grouping, Layout, Options, Study};
use crate::{Destination, Result};

use super::console::{self, Progress};
use super::input_options::InputOptions;
use super::metric_options::MetricOptions;
use super::resistance_options::ResistanceOptions;

const EXAMPLES: &str = "\
Studies:
  stress       stress against scale, and how each variant ranks layouts (Ahmed et al.)
  shape        layouts of one graph compared by shape, with proximity graphs (Eades et al.)
  deformation  shape-based metrics under progressive deformation (Eades et al.)
  landscape    distributions, groups and correlations of a folder of drawings (Mooney et al.)
  clutter      area-aware penalties against counts, α, and metanodes (Liu et al.)
  sprawl       clutter against sprawl as nodes spread out (Liu et al.)
  resistance   which metrics keep a folder of drawings from taking a shape, alone and together

Examples:
  graphmorph study stress
  graphmorph study stress neato/ sfdp/ --layouts given,random
  graphmorph study shape mine.geg
  graphmorph study deformation mine.geg mesh:400
  graphmorph study landscape drawings/ --by folder --layouts given,stress --out out/mine
  graphmorph study resistance drawings/ --sample 10 --target dino";

/// Repeat an experiment from one of the papers on metrics
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// One of the studies below
    #[arg(value_name = "NAME")]
    study: Study,
    /// Files, folders or built-in graphs [default: built-in graphs; landscape and resistance
    /// have none]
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
    /// For stress, shape and landscape: what to compare, of given (the inputs' own positions),
    /// stress, forceatlas2, circular and random [default: the study's own]
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    layouts: Vec<Layout>,
    /// For shape, deformation, landscape and resistance: what to measure or hold [default: the
    /// paper's metrics]
    #[arg(long = "metrics", value_name = "LIST")]
    measured: Option<String>,
    /// For landscape: how to group the drawings
    #[arg(long, value_name = "style|folder", default_value = "style")]
    by: Grouping,
    #[command(flatten)]
    input: InputOptions,
    #[command(flatten)]
    metrics: MetricOptions,
    #[command(flatten)]
    resistance: ResistanceOptions,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let destination = arguments.out.as_ref().map(|path| Destination::at(path, arguments.force));
    let destination = destination.transpose()?.unwrap_or_default().sparing(&arguments.inputs)?;
    let registry = arguments.metrics.registry()?;
    let metrics = arguments.measured.as_ref().map(|list| registry.select(list)).transpose()?;
    let options = Options {
        inputs: arguments.inputs.clone(),
        read: arguments.input.read_options(),
        registry,
        seed: arguments.seed,
        metrics: metrics.unwrap_or_default(),
        layouts: arguments.layouts.clone(),
        by: arguments.by,
        resistance: arguments.resistance.options(),
        interrupt: console::interrupt(),
        ..Options::default()
    };
    let destination = destination.reserve(&format!("study-{}", arguments.study))?;
    let progress = Progress::new("study");
    let findings = arguments.study.run(&options, &|done| progress.show(done, ""))?;
    drop(progress);
    console::notices(findings.notices());
    let page = findings.save(&destination)?;
    console::print(&findings.to_string())?;
    console::notice(&format!("wrote {}", page.display()));
    Ok(())
}
