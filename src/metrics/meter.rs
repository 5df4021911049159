//! Several metrics followed through a sequence of moves.

use std::sync::Arc;

use super::combination::{places_of_terms, sum, with_terms};
use super::metric::{BuiltIn, Method, ask, finite};
use super::parts::{Parts, Scope};
use super::{Measure, Metric, Move, Tracker};
use crate::drawing::Drawing;
use crate::error::Result;
use crate::geometry::Point;

enum Evaluator {
    BuiltIn {
        definition: &'static BuiltIn,
        parts: usize,
    },
    Custom {
        measure: Arc<dyn Measure>,
        tracker: Option<Box<dyn Tracker>>,
    },
    /// Weights, and the readings of the terms.
    Sum(Arc<[(f64, usize)]>),
}

struct Reading {
    evaluator: Evaluator,
    value: Option<f64>,
    /// The value after the proposed move, once it has been asked for.
    tried: Option<Option<f64>>,
}

/// A drawing with straight edges and the current values of some metrics.
///
/// [`propose`](Meter::propose) a move, ask for any of the [`trial`](Meter::trial) values, then
/// [`commit`](Meter::commit) or [`discard`](Meter::discard) it. Only what is asked for is
/// computed. Metrics are referred to by their index in the slice given to [`Meter::new`].
#[non_exhaustive]
pub struct Meter {
    current: Drawing,
    proposed: Drawing,
    moved: Vec<usize>,
    shared: Vec<Parts>,
    /// Those of the metrics, and then of any further terms of their sums.
    readings: Vec<Reading>,
}

/// The proposed move. A macro, because a method would borrow the whole meter.
macro_rules! proposed_move {
    ($meter:ident) => {
        Move {
            graph: $meter.current.graph(),
            nodes: &$meter.moved,
            before: $meter.current.positions(),
            after: $meter.proposed.positions(),
        }
    };
}

impl Meter {
    /// Starts at `drawing`, with its edges straightened.
    ///
    /// # Errors
    /// As [`evaluate`](super::evaluate).
    pub fn new(metrics: &[Metric], drawing: &Drawing) -> Result<Self> {
        Self::with_haste(metrics, drawing, false)
    }

    /// As [`Meter::new`], but several times as fast, for steering a search. Values are off by
    /// about 1e-6, and `sgs` by less than 1e-3. Exact ties and contacts, as on a lattice, may be decided
    /// either way. Confirm a result with [`evaluate`](super::evaluate).
    ///
    /// # Errors
    /// As [`evaluate`](super::evaluate).
    pub fn hasty(metrics: &[Metric], drawing: &Drawing) -> Result<Self> {
        Self::with_haste(metrics, drawing, true)
    }

    pub(crate) fn with_haste(metrics: &[Metric], drawing: &Drawing, hasty: bool) -> Result<Self> {
        metrics.iter().try_for_each(|metric| metric.check_size(drawing.graph()))?;
        let mut shared = Vec::new();
        let all = with_terms(metrics);
        let reading_of = |metric: &&Metric| {
            let evaluator = match &metric.method {
                Method::BuiltIn(definition, parameters) => Evaluator::BuiltIn {
                    definition,
                    parts: Parts::index_in(&mut shared, parameters),
                },
                Method::Custom(measure) => {
                    Evaluator::Custom { measure: Arc::clone(measure), tracker: None }
                }
                Method::Sum(_) => Evaluator::Sum(places_of_terms(metric, &all).into()),
            };
            Reading { evaluator, value: None, tried: None }
        };
        let readings = all.iter().map(reading_of).collect();
        shared.iter_mut().for_each(|parts| parts.hasty = hasty);
        let current = drawing.straightened();
        let proposed = current.clone();
        let mut meter = Self { current, proposed, moved: Vec::new(), shared, readings };
        meter.rebuild()?;
        Ok(meter)
    }

    /// The drawing after the last committed move.
    pub fn drawing(&self) -> &Drawing {
        &self.current
    }

    /// The current value of a metric.
    pub fn value(&self, metric: usize) -> Option<f64> {
        self.readings[metric].value
    }

    /// Proposes to move each of the given nodes to its point, in place of any earlier proposal.
    ///
    /// # Panics
    /// If a node is out of range or a point is not finite.
    pub fn propose(&mut self, moves: &[(usize, Point)]) {
        self.discard();
        for &(node, to) in moves {
            assert!(to.is_finite(), "node {node} cannot move to {to:?}");
            if !self.moved.contains(&node) {
                self.moved.push(node);
            }
            self.proposed.positions_mut()[node] = to;
        }
    }

    /// The value that a metric would have after the proposed move.
    ///
    /// # Errors
    /// If a metric of the user's fails.
    pub fn trial(&mut self, metric: usize) -> Result<Option<f64>> {
        self.trial_up_to(metric, f64::INFINITY)
    }

    /// As [`Meter::trial`], but a value above `ceiling` may be too low, and the move must then
    /// be discarded.
    pub(crate) fn trial_up_to(&mut self, metric: usize, ceiling: f64) -> Result<Option<f64>> {
        let reading = &mut self.readings[metric];
        if self.moved.is_empty() {
            return Ok(reading.value);
        }
        if let Some(value) = reading.tried {
            return Ok(value);
        }
        let change = proposed_move!(self);
        let value = finite(match &mut reading.evaluator {
            Evaluator::BuiltIn { definition, parts } => {
                let mut scope = Scope::new(&mut self.shared[*parts], &self.proposed, Some(change));
                scope.ceiling = ceiling;
                (definition.value)(&mut scope)
            }
            Evaluator::Custom { tracker: Some(tracker), .. } => tracker.try_move(&change),
            Evaluator::Custom { measure, .. } => ask(&**measure, &self.proposed)?,
            Evaluator::Sum(terms) => {
                let terms = Arc::clone(terms);
                terms.iter().try_for_each(|&(_, term)| self.trial(term).map(drop))?;
                sum(&terms, |term| self.readings[term].tried.flatten())
            }
        });
        self.readings[metric].tried = Some(value);
        Ok(value)
    }

    /// Makes the proposed move.
    ///
    /// # Errors
    /// If a metric of the user's fails.
    pub fn commit(&mut self) -> Result<()> {
        if self.moved.is_empty() {
            return Ok(());
        }
        for metric in 0..self.readings.len() {
            self.trial(metric)?;
        }
        let change = proposed_move!(self);
        let commit = |revised, parts: &mut Parts| parts.commit(&self.proposed, &change) | revised;
        let revised = self.shared.iter_mut().fold(false, commit);
        for reading in &mut self.readings {
            reading.value = reading.tried.take().flatten();
            match &mut reading.evaluator {
                Evaluator::Custom { tracker: Some(tracker), .. } => tracker.commit(&change),
                Evaluator::BuiltIn { definition, parts } if revised => {
                    let scope = &mut Scope::new(&mut self.shared[*parts], &self.proposed, None);
                    reading.value = finite((definition.value)(scope));
                }
                _ => {}
            }
        }
        if revised {
            self.add_up_sums();
        }
        for node in self.moved.drain(..) {
            self.current.positions_mut()[node] = self.proposed.positions()[node];
        }
        Ok(())
    }

    /// Drops the proposed move.
    pub fn discard(&mut self) {
        if self.moved.is_empty() {
            return;
        }
        let change = proposed_move!(self);
        for parts in &mut self.shared {
            parts.discard(&change);
        }
        for reading in &mut self.readings {
            if reading.tried.take().is_some()
                && let Evaluator::Custom { tracker: Some(tracker), .. } = &mut reading.evaluator
            {
                tracker.discard(&change);
            }
        }
        for node in self.moved.drain(..) {
            self.proposed.positions_mut()[node] = self.current.positions()[node];
        }
    }

    /// Computes everything from scratch, which sheds the rounding error of running sums.
    ///
    /// # Errors
    /// If a metric of the user's fails.
    pub fn rebuild(&mut self) -> Result<()> {
        self.discard();
        self.shared.iter_mut().for_each(Parts::clear);
        for reading in &mut self.readings {
            reading.value = finite(match &mut reading.evaluator {
                Evaluator::BuiltIn { definition, parts } => {
                    let scope = &mut Scope::new(&mut self.shared[*parts], &self.current, None);
                    (definition.value)(scope)
                }
                Evaluator::Custom { measure, tracker } => {
                    *tracker = measure.tracker(&self.current);
                    ask(&**measure, &self.current)?
                }
                Evaluator::Sum(_) => None,
            });
        }
        self.add_up_sums();
        Ok(())
    }

    fn add_up_sums(&mut self) {
        for index in 0..self.readings.len() {
            if let Evaluator::Sum(terms) = &self.readings[index].evaluator {
                self.readings[index].value = sum(terms, |term| self.readings[term].value);
            }
        }
    }
}
