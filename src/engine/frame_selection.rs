//! Choosing frames so that each shows about as much change as the next.

use super::search::Snapshot;
use crate::geometry::mean_distance;

/// At most `most` of `snapshots`, no two in a row alike, with the first and the last among them.
pub(super) fn spread(mut snapshots: Vec<Snapshot>, most: usize) -> Vec<Snapshot> {
    snapshots.dedup_by(|later, earlier| later.state.positions() == earlier.state.positions());
    if snapshots.len() <= most {
        return snapshots;
    }
    let mut travelled = vec![0.0];
    for pair in snapshots.windows(2) {
        let change = mean_distance(pair[0].state.positions(), pair[1].state.positions());
        travelled.push(travelled[travelled.len() - 1] + change);
    }
    let last = snapshots.len() - 1;
    let mut chosen = vec![false; snapshots.len()];
    (chosen[0], chosen[last]) = (true, true);
    let mut previous = 0;
    for frames_left in (2..most).rev() {
        // The stride is worked out anew each time, so that one large jump costs only one frame.
        let aim =
            travelled[previous] + (travelled[last] - travelled[previous]) / frames_left as f64;
        let miss = |index: &usize| (travelled[*index] - aim).abs();
        let candidates = previous + 1..=last - (frames_left - 1);
        previous = candidates.min_by(|a, b| miss(a).total_cmp(&miss(b))).unwrap_or(last);
        chosen[previous] = true;
    }
    snapshots
        .into_iter()
        .zip(chosen)
        .filter_map(|(still, chosen)| chosen.then_some(still))
        .collect()
}
