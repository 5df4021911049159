//! `graphmorph audit`

use std::path::PathBuf;

use crate::audit::{Audit, Specimen};
use crate::engine::{Aim, Settings, SizeRule};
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
  graphmorph audit cn --repeats 5 --blind-spots st,node-resolution
  graphmorph audit --rank
  graphmorph audit --rank st,cn,mine --plugin \"mine=python3 mine.py\"";

/// A ranking has some forty metrics to morph with, so it spends less on each.
const RANKING_EFFORT: f64 = 0.15;
const RANKING_TARGETS: [&str; 2] = ["circle", "dino"];

/// Find out how easily a metric is fooled, what it likes best and what it does not see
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
    /// What the morphs optimise. The verdict always comes from likeness
    #[arg(long, value_name = "likeness|similarity", default_value_t = Aim::Likeness)]
    aim: Aim,
    /// The seed of the random layouts and of every search
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Run every search with this many seeds, from --seed upward, and report their spread
    #[arg(long, value_name = "N", default_value_t = 1)]
    repeats: u64,
    /// The metrics to worsen while the audited one is held, or none [default: paper]
    #[arg(long, value_name = "ID,...")]
    blind_spots: Option<String>,
    /// How many of the metrics that notice most to try as companions [default: 3]
    #[arg(long, value_name = "N")]
    candidates: Option<usize>,
    /// Also try these as companions
    #[arg(long = "companion", value_name = "ID,...", value_delimiter = ',')]
    companions: Vec<String>,
    /// Print a Markdown table that ranks the metrics, each held alone, by foolability
    #[arg(long, conflicts_with_all = ["candidates", "companions", "blind_spots"])]
    rank: bool,
    /// The folder for the page, figures and tables. An unfinished audit in it is resumed [default:
    /// a new one under out/; with --rank: none]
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
    let add_plugins = |registry: &mut Registry| arguments.plugin_options.add_to(registry);
    let registry = arguments.metric_options.registry_with(add_plugins)?;
    let metrics = arguments.metrics(&registry)?;
    let destination =
        arguments.out.as_ref().map(|path| Destination::resuming(path, arguments.force));
    let destination = destination.transpose()?.unwrap_or_default();
    let destination = destination.sparing(arguments.inputs.iter().chain(&arguments.targets))?;
    let mut audit = arguments.audit(&registry)?;
    audit.bystanders = Registry::new(registry.parameters())?.metrics().to_vec();
    audit.interrupt = console::interrupt();
    audit.on_notice(console::notice);

    let progress = Progress::new("audit");
    let show = |done: f64, detail: &str| progress.show(done, detail);
    let text = if arguments.rank && arguments.out.is_some() {
        let (ranking, folder) = audit.ranking_into(&metrics, &destination, &show)?;
        console::notice(&format!("wrote {}", folder.join("ranking.html").display()));
        ranking.to_string()
    } else if arguments.rank {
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
        if list.contains('=') || list.ends_with(":no-worse") {
            Err(Error::new(
                ErrorKind::Usage,
                format!("`{list}` has a tolerance, but an audit sets its own"),
            )
            .advise("name the metrics alone; --tolerance takes a share of each one's gap"))
        } else {
            // A name given twice is a slip that the audit reports, so the list is not merged.
            let named = list.split([',', '+']).map(|name| registry.select(name));
            Ok(named.collect::<Result<Vec<_>>>()?.concat())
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
        audit.blind_spots = match self.blind_spots.as_deref().unwrap_or("paper") {
            list if list.eq_ignore_ascii_case("none") => Vec::new(),
            list => registry.select(list)?,
        };
        audit.repeats = self.repeats;
        audit.candidates = self.candidates.unwrap_or(audit.candidates);
        audit.tolerance = self.tolerance.unwrap_or(audit.tolerance);
        let settings = &mut audit.settings;
        settings.effort = self.effort.unwrap_or(if self.rank { RANKING_EFFORT } else { 1.0 });
        (settings.aim, settings.seed) = (self.aim, self.seed);
        (settings.size, settings.call_budget) = (self.size, self.call_budget);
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
