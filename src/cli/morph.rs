//! `graphmorph morph`

use crate::Result;
use crate::shapes::Target;

use super::console;
use super::morph_options::{MorphOptions, MotionOptions, carry_out};
use super::target_options::TargetFlags;

/// Morph a drawing into a shape while chosen metrics stay constant
#[derive(clap::Args)]
#[command(after_help = "Examples:
  graphmorph morph bar-albert --target dino --hold st,cn
  graphmorph morph mesh:121 --target dino --hold st,cn --aim likeness
  graphmorph morph lesmis --target dino --hold cn:better=20%,ar:no-worse
  graphmorph morph mine.graphml --target logo.svg --hold cn=2%,ar=0.01 --out results
  graphmorph morph lesmis --target text:HI --hold cn --show st,ar --colour community --theme dark
  graphmorph morph bar-albert --target star --target heart --loop --smooth --hold cn
  graphmorph morph dwt_307 --target circle --hold st,eld --engine paper --size free --no-render

Ctrl-C ends the search and writes the best drawing so far. A second Ctrl-C quits at once.")]
pub struct Arguments {
    /// A shape (see `list shapes`), a picture, a point file or text:WORDS. Repeat it for a tour
    #[arg(long = "target", required = true, value_name = "NAME|FILE")]
    targets: Vec<String>,
    /// Return to the start after the last target, so that the animation loops
    #[arg(long = "loop")]
    round_trip: bool,
    #[command(flatten)]
    motion: MotionOptions,
    #[command(flatten)]
    target_flags: TargetFlags,
    #[command(flatten)]
    options: MorphOptions,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let options = arguments.target_flags.options();
    let targets = arguments.targets.iter().map(|spec| Target::load(spec, &options));
    let targets = targets.collect::<Result<Vec<_>>>()?;
    console::notices(targets.iter().flat_map(Target::notices));
    let registry = arguments.options.registry()?;
    let run = arguments.options.plan(&registry, Some(&arguments.motion), &arguments.targets)?;
    if arguments.round_trip {
        carry_out(|progress| run.round_trip(&targets, progress))
    } else {
        carry_out(|progress| run.morph(&targets, progress))
    }
}
