//! `graphmorph layout`

use std::path::PathBuf;

use crate::formats::{self, Format};
use crate::layout::{self, Algorithm};
use crate::{Result, graphs};

use super::console;
use super::input_options::InputOptions;
use super::output_file::check_free;

const EXAMPLES: &str = "\
Examples:
  graphmorph layout karate --out karate.geg
  graphmorph layout network.graphml --algorithm stress --out network.geg
  graphmorph layout mesh:3000 --seed 2 --out mesh.geg";

/// Give a graph new positions
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A graph file, `-` for standard input, or a built-in graph (see `list graphs`)
    input: String,
    /// The file to write; its extension chooses the format
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// forceatlas2, stress, circular or random
    #[arg(long, value_name = "NAME", default_value_t = Algorithm::default())]
    algorithm: Algorithm,
    /// The same seed gives the same positions
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Replace FILE if it exists
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    reading: InputOptions,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let format = Format::for_output(&arguments.out)?;
    check_free(&arguments.out, arguments.force)?;
    let mut options = arguments.reading.read_options();
    options.ignore_positions = true;
    let loaded = graphs::load(&arguments.input, &options)?;
    console::notices(loaded.notices.iter().chain(&format.losses(&loaded.graph)));
    let drawing = layout::layout(&loaded.graph, arguments.algorithm, arguments.seed)?;
    formats::write(&arguments.out, format, drawing.graph(), Some(drawing.positions()))
}
