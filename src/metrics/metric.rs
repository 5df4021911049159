//! A metric, built in or the user's, and evaluation from scratch.

use std::fmt;
use std::sync::Arc;

use super::parts::{Parts, Scope};
use super::{Measure, MetricInfo, Parameters};
use crate::drawing::{Drawing, Graph, Hops};
use crate::error::Result;

/// The definition of a built-in metric.
pub(super) struct BuiltIn {
    pub info: MetricInfo,
    pub value: fn(&mut Scope<'_>) -> Option<f64>,
    /// Roughly the nanoseconds that moving one node takes, given the node and edge counts.
    /// The engine plans by this instead of by the clock, so that runs are reproducible.
    pub move_cost: fn(f64, f64) -> f64,
}

#[derive(Clone)]
pub(super) enum Method {
    BuiltIn(&'static BuiltIn, Parameters),
    Custom(Arc<dyn Measure>),
}

/// A named way to measure drawings. Cheap to clone.
#[derive(Clone)]
#[non_exhaustive]
pub struct Metric {
    info: Arc<MetricInfo>,
    pub(super) method: Method,
}

impl Metric {
    /// A metric of your own.
    pub fn new(info: MetricInfo, measure: impl Measure + 'static) -> Self {
        Self { info: Arc::new(info), method: Method::Custom(Arc::new(measure)) }
    }

    pub(super) fn built_in(definition: &'static BuiltIn, parameters: &Parameters) -> Self {
        let method = Method::BuiltIn(definition, parameters.clone());
        Self { info: Arc::new(definition.info.clone()), method }
    }

    /// The same way of measuring, declared differently.
    pub(crate) fn with_info(&self, info: MetricInfo) -> Self {
        Self { info: Arc::new(info), method: self.method.clone() }
    }

    /// The name used on the command line and in reports.
    pub fn id(&self) -> &str {
        &self.info.id
    }

    /// What the metric declares about itself.
    pub fn info(&self) -> &MetricInfo {
        &self.info
    }

    /// The value for `drawing`, from scratch; `None` where the metric is undefined.
    ///
    /// # Errors
    /// As [`evaluate`].
    pub fn evaluate(&self, drawing: &Drawing) -> Result<Option<f64>> {
        Ok(evaluate(std::slice::from_ref(self), drawing)?[0])
    }

    pub(super) fn check_size(&self, graph: &Graph) -> Result<()> {
        if self.info.all_pairs {
            Hops::check_memory(graph, &format!("the metric `{}`", self.id()))?;
        }
        Ok(())
    }

    /// Roughly the nanoseconds that moving one node of `drawing` takes.
    pub(crate) fn move_cost(&self, drawing: &Drawing) -> f64 {
        let nodes = drawing.graph().node_count() as f64;
        let edges = drawing.graph().edges().len() as f64;
        match &self.method {
            Method::BuiltIn(definition, _) => (definition.move_cost)(nodes, edges),
            Method::Custom(_) if self.info.costly => 1e6,
            Method::Custom(measure) if measure.tracker(drawing).is_some() => 2.0 * (nodes + edges),
            // Nothing is known, so assume a pass over all pairs.
            Method::Custom(_) => nodes * (nodes + edges),
        }
    }
}

impl fmt::Debug for Metric {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Metric").field(&self.id()).finish()
    }
}

/// The values of `metrics` for `drawing`, from scratch, with common work done once.
/// A value is `None` where its metric is undefined, and never NaN or infinite.
///
/// # Errors
/// If the graph is too large for one of the metrics, or a metric of the user's fails.
pub fn evaluate(metrics: &[Metric], drawing: &Drawing) -> Result<Vec<Option<f64>>> {
    metrics.iter().try_for_each(|metric| metric.check_size(drawing.graph()))?;
    let mut shared = Vec::new();
    let value_of = |metric: &Metric| {
        Ok(finite(match &metric.method {
            Method::BuiltIn(definition, parameters) => {
                let index = Parts::index_in(&mut shared, parameters);
                (definition.value)(&mut Scope::new(&mut shared[index], drawing, None))
            }
            Method::Custom(measure) => measure.evaluate(drawing)?,
        }))
    };
    metrics.iter().map(value_of).collect()
}

pub(super) fn finite(value: Option<f64>) -> Option<f64> {
    value.filter(|value| value.is_finite())
}
