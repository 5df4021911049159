//! Which metrics to hold, and the bands that follow from a start drawing.

use crate::drawing::Drawing;
use crate::error::{Error, Result};
use crate::metrics::{self, Metric, Registry, Tolerance};

/// A metric to keep near its start value.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Hold {
    /// The metric.
    pub metric: Metric,
    /// How far it may stray.
    pub tolerance: Tolerance,
}

impl Hold {
    /// Holds `metric` within its default tolerance.
    pub fn new(metric: Metric) -> Self {
        Self { tolerance: metric.info().tolerance, metric }
    }

    /// Holds `metric` within `tolerance`.
    pub fn within(metric: Metric, tolerance: Tolerance) -> Self {
        Self { metric, tolerance }
    }

    /// Reads a list such as `st,cn=2%,ar=0.01`. A `+` may stand for the comma.
    ///
    /// # Errors
    /// On an unknown or repeated metric, one that ignores positions, or a bad tolerance.
    pub fn parse_list(text: &str, registry: &Registry) -> Result<Vec<Self>> {
        let parse = |item: &str| match item.split_once('=') {
            Some((id, tolerance)) => Ok(Self::within(registry.get(id)?, tolerance.parse()?)),
            None => registry.get(item).map(Self::new),
        };
        let items = text.split([',', '+']).filter(|item| !item.trim().is_empty());
        let holds = items.map(parse).collect::<Result<Vec<_>>>()?;
        if holds.is_empty() {
            return Err(Error::usage("no metric is named to hold").advise("write, say, `st,cn`"));
        }
        check(&holds)?;
        Ok(holds)
    }
}

fn check(holds: &[Hold]) -> Result<()> {
    for (index, hold) in holds.iter().enumerate() {
        let id = hold.metric.id();
        let width = hold.tolerance.around(1.0);
        let cause = if holds[..index].iter().any(|earlier| earlier.metric.id() == id) {
            format!("`{id}` is held twice")
        } else if !hold.metric.info().reads_positions {
            format!("`{id}` does not depend on positions, so there is nothing to hold")
        } else if !(width.is_finite() && width >= 0.0) {
            format!("the tolerance of `{id}` is not a number of at least 0")
        } else {
            continue;
        };
        return Err(Error::usage(cause).advise("correct the list of held metrics"));
    }
    Ok(())
}

/// The values that a held metric may take.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Band {
    /// The metric.
    pub metric: Metric,
    /// Its value for the start drawing.
    pub start: f64,
    /// The largest allowed difference from `start`.
    pub tolerance: f64,
}

impl Band {
    pub(super) fn all(holds: &[Hold], start: &Drawing) -> Result<Vec<Self>> {
        check(holds)?;
        let held: Vec<Metric> = holds.iter().map(|hold| hold.metric.clone()).collect();
        let band = |(hold, value): (&Hold, Option<f64>)| {
            let start = value.ok_or_else(|| {
                Error::input(format!("`{}` is undefined for the start drawing", hold.metric.id()))
                    .advise("hold another metric, or start from another layout")
            })?;
            Ok(Self { metric: hold.metric.clone(), start, tolerance: hold.tolerance.around(start) })
        };
        holds.iter().zip(metrics::evaluate(&held, start)?).map(band).collect()
    }

    /// Whether `value` is inside the band.
    pub fn contains(&self, value: f64) -> bool {
        (value - self.start).abs() <= self.tolerance
    }
}
