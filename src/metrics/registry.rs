//! The list of all metrics.

use super::metric::BuiltIn;
use super::{Metric, Parameters, paper, shape, sprawlter, stress, universal};
use crate::error::{Error, Result};

static BUILT_IN: &[&BuiltIn] = &[
    &paper::ST,
    &paper::ELD,
    &paper::CN,
    &paper::AR,
    &stress::RS,
    &stress::KKS,
    &stress::NS,
    &stress::SNS,
    &stress::SGS,
    &stress::SCS,
    &stress::DRS,
    &stress::NMS,
    &universal::ANGULAR_RESOLUTION,
    &universal::ASPECT_RATIO,
    &universal::CROSSING_ANGLE,
    &universal::EDGE_CROSSINGS,
    &universal::EDGE_LENGTH_DEVIATION,
    &universal::EDGE_ORTHOGONALITY,
    &universal::KRUSKAL_STRESS,
    &universal::NEIGHBOURHOOD_PRESERVATION,
    &universal::NODE_RESOLUTION,
    &universal::NODE_UNIFORMITY,
    &universal::GABRIEL_RATIO,
    &shape::SHAPE_EMST,
    &shape::SHAPE_RNG,
    &shape::SHAPE_GABRIEL,
    &shape::SHAPE_DELAUNAY,
    &shape::SHAPE_KNN,
    &shape::SHAPE_EMST_BOUND,
    &sprawlter::SPRAWL,
    &sprawlter::COUNT_NN,
    &sprawlter::CLUTTER_NN,
    &sprawlter::SPRAWLTER_NN,
    &sprawlter::COUNT_NE,
    &sprawlter::CLUTTER_NE,
    &sprawlter::SPRAWLTER_NE,
    &sprawlter::COUNT_EE,
    &sprawlter::CLUTTER_EE,
    &sprawlter::SPRAWLTER_EE,
    &sprawlter::DUNNE_NN,
    &sprawlter::DUNNE_EE,
];

/// Finds metrics by id: the built-in ones, and any that are added.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Registry {
    metrics: Vec<Metric>,
    parameters: Parameters,
}

impl Default for Registry {
    fn default() -> Self {
        Self::built_in(&Parameters::default())
    }
}

impl Registry {
    /// The built-in metrics under `parameters`.
    ///
    /// # Errors
    /// If a parameter is out of range.
    pub fn new(parameters: &Parameters) -> Result<Self> {
        parameters.check()?;
        Ok(Self::built_in(parameters))
    }

    fn built_in(parameters: &Parameters) -> Self {
        Self {
            metrics: BUILT_IN.iter().map(|&entry| Metric::built_in(entry, parameters)).collect(),
            parameters: parameters.clone(),
        }
    }

    /// The parameters of its built-in metrics.
    pub fn parameters(&self) -> &Parameters {
        &self.parameters
    }

    /// All metrics, in the order of the manual.
    pub fn metrics(&self) -> &[Metric] {
        &self.metrics
    }

    /// The metric called `id`, in any letter case.
    ///
    /// # Errors
    /// If there is none. The message lists the known ids and the nearest.
    pub fn get(&self, id: &str) -> Result<Metric> {
        self.find(id.trim()).cloned().ok_or_else(|| {
            Error::unknown("metric", id, &self.metrics.iter().map(Metric::id).collect::<Vec<_>>())
        })
    }

    /// Adds a metric of your own.
    ///
    /// # Errors
    /// If its id is taken, or could not be written in a list such as `st,cn=2%`.
    pub fn add(&mut self, metric: Metric) -> Result<()> {
        let id = metric.id();
        let cause = if id.is_empty() || id.trim() != id || id.contains([',', '+', '=']) {
            format!("`{id}` cannot name a metric: it is empty, padded, or has `,`, `+` or `=`")
        } else if self.find(id).is_some() {
            format!("there is a metric called `{id}` already")
        } else {
            self.metrics.push(metric);
            return Ok(());
        };
        Err(Error::usage(cause).advise("choose another name"))
    }

    fn find(&self, id: &str) -> Option<&Metric> {
        self.metrics.iter().find(|metric| metric.id().eq_ignore_ascii_case(id))
    }
}
