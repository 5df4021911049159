//! What a search minimises. Nothing outside this module knows which objective it serves.

mod distance;
mod greedy;
mod mix;
mod moves;
mod slot_moves;
mod slots;

pub(super) use distance::Distance;

use super::iterate::Iterate;
use super::sampler::Sampler;
use super::schedule::Control;
use crate::drawing::Drawing;
use crate::error::Result;
use crate::geometry::Point;

/// Nodes with their new positions, in a chain's local coordinates.
pub(super) type Moves = Vec<(usize, Point)>;

/// Judges drawings, and gives each chain an energy to anneal.
pub(super) trait Objective: Sync {
    /// What is to be least, computed from scratch. It decides between results.
    fn loss(&self, drawing: &Drawing) -> Result<f64>;

    /// `loss` in points, of which more are better and a hundred are a lot.
    fn score(&self, loss: f64) -> f64;

    /// Whether nothing better than `loss` is worth looking for.
    fn is_reached(&self, loss: f64) -> bool;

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
}
