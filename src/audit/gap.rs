//! The common unit of all metrics: the gap between a good layout and a random one.

use serde::Serialize;

use super::specimen::Specimen;
use crate::drawing::Drawing;
use crate::engine::Hold;
use crate::error::{Error, ErrorKind, Result};
use crate::layout::{Algorithm, layout};
use crate::metrics::{Direction, Metric, Tolerance};
use crate::stats::five_numbers;

/// A drawing that is no better than random beats them all once in 21 times.
pub(super) const RANDOM_LAYOUTS: usize = 20;
/// A smaller difference, relative to the values, is rounding.
const ROUNDING: f64 = 1e-12;

/// Gives the value of one metric.
pub(super) type Evaluate<'a> = &'a dyn Fn(&Drawing) -> Result<Option<f64>>;

/// A specimen, and random layouts of it at the same place and size.
pub(super) struct Baseline<'a> {
    pub specimen: &'a Specimen,
    pub random: Vec<Drawing>,
}

impl<'a> Baseline<'a> {
    pub fn new(specimen: &'a Specimen, seed: u64) -> Result<Self> {
        let random = |index: usize| {
            let seed = seed.wrapping_add((index as u64 + 1) << 32);
            specimen.like_start(&layout(specimen.start.graph(), Algorithm::Random, seed)?)
        };
        Ok(Self { specimen, random: (0..RANDOM_LAYOUTS).map(random).collect::<Result<_>>()? })
    }
}

/// How a metric ranks a drawing against the random layouts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Standing {
    /// Better than every one.
    Better,
    /// Within their range.
    Among,
    /// Worse than every one.
    Worse,
}

/// The scale of one metric on one specimen.
#[derive(Clone, Debug, Serialize)]
pub(super) struct Gap {
    pub graph: String,
    pub start: f64,
    pub random_median: f64,
    pub random_range: [f64; 2],
    /// How many of the random layouts have no value.
    pub random_undefined: usize,
    /// From the start to the random median. If the start is within the random range, that would
    /// be noise and might be next to nothing, so the width of the range stands in.
    #[serde(rename = "gap")]
    pub width: f64,
    /// 1 if higher values are worse, else −1.
    #[serde(skip)]
    sign: f64,
}

impl Gap {
    fn new(metric: &Metric, evaluate: Evaluate<'_>, baseline: &Baseline<'_>) -> Result<Self> {
        let Specimen { name, start } = baseline.specimen;
        let undefined = |what: &str| {
            Error::input(format!("`{}` is undefined for {what}, so it has no gap", metric.id()))
                .advise("audit it on other graphs")
        };
        let start = evaluate(start)?.ok_or_else(|| undefined("the start drawing"))?;
        let random = defined_values(evaluate, &baseline.random)?;
        let [least, _, median, _, most] = five_numbers(&random)
            .filter(|_| 2 * random.len() >= RANDOM_LAYOUTS)
            .ok_or_else(|| undefined("most random layouts"))?;
        let mut gap = Self {
            graph: name.clone(),
            start,
            random_median: median,
            random_range: [least, most],
            random_undefined: RANDOM_LAYOUTS - random.len(),
            width: most - least,
            sign: if metric.info().direction == Direction::Lower { 1.0 } else { -1.0 },
        };
        if gap.standing(start) != Standing::Among {
            gap.width = (gap.random_median - start).abs();
        }
        Ok(gap)
    }

    pub fn standing(&self, value: f64) -> Standing {
        let ends = self.random_range;
        if ends.iter().all(|&end| self.is_worse(end, value)) {
            Standing::Better
        } else if ends.iter().all(|&end| self.is_worse(value, end)) {
            Standing::Worse
        } else {
            Standing::Among
        }
    }

    /// Whether the start drawing beats every random layout, so that the gap means quality.
    pub fn separates(&self) -> bool {
        self.standing(self.start) == Standing::Better
    }

    /// Whether `value` is worse than `other` by more than rounding.
    pub fn is_worse(&self, value: f64, other: f64) -> bool {
        self.sign * (value - other) > ROUNDING * value.abs().max(other.abs())
    }

    /// The half-width of a band of `share` of the gap.
    pub fn tolerance(&self, share: f64) -> f64 {
        // A constant that is computed, not printed, still wobbles in its last digits.
        (share * self.width).max(ROUNDING * self.start.abs())
    }

    /// How many gaps `value` is worse than the start; negative if it is better.
    pub fn shift(&self, value: f64) -> Option<f64> {
        // Adding zero turns −0 into 0.
        (self.width > 0.0).then(|| self.sign * (value - self.start) / self.width + 0.0)
    }
}

/// A metric with its gap for each specimen.
#[derive(Clone, Debug)]
pub(super) struct Calibrated {
    pub metric: Metric,
    pub gaps: Vec<Gap>,
}

impl Calibrated {
    pub fn new(metric: &Metric, baselines: &[Baseline<'_>]) -> Result<Self> {
        Self::through(metric, &|drawing| metric.evaluate(drawing), baselines)
    }

    /// `None` if the metric ignores positions, is undefined for one of the graphs, or if one is
    /// too large for it.
    pub fn if_possible(metric: &Metric, baselines: &[Baseline<'_>]) -> Result<Option<Self>> {
        match metric.info().reads_positions.then(|| Self::new(metric, baselines)).transpose() {
            Err(error) if matches!(error.kind(), ErrorKind::Input | ErrorKind::Limit) => Ok(None),
            calibrated => calibrated,
        }
    }

    /// As [`Calibrated::new`], asking for the values through `evaluate`.
    pub fn through(
        metric: &Metric,
        evaluate: Evaluate<'_>,
        baselines: &[Baseline<'_>],
    ) -> Result<Self> {
        let gap = |one: &Baseline<'_>| {
            Gap::new(metric, evaluate, one).map_err(|error| error.in_file(&one.specimen.name))
        };
        let gaps = baselines.iter().map(gap).collect::<Result<_>>()?;
        Ok(Self { metric: metric.clone(), gaps })
    }

    pub fn id(&self) -> &str {
        self.metric.id()
    }

    /// How many gaps `value` is worse than a specimen's start. `None` where the metric does not
    /// rank that start above the random layouts, and so has no gap to measure by.
    pub fn shift(&self, specimen: usize, value: Option<f64>) -> Option<f64> {
        let gap = &self.gaps[specimen];
        gap.shift(value.filter(|_| gap.separates())?)
    }

    /// Holds the metric within `share` of its gap on a specimen.
    pub fn hold(&self, specimen: usize, share: f64) -> Hold {
        let width = self.gaps[specimen].tolerance(share);
        Hold::within(self.metric.clone(), Tolerance::Absolute(width))
    }
}

/// The values for those of `drawings` that have one.
pub(super) fn defined_values(evaluate: Evaluate<'_>, drawings: &[Drawing]) -> Result<Vec<f64>> {
    drawings.iter().filter_map(|drawing| evaluate(drawing).transpose()).collect()
}

pub(super) fn percent(share: f64) -> String {
    Tolerance::Relative(share).to_string()
}
