//! How to read a graph file.

use std::path::PathBuf;
use std::str::FromStr;

use super::Format;
use super::builder::Request;
use crate::choice::choose;
use crate::error::{Error, Result};

/// How to read a graph file. The default detects everything.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format, if it is not to be detected.
    pub format: Option<Format>,
    /// A table of positions, which replace any in the graph file.
    pub coords: Option<PathBuf>,
    /// The name of the text encoding, such as `windows-1250`, for files that are not Unicode.
    pub encoding: Option<String>,
    /// Whether the first row of an edge list names its columns, if that is not to be detected.
    pub header: Option<bool>,
    /// Read the graph alone, without its positions and edge routes.
    pub ignore_positions: bool,
    /// The two columns of an edge list that hold the ends, as in `from,to` or `2,3`: by name, or by
    /// number from 1.
    pub columns: Option<String>,
    /// The name of the sheet of a workbook, if that is not to be detected.
    pub sheet: Option<String>,
    /// Which node each row of [`ReadOptions::coords`] belongs to, if the rows have no ids.
    pub coords_order: Option<CoordsOrder>,
}

/// The order of the rows of a coordinate file without ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CoordsOrder {
    /// As the graph file first names the nodes. This is the default.
    File,
    /// By rising whole-number id, as in igraph's layouts.
    Id,
}

impl FromStr for CoordsOrder {
    type Err = Error;

    fn from_str(word: &str) -> Result<Self> {
        choose("order", word, &[("file", Self::File), ("id", Self::Id)])
    }
}

impl ReadOptions {
    /// The names that [`ReadOptions::set`] takes: the flags of the command, without their dashes.
    pub const NAMES: &[&str] = &[
        "input-format",
        "coords",
        "coords-order",
        "ignore-positions",
        "header",
        "columns",
        "sheet",
        "encoding",
    ];

    /// Sets the option called `name` from its text. A switch takes `yes` or `no`.
    ///
    /// # Errors
    /// If the name or the value is unknown.
    pub fn set(&mut self, name: &str, value: &str) -> Result<()> {
        let answers = [("yes", true), ("no", false), ("true", true), ("false", false)];
        match name {
            "input-format" => self.format = Some(value.parse()?),
            "coords" => self.coords = Some(value.into()),
            "coords-order" => self.coords_order = Some(value.parse()?),
            "ignore-positions" => self.ignore_positions = choose("answer", value, &answers)?,
            "header" => self.header = Some(choose("answer", value, &answers)?),
            "columns" => self.columns = Some(value.into()),
            "sheet" => self.sheet = Some(value.into()),
            "encoding" => self.encoding = Some(value.into()),
            _ => return Err(Error::unknown("option", name, Self::NAMES)),
        }
        Ok(())
    }

    pub(super) fn request(&self) -> Request {
        Request {
            wants_positions: !self.ignore_positions && self.coords.is_none(),
            header: self.header,
            columns: self.columns.clone(),
        }
    }
}
