//! The user's choices about the pictures.

use std::path::PathBuf;
use std::str::FromStr;

use super::encode::PictureFormat;
use super::proximity::Proximity;
use super::theme::{Colour, Colours, DARK, LIGHT};
use super::{ffmpeg, file_colours, font};
use crate::choice::choose;
use crate::drawing::{Graph, Node};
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
    /// The colour that its file gives it, else its cluster, else nothing.
    #[default]
    Auto,
    /// Nothing: all nodes look alike.
    Plain,
    /// Its innermost cluster.
    Cluster,
    /// Its community, found from the edges alone.
    Community,
    /// The colour that its file gives it.
    File,
}

impl FromStr for Colouring {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let choices = [
            ("auto", Self::Auto),
            ("plain", Self::Plain),
            ("cluster", Self::Cluster),
            ("community", Self::Community),
            ("file", Self::File),
        ];
        choose("colouring", text, &choices)
    }
}

/// How pictures look. Start from `Style::default()` and set what you need, directly or
/// [by name](Style::set). Lengths are in pixels; those left at `None` suit the graph's size.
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
    /// Whether to show the scores and the metrics beside the drawing.
    pub caption: bool,
    /// Words above the picture, in place of the names of the graph and the target.
    pub title: Option<String>,
    /// Whether to write each node's label, or else its id, beside it.
    pub labels: bool,
    /// The size of those labels.
    pub label_size: Option<f64>,
    /// The colour of the nodes, unless `colouring` is chosen too and gives them one.
    pub node_colour: Option<Colour>,
    /// The colour of all edges.
    pub edge_colour: Option<Colour>,
    /// The background. Its lightness then chooses the theme.
    pub background: Option<Colour>,
    /// The diameter of every node.
    pub node_size: Option<f64>,
    /// The width of an edge.
    pub edge_width: Option<f64>,
    /// The opacity of an edge, from 0 to 1.
    pub edge_opacity: Option<f64>,
    /// A proximity graph of the nodes, to lay over the edges.
    pub proximity: Option<Proximity>,
    /// The formats in which a run writes each [`Figure`](super::Figure).
    pub figures: Vec<PictureFormat>,
    /// The number of frames in the strip of a morph, from 2 to 24.
    pub strip_frames: usize,
    /// An `.mp4` or `.webm` file that a run writes too, through the `ffmpeg` on the `PATH`.
    pub video: Option<PathBuf>,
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
            title: None,
            labels: false,
            label_size: None,
            node_colour: None,
            edge_colour: None,
            background: None,
            node_size: None,
            edge_width: None,
            edge_opacity: None,
            proximity: None,
            figures: Vec::new(),
            strip_frames: 5,
            video: None,
        }
    }
}

impl Style {
    /// What the user should know about how `graph` will look.
    pub fn notices(&self, graph: &Graph) -> Vec<String> {
        let labels = graph.nodes().iter().filter(|_| self.labels).map(label_of);
        let mut faulty = labels.filter_map(|label| Some((label, font::fault(label)?)));
        let notice = faulty.next().map(|(label, fault)| {
            format!(
                "{} label(s), such as {label:?}, are right only in SVG and the player: {fault}",
                1 + faulty.count()
            )
        });
        notice.into_iter().collect()
    }

    /// Finds, before any long work, what would keep `graph` from being drawn in this style.
    pub(crate) fn check(&self, graph: &Graph) -> Result<()> {
        let Self { width, height, .. } = *self;
        if ![width, height].iter().all(|side| (100..=4096).contains(side)) {
            return Err(Error::usage(format!(
                "a picture of {width}x{height} pixels is out of range"
            ))
            .advise("give each side 100 to 4096 pixels"));
        }
        let limits = [
            ("--label-size", self.label_size, 2.0, 200.0),
            ("--node-size", self.node_size, 0.0, 200.0),
            ("--edge-width", self.edge_width, 0.0, 50.0),
            ("--edge-opacity", self.edge_opacity, 0.0, 1.0),
            ("--strip-frames", Some(self.strip_frames as f64), 2.0, 24.0),
        ];
        for (option, value, least, most) in limits {
            check_range(option, value, least, most)?;
        }
        if let Some(fault) = self.title.as_deref().and_then(font::fault) {
            return Err(Error::usage(format!("the title cannot be drawn: {fault}"))
                .advise("write --title in another script, or leave it empty and add it yourself"));
        }
        let lacking = match self.colouring {
            Colouring::Cluster if graph.clusters().is_empty() => "clusters to colour by",
            Colouring::File if !file_colours::any(graph) => "colours of its own",
            _ => return self.video.iter().try_for_each(|path| ffmpeg::encoder_for(path).map(drop)),
        };
        Err(Error::usage(format!("the graph has no {lacking}"))
            .advise("colour by `community`, which is found from the edges"))
    }

    pub(super) fn colours(&self) -> Colours {
        let theme = if self.theme == Theme::Dark { DARK } else { LIGHT };
        self.background.map_or(theme, Colours::on)
    }
}

/// What a picture calls `node`.
pub(super) fn label_of(node: &Node) -> &str {
    node.label.as_deref().unwrap_or(&node.id)
}

/// Refuses a `value` of `option` that lies outside its range.
pub(crate) fn check_range(option: &str, value: Option<f64>, least: f64, most: f64) -> Result<()> {
    match value.filter(|value| !(least..=most).contains(value)) {
        None => Ok(()),
        Some(value) => Err(Error::usage(format!("{option} of {value} is out of range"))
            .advise(format!("use a number from {least} to {most}"))),
    }
}
