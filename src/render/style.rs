//! The user's choices about the pictures of a run.

use std::str::FromStr;

use super::theme::{Colours, DARK, LIGHT};
use crate::choice::choose;
use crate::drawing::Graph;
use crate::error::{Error, Result};

/// The background and the colours that suit it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Theme {
    /// Dark marks on white.
    #[default]
    Light,
    /// Bright marks on near-black.
    Dark,
}

impl Theme {
    pub(super) fn colours(self) -> &'static Colours {
        match self {
            Self::Light => &LIGHT,
            Self::Dark => &DARK,
        }
    }
}

impl FromStr for Theme {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        choose("theme", text, &[("light", Self::Light), ("dark", Self::Dark)])
    }
}

/// What the colour of a node tells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Colouring {
    /// Its cluster if the graph has clusters, and otherwise nothing.
    #[default]
    Auto,
    /// Nothing: all nodes look alike.
    Plain,
    /// Its innermost cluster.
    Cluster,
    /// Its community, found from the edges alone.
    Community,
}

impl FromStr for Colouring {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let choices = [
            ("auto", Self::Auto),
            ("plain", Self::Plain),
            ("cluster", Self::Cluster),
            ("community", Self::Community),
        ];
        choose("colouring", text, &choices)
    }
}

/// How the pictures of a run look. Start from `Style::default()` and set what you need.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Style {
    /// The width of a frame in pixels, from 100 to 4096.
    pub width: u32,
    /// The height of a frame in pixels, from 100 to 4096.
    pub height: u32,
    /// The background and the colours that suit it.
    pub theme: Theme,
    /// What the colour of a node tells.
    pub colouring: Colouring,
    /// Whether to mark the target's points behind the drawing.
    pub overlay: bool,
    /// Whether to show the similarity and the metrics beside the drawing.
    pub caption: bool,
}

impl Default for Style {
    fn default() -> Self {
        Self {
            width: 960,
            height: 540,
            theme: Theme::default(),
            colouring: Colouring::default(),
            overlay: false,
            caption: true,
        }
    }
}

impl Style {
    pub(crate) fn check(&self, graph: &Graph) -> Result<()> {
        let Self { width, height, .. } = *self;
        if ![width, height].iter().all(|side| (100..=4096).contains(side)) {
            Err(Error::usage(format!("a picture of {width}x{height} pixels is out of range"))
                .advise("give each side 100 to 4096 pixels"))
        } else if self.colouring == Colouring::Cluster && graph.clusters().is_empty() {
            Err(Error::usage("the graph has no clusters to colour by")
                .advise("colour by `community`, which is found from the edges"))
        } else {
            Ok(())
        }
    }
}
