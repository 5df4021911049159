//! Walking over the pairs of nodes that share a component.

use crate::drawing::Drawing;
use crate::metrics::Move;

/// Visits the hops and the squared distance of every pair among `nodes`, which are connected.
#[inline]
pub(crate) fn pairs_among(nodes: &[usize], drawing: &Drawing, mut visit: impl FnMut(u16, f64)) {
    let at = drawing.positions();
    for (index, &node) in nodes.iter().enumerate() {
        let hops = drawing.graph().hops().row(node);
        for &other in &nodes[..index] {
            visit(hops[other], at[node].distance_squared(at[other]));
        }
    }
}

/// As [`pairs_among`], for every component.
#[inline]
pub(crate) fn all_pairs(drawing: &Drawing, mut visit: impl FnMut(u16, f64)) {
    for nodes in &drawing.graph().components().members {
        pairs_among(nodes, drawing, &mut visit);
    }
}

/// Visits the hops and the old and new squared distance of the pairs of `node`, one of those that
/// move. A pair of two such nodes is visited for only one of them.
#[inline]
pub(crate) fn moved_pairs(node: usize, change: &Move<'_>, mut visit: impl FnMut(u16, f64, f64)) {
    let (from, to) = (change.before[node], change.after[node]);
    if from == to {
        return;
    }
    let hops = change.graph.hops().row(node);
    for (other, ((&hops, &before), &after)) in
        hops.iter().zip(change.before).zip(change.after).enumerate()
    {
        if hops > 0 && (before == after || other > node) {
            visit(hops, from.distance_squared(before), to.distance_squared(after));
        }
    }
}
