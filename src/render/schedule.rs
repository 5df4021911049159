//! The times of frames, on a clock that ticks.

use super::Cue;

/// A frame of the film, and for how many ticks it is shown.
pub(super) type Showing = (usize, u64);

/// Rounds the times at which frames end, not their lengths, so that errors do not add up.
/// A frame of less than `least` ticks gives its time to the next, unless it is the first or last.
pub(super) fn schedule(cues: &[Cue], ticks_per_second: f64, least: u64) -> Vec<Showing> {
    let (mut showings, mut clock, mut shown) = (Vec::new(), 0.0, 0);
    for (frame, cue) in cues.iter().enumerate() {
        clock += cue.seconds;
        let ticks = ((clock * ticks_per_second).round() as u64).saturating_sub(shown);
        if ticks >= least || frame == 0 || frame + 1 == cues.len() {
            showings.push((frame, ticks.max(least)));
            shown += ticks.max(least);
        }
    }
    showings
}
