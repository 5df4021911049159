//! How to read INPUT.

use std::path::PathBuf;

use crate::formats::{CoordsOrder, Format, ReadOptions};
use clap::builder::BoolishValueParser;

#[derive(clap::Args, Clone, Default)]
pub struct InputOptions {
    #[arg(long, value_name = "FORMAT", help = format_help())]
    input_format: Option<Format>,
    /// Node positions: a table with rows of x,y or id,x,y, a JSON dict, or a Matrix Market array
    #[arg(long, value_name = "FILE")]
    coords: Option<PathBuf>,
    /// The order of rows without ids: as INPUT first names its nodes, or by rising id [default: file]
    #[arg(long, value_name = "file|id", requires = "coords")]
    coords_order: Option<CoordsOrder>,
    /// Read the graph alone, without the positions in INPUT
    #[arg(long, conflicts_with = "coords")]
    ignore_positions: bool,
    /// Whether an edge list's first row names its columns [default: detected]
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    header: Option<bool>,
    /// The columns of an edge list that hold the ends, by name or by number from 1 [default: detected]
    #[arg(long, value_name = "A,B")]
    columns: Option<String>,
    /// The sheet of a workbook that holds the graph [default: detected]
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// Encoding of an INPUT that is not Unicode, such as windows-1250 [default: detected]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
}

fn format_help() -> String {
    let names: Vec<&str> = Format::ALL.iter().map(|format| format.name()).collect();
    format!(
        "Format of INPUT, which may be in gzip or an .xlsx workbook: {} [default: detected]",
        names.join(", ")
    )
}

impl InputOptions {
    pub fn read_options(&self) -> ReadOptions {
        ReadOptions {
            format: self.input_format,
            coords: self.coords.clone(),
            coords_order: self.coords_order,
            ignore_positions: self.ignore_positions,
            header: self.header,
            columns: self.columns.clone(),
            sheet: self.sheet.clone(),
            encoding: self.encoding.clone(),
        }
    }
}
