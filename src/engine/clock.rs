//! When a search has to end early.

use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use super::{Interrupt, StopReason};

/// How long the frames may take once the search has been stopped.
const GRACE: Duration = Duration::from_millis(500);

#[derive(Clone)]
pub(super) struct Clock {
    pub interrupt: Interrupt,
    deadline: Option<Instant>,
    /// If an interrupt leaves some time: when that ends, from the moment that it is noticed.
    grace_ends: Option<Arc<OnceLock<Instant>>>,
    grace: Duration,
}

impl Clock {
    pub fn starting_now(limit: Option<Duration>) -> Self {
        let deadline = limit.and_then(|limit| Instant::now().checked_add(limit));
        let grace = limit.map_or(GRACE, |limit| GRACE.min(limit / 2));
        Self { interrupt: Interrupt::default(), deadline, grace_ends: None, grace }
    }

    /// A clock that runs out after one of `parts` equal parts of the time left.
    pub fn part(&self, parts: u32) -> Self {
        let deadline = self.remaining().map(|left| Instant::now() + left / parts);
        Self { deadline, grace: self.grace / parts, ..self.clone() }
    }

    /// A clock that leaves a moment for the frames, however the search was stopped.
    pub fn with_grace(&self) -> Self {
        let deadline = self.deadline.map(|deadline| deadline.max(Instant::now() + self.grace));
        Self { deadline, grace_ends: Some(Arc::default()), ..self.clone() }
    }

    /// The time left, if there is a limit.
    pub fn remaining(&self) -> Option<Duration> {
        let interrupted = self.interrupt.is_raised().then(|| match &self.grace_ends {
            Some(end) => *end.get_or_init(|| Instant::now() + GRACE),
            None => Instant::now(),
        });
        let end = self.deadline.into_iter().chain(interrupted).min()?;
        Some(end.saturating_duration_since(Instant::now()))
    }

    pub fn reason_to_stop(&self) -> Option<StopReason> {
        self.remaining().filter(Duration::is_zero)?;
        Some(if self.interrupt.is_raised() {
            StopReason::Interrupted
        } else {
            StopReason::TimeLimit
        })
    }
}
