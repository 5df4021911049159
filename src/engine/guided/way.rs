//! The frames of a morph as they are found: confirmed states, each within a stride of the last.

use super::walker::{Leash, Walker};
use crate::engine::StopReason;
use crate::engine::rules::{Rules, State};
use crate::engine::search::{Found, Still, Task};
use crate::error::Result;
use crate::geometry::{Point, rms_radius};
use crate::similarity::Shape;

/// Smooth motion: the longest way of a node between frames, as a share of the start's diagonal.
const SMOOTH_STRIDE: f64 = 0.05;
const SMOOTH_FRAMES: usize = 150;
/// A leash is shorter than a stride, since a frame may yet be resized.
const LEASH: f64 = 0.85;

pub(super) struct Way<'a> {
    rules: &'a Rules,
    first: &'a State,
    stills: Vec<Still>,
    /// The most stills, which leave out the first state and the last.
    most: usize,
    stride: f64,
    steps: u64,
}

impl<'a> Way<'a> {
    pub fn new(task: &Task<'a>) -> Self {
        let (frames, stride) = if task.settings.smooth {
            (SMOOTH_FRAMES, SMOOTH_STRIDE * task.rules.start.bounds().diagonal())
        } else {
            (task.settings.frames, f64::INFINITY)
        };
        let (rules, first) = (task.rules, task.from);
        Self { rules, first, stills: Vec::new(), most: frames - 2, stride, steps: 0 }
    }

    pub fn last(&self) -> &State {
        self.stills.last().map_or(self.first, |still| &still.state)
    }

    pub fn frames_left(&self) -> usize {
        self.most - self.stills.len()
    }

    /// The longest way of a node from the last state to `state`.
    pub fn gap_to(&self, state: &State) -> f64 {
        let pairs = self.last().positions().iter().zip(state.positions());
        pairs.map(|(a, b)| a.distance(*b)).fold(0.0, f64::max)
    }

    pub fn can_step_to(&self, state: &State) -> bool {
        self.gap_to(state) <= self.stride
    }

    /// What keeps a walker within `share` of a stride of `posts`, if motion is to be smooth.
    pub fn leash(&self, posts: Vec<Point>, share: f64) -> Option<Leash> {
        let length = LEASH * share * self.stride / rms_radius(self.last().positions());
        length.is_finite().then_some(Leash { posts, length })
    }

    /// Adds the drawing that `walker` has reached in `steps`, at about the size ratio `size`.
    /// Answers whether it could be the next frame.
    pub fn extend(&mut self, walker: &Walker, size: f64, steps: u64) -> Result<bool> {
        self.steps += steps;
        if !walker.in_bands() {
            return Ok(false);
        }
        let state = self.rules.confirm_resized(walker.positions().to_vec(), size)?;
        let Some(state) = state.filter(|state| self.can_step_to(state)) else { return Ok(false) };
        self.stills.push(Still { step: self.steps, state });
        Ok(true)
    }

    /// Drops the frames after the one that is most like `shape`.
    pub fn end_nearest_to(&mut self, shape: &Shape) {
        let states = std::iter::once(self.first).chain(self.stills.iter().map(|s| &s.state));
        let distances = states.map(|state| shape.distance(state.positions())).enumerate();
        let nearest = distances.min_by(|a, b| a.1.total_cmp(&b.1));
        self.stills.truncate(nearest.map_or(0, |(index, _)| index));
    }

    /// Ends at `goal` if that is within a stride. `before` steps were taken before the way began.
    pub fn finish(mut self, goal: &State, before: u64, stop_reason: StopReason) -> Found {
        let best = if self.can_step_to(goal) { goal } else { self.last() }.clone();
        self.stills.iter_mut().for_each(|still| still.step += before);
        Found { best, steps: before + self.steps, stop_reason, stills: self.stills }
    }
}
