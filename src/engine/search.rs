//! What the engines are given, and what they give back.

use super::clock::Clock;
use super::rules::{Rules, State};
use super::{Settings, StopReason};
use crate::drawing::Drawing;
use crate::geometry::Point;
use crate::similarity::{Shape, similarity};

/// What any search must obey, and where it begins.
#[derive(Clone, Copy)]
pub(super) struct Task<'a> {
    pub rules: &'a Rules,
    pub settings: &'a Settings,
    pub clock: &'a Clock,
    /// Where the search begins.
    pub from: &'a State,
    pub seed: u64,
}

/// A shape to reach.
pub(super) struct Target {
    pub shape: Shape,
    /// What similarity counts from, and its distance from the shape.
    pub origin: Drawing,
    pub start_distance: f64,
}

impl Target {
    pub fn similarity_of(&self, positions: &[Point]) -> f64 {
        self.similarity(self.shape.distance(positions))
    }

    pub fn similarity(&self, distance: f64) -> f64 {
        similarity(distance, self.start_distance)
    }
}

/// A state on the way, with the steps taken to reach it.
#[derive(Clone)]
pub(super) struct Snapshot {
    pub step: u64,
    pub state: State,
}

pub(super) struct Found {
    pub best: State,
    pub steps: u64,
    pub stop_reason: StopReason,
    /// States between the first and `best`, in order.
    pub snapshots: Vec<Snapshot>,
    pub levelled_off: Option<bool>,
}

impl Found {
    /// `state`, without a step taken.
    pub fn at(state: &State, stop_reason: StopReason) -> Self {
        let levelled_off = (stop_reason == StopReason::Reached).then_some(true);
        Self { best: state.clone(), steps: 0, stop_reason, snapshots: Vec::new(), levelled_off }
    }
}
