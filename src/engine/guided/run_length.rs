//! How long an annealing may run: in steps, in calls and on the clock.

use std::time::{Duration, Instant};

use crate::engine::clock::Clock;

pub(super) struct RunLength<'a> {
    pub steps: f64,
    /// Of a costly metric.
    pub calls: u64,
    clock: &'a Clock,
    began: Instant,
    time: Option<Duration>,
}

impl<'a> RunLength<'a> {
    /// It may take `time_share` of the time that `clock` has left.
    pub fn new(steps: f64, calls: u64, clock: &'a Clock, time_share: f64) -> Self {
        let time = clock.remaining().map(|left| left.mul_f64(time_share));
        Self { steps, calls, clock, began: Instant::now(), time }
    }

    /// The share that is over, by whichever limit is nearest. So a chain that is short of time or
    /// calls cools faster, instead of being cut off while it is hot.
    pub fn done(&self, steps: u64, calls: u64) -> f64 {
        if self.clock.reason_to_stop().is_some() {
            return 1.0;
        }
        (steps as f64 / self.steps).max(calls as f64 / self.calls as f64).max(self.time_share())
    }

    fn time_share(&self) -> f64 {
        self.time
            .map_or(0.0, |time| self.began.elapsed().as_secs_f64() / time.as_secs_f64().max(1e-9))
    }

    pub fn ran_out_of_time(&self) -> bool {
        self.time_share() >= 1.0
    }

    /// The steps that a chain will have taken at the end, going by its pace so far.
    pub fn expected_steps(&self, steps: u64, done: f64) -> f64 {
        if steps == 0 { self.steps } else { steps as f64 / done }
    }
}
