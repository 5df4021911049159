//! A metric, built in or the user's, and evaluation from scratch.

use std::fmt;
use std::sync::Arc;

use super::combination::{places_of_terms, sum, with_terms};
use super::parts::{Parts, Scope};
use super::{Measure, MetricInfo, Parameters};
use crate::drawing::{Drawing, Graph, Hops};
use crate::error::Result;

/// The definition of a built-in metric.
pub(super) struct BuiltIn {
    pub info: MetricInfo,
    pub value: fn(&mut Scope<'_>) -> Option<f64>,
    /// Roughly the nanoseconds that moving one node takes in a hasty meter, given the node and
    /// edge counts.
    pub move_cost: fn(f64, f64) -> f64,
}

#[derive(Clone)]
pub(super) enum Method {
    BuiltIn(&'static BuiltIn, Parameters),
    Custom(Arc<dyn Measure>),
    /// Weights and terms, none of which is a sum itself.
    Sum(Arc<[(f64, Metric)]>),
}

impl Method {
    pub fn is(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::BuiltIn(a, own), Self::BuiltIn(b, others)) => {
                std::ptr::eq(*a, *b) && own == others
            }
            (Self::Custom(a), Self::Custom(b)) => Arc::ptr_eq(a, b),
            _ => false,
        }
    }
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
        Self::of(info, Method::Custom(Arc::new(measure)))
    }

    pub(super) fn of(info: MetricInfo, method: Method) -> Self {
        Self { info: Arc::new(info), method }
    }

    pub(super) fn built_in(definition: &'static BuiltIn, parameters: &Parameters) -> Self {
        Self::of(definition.info.clone(), Method::BuiltIn(definition, parameters.clone()))
    }

    /// The same way of measuring, declared differently.
    pub(crate) fn with_info(&self, info: MetricInfo) -> Self {
        Self::of(info, self.method.clone())
    }

    /// The name used on the command line and in reports.
    pub fn id(&self) -> &str {
        &self.info.id
    }

    /// What the metric declares about itself.
    pub fn info(&self) -> &MetricInfo {
        &self.info
    }

    /// The weights and the metrics of a sum that [`Registry::combine`](super::Registry::combine)
    /// made; empty for any other metric. None of them is a sum itself.
    pub fn terms(&self) -> &[(f64, Self)] {
        if let Method::Sum(terms) = &self.method { terms } else { &[] }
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
    let value_of = |metric: &&Metric| {
        Ok(finite(match &metric.method {
            Method::BuiltIn(definition, parameters) => {
                let index = Parts::index_in(&mut shared, parameters);
                (definition.value)(&mut Scope::new(&mut shared[index], drawing, None))
            }
            Method::Custom(measure) => ask(&**measure, drawing)?,
            Method::Sum(_) => None,
        }))
    };
    let all = with_terms(metrics);
    let values: Vec<_> = all.iter().map(value_of).collect::<Result<_>>()?;
    let summed = |(metric, &value): (&Metric, _)| match metric.method {
        Method::Sum(_) => sum(&places_of_terms(metric, &all), |term| values[term]),
        _ => value,
    };
    Ok(metrics.iter().zip(&values).map(summed).collect())
}

/// The value of a metric of the user's. An error carries the drawing, so that it can be replayed.
pub(super) fn ask(measure: &dyn Measure, drawing: &Drawing) -> Result<Option<f64>> {
    measure.evaluate(drawing).map_err(|error| error.attach(drawing.clone()))
}

pub(super) fn finite(value: Option<f64>) -> Option<f64> {
    value.filter(|value| value.is_finite())
}
