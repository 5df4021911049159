//! Sharing cuts among lines of different lengths.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Into how many equal steps to cut each of `lengths`, with `cuts` cuts in all, so that the steps
/// are as alike as can be (Webster's method of apportionment).
pub(super) fn steps(lengths: &[f64], cuts: usize) -> Vec<usize> {
    // The bits of floats that are not negative sort as the floats do.
    let claim = |piece: usize, steps: usize| {
        ((lengths[piece] / (steps as f64 + 0.5)).to_bits(), Reverse(piece))
    };
    let mut steps = vec![1; lengths.len()];
    let mut claims: BinaryHeap<_> = (0..lengths.len()).map(|piece| claim(piece, 1)).collect();
    for _ in 0..cuts {
        let Some((_, Reverse(piece))) = claims.pop() else { break };
        steps[piece] += 1;
        claims.push(claim(piece, steps[piece]));
    }
    steps
}
