//! One experiment from each of the papers that define the other metrics.
//!
//! ```no_run
//! use graphmorph::Destination;
//! use graphmorph::study::{Options, Study};
//!
//! let mut options = Options::default();
//! options.inputs = vec!["karate".into(), "mesh:100".into()];
//! let findings = Study::Deformation.run(&options, &|_| {})?;
//! findings.save(&Destination::at("out/deformation", false)?)?;
//! # Ok::<(), graphmorph::Error>(())
//! ```

mod deformation;
mod landscape;
mod panels;
mod sprawl;
mod stress;
mod subjects;

use std::fmt;
use std::str::FromStr;

use crate::choice::choose;
use crate::error::{Error, Result};
use crate::formats::ReadOptions;
use crate::metrics::Registry;
use crate::stats::Findings;
use subjects::Survey;

/// An experiment on metrics that needs no morphing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Study {
    /// Stress against scale, and how each variant ranks three layouts (Ahmed et al.).
    Stress,
    /// Shape-based metrics under progressive deformation (Eades et al.).
    Deformation,
    /// The distributions and correlations of metrics over many drawings (Mooney et al.).
    Landscape,
    /// Clutter against sprawl as nodes spread out (Liu et al.).
    Sprawl,
}

/// What to study, and how.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Files, folders and built-in graphs. If there are none, the study takes its usual ones.
    pub inputs: Vec<String>,
    /// How to read the files.
    pub read: ReadOptions,
    /// The metrics, with their parameters.
    pub registry: Registry,
    /// The seed of the layouts that are compared, and of deformations.
    pub seed: u64,
}

impl Study {
    const ALL: [Self; 4] = [Self::Stress, Self::Deformation, Self::Landscape, Self::Sprawl];

    fn name(self) -> &'static str {
        match self {
            Self::Stress => "stress",
            Self::Deformation => "deformation",
            Self::Landscape => "landscape",
            Self::Sprawl => "sprawl",
        }
    }

    /// Runs the study. `progress` is told the share of the inputs that is done, from 0 to 1.
    ///
    /// # Errors
    /// If an input cannot be read or measured. Such a file in a folder is left out with a notice.
    pub fn run(self, options: &Options, progress: &(dyn Fn(f64) + Sync)) -> Result<Findings> {
        let survey = Survey { options, progress };
        match self {
            Self::Stress => stress::run(&survey),
            Self::Deformation => deformation::run(&survey),
            Self::Landscape => landscape::run(&survey),
            Self::Sprawl => sprawl::run(&survey),
        }
    }
}

impl fmt::Display for Study {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Study {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        choose("study name", name, &Self::ALL.map(|known| (known.name(), known)))
    }
}
