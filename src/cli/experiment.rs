//! `graphmorph experiment`

use std::path::{Path, PathBuf};

use crate::engine::{Aim, Engine, SizeRule};
use crate::experiment::{Experiment, Plan, ReportOptions, Shard, Store};
use crate::metrics::Registry;
use crate::{Destination, Error, ErrorKind, Result};

use super::console::{self, Progress};
use super::plugin_options::PluginOptions;
use super::statistics_options::StatisticsOptions;

const EXAMPLES: &str = r#"An experiment file:
  graphs = ["karate", "mesh:100", "mine.geg"]
  targets = ["circle", "dino"]
  holds = ["st", "st+cn"]
  seeds = [1, 2, 3]

Examples:
  graphmorph experiment experiments/quick.toml
  graphmorph experiment experiments/paper.toml --data clone --compare experiments/published.csv
  graphmorph experiment experiments/paper.toml --size keep --only-holds eld,st+eld --out out/kept
  graphmorph experiment experiments/paper.toml --shard 2/3
  graphmorph experiment experiments/paper.toml --merge

To resume a run that was stopped, repeat its command."#;

/// Run a grid of morphs from a TOML file, with statistics and figures
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The experiment file
    #[arg(value_name = "FILE.toml")]
    file: PathBuf,
    /// The folder of the results [default: out/FILE]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Take graphs and start drawings from a clone of the paper's repository
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,
    /// Take targets from point files named GRAPH.TARGET.csv, with y down
    #[arg(long, value_name = "DIR")]
    targets: Option<PathBuf>,
    /// Run only share I of N, counting from 1, and print its rows; --merge then reports on all
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Run nothing, but report on the cases in --out and in any folders given here
    #[arg(long, value_name = "DIR", num_args = 0.., conflicts_with = "shard")]
    merge: Option<Vec<PathBuf>>,
    /// Check the file and all that it names, and stop
    #[arg(long, conflicts_with = "merge")]
    check: bool,
    /// Replace what earlier runs wrote into the folder, and run their cases again
    #[arg(long)]
    force: bool,
    /// Write no figures and no report.html
    #[arg(long)]
    no_render: bool,
    /// Let the plugin commands that the file names be run
    #[arg(long)]
    allow_plugins: bool,
    #[command(flatten)]
    overrides: Overrides,
    #[command(flatten)]
    statistics: StatisticsOptions,
    #[command(flatten)]
    plugins: PluginOptions,
}

#[derive(clap::Args)]
#[command(next_help_heading = "In place of what the file says")]
struct Overrides {
    /// The engines: guided, paper or both
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    engine: Option<Vec<Engine>>,
    /// What the search makes as high as possible
    #[arg(long, value_name = "similarity|likeness")]
    aim: Option<Aim>,
    /// Add the metric NAME, a weighted sum such as 0.7*st+0.001*cn
    #[arg(long, value_name = "NAME=SUM")]
    combine: Vec<String>,
    /// What may happen to the size of a drawing
    #[arg(long, value_name = "keep|free")]
    size: Option<SizeRule>,
    /// Multiplies the default number of steps
    #[arg(long, value_name = "X")]
    effort: Option<f64>,
    /// The seeds
    #[arg(long, alias = "seeds", value_name = "N,...", value_delimiter = ',')]
    seed: Option<Vec<u64>>,
    /// Only these of the graphs
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    only_graphs: Vec<String>,
    /// Only these of the targets
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    only_targets: Vec<String>,
    /// Only these of the metric sets, as in st,st+cn
    #[arg(long, value_name = "SET,...", value_delimiter = ',')]
    only_holds: Vec<String>,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let mut options = ReportOptions::default();
    options.statistics = arguments.statistics.options()?;
    options.reference = arguments.statistics.reference(None)?;
    options.tables_only = arguments.no_render;
    let experiment = arguments.experiment()?;
    let usual = || Path::new("out").join(arguments.file.file_stem().unwrap_or_default());
    let folder = arguments.out.clone().unwrap_or_else(usual);
    let destination = match arguments.check {
        true => Destination::default(),
        false => Destination::resuming(&folder, arguments.force)?,
    };
    let destination = destination.sparing(&arguments.statistics.compare)?;
    let plan = Plan::new(&experiment)?;
    console::notices(plan.notices());
    if let Some(reference) = &options.reference {
        plan.check_comparable(reference)?;
    }
    if arguments.check {
        return console::print(&(plan.outline() + "\n"));
    }

    let shard = arguments.shard.unwrap_or(Shard::WHOLE);
    let store = Store::claim(&plan, &destination, arguments.merge.is_none().then_some(shard))?;
    match &arguments.merge {
        Some(others) => others.iter().try_for_each(|other| store.gather(other))?,
        None => {
            console::notice(&plan.outline());
            run_cases(&store, shard)?;
        }
    }
    if shard == Shard::WHOLE {
        console::print(&store.report(&options)?.to_string())?;
        let main_file = if arguments.no_render { "results.csv" } else { "report.html" };
        console::notice(&format!("wrote {}", folder.join(main_file).display()));
    } else {
        console::print(&store.results_of(shard)?)?;
        console::notice(&format!("shard {shard} is done; when all are, put --merge for --shard"));
    }
    store.check_failures(shard)
}

fn run_cases(store: &Store, shard: Shard) -> Result<()> {
    let (before, all) = store.tally(shard)?;
    if before > 0 {
        console::notice(&format!("resuming: {before} of {all} cases are saved already"));
    }
    let (interrupt, bar) = (console::interrupt(), Progress::new("experiment"));
    bar.show(0.0, &format!("{before} of {all} cases"));
    store.attempt(shard, &interrupt, &|progress| {
        bar.show(progress.done, &format!("{} of {all} cases", before + progress.ended));
    })?;
    match store.tally(shard)? {
        (saved, all) if saved < all && interrupt.is_raised() => {
            Err(Error::new(ErrorKind::Io, format!("interrupted with {saved} of {all} cases saved"))
                .advise("repeat the command, without any --force, to resume"))
        }
        _ => Ok(()),
    }
}

impl Arguments {
    fn experiment(&self) -> Result<Experiment> {
        let (mut experiment, overrides) = (Experiment::read(&self.file)?, &self.overrides);
        experiment.engines = overrides.engine.clone().unwrap_or(experiment.engines);
        experiment.seeds = overrides.seed.clone().unwrap_or(experiment.seeds);
        experiment.combine.clone_from(&overrides.combine);
        experiment.settings.aim = overrides.aim.unwrap_or(experiment.settings.aim);
        experiment.settings.size = overrides.size.unwrap_or(experiment.settings.size);
        experiment.settings.effort = overrides.effort.unwrap_or(experiment.settings.effort);
        experiment.only_graphs.clone_from(&overrides.only_graphs);
        experiment.only_targets.clone_from(&overrides.only_targets);
        experiment.only_holds.clone_from(&overrides.only_holds);
        experiment.data.clone_from(&self.data);
        experiment.target_files.clone_from(&self.targets);
        experiment.allow_plugins = self.allow_plugins;
        let mut registry = Registry::default();
        let built_in = registry.metrics().len();
        self.plugins.add_to(&mut registry)?;
        experiment.metrics = registry.metrics()[built_in..].to_vec();
        Ok(experiment)
    }
}
