//! `graphmorph completions`

use crate::Result;
use clap::CommandFactory;

use super::{Cli, console};

/// Print a completion script for a shell
#[derive(clap::Args)]
#[command(after_help = "Examples:
  graphmorph completions bash > ~/.local/share/bash-completion/completions/graphmorph
  graphmorph completions fish > ~/.config/fish/completions/graphmorph.fish")]
pub struct Arguments {
    /// The shell
    shell: clap_complete::Shell,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut Cli::command(), "graphmorph", &mut script);
    console::print(&String::from_utf8_lossy(&script))
}
