//! `graphmorph morph`

#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_: &Arguments) -> graphmorph::Result<()> {
    unimplemented!()
}
