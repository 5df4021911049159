//! What a search minimises. Nothing outside this module knows which objective it serves.

mod coverage;
mod distance;
mod greedy;
mod likeness;
mod metric_value;
mod mix;
mod moves;
mod slot_moves;
mod slots;

pub(super) use metric_value::MetricValue;

use super::iterate::Iterate;
use super::sampler::Sampler;
use super::schedule::Control;
use super::tuning;
use crate::drawing::Drawing;
use crate::engine::Aim;
use crate::engine::search::Target;
use crate::error::Result;
use crate::geometry::Point;

/// Nodes with their new positions, in a chain's local coordinates.
pub(super) type Moves = Vec<(usize, Point)>;

/// What the budget is planned from, besides the held metrics.
#[derive(Clone, Copy)]
pub(super) struct Demand {
    /// Roughly the time that proposing and pricing a move takes.
    pub nanoseconds: f64,
    /// Whether the objective calls a costly metric.
    pub costly: bool,
    /// The nodes that the budget is for.
    pub nodes: f64,
    /// The share of the usual budget.
    pub share: f64,
}

impl Demand {
    pub fn of_aim(aim: Aim, nodes: usize) -> Self {
        let share = if aim == Aim::Likeness { tuning::likeness::BUDGET } else { 1.0 };
        Self { share, ..Self::of_slots(nodes) }
    }

    pub fn of_slots(nodes: usize) -> Self {
        let nodes = nodes as f64;
        Self { nanoseconds: 400.0 + nodes.min(5000.0), costly: false, nodes, share: 1.0 }
    }
}

/// The objective that reaches `target` by the measure `aim`.
pub(super) fn of_target<'a>(
    target: &'a Target,
    aim: Aim,
    sampler: &mut Sampler,
) -> Box<dyn Objective + 'a> {
    match aim {
        Aim::Similarity => Box::new(distance::Distance::new(target, sampler)),
        Aim::Likeness => Box::new(likeness::Likeness::new(&target.shape, sampler)),
    }
}

/// Judges drawings, and gives each chain an energy to anneal.
pub(super) trait Objective: Sync {
    /// What is to be least, computed from scratch. It decides between results.
    fn loss(&self, drawing: &Drawing) -> Result<f64>;

    /// Losses that differ by less than this agree.
    fn agreement(&self) -> f64;

    /// Whether nothing better than `loss` is worth looking for.
    fn is_reached(&self, loss: f64) -> bool;

    /// The fixed points, if any, that it compares normalised positions with. A chain must then
    /// keep its drawing normalised, and a turned start is another start.
    fn points(&self) -> Option<&[Point]>;

    /// Whether the loss calls no costly metric.
    fn is_cheap_to_judge(&self) -> bool {
        true
    }

    /// Whether the energy calls none.
    fn is_cheap_to_price(&self) -> bool {
        true
    }

    fn demand(&self, nodes: usize) -> Demand {
        Demand::of_slots(nodes)
    }

    /// The energy of a chain that begins at `iterate`.
    fn energy(&self, iterate: &Iterate) -> Result<Box<dyn Energy + '_>>;
}

/// One chain's stand-in for the loss, which may be smoother and may have variables of its own.
/// It is scaled so that a moderate move of one node changes it by about 0.1.
pub(super) trait Energy: Send {
    fn value(&self, at: &[Point]) -> f64;

    fn begin_epoch(&mut self, control: &Control, at: &[Point]);

    /// Fills the empty `moves`, or leaves them empty to pass.
    fn propose(&mut self, iterate: &Iterate, sampler: &mut Sampler, moves: &mut Moves);

    /// The change that the proposed `moves` would make, or infinity if it is likely to exceed
    /// `limit`. [`Energy::conclude`] follows.
    fn price(&mut self, moves: &Moves, iterate: &Iterate, limit: f64) -> Result<f64>;

    /// The `moves` have been made or refused, which leaves the nodes `at` these positions.
    fn conclude(&mut self, moves: &Moves, accepted: bool, at: &[Point]) -> Result<()>;

    /// A Metropolis step in the energy's own variables, which no metric notices.
    fn step_alone(&mut self, _at: &[Point], _sampler: &mut Sampler) {}

    /// Starts afresh from `iterate`, which may have been resized. Returns the change in value.
    fn rebuild(&mut self, _iterate: &Iterate) -> Result<f64> {
        Ok(0.0)
    }

    /// Notes its own variables as they are now.
    fn mark(&mut self) {}

    /// Returns to the last mark, to which `iterate` has returned.
    fn go_back(&mut self, iterate: &Iterate) -> Result<()>;

    /// The evaluations of a costly metric so far.
    fn calls(&self) -> u64 {
        0
    }
}
