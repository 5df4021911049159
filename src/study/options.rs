//! What to study, and how.

use std::fmt;
use std::str::FromStr;

use crate::choice::choose;
use crate::drawing::Drawing;
use crate::engine::Interrupt;
use crate::error::{Error, Result};
use crate::formats::ReadOptions;
use crate::layout::Algorithm;
use crate::metrics::{Metric, Registry};

/// What to study, and how.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Files, folders and built-in graphs. Without any, or `drawings`, the study takes its usual
    /// ones.
    pub inputs: Vec<String>,
    /// Further inputs, each under a name that stands for its file's.
    pub drawings: Vec<(String, Drawing)>,
    /// How to read the files.
    pub read: ReadOptions,
    /// The metrics, with their parameters.
    pub registry: Registry,
    /// The seed of the layouts that are compared, and of deformations.
    pub seed: u64,
    /// What `shape`, `deformation` and `landscape` measure, and `resistance` holds, in place of
    /// their papers' metrics.
    pub metrics: Vec<Metric>,
    /// What `stress`, `shape` and `landscape` compare, in place of their usual layouts. `stress`
    /// expects them to run from best to worst.
    pub layouts: Vec<Layout>,
    /// How `landscape` groups the given drawings.
    pub by: Grouping,
    /// What `resistance` morphs, and how hard.
    pub resistance: Resistance,
    /// Ends the study with an error.
    pub interrupt: Interrupt,
}

/// What the study `resistance` morphs, and how hard.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Resistance {
    /// How many of the straight-line drawings to morph. At first 24.
    pub sample: usize,
    /// The fewest nodes that a drawing may have. At first 50: fewer cannot show a shape.
    pub min_nodes: usize,
    /// The shapes, by name or path. At first `star`.
    pub targets: Vec<String>,
    /// Multiplies the steps of every morph. At first 0.1, as there are several hundred.
    pub effort: f64,
}

impl Default for Resistance {
    fn default() -> Self {
        Self { sample: 24, min_nodes: 50, targets: vec!["star".into()], effort: 0.1 }
    }
}

/// Where the positions of a compared drawing come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// The input itself.
    Given,
    /// An algorithm, run on the input's graph.
    By(Algorithm),
}

impl Layout {
    fn name(self) -> &'static str {
        match self {
            Self::Given => "given",
            Self::By(algorithm) => algorithm.name(),
        }
    }
}

impl fmt::Display for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Layout {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let known = [Self::Given].into_iter().chain(Algorithm::ALL.map(Self::By));
        choose("layout", name, &known.map(|known| (known.name(), known)).collect::<Vec<_>>())
    }
}

/// What the drawings of one group share.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Grouping {
    /// Straight, polygonal or curved edges.
    #[default]
    Style,
    /// The folder that they lie in.
    Folder,
}

impl FromStr for Grouping {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        choose("grouping", name, &[("style", Self::Style), ("folder", Self::Folder)])
    }
}
