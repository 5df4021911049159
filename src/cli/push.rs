//! `graphmorph push`

use crate::Result;
use crate::engine::Goal;

use super::morph_options::{MorphOptions, MotionOptions, carry_out};

/// Make one metric as good or as bad as it can be, while others stay constant
#[derive(clap::Args)]
#[command(
    group = clap::ArgGroup::new("goal").required(true),
    mut_arg("hold", |hold| hold.required(false)),
    mut_arg("aim", |aim| aim.hide(true)),
    after_help = "Examples:
  graphmorph push karate --improve cn                  # the fewest crossings that it can find
  graphmorph push lesmis --worsen cn --hold st         # what does stress fail to notice?
  graphmorph push mine.geg --improve mix --combine \"mix=0.7*st+0.001*cn\"
  graphmorph push mesh:64 --improve mine --plugin \"mine=python3 mine.py\" --show st,cn

Ctrl-C ends the search and writes the best drawing so far. A second Ctrl-C quits at once."
)]
pub struct Arguments {
    /// The metric to make as good as possible
    #[arg(long, value_name = "ID", group = "goal")]
    improve: Option<String>,
    /// The metric to make as bad as possible
    #[arg(long, value_name = "ID", group = "goal")]
    worsen: Option<String>,
    #[command(flatten)]
    motion: MotionOptions,
    #[command(flatten)]
    options: MorphOptions,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let registry = arguments.options.registry()?;
    let goal = if arguments.improve.is_some() { Goal::Improve } else { Goal::Worsen };
    let id = arguments.improve.as_deref().or(arguments.worsen.as_deref());
    let metric = registry.get(id.unwrap_or_default())?;
    let run = arguments.options.plan(&registry, Some(&arguments.motion), &[""; 0])?;
    carry_out(|progress| run.push(&metric, goal, progress))
}
