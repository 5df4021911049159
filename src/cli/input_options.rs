//! How to read INPUT.

use std::path::PathBuf;

use crate::formats::{Format, ReadOptions};
use clap::builder::BoolishValueParser;

#[derive(clap::Args, Clone, Default)]
pub struct InputOptions {
    #[arg(long, value_name = "FORMAT", help = format_help())]
    input_format: Option<Format>,
    /// Node positions: rows of x,y in the order in which INPUT first names its nodes, or of id,x,y
    #[arg(long, value_name = "FILE")]
    coords: Option<PathBuf>,
    /// Read the graph alone, without the positions in INPUT
    #[arg(long, conflicts_with = "coords")]
    ignore_positions: bool,
    /// Whether an edge list's first row names its columns [default: detected]
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    header: Option<bool>,
    /// Encoding of an INPUT that is not Unicode, such as windows-1250 [default: detected]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
}

fn format_help() -> String {
    let names: Vec<&str> = Format::ALL.iter().map(|format| format.name()).collect();
    format!("Format of INPUT: {} [default: detected]", names.join(", "))
}

impl InputOptions {
    pub fn read_options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.format = self.input_format;
        options.coords.clone_from(&self.coords);
        options.ignore_positions = self.ignore_positions;
        options.header = self.header;
        options.encoding.clone_from(&self.encoding);
        options
    }
}
