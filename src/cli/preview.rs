//! `graphmorph preview`

use std::path::PathBuf;

use crate::Result;
use crate::preview::Preview;
use crate::shapes::{self, Clip, Target};

use super::console;
use super::output_file::check_free;
use super::target_options::TargetFlags;

const EXAMPLES: &str = "\
Examples:
  graphmorph preview dino
  graphmorph preview logo.png --nodes 300 --target-style filled --out logo-points.png
  graphmorph preview 'text:HELLO' --out hello.csv
  graphmorph preview --frames dance.gif --out dance-points.png
  graphmorph preview --out gallery.png";

/// Show the points of a target before a long run
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A shape's name, `text:WORDS`, or a point file, SVG, PNG or JPEG [default: all built-in shapes]
    #[arg(value_name = "TARGET")]
    targets: Vec<String>,
    /// Show frames of an animated GIF, a video or a folder instead
    #[arg(long, value_name = "GIF|VIDEO|DIR", conflicts_with = "targets")]
    frames: Option<PathBuf>,
    /// The number of points: the node count of your graph
    #[arg(long, short, value_name = "N", default_value_t = 150, value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    nodes: u32,
    /// Write a .png, .svg, .pdf or .csv file [default: draw in the terminal]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Replace FILE if it exists
    #[arg(long)]
    force: bool,
    /// Chooses among equally good ways to thin a set of points
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    reading: TargetFlags,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    if let Some(out) = &arguments.out {
        check_free(out, arguments.force)?;
    }
    let (options, count) = (arguments.reading.options(), arguments.nodes as usize);
    let preview = if let Some(frames) = &arguments.frames {
        let clip = Clip::open(frames, &options)?;
        console::notices(clip.notices());
        Preview::of_clip(&clip, count, arguments.seed)?
    } else {
        let mut specs: Vec<&str> = arguments.targets.iter().map(String::as_str).collect();
        if specs.is_empty() {
            specs.extend(shapes::catalogue().iter().map(|shape| shape.name));
        }
        let targets: Vec<Target> =
            specs.into_iter().map(|spec| Target::load(spec, &options)).collect::<Result<_>>()?;
        console::notices(targets.iter().flat_map(Target::notices));
        Preview::of_targets(&targets, count, arguments.seed)?
    };
    match &arguments.out {
        Some(out) => preview.save(out, &options),
        None => console::print(&preview.text()),
    }
}
