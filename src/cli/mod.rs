//! The command-line tool: a thin layer over the library, one module per command.

mod animate;
mod audit;
mod completions;
mod console;
mod convert;
mod draw;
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
mod push;
mod resistance_options;
mod score;
mod statistics_options;
mod stats;
mod study;
mod style_options;
mod target_options;

use std::ffi::OsString;

use crate::{Error, ErrorKind, Result};
use clap::{Parser, Subcommand};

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
    Push(push::Arguments),
    Score(score::Arguments),
    Metrics(metrics::Arguments),
    Audit(audit::Arguments),
    Experiment(experiment::Arguments),
    Study(study::Arguments),
    Stats(stats::Arguments),
    Layout(layout::Arguments),
    Convert(convert::Arguments),
    Draw(draw::Arguments),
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
        Command::Push(arguments) => push::run(&arguments),
        Command::Score(arguments) => score::run(&arguments),
        Command::Metrics(arguments) => metrics::run(&arguments),
        Command::Audit(arguments) => audit::run(&arguments),
        Command::Experiment(arguments) => experiment::run(&arguments),
        Command::Study(arguments) => study::run(&arguments),
        Command::Stats(arguments) => stats::run(&arguments),
        Command::Layout(arguments) => layout::run(&arguments),
        Command::Convert(arguments) => convert::run(&arguments),
        Command::Draw(arguments) => draw::run(&arguments),
        Command::Preview(arguments) => preview::run(&arguments),
        Command::List(arguments) => list::run(&arguments),
        Command::Completions(arguments) => completions::run(&arguments),
    }
}

/// Runs the `graphmorph` command with `arguments`, the program's name first, and returns its exit
/// code. It takes over Ctrl-C and the global thread pool, so call it once, as a program's whole job.
pub fn main(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let cli = match Cli::try_parse_from(arguments) {
        Ok(cli) => cli,
        Err(message) => {
            let _ = message.print();
            return if message.use_stderr() { 2 } else { 0 };
        }
    };
    match run(cli) {
        Ok(()) => 0,
        Err(error) => {
            console::report(&error);
            if error.kind() == ErrorKind::Usage { 2 } else { 1 }
        }
    }
}
