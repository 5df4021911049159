//! Parameters of the built-in metrics.

use crate::Result;
use crate::metrics::{Parameters, Registry};

const HEADING: &str = "Metric parameters";

#[derive(clap::Args)]
pub struct MetricOptions {
    /// The number of nearest neighbours in shape-knn [default: the mean degree, rounded down]
    #[arg(long, value_name = "K", help_heading = HEADING)]
    k: Option<usize>,
    /// Sprawlter's α for two nodes that meet, between 0 and 1
    #[arg(long, value_name = "A", default_value_t = Parameters::default().alpha_nn, help_heading = HEADING)]
    alpha_nn: f64,
    /// Sprawlter's α for an edge that meets a node, between 0 and 1
    #[arg(long, value_name = "A", default_value_t = Parameters::default().alpha_ne, help_heading = HEADING)]
    alpha_ne: f64,
    /// Sprawlter's α for two edges that meet, between 0 and 0.328
    #[arg(long, value_name = "A", default_value_t = Parameters::default().alpha_ee, help_heading = HEADING)]
    alpha_ee: f64,
    /// The radius of nodes that have no size, in the drawing's units [default: 1% of its diagonal]
    #[arg(long, value_name = "R", help_heading = HEADING)]
    node_radius: Option<f64>,
}

impl MetricOptions {
    /// The built-in metrics under these parameters.
    pub fn registry(&self) -> Result<Registry> {
        let Self { k, alpha_nn, alpha_ne, alpha_ee, node_radius } = *self;
        Registry::new(&Parameters { k, alpha_nn, alpha_ne, alpha_ee, node_radius })
    }
}
