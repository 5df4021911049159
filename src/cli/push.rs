//! `graphmorph push`

use crate::{Error, Result};

/// Make one metric as good or as bad as it can be, while others stay constant
#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_: &Arguments) -> Result<()> {
    Err(Error::usage("`push` is not available yet"))
}
