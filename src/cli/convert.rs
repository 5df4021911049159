//! `graphmorph convert`

use std::path::PathBuf;

use crate::formats::{self, Format};
use crate::{Result, graphs};

use super::console;
use super::input_options::InputOptions;
use super::output_file::check_free;

const EXAMPLES: &str = "\
Examples:
  graphmorph convert network.gexf --out network.geg
  graphmorph convert edges.csv --coords positions.csv --out drawing.graphml
  neato graph.gv | graphmorph convert - --out drawing.geg
  graphmorph convert drawing.geg --out - --to dot | neato -n2 -Tsvg > drawing.svg";

/// Write a graph or drawing in another file format
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A graph file, `-` for standard input, or the name of a built-in graph
    input: String,
    /// The file to write, or `-` for standard output. Its extension chooses the format
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// The format to write, whatever the extension [default for standard output: geg]
    #[arg(long, value_name = "FORMAT")]
    to: Option<Format>,
    /// Replace FILE if it exists
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    reading: InputOptions,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let Arguments { input, out, to, force, reading } = arguments;
    let printing = out.as_os_str() == "-";
    let format = match to {
        Some(format) => *format,
        None if printing => Format::Geg,
        None => Format::for_output(out)?,
    };
    if !printing {
        check_free(out, *force)?;
    }
    let loaded = graphs::load(input, &reading.read_options())?;
    let (graph, positions) = (&loaded.graph, loaded.positions.as_deref());
    if printing {
        console::print(&formats::to_text(format, graph, positions)?)?;
    } else {
        formats::write(out, format, graph, positions)?;
    }
    console::notices(loaded.notices.iter().chain(&format.losses_at(graph, positions)));
    Ok(())
}
