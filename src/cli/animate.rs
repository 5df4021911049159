//! `graphmorph animate`

use std::path::{Path, PathBuf};

use crate::shapes::Clip;
use crate::{Error, ErrorKind, Result};

use super::console;
use super::morph_options::{MorphOptions, carry_out};
use super::target_options::TargetFlags;

/// Make a drawing follow a moving figure while chosen metrics stay constant
#[derive(clap::Args)]
#[command(after_help = "Examples:
  graphmorph animate barabasi-albert:350 --frames walker.gif --hold cn
  graphmorph animate mine.geg --frames pictures --fps 12 --hold ar --save-frames --out dance
  graphmorph animate lesmis --frames dance.mp4 --hold cn --aim likeness --video graph.mp4")]
pub struct Arguments {
    /// An animated GIF, a video, or a folder of pictures or point files (frame2 comes before frame10)
    #[arg(long, value_name = "GIF|VIDEO|DIR")]
    frames: PathBuf,
    #[command(flatten)]
    target_flags: TargetFlags,
    #[command(flatten)]
    options: MorphOptions,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    if let Some(out) = arguments.options.out() {
        check_source_survives(&arguments.frames, out)?;
    }
    let clip = Clip::open(&arguments.frames, &arguments.target_flags.options())?;
    console::notices(clip.notices());
    let run = arguments.options.plan(&arguments.options.registry()?, None, &[&arguments.frames])?;
    carry_out(|progress| run.animate(&clip, progress))
}

/// `--force` is leave to replace an earlier run, not the footage that this one reads.
fn check_source_survives(source: &Path, out: &Path) -> Result<()> {
    let source = source.canonicalize().ok();
    match ["frames", "morph.gif"].iter().find(|name| out.join(name).canonicalize().ok() == source) {
        Some(name) if source.is_some() => {
            Err(Error::new(ErrorKind::Usage, "the run would replace the frames that it reads")
                .in_file(out.join(name))
                .advise("choose another folder with --out"))
        }
        _ => Ok(()),
    }
}
