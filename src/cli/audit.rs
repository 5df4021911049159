//! `graphmorph audit`

use std::path::PathBuf;

use crate::audit::{Audit, Specimen};
use crate::engine::{Settings, SizeRule};
use crate::metrics::{Metric, Registry, Tolerance};
use crate::shapes::{Target, TargetOptions};
use crate::{Destination, Error, ErrorKind, Result};

use super::console::{self, Progress};
use super::input_options::InputOptions;
use super::metric_options::MetricOptions;
use super::plugin_options::PluginOptions;

const EXAMPLES: &str = "\
Examples:
  graphmorph audit st
  graphmorph audit st+cn first.geg second.dot --target circle --out stress-and-crossings
  graphmorph audit mine --plugin \"mine=python3 mine.py\" --plugin-direction mine=higher
  graphmorph audit --rank
  graphmorph audit --rank st,cn,mine --plugin \"mine=python3 mine.py\"";

/// A ranking has some forty metrics to morph with, so it spends less on each.
const RANKING_EFFORT: f64 = 0.15;
const RANKING_TARGETS: [&str; 2] = ["circle", "dino"];

/// Find out how easily a metric is fooled, and which other metrics notice
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The metric, or a set to hold together, as st+cn. With --rank: a list, or all
    #[arg(required_unless_present = "rank")]
    metric: Option<String>,
    /// Good drawings, or graphs to lay out [default: bar-albert lesmis mesh:100]
    #[arg(value_name = "INPUT")]
    inputs: Vec<String>,
    /// A shape to morph into; repeat it for more [default: circle, x, dino; with --rank: circle,
    /// dino]
    #[arg(long = "target", value_name = "NAME|FILE")]
    targets: Vec<String>,
    /// How far a metric may stray, as a share of its gap between a good and a random layout. It
    /// takes the place of the metric's own tolerance [default: 1%]
    #[arg(long, value_name = "PERCENT", value_parser = share)]
    tolerance: Option<f64>,
    /// Multiplies the steps of every morph [default: 1; with --rank: 0.15]
    #[arg(long, value_name = "X")]
    effort: Option<f64>,
    /// The most calls of a plugin in one morph, at effort 1
    #[arg(long, value_name = "N", default_value_t = Settings::default().call_budget)]
    call_budget: u64,
    /// Keep the drawing's size within 5%, or leave it free
    #[arg(long, value_name = "keep|free", default_value_t)]
    size: SizeRule,
    /// The seed of the random layouts and of every morph
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// How many of the metrics that notice most to try as companions [default: 3]
    #[arg(long, value_name = "N")]
    candidates: Option<usize>,
    /// Also try these as companions
    #[arg(long = "companion", value_name = "ID,...", value_delimiter = ',')]
    companions: Vec<String>,
    /// Only print a Markdown table that ranks the metrics, each held alone, by foolability
    #[arg(long, conflicts_with_all = ["candidates", "companions", "out", "force"])]
    rank: bool,
    /// The folder for audit.json and audit.html [default: a new one under out/]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Write into DIR even if it is not empty, replacing an earlier audit
    #[arg(long, requires = "out")]
    force: bool,
    #[command(flatten)]
    input_options: InputOptions,
    #[command(flatten)]
    metric_options: MetricOptions,
    #[command(flatten)]
    plugin_options: PluginOptions,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let mut registry = arguments.metric_options.registry()?;
    let built_in = registry.metrics().to_vec();
    arguments.plugin_options.add_to(&mut registry)?;
    let metrics = arguments.metrics(&registry)?;
    let destination = arguments.out.as_ref().map(|path| Destination::at(path, arguments.force));
    let destination = destination.transpose()?.unwrap_or_default();
    let mut audit = arguments.audit(&registry)?;
    audit.bystanders = built_in;
    audit.interrupt = console::interrupt();

    let progress = Progress::new("audit");
    let show = |done: f64, detail: &str| progress.show(done, detail);
    let text = if arguments.rank {
        audit.rank(&metrics, &show)?
    } else {
        let (findings, folder) = audit.examine_into(&metrics, &destination, &show)?;
        format!(
            "{}\nThe evidence is in {}\n",
            findings.verdict(),
            folder.join("audit.html").display()
        )
    };
    drop(progress);
    console::print(&text)
}

impl Arguments {
    fn metrics(&self, registry: &Registry) -> Result<Vec<Metric>> {
        let list = self.metric.as_deref().unwrap_or("all");
        if self.rank && list.eq_ignore_ascii_case("all") {
            let holdable = registry.metrics().iter().filter(|metric| metric.info().reads_positions);
            Ok(holdable.cloned().collect())
        } else if list.contains('=') {
            Err(Error::new(
                ErrorKind::Usage,
                format!("`{list}` has a tolerance, but an audit sets its own"),
            )
            .advise("name the metrics alone; --tolerance takes a share of each one's gap"))
        } else {
            list.split([',', '+']).map(|id| registry.get(id)).collect()
        }
    }

    fn audit(&self, registry: &Registry) -> Result<Audit> {
        let companions =
            self.companions.iter().map(|id| registry.get(id)).collect::<Result<_>>()?;
        let usual_targets: &[&str] = if self.rank { &RANKING_TARGETS } else { &Audit::TARGETS };
        let target = |spec| Target::load(spec, &TargetOptions::default());
        let targets = given_or(&self.targets, usual_targets).map(target).collect::<Result<_>>()?;
        let specimen = |input| {
            let (specimen, notices) = Specimen::load(input, &self.input_options.read_options())?;
            if !self.inputs.is_empty() {
                console::notices(&notices);
            }
            Ok(specimen)
        };
        let specimens =
            given_or(&self.inputs, &Audit::GRAPHS).map(specimen).collect::<Result<_>>()?;

        let mut audit = Audit::new(specimens, targets);
        audit.companions = companions;
        audit.candidates = self.candidates.unwrap_or(audit.candidates);
        audit.tolerance = self.tolerance.unwrap_or(audit.tolerance);
        let settings = &mut audit.settings;
        settings.effort = self.effort.unwrap_or(if self.rank { RANKING_EFFORT } else { 1.0 });
        (settings.seed, settings.size, settings.call_budget) =
            (self.seed, self.size, self.call_budget);
        Ok(audit)
    }
}

fn given_or<'a>(given: &'a [String], usual: &'a [&'a str]) -> impl Iterator<Item = &'a str> {
    given.iter().map(String::as_str).chain(usual.iter().copied().filter(|_| given.is_empty()))
}

/// A bare number is refused, because elsewhere it means the metric's own units.
fn share(text: &str) -> Result<f64, &'static str> {
    match text.parse() {
        Ok(Tolerance::Relative(share)) => Ok(share),
        _ => Err("write a percentage of the gap, as in 2%"),
    }
}
