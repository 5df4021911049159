//! When a search has to end early.

use std::time::{Duration, Instant};

use super::{Interrupt, StopReason};

#[derive(Clone)]
pub(super) struct Clock {
    pub interrupt: Interrupt,
    deadline: Option<Instant>,
}

impl Clock {
    pub fn starting_now(limit: Option<Duration>) -> Self {
        let deadline = limit.and_then(|limit| Instant::now().checked_add(limit));
        Self { interrupt: Interrupt::default(), deadline }
    }

    /// The time left, if there is a limit.
    pub fn remaining(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    pub fn reason_to_stop(&self) -> Option<StopReason> {
        if self.interrupt.is_raised() {
            return Some(StopReason::Interrupted);
        }
        self.remaining().filter(Duration::is_zero).map(|_| StopReason::TimeLimit)
    }
}
