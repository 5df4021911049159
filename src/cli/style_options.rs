//! Options for how pictures look.

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};

use crate::picture::{Style, StyleOption};
use crate::run::Run;
use crate::{Error, ErrorKind, Result};

const HEADING: &str = "Pictures";

#[derive(clap::Args)]
#[command(next_help_heading = HEADING)]
pub struct StyleOptions {
    #[command(flatten)]
    flags: StyleFlags<true>,
    /// Frames a second, up to 50 [default: 15; 25 with --smooth; a GIF's or a video's own]
    #[arg(long, value_name = "N")]
    fps: Option<f64>,
    /// How long the way to each target plays, or the whole clip
    #[arg(long, value_name = "SECONDS")]
    duration: Option<f64>,
}

impl StyleOptions {
    /// Sets how `run` looks and plays. Without `render` it gets no pictures.
    pub fn apply_to(&self, run: &mut Run, render: bool) -> Result<()> {
        (run.timing.frame_rate, run.timing.duration) = (self.fps, self.duration);
        let style = self.flags.applied_to(Style::default())?;
        if !render && (style.video.is_some() || !style.figures.is_empty()) {
            let cause = "--no-render leaves nothing for --video or --figures to write";
            return Err(Error::new(ErrorKind::Usage, cause).advise("leave out one or the other"));
        }
        run.style = render.then_some(style);
        Ok(())
    }
}

/// A flag for each of [`Style::OPTIONS`]; those of an animation only if `ANIMATED`.
pub struct StyleFlags<const ANIMATED: bool>(Vec<(&'static str, String)>);

impl<const ANIMATED: bool> StyleFlags<ANIMATED> {
    pub fn applied_to(&self, mut style: Style) -> Result<Style> {
        self.0.iter().try_for_each(|(name, value)| style.set(name, value))?;
        Ok(style)
    }

    fn options() -> impl Iterator<Item = &'static StyleOption> {
        Style::OPTIONS.iter().filter(|option| ANIMATED || !option.animated)
    }
}

impl<const ANIMATED: bool> Args for StyleFlags<ANIMATED> {
    fn augment_args(command: Command) -> Command {
        command.args(Self::options().map(|&StyleOption { name, value, help, .. }| {
            let american = ["color", "node-color", "edge-color"].into_iter();
            let flag = Arg::new(name).long(name).help(help).help_heading(HEADING);
            let flag =
                flag.aliases(american.filter(|alias| alias.replace("color", "colour") == name));
            // Trying the value here refuses a bad one before a large graph is read.
            let check =
                move |text: &str| Style::default().set(name, text).map(|()| text.to_owned());
            match value {
                Some(value) => flag.value_name(value).value_parser(check),
                None => flag.action(ArgAction::SetTrue),
            }
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<const ANIMATED: bool> FromArgMatches for StyleFlags<ANIMATED> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let given = |option: &StyleOption| match option.value {
            Some(_) => matches.get_one::<String>(option.name).cloned(),
            None => matches.get_flag(option.name).then(|| "true".to_owned()),
        };
        Ok(Self(Self::options().filter_map(|option| Some((option.name, given(option)?))).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|more| self.0.extend(more.0))
    }
}
