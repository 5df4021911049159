//! `graphmorph draw`

use std::path::PathBuf;

use crate::picture::{self, PictureFormat, Style};
use crate::{Result, graphs};

use super::console;
use super::input_options::InputOptions;
use super::output_file::check_free;
use super::style_options::StyleFlags;

/// Draw a graph as SVG, PNG or PDF, with its curves, node sizes and clusters
#[derive(clap::Args)]
#[command(after_help = "Examples:
  graphmorph draw lesmis --labels --colour community --out lesmis.pdf
  graphmorph draw mesh:400 --proximity gabriel --out shape.svg
  graphmorph draw mine.gexf --theme dark --title 'Our network' --out slide.png")]
pub struct Arguments {
    /// A graph file, `-` for standard input, or a built-in graph (see `list graphs`)
    input: String,
    /// The picture to write: .svg, .png or .pdf
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// Replace FILE if it exists
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    style: StyleFlags<false>,
    #[command(flatten, next_help_heading = "Input")]
    reading: InputOptions,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    PictureFormat::of(&arguments.out)?;
    check_free(&arguments.out, arguments.force)?;
    let (drawing, loaded) =
        graphs::load_drawing(&arguments.input, &arguments.reading.read_options())?;
    console::notices(&loaded.notices);
    let style = arguments.style.applied_to(Style::for_drawing(&drawing))?;
    console::notices(style.notices(drawing.graph()));
    picture::save(&arguments.out, &drawing, &style)
}
