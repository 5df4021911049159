//! `graphmorph draw`

use crate::{Error, Result};

/// Draw a graph as SVG, PNG or PDF
#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_: &Arguments) -> Result<()> {
    Err(Error::usage("`draw` is not available yet"))
}
