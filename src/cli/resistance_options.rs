//! The options of `graphmorph study resistance`.

use crate::study::Resistance;

#[derive(clap::Args)]
#[command(next_help_heading = "Resistance")]
pub struct ResistanceOptions {
    /// How many of the drawings to morph
    #[arg(long, value_name = "N", default_value_t = Resistance::default().sample)]
    sample: usize,
    /// The fewest nodes that a drawing may have
    #[arg(long, value_name = "N", default_value_t = Resistance::default().min_nodes)]
    min_nodes: usize,
    /// A shape to morph into; repeat it for more
    #[arg(long = "target", value_name = "NAME|FILE", default_values_t = Resistance::default().targets)]
    targets: Vec<String>,
    /// Multiplies the steps of every morph
    #[arg(long, value_name = "X", default_value_t = Resistance::default().effort)]
    effort: f64,
}

impl ResistanceOptions {
    pub fn options(&self) -> Resistance {
        let Self { sample, min_nodes, effort, .. } = *self;
        Resistance { sample, min_nodes, effort, targets: self.targets.clone() }
    }
}
