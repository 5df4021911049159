//! The frames of a morph as they are found: confirmed states, each within a stride of the last.

mod route;
mod settle;
mod track;

pub(super) use settle::settle;
pub(super) use track::track;

use super::chain::Rank;
use super::iterate::{Iterate, TrustRegion};
use super::objective::Objective;
use crate::engine::rules::{Rules, State};
use crate::engine::search::{Found, Snapshot, Task};
use crate::error::Result;
use crate::geometry::{Point, rms_radius};

/// Smooth motion: the longest move of a node between frames, as a share of the start's diagonal.
const SMOOTH_STRIDE: f64 = 0.05;
const SMOOTH_FRAMES: usize = 150;
/// A trust region is smaller than a stride, since a frame may yet be resized.
const REGION: f64 = 0.85;

pub(super) struct Path<'a> {
    rules: &'a Rules,
    first: &'a State,
    snapshots: Vec<Snapshot>,
    /// The most snapshots, which leave out the first state and the last.
    most: usize,
    stride: f64,
    steps: u64,
}

impl<'a> Path<'a> {
    pub fn new(task: &Task<'a>) -> Self {
        let (frames, stride) = if task.settings.smooth {
            (SMOOTH_FRAMES, SMOOTH_STRIDE * task.rules.start.bounds().diagonal())
        } else {
            (task.settings.frames, f64::INFINITY)
        };
        let (rules, first) = (task.rules, task.from);
        Self { rules, first, snapshots: Vec::new(), most: frames - 2, stride, steps: 0 }
    }

    pub fn last(&self) -> &State {
        self.snapshots.last().map_or(self.first, |snapshot| &snapshot.state)
    }

    pub fn frames_left(&self) -> usize {
        self.most - self.snapshots.len()
    }

    /// The longest move of a node from the last state to `state`.
    pub fn gap_to(&self, state: &State) -> f64 {
        let pairs = self.last().positions().iter().zip(state.positions());
        pairs.map(|(a, b)| a.distance(*b)).fold(0.0, f64::max)
    }

    pub fn can_step_to(&self, state: &State) -> bool {
        self.gap_to(state) <= self.stride
    }

    /// What keeps the nodes within `share` of a stride of `centres`, if motion is to be smooth.
    pub fn region(&self, centres: Vec<Point>, share: f64) -> Option<TrustRegion> {
        let radius = REGION * share * self.stride / rms_radius(self.last().positions());
        radius.is_finite().then_some(TrustRegion { centres, radius })
    }

    /// Adds the drawing that `iterate` has reached in `steps`, at about the size ratio `size`.
    /// Answers whether it could be the next frame.
    pub fn extend(&mut self, iterate: &Iterate, size: f64, steps: u64) -> Result<bool> {
        self.steps += steps;
        let state = self.rules.confirm_resized(iterate.drawing().positions().to_vec(), size)?;
        let Some(state) = state.filter(|state| self.can_step_to(state)) else { return Ok(false) };
        self.snapshots.push(Snapshot { step: self.steps, state });
        Ok(true)
    }

    /// Drops the frames after the one that is the best result under `rules`.
    fn end_at_best(&mut self, rules: &Rules, objective: &dyn Objective) -> Result<()> {
        let states = std::iter::once(self.first).chain(self.snapshots.iter().map(|s| &s.state));
        let ranks =
            states.map(|state| Rank::of(state, rules, objective)).collect::<Result<Vec<_>>>()?;
        let best = (0..ranks.len()).min_by(|&a, &b| ranks[a].order(&ranks[b]));
        self.snapshots.truncate(best.unwrap_or(0));
        Ok(())
    }

    /// Adds the frames to `found`, whose best state gives way to the last frame if it is more
    /// than a stride from that.
    pub fn finish(mut self, mut found: Found) -> Found {
        if !self.can_step_to(&found.best) {
            found.best = self.last().clone();
        }
        self.snapshots.iter_mut().for_each(|snapshot| snapshot.step += found.steps);
        Found { steps: found.steps + self.steps, snapshots: self.snapshots, ..found }
    }
}
