//! `graphmorph score`

use serde_json::json;

use crate::shapes::Target;
use crate::{Result, formats, graphs};

use super::console;
use super::input_options::InputOptions;
use super::target_options::TargetFlags;

/// Say how much a drawing looks like a target
#[derive(clap::Args)]
#[command(after_help = "Examples:
  graphmorph score theirs.graphml --target dino
  graphmorph score theirs.graphml --target dino --start before.graphml --format json
  graphmorph score run/final.geg --target run/target.csv --target-y down --start run/start.geg")]
pub struct Arguments {
    /// A graph file with positions, `-` for standard input, or a built-in graph
    drawing: String,
    /// A shape (see `list shapes`), a picture, a point file or text:WORDS
    #[arg(long, value_name = "NAME|FILE")]
    target: String,
    /// The drawing that DRAWING was made from, to give the similarity too
    #[arg(long, value_name = "DRAWING")]
    start: Option<String>,
    /// A table of positions for the start, as --coords is for DRAWING
    #[arg(long, value_name = "FILE", requires = "start")]
    start_coords: Option<std::path::PathBuf>,
    /// The seed of the target's points, as in `morph`
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// What to print
    #[arg(long, value_enum, default_value_t = Format::Table)]
    format: Format,
    #[command(flatten)]
    target_flags: TargetFlags,
    #[command(flatten, next_help_heading = "Input")]
    reading: InputOptions,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// A line for each score
    Table,
    /// One object, at full precision
    Json,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let target = Target::load(&arguments.target, &arguments.target_flags.options())?;
    console::notices(target.notices());
    let load = |input: &str, options: &formats::ReadOptions| {
        let (drawing, loaded) = graphs::load_drawing(input, options)?;
        console::notices(&loaded.notices);
        Ok(drawing)
    };
    let mut options = arguments.reading.read_options();
    let drawing = load(&arguments.drawing, &options)?;
    options.coords.clone_from(&arguments.start_coords);
    let start = arguments.start.as_ref().map(|start| load(start, &options)).transpose()?;
    let points = target.points(drawing.positions().len(), arguments.seed)?;
    let score = crate::score(&drawing, &points, start.as_ref())
        .map_err(|error| error.in_file(&arguments.drawing))?;

    let mut figures =
        vec![("likeness", Some(score.likeness), 1), ("procrustes", score.procrustes, 4)];
    if let Some(start) = &start {
        figures.extend([
            ("likeness_start", Some(crate::score(start, &points, None)?.likeness), 1),
            ("similarity", score.similarity, 1),
            ("similarity_optimal", score.similarity_optimal, 1),
        ]);
    }
    console::print(&match arguments.format {
        Format::Json => {
            let mut object = json!({ "format_version": 1, "target": target.name() });
            figures.iter().for_each(|&(key, value, _)| object[key] = json!(value));
            format!("{object:#}\n")
        }
        Format::Table => {
            let line = |&(key, value, decimals): &(&str, Option<f64>, usize)| match value {
                Some(value) => format!("{key:20}{value:.decimals$}\n"),
                None => format!("{key:20}too many nodes to find the best matching\n"),
            };
            let verdict = score.hint(target.name()).map(|words| format!("\n{words}\n"));
            figures.iter().map(line).chain(verdict).collect()
        }
    })
}
