//! How to read a target.

use std::str::FromStr;

use crate::choice::choose;
use crate::error::{Error, Result};

/// How to read a target or a clip.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TargetOptions {
    /// Whether y points up in point files, as it does by default. They are then flipped.
    pub y_up: bool,
    /// Where the points go on a picture or a text.
    pub style: Style,
    /// Which part of a picture is the figure.
    pub ink: Ink,
    /// The data set to take from a point file that has several. `None` merges them.
    pub data_set: Option<String>,
}

impl Default for TargetOptions {
    fn default() -> Self {
        Self { y_up: true, style: Style::Auto, ink: Ink::Auto, data_set: None }
    }
}

impl TargetOptions {
    /// Sets `target-y`, `target-style`, `target-ink` or `target-set` as that flag does. In `name`,
    /// `_` may stand for `-`.
    ///
    /// # Errors
    /// If there is no such option, or `value` is none of its choices.
    pub fn set(&mut self, name: &str, value: &str) -> Result<()> {
        match name.replace('_', "-").as_str() {
            "target-y" => self.y_up = choose("direction", value, &[("up", true), ("down", false)])?,
            "target-style" => self.style = value.parse()?,
            "target-ink" => self.ink = value.parse()?,
            "target-set" => self.data_set = Some(value.to_owned()),
            _ => {
                let known = ["target-y", "target-style", "target-ink", "target-set"];
                return Err(Error::unknown("target option", name, &known));
            }
        }
        Ok(())
    }
}

/// Where the points go on a figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Style {
    /// Along the middle of thin parts and around thick ones.
    Auto,
    /// Around every part.
    Outline,
    /// Along the middle of every part.
    Lines,
    /// Around every part and all over it.
    Filled,
}

/// Which part of a picture is the figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ink {
    /// What is opaque in a transparent picture; else what differs from the border's colour.
    Auto,
    /// The dark part.
    Dark,
    /// The light part.
    Light,
}

impl FromStr for Style {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let choices = [
            ("auto", Self::Auto),
            ("outline", Self::Outline),
            ("lines", Self::Lines),
            ("filled", Self::Filled),
        ];
        choose("style", name, &choices)
    }
}

impl FromStr for Ink {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        choose("ink", name, &[("auto", Self::Auto), ("dark", Self::Dark), ("light", Self::Light)])
    }
}
