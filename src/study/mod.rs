//! The experiments of the papers that define the other metrics.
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

mod clutter;
mod deformation;
mod landscape;
mod layouts;
mod options;
mod pictures;
mod resistance;
mod shape;
mod sprawl;
mod stress;
mod subjects;

use std::fmt;
use std::str::FromStr;

use crate::choice::choose;
use crate::error::{Error, Result};
use crate::stats::Findings;
pub use options::{Grouping, Layout, Options, Resistance};
use subjects::Survey;

/// An experiment on metrics.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Study {
    /// Stress against scale, and how each variant ranks layouts (Ahmed et al.).
    Stress,
    /// Shape-based metrics under progressive deformation (Eades et al.).
    Deformation,
    /// The distributions and correlations of metrics over many drawings (Mooney et al.).
    Landscape,
    /// Clutter against sprawl as nodes spread out (Liu et al.).
    Sprawl,
    /// Several layouts of one graph, compared by shape (Eades et al.).
    Shape,
    /// Area-aware penalties against counts, α, and the share of metanodes (Liu et al.).
    Clutter,
    /// Which metrics keep given drawings from taking a shape, alone and together.
    Resistance,
}

impl Study {
    const ALL: [Self; 7] = [
        Self::Stress,
        Self::Shape,
        Self::Deformation,
        Self::Landscape,
        Self::Clutter,
        Self::Sprawl,
        Self::Resistance,
    ];

    fn name(self) -> &'static str {
        match self {
            Self::Stress => "stress",
            Self::Deformation => "deformation",
            Self::Landscape => "landscape",
            Self::Sprawl => "sprawl",
            Self::Shape => "shape",
            Self::Clutter => "clutter",
            Self::Resistance => "resistance",
        }
    }

    /// Runs the study. `progress` is told the share of the inputs that is done, from 0 to 1.
    ///
    /// # Errors
    /// If an option is not for this study, if it is interrupted, or if an input cannot be read or
    /// measured. Such a file in a folder is left out with a notice.
    pub fn run(self, options: &Options, progress: &(dyn Fn(f64) + Sync)) -> Result<Findings> {
        self.check(options)?;
        let survey = Survey::new(options, progress);
        match self {
            Self::Stress => stress::run(&survey),
            Self::Deformation => deformation::run(&survey),
            Self::Landscape => landscape::run(&survey),
            Self::Sprawl => sprawl::run(&survey),
            Self::Shape => shape::run(&survey),
            Self::Clutter => clutter::run(&survey),
            Self::Resistance => resistance::run(&survey),
        }
    }

    /// Refuses what the study would silently ignore.
    fn check(self, options: &Options) -> Result<()> {
        let uses: [(&str, bool, &[Self]); 4] = [
            (
                "--metrics",
                !options.metrics.is_empty(),
                &[Self::Shape, Self::Deformation, Self::Landscape, Self::Resistance],
            ),
            (
                "--layouts",
                !options.layouts.is_empty(),
                &[Self::Stress, Self::Shape, Self::Landscape],
            ),
            ("--by", options.by != Grouping::default(), &[Self::Landscape]),
            (
                "--sample, --min-nodes, --target or --effort",
                options.resistance != Resistance::default(),
                &[Self::Resistance],
            ),
        ];
        match uses.iter().find(|(_, set, studies)| *set && !studies.contains(&self)) {
            None => Ok(()),
            Some((option, _, studies)) => {
                let names: Vec<&str> = studies.iter().map(|study| study.name()).collect();
                Err(Error::usage(format!("the study {self} has no use for {option}"))
                    .advise(format!("leave it out; it is for {}", names.join(", "))))
            }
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
