//! `graphmorph list`

use std::fmt::Write;

use crate::metrics::{Direction, Metric, MetricInfo, Registry, Scaling};
use crate::table::{Cell, Table};
use crate::{Result, graphs, shapes};

use super::console;

const EXAMPLES: &str = "\
Examples:
  graphmorph list metrics
  graphmorph list metrics st cn
  graphmorph list shapes
  graphmorph list graphs";

/// Values wrap at this column.
const WIDTH: usize = 100;

/// List the built-in metrics, shapes or graphs
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    topic: Topic,
}

#[derive(clap::Subcommand)]
enum Topic {
    /// Each metric's formula, direction, range, tolerance, invariances, cost and source
    #[command(after_help = EXAMPLES)]
    Metrics {
        /// Only these metrics, or the sets paper, universal and all
        #[arg(value_name = "ID", value_delimiter = ',')]
        ids: Vec<String>,
    },
    /// The shapes that --target takes
    #[command(after_help = EXAMPLES)]
    Shapes,
    /// The graphs and generators that INPUT takes
    #[command(after_help = EXAMPLES)]
    Graphs,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    console::print(&match &arguments.topic {
        Topic::Metrics { ids } => list_metrics(ids)?,
        Topic::Shapes => list_shapes(),
        Topic::Graphs => list_graphs()?,
    })
}

fn list_metrics(ids: &[String]) -> Result<String> {
    let registry = Registry::default();
    let metrics = match ids {
        [] => registry.metrics().to_vec(),
        _ => registry.select(&ids.join(","))?,
    };
    let mut entries: Vec<String> = metrics.iter().map(|metric| describe(metric.info())).collect();
    if ids.is_empty() {
        let members = |name| {
            let set = registry.named_set(name).unwrap_or_default();
            (name, set.iter().map(Metric::id).collect::<Vec<_>>().join(", "))
        };
        entries.push(entry("Sets, for --hold and --metric", Registry::SETS.map(members)));
    }
    Ok(entries.join("\n"))
}

fn describe(info: &MetricInfo) -> String {
    let better = if info.direction == Direction::Higher { "higher" } else { "lower" };
    let (least, greatest) = info.range;
    let opening = if least.is_finite() { format!("[{least}") } else { "(-∞".to_owned() };
    let closing = if greatest.is_finite() { format!("{greatest}]") } else { "∞)".to_owned() };
    let tolerance = match info.reads_positions {
        true => format!("±{}", info.tolerance),
        false => "none: it does not depend on positions".to_owned(),
    };
    let rows = [
        ("formula", info.formula.to_string()),
        ("range", format!("{opening}, {closing}; {better} is better")),
        ("tolerance", tolerance),
        ("invariant", invariances(info)),
        ("cost", info.cost.to_string()),
        ("source", info.source.to_string()),
    ];
    entry(&format!("{}  {}", info.id, info.name), rows)
}

fn entry<'a>(heading: &str, rows: impl IntoIterator<Item = (&'a str, String)>) -> String {
    let mut text = format!("{heading}\n");
    for (label, value) in rows {
        let mut line = format!("  {label:10}");
        let indent = line.len();
        for word in value.split_whitespace() {
            if line.chars().count() + word.chars().count() >= WIDTH {
                let _ = writeln!(text, "{line}");
                line = " ".repeat(indent);
            }
            let _ = write!(line, " {word}");
        }
        let _ = writeln!(text, "{line}");
    }
    text
}

fn invariances(info: &MetricInfo) -> String {
    let all = [
        (info.translation_invariant, "translation"),
        (info.rotation_invariant, "rotation"),
        (info.mirror_invariant, "mirroring"),
        (info.scaling == Scaling::Invariant, "scale"),
    ];
    let held: Vec<&str> = all.iter().filter(|(holds, _)| *holds).map(|(_, name)| *name).collect();
    let held = if held.is_empty() { "none".to_owned() } else { held.join(", ") };
    match info.scaling {
        Scaling::Power(1) => format!("{held}; scaling by s multiplies it by s"),
        Scaling::Power(power) => format!("{held}; scaling by s multiplies it by s^{power}"),
        _ => held,
    }
}

fn list_shapes() -> String {
    console::notice("a target may also be a point file, an SVG, a PNG, a JPEG or `text:WORDS`");
    shapes::catalogue().iter().map(|s| format!("{:10}{}\n", s.name, s.description)).collect()
}

fn list_graphs() -> Result<String> {
    let mut table = Table::new(["name", "nodes", "edges", ""]);
    for entry in graphs::catalogue() {
        let graph = graphs::built_in(entry.name)?;
        let name =
            format!("{}{}", entry.name, if entry.is_generator() { "[:N[:SEED]]" } else { "" });
        let [nodes, edges] = [graph.node_count(), graph.edges().len()].map(Cell::count);
        table.push([Cell::Text(name), nodes, edges, Cell::text(entry.description)]);
    }
    Ok(table.text(&[27]))
}
