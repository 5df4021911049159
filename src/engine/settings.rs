//! The choices that steer a morph.

use std::fmt;
use std::str::FromStr;
use std::time::Duration;

use crate::choice::choose;
use crate::error::{Error, Result};

/// Declares an enum whose variants are read and written by name.
macro_rules! named_choice {
    ($(#[$doc:meta])* $name:ident, $what:literal: $($(#[$meta:meta])* $variant:ident = $text:literal),+) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$meta])* $variant),+
        }

        impl FromStr for $name {
            type Err = Error;
            fn from_str(text: &str) -> Result<Self> {
                choose($what, text, &[$(($text, Self::$variant)),+])
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(match self {
                    $(Self::$variant => $text),+
                })
            }
        }
    };
}

named_choice! {
    /// The search method.
    Engine, "engine":
    /// Simulated annealing with a penalty for every held metric, and restarts.
    #[default]
    Guided = "guided",
    /// The algorithm of van Wageningen, Mchedlidze and Telea.
    Paper = "paper"
}

named_choice! {
    /// What a morph tries to raise.
    Aim, "aim":
    /// The paper's measure, which a drawing can score well on without showing the target.
    #[default]
    Similarity = "similarity",
    /// The measure of whether the target can be seen.
    Likeness = "likeness"
}

named_choice! {
    /// What may happen to the size of the drawing.
    SizeRule, "size rule":
    /// The root-mean-square radius stays within 5% of the start's.
    #[default]
    Keep = "keep",
    /// Anything, as in the paper. Resizing alone can then restore a metric such as `eld`.
    Free = "free"
}

named_choice! {
    /// How the paper's engine draws a shift.
    Shift, "shift":
    /// Uniformly, as its authors' code does.
    #[default]
    Uniform = "uniform",
    /// From a normal distribution, as the paper's text says.
    Normal = "normal"
}

named_choice! {
    /// How the paper's engine lowers its temperature.
    Cooling, "cooling schedule":
    /// By a constant factor, as its authors' code does.
    #[default]
    Geometric = "geometric",
    /// Along a parabola, as the paper's text says.
    Quadratic = "quadratic"
}

/// How to morph. Start from `Settings::default()` and set what you need.
///
/// Without a time limit, equal settings give equal results on any number of threads.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// The search method.
    pub engine: Engine,
    /// What a morph tries to raise.
    pub aim: Aim,
    /// What may happen to the size of the drawing.
    pub size: SizeRule,
    /// The seed of all random choices.
    pub seed: u64,
    /// Multiplies the default number of steps.
    pub effort: f64,
    /// Stop after this long, with the best drawing so far.
    pub time_limit: Option<Duration>,
    /// The most frames to give the observer per target, first and last included. With 2, the
    /// default, no time goes into finding the frames between them.
    pub frames: usize,
    /// Let no node move more than 5% of the start's diagonal between frames. This takes as many
    /// frames as it needs, up to 150, whatever `frames` says.
    pub smooth: bool,
    /// The most evaluations per target, at effort 1, of each metric that is
    /// [`costly`](crate::metrics::MetricInfo::costly).
    pub call_budget: u64,
    /// How the paper's engine draws a shift.
    pub shift: Shift,
    /// How the paper's engine lowers its temperature.
    pub cooling: Cooling,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            engine: Engine::default(),
            aim: Aim::default(),
            size: SizeRule::default(),
            seed: 0,
            effort: 1.0,
            time_limit: None,
            frames: 2,
            smooth: false,
            call_budget: 40_000,
            shift: Shift::default(),
            cooling: Cooling::default(),
        }
    }
}

impl Settings {
    /// Checks the settings without starting a morph.
    ///
    /// # Errors
    /// Names the setting that is out of range.
    pub fn check(&self) -> Result<()> {
        let (cause, advice) = if !(self.effort > 0.0 && self.effort <= 1e6) {
            (
                format!("the effort {} is out of range", self.effort),
                "use a number above 0, up to 1e6",
            )
        } else if !(2..=10_000).contains(&self.frames) {
            (format!("{} frames are out of range", self.frames), "ask for 2 to 10000")
        } else if self.call_budget < 100 {
            (format!("a budget of {} calls is too small", self.call_budget), "allow at least 100")
        } else if self.smooth && self.engine == Engine::Paper {
            ("the paper's engine has no smooth motion".into(), "use the guided engine")
        } else if self.aim != Aim::Similarity && self.engine == Engine::Paper {
            ("the paper's engine aims only at similarity".into(), "use the guided engine")
        } else {
            return Ok(());
        };
        Err(Error::usage(cause).advise(advice))
    }
}
