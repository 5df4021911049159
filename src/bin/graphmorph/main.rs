//! The command-line tool: a thin layer over the library, one module per command.

mod animate;
mod audit;
mod completions;
mod console;
mod convert;
mod experiment;
mod input_options;
mod layout;
mod list;
mod metric_options;
mod metrics;
mod morph;
mod morph_options;
mod output_file;
mod plugin_options;
mod preview;
mod statistics_options;
mod stats;
mod study;
mod target_options;

use std::process::ExitCode;

use clap::{Parser, Subcommand};
use graphmorph::{Error, ErrorKind, Result};

/// Morph a graph drawing into any shape while its quality metrics stay constant.
#[derive(Parser)]
#[command(
    version,
    max_term_width = 100,
    after_help = "Example:
  graphmorph morph bar-albert --target dino --hold st,cn

`graphmorph COMMAND --help` has the options of a command, and more examples."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Threads to use [default: one per core]. Results do not depend on it
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

#[derive(Subcommand)]
enum Command {
    Morph(morph::Arguments),
    Animate(animate::Arguments),
    Metrics(metrics::Arguments),
    Audit(audit::Arguments),
    Experiment(experiment::Arguments),
    Study(study::Arguments),
    Stats(stats::Arguments),
    Layout(layout::Arguments),
    Convert(convert::Arguments),
    Preview(preview::Arguments),
    List(list::Arguments),
    Completions(completions::Arguments),
}

fn run(cli: Cli) -> Result<()> {
    if let Some(threads) = cli.threads {
        rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global().map_err(
            |error| {
                Error::new(ErrorKind::Io, format!("cannot start {threads} threads: {error}"))
                    .advise("ask for fewer with --threads")
            },
        )?;
    }
    match cli.command {
        Command::Morph(arguments) => morph::run(&arguments),
        Command::Animate(arguments) => animate::run(&arguments),
        Command::Metrics(arguments) => metrics::run(&arguments),
        Command::Audit(arguments) => audit::run(&arguments),
        Command::Experiment(arguments) => experiment::run(&arguments),
        Command::Study(arguments) => study::run(&arguments),
        Command::Stats(arguments) => stats::run(&arguments),
        Command::Layout(arguments) => layout::run(&arguments),
        Command::Convert(arguments) => convert::run(&arguments),
        Command::Preview(arguments) => preview::run(&arguments),
        Command::List(arguments) => list::run(&arguments),
        Command::Completions(arguments) => completions::run(&arguments),
    }
}

fn main() -> ExitCode {
    match run(Cli::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            console::report(&error);
            ExitCode::from(if error.kind() == ErrorKind::Usage { 2 } else { 1 })
        }
    }
}
