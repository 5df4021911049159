//! Metrics written in any language, run as child processes.
//!
//! The exchange is one JSON value per line. A plugin first reads
//! `{"nodes": n, "edges": [[u, v], ...]}`, the graph without loops and repeated edges, with
//! the further keys of [`Description`]. It then answers each `{"positions": [[x, y], ...]}` with
//! one number, or `null`, until its input ends.
//!
//! ```no_run
//! use graphmorph::metrics::Registry;
//! use graphmorph::plugin::Plugin;
//!
//! let mut plugin: Plugin = "spread=python3 spread.py".parse()?;
//! plugin.declare_direction("higher")?;
//! plugin.declare_invariance("translation")?;
//! let mut registry = Registry::default();
//! registry.add(plugin.metric())?;
//! # Ok::<(), graphmorph::Error>(())
//! ```

mod description;
mod group;
mod pool;
mod process;
mod replay;

use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

pub use description::Description;
pub use replay::save_failed_drawing;

use crate::choice::choose;
use crate::error::{Error, Result};
use crate::metrics::{Direction, Metric, MetricInfo, Scaling};

/// A command that measures drawings, and what its author declares about it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Plugin {
    /// Its name, direction, default tolerance and invariances. At first these are those of
    /// [`MetricInfo::new`], and `costly`.
    pub info: MetricInfo,
    /// The longest wait for one answer, start-up included. At first 30 seconds.
    pub timeout: Duration,
    /// The folder to run the command in, if not the current one.
    pub folder: Option<PathBuf>,
    command: String,
    /// Never empty.
    words: Vec<String>,
}

impl Plugin {
    /// The metric `name`, measured by `command`. The command is split into words as a shell
    /// would split it, but no shell runs it.
    ///
    /// # Errors
    /// If the command is empty or leaves a quote open.
    pub fn new(name: &str, command: &str) -> Result<Self> {
        let refuse = |fault: &str| {
            Error::usage(format!("the command of the plugin `{name}` {fault}"))
                .advise("write it as in `python3 'my metric.py'`")
        };
        let words = shlex::split(command).ok_or_else(|| refuse("leaves a quote open"))?;
        if words.is_empty() {
            return Err(refuse("is empty"));
        }
        let mut info = MetricInfo::new(name);
        info.costly = true;
        info.command = Some(command.trim().to_owned());
        let command = command.trim().to_owned();
        Ok(Self { info, timeout: Duration::from_secs(30), folder: None, command, words })
    }

    /// The command, as it was given.
    pub fn command(&self) -> &str {
        &self.command
    }

    /// Declares which values are the good ones: `lower` or `higher`.
    ///
    /// # Errors
    /// On any other word.
    pub fn declare_direction(&mut self, word: &str) -> Result<()> {
        let choices = [("lower", Direction::Lower), ("higher", Direction::Higher)];
        self.info.direction = choose("direction", word, &choices)?;
        Ok(())
    }

    /// Declares that `scale`, `rotation`, `mirroring`, `translation` or `all` of them leave the
    /// value unchanged. The engine may then use that freedom.
    ///
    /// # Errors
    /// On any other word.
    pub fn declare_invariance(&mut self, word: &str) -> Result<()> {
        const WORDS: [&str; 5] = ["scale", "rotation", "mirroring", "translation", "all"];
        match word.trim().to_lowercase().as_str() {
            "scale" => self.info.scaling = Scaling::Invariant,
            "rotation" => self.info.rotation_invariant = true,
            "mirroring" => self.info.mirror_invariant = true,
            "translation" => self.info.translation_invariant = true,
            "all" => WORDS[..4].iter().try_for_each(|word| self.declare_invariance(word))?,
            _ => return Err(Error::unknown("invariance", word, &WORDS)),
        }
        Ok(())
    }

    /// The metric. Its processes start when it is first evaluated on a graph, and end when its
    /// last clone is dropped.
    pub fn metric(&self) -> Metric {
        Metric::new(self.info.clone(), pool::Pool::new(self.clone()))
    }
}

impl FromStr for Plugin {
    type Err = Error;

    /// Reads `NAME=COMMAND`.
    fn from_str(text: &str) -> Result<Self> {
        match text.split_once('=') {
            Some((name, command)) if !name.trim().is_empty() => Self::new(name.trim(), command),
            _ => Err(Error::usage(format!("`{text}` is not of the form NAME=COMMAND"))
                .advise("write, say, \"mine=python3 mine.py\"")),
        }
    }
}
