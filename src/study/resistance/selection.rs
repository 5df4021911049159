//! Greedy forward selection of a small set that resists nearly as well as the whole.

use std::ops::Range;

use super::trials::{Set, Trials};
use crate::error::Result;

/// A set resists nearly as well as another if its mean likeness is at most this much higher.
pub(super) const NEARLY: f64 = 10.0;
/// The number of rounds is not known beforehand, so each fills this share of what is left of the
/// progress bar.
const ROUND: f64 = 0.35;

pub(super) struct Selection {
    pub whole: Set,
    /// The metrics, in the order that they were chosen.
    pub order: Vec<usize>,
    /// The cases that they were chosen on, and the others. The best of many sets is partly lucky,
    /// so only the latter tell how well it resists.
    pub choosing: Range<usize>,
    pub checking: Range<usize>,
}

impl Selection {
    /// The set after each round.
    pub fn sets(&self) -> Vec<Set> {
        (1..=self.order.len()).map(|count| set_of(&self.order[..count])).collect()
    }
}

fn set_of(metrics: &[usize]) -> Set {
    let mut set = metrics.to_vec();
    set.sort_unstable();
    set
}

/// Adds the metric of `whole` that lowers the mean likeness of the first `count` cases most, until
/// that is [`NEARLY`] the whole's. `None` if there is no choice, or too many searches stall.
pub(super) fn greedy(
    trials: &mut Trials<'_>,
    whole: &Set,
    count: usize,
) -> Result<Option<Selection>> {
    let (choosing, checking) = (0..count, count..trials.cases.len());
    let goal = trials.summary(whole, choosing.clone()).conclusive();
    let Some(goal) = goal.filter(|_| whole.len() > 1) else { return Ok(None) };
    let mut order = Vec::new();
    loop {
        let left: Vec<usize> = whole.iter().copied().filter(|one| !order.contains(one)).collect();
        let sets: Vec<Set> =
            left.iter().map(|&one| set_of(&[&order[..], &[one]].concat())).collect();
        trials.run(&sets, choosing.clone(), if order.is_empty() { 0.0 } else { ROUND })?;
        let tried = left.iter().zip(&sets).filter_map(|(&metric, set)| {
            Some((metric, trials.summary(set, choosing.clone()).conclusive()?))
        });
        let Some((metric, likeness)) = tried.min_by(|a, b| a.1.total_cmp(&b.1)) else {
            return Ok(None);
        };
        order.push(metric);
        if likeness <= goal + NEARLY {
            break;
        }
    }
    let selection = Selection { whole: whole.clone(), order, choosing, checking };
    trials.run(&selection.sets(), selection.checking.clone(), 1.0)?;
    Ok(Some(selection))
}
