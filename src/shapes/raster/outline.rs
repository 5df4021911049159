//! The outlines of a mask.

use crate::shapes::mask::Mask;
use crate::shapes::stroke::Stroke;

/// A closed stroke round each part and each hole, through the middles of the pixels' sides.
pub(super) fn trace(mask: &Mask) -> Vec<Stroke> {
    const TOP: usize = 0;
    let mut top_traced = vec![false; mask.set.len()];
    let mut outlines = Vec::new();
    for first in mask.pixels() {
        if top_traced[first] || mask.set[mask.around(first)[TOP]] {
            continue;
        }
        // Walk clockwise with the set on the right. `side` points at the clear neighbour.
        let (mut pixel, mut side, mut vertices) = (first, TOP, Vec::new());
        loop {
            let around = mask.around(pixel);
            vertices.push((mask.place(pixel) + mask.place(around[side])) / 2.0);
            if side == TOP && std::mem::replace(&mut top_traced[pixel], true) {
                break;
            }
            let (diagonal, ahead) = (around[side + 1], around[(side + 2) % 8]);
            (pixel, side) = match (mask.set[diagonal], mask.set[ahead]) {
                (true, _) => (diagonal, (side + 6) % 8),
                (false, true) => (ahead, side),
                (false, false) => (pixel, (side + 2) % 8),
            };
        }
        outlines.push(Stroke::new(vertices));
    }
    outlines
}
