//! The options of a [`Style`] by name: the one list behind the command's flags and Python's keywords.

use std::str::FromStr;

use super::Style;
use crate::choice::choose;
use crate::error::{Error, Result};

/// One thing that [`Style::set`] can set.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct StyleOption {
    /// Its flag, without the leading dashes.
    pub name: &'static str,
    /// What its value looks like; `None` for a switch, which takes `true` or `false`.
    pub value: Option<&'static str>,
    /// What it does, in one line.
    pub help: &'static str,
    /// Whether it is only for the pictures of a run, and not for a single drawing.
    pub animated: bool,
    set: fn(&mut Style, &str) -> Result<()>,
}

/// A row of the table. `$parse` turns the text into the value of `$field`.
macro_rules! option {
    ($name:literal $value:expr, $field:ident = $parse:expr, $animated:expr, $help:literal) => {
        StyleOption {
            name: $name,
            value: $value,
            help: $help,
            animated: $animated,
            set: |style, text| $parse(text).map(|value| style.$field = value),
        }
    };
}

const ANY: bool = false;
const RUNS: bool = true;
const COLOUR: Option<&str> = Some("COLOUR");
const PIXELS: Option<&str> = Some("PIXELS");

impl Style {
    /// Every option, in the order of the manual.
    pub const OPTIONS: &'static [StyleOption] = &[
        StyleOption {
            name: "picture-size",
            value: Some("WIDTHxHEIGHT"),
            help: "The size in pixels; one number gives a square [default: 960x540 for a run]",
            animated: ANY,
            set: |style, text| size(text).map(|size| (style.width, style.height) = size),
        },
        option!("title" Some("TEXT"), title = title, ANY,
            "Words above the picture; `\\n` starts a new line, and '' leaves no heading at all"),
        option!("labels" None, labels = switch, ANY, "Write each node's label, or its id, beside it"),
        option!("label-size" PIXELS, label_size = number, ANY, "The size of those labels"),
        option!("theme" Some("light|dark"), theme = str::parse, ANY,
            "The background and the colours that suit it [default: light]"),
        option!("background" COLOUR, background = some, ANY,
            "Any other background, such as navy or '#fdf6e3'; it chooses the theme"),
        option!("colour" Some("plain|file|cluster|community"), colouring = str::parse, ANY,
            "What a node's colour tells [default: the file's colour, else its cluster]"),
        option!("node-colour" COLOUR, node_colour = some, ANY, "The colour of the nodes"),
        option!("edge-colour" COLOUR, edge_colour = some, ANY, "The colour of the edges"),
        option!("node-size" PIXELS, node_size = number, ANY, "The diameter of every node"),
        option!("edge-width" PIXELS, edge_width = number, ANY, "The width of the edges"),
        option!("edge-opacity" Some("X"), edge_opacity = number, ANY,
            "From 0 to 1 [default: less for more edges]"),
        option!("proximity" Some("emst|rng|gabriel|delaunay|knn"), proximity = some, ANY,
            "Lay a proximity graph of the nodes over the edges"),
        option!("overlay" None, overlay = switch, RUNS, "Mark the target's points behind the drawing"),
        option!("no-caption" None, caption = |text| switch(text).map(|off| !off), RUNS,
            "Show the drawing alone, without the scores and the metrics"),
        option!("figures" Some("svg,png,pdf"), figures = list, RUNS,
            "Also write before-and-after, a strip of frames and each stop, in these formats"),
        option!("strip-frames" Some("N"), strip_frames = count, RUNS,
            "The number of frames in that strip [default: 5]"),
        option!("video" Some("FILE"), video = |text: &str| Ok(Some(text.into())), RUNS,
            "Also write the animation as .mp4 or .webm, through ffmpeg"),
    ];

    /// Whether [`Style::set`] knows `name`.
    pub fn has_option(name: &str) -> bool {
        find(name).is_ok()
    }

    /// Sets one of [`Style::OPTIONS`] as its flag does. In `name`, `_` may stand for `-`, and
    /// `color` for `colour`.
    ///
    /// ```
    /// let mut style = graphmorph::picture::Style::default();
    /// style.set("picture-size", "1920x1080")?;
    /// assert_eq!(style.height, 1080);
    /// # Ok::<(), graphmorph::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there is no such option, or `value` cannot be read.
    pub fn set(&mut self, name: &str, value: &str) -> Result<()> {
        let option = find(name)?;
        (option.set)(self, value).map_err(|error| error.at(format!("--{}", option.name)))
    }
}

fn find(name: &str) -> Result<StyleOption> {
    let options: Vec<_> = Style::OPTIONS.iter().map(|&option| (option.name, option)).collect();
    choose("picture option", &name.replace('_', "-").replace("color", "colour"), &options)
}

fn some<T: FromStr<Err = Error>>(text: &str) -> Result<Option<T>> {
    text.parse().map(Some)
}

fn list<T: FromStr<Err = Error> + PartialEq>(text: &str) -> Result<Vec<T>> {
    let mut items = Vec::new();
    for item in text.split(',').map(str::parse) {
        items.extend(Some(item?).filter(|item| !items.contains(item)));
    }
    Ok(items)
}

fn switch(text: &str) -> Result<bool> {
    choose("value", text, &[("true", true), ("false", false)])
}

fn title(text: &str) -> Result<Option<String>> {
    Ok(Some(text.replace("\\n", "\n")))
}

fn unreadable(text: &str, what: &str, example: &str) -> Error {
    Error::usage(format!("`{text}` is not {what}")).advise(format!("write, say, {example}"))
}

fn number(text: &str) -> Result<Option<f64>> {
    text.trim().parse().map(Some).map_err(|_| unreadable(text, "a number", "0.5 or 1"))
}

fn count(text: &str) -> Result<usize> {
    text.trim().parse().map_err(|_| unreadable(text, "a whole number", "6"))
}

fn size(text: &str) -> Result<(u32, u32)> {
    let (width, height) = text.split_once(['x', 'X', '×', ',']).unwrap_or((text, text));
    let size = width.trim().parse().ok().zip(height.trim().parse().ok());
    size.ok_or_else(|| unreadable(text, "a size", "1280x720 or 800"))
}
