//! `graphmorph metrics`

use std::sync::atomic::{AtomicUsize, Ordering};

use crate::formats::{self, ReadOptions};
use crate::metrics::{Measurement, Metric, Registry};
use crate::{Error, ErrorKind, Result, graphs};
use rayon::prelude::*;

use super::console::{self, Progress};
use super::input_options::InputOptions;
use super::metric_options::MetricOptions;
use super::plugin_options::PluginOptions;

/// Measure drawings
#[derive(clap::Args)]
#[command(after_help = "Examples:
  graphmorph metrics drawing.geg
  graphmorph metrics karate lesmis --metric st,cn,shape-knn --k 4
  graphmorph metrics drawings/ --format csv > values.csv

`graphmorph list metrics` describes the metrics. An input that cannot be measured is reported,
the others are still printed, and the exit code is 1.")]
pub struct Arguments {
    /// Files, folders to search, names of built-in graphs, or - for standard input
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<String>,
    /// The metrics to measure, or the sets paper, universal and all [default: all that the graph's size allows]
    #[arg(long = "metric", value_name = "ID,ID...", value_delimiter = ',')]
    ids: Vec<String>,
    /// How to print the values. Only the table rounds them
    #[arg(long, value_enum, default_value_t = Style::Table, ignore_case = true)]
    format: Style,
    /// Print the notices of every file, and do not sum up those that many share
    #[arg(long)]
    all_notices: bool,
    #[command(flatten)]
    input_options: InputOptions,
    #[command(flatten)]
    metric_options: MetricOptions,
    #[command(flatten)]
    plugin_options: PluginOptions,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Style {
    Table,
    Csv,
    Json,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let registry = arguments
        .metric_options
        .registry_with(|registry| arguments.plugin_options.add_to(registry))?;
    let job = Job {
        metrics: chosen(&arguments.ids, &registry)?,
        may_skip: arguments.ids.is_empty(),
        options: arguments.input_options.read_options(),
    };
    let inputs: Vec<_> = arguments.inputs.iter().flat_map(|input| expand(input)).collect();
    let count = inputs.len();
    let (mut measurements, mut notices) = (Vec::new(), Vec::new());
    for result in job.measure_all(inputs) {
        match result {
            Ok((measurement, own)) => {
                notices.extend(own);
                measurements.push(measurement);
            }
            Err(error) if count == 1 => return Err(error),
            Err(error) => console::report(&error),
        }
    }
    console::notices(if arguments.all_notices { notices } else { formats::summed_up(notices) });
    if !measurements.is_empty() {
        console::print(&match arguments.format {
            Style::Table => Measurement::table(&measurements),
            Style::Csv => Measurement::csv(&measurements),
            Style::Json => Measurement::json(&measurements),
        })?;
    }
    match count - measurements.len() {
        0 => Ok(()),
        failed => Err(Error::new(
            ErrorKind::Input,
            format!("{failed} of {count} inputs were not measured"),
        )
        .advise("see the errors above")),
    }
}

/// The metrics called `ids`, each once; all if there are none.
fn chosen(ids: &[String], registry: &Registry) -> Result<Vec<Metric>> {
    if ids.is_empty() {
        return Ok(registry.metrics().to_vec());
    }
    registry.select(&ids.join(","))
}

fn expand(input: &str) -> Vec<Result<String>> {
    formats::inputs_in(input).map_or_else(|e| vec![Err(e)], |all| all.into_iter().map(Ok).collect())
}

struct Job {
    metrics: Vec<Metric>,
    /// Whether to leave out the metrics that a graph is too large for.
    may_skip: bool,
    options: ReadOptions,
}

/// A measurement, and the notices that came with it.
type Measured = (Measurement, Vec<String>);

impl Job {
    fn measure_all(&self, inputs: Vec<Result<String>>) -> Vec<Result<Measured>> {
        let (progress, done, count) =
            (Progress::new("measuring"), AtomicUsize::new(0), inputs.len());
        let measure = |input: Result<String>| {
            let result = input.and_then(|input| self.measure(&input));
            let done = done.fetch_add(1, Ordering::Relaxed) + 1;
            progress.show(done as f64 / count as f64, &format!("{done} of {count}"));
            result
        };
        inputs.into_par_iter().with_max_len(1).map(measure).collect()
    }

    fn measure(&self, input: &str) -> Result<Measured> {
        let (drawing, loaded) = graphs::load_drawing(input, &self.options)?;
        let mut notices = loaded.notices;
        let measurement = match Measurement::new(input, &self.metrics, &drawing) {
            Err(error) if self.may_skip && error.kind() == ErrorKind::Limit => {
                let (skipped, others): (Vec<_>, Vec<_>) =
                    self.metrics.iter().cloned().partition(|metric| metric.info().all_pairs);
                notices.push(format!(
                    "{input}: {} nodes are too many for distances between all pairs; skipped {}",
                    drawing.positions().len(),
                    skipped.iter().map(Metric::id).collect::<Vec<_>>().join(", ")
                ));
                Measurement::new(input, &others, &drawing)
            }
            result => result,
        };
        Ok((measurement?, notices))
    }
}
