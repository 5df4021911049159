//! `graphmorph score`

use crate::{Error, Result};

/// Say how much a drawing looks like a target
#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_: &Arguments) -> Result<()> {
    Err(Error::usage("`score` is not available yet"))
}
