//! Parameters of the built-in metrics, and sums of metrics.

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
    /// Add the metric NAME, a weighted sum of others, as in mix=0.7*st+0.001*cn; lower is better
    #[arg(long, value_name = "NAME=SUM", help_heading = HEADING)]
    combine: Vec<String>,
}

impl MetricOptions {
    /// The built-in metrics under these parameters, and the sums.
    pub fn registry(&self) -> Result<Registry> {
        self.registry_with(|_| Ok(()))
    }

    /// As [`MetricOptions::registry`], with what `add` adds before the sums, which may use it.
    pub fn registry_with(&self, add: impl FnOnce(&mut Registry) -> Result<()>) -> Result<Registry> {
        let Self { k, alpha_nn, alpha_ne, alpha_ee, node_radius, .. } = *self;
        let mut registry =
            Registry::new(&Parameters { k, alpha_nn, alpha_ne, alpha_ee, node_radius })?;
        add(&mut registry)?;
        self.combine.iter().try_for_each(|sum| registry.combine(sum))?;
        Ok(registry)
    }
}
