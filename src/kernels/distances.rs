//! Passes over the distances from one node to all others.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x8, f64x8, i32x8};

use super::{Columns, LANES, set_bits, squared_distances, total};

/// The hop counts of block `index`, with 0 beyond the last node.
#[inline(always)]
pub(super) fn hop_block(hops: &[u16], index: usize) -> [u16; LANES] {
    let rest = &hops[index * LANES..];
    match rest.first_chunk() {
        Some(&whole) => whole,
        None => std::array::from_fn(|lane| rest.get(lane).copied().unwrap_or(0)),
    }
}

#[inline(always)]
pub(super) fn widened<S: Simd>(simd: S, hops: [u16; LANES]) -> i32x8<S> {
    i32x8::from_fn(simd, |lane| i32::from(hops[lane]))
}

#[inline(always)]
fn precise_squares<S: Simd>(simd: S, x: &[f64; LANES], y: &[f64; LANES], to: [f64; 2]) -> f64x8<S> {
    let (dx, dy) = (f64x8::load_array_ref(simd, x) - to[0], f64x8::load_array_ref(simd, y) - to[1]);
    dx * dx + dy * dy
}

/// Adds to `found` those of the first `count` of `nodes` whose squared distance to `to` is above
/// `limit` if `ABOVE`, and else below it.
pub(crate) fn beyond_limit<const ABOVE: bool>(
    nodes: &Columns<f64>,
    count: usize,
    to: [f64; 2],
    limit: f64,
    found: &mut Vec<usize>,
) {
    dispatch!(Level::new(), simd => {
        let (xs, ys) = nodes.vectors();
        for (block, (x, y)) in xs[..count.div_ceil(LANES)].iter().zip(ys).enumerate() {
            let squared = precise_squares(simd, x, y, to);
            let lanes = if ABOVE { squared.simd_gt(limit) } else { squared.simd_lt(limit) };
            if lanes.any_true() {
                let nodes = set_bits(lanes.to_bitmask()).map(|lane| block * LANES + lane);
                found.extend(nodes.filter(|&node| node < count));
            }
        }
    })
}

/// Adds the change of every distance, as a point goes from `old` to `new`, to the entry of
/// `by_hops` for its hop count, and returns the change of their squares. Nodes at 0 hops add to
/// entry 0 only. An entry is four sums, so that an addition seldom waits for the one before.
pub(crate) fn change_by_hops(
    nodes: &Columns<f32>,
    hops: &[u16],
    [old, new]: [[f32; 2]; 2],
    by_hops: &mut [[f32; 4]],
) -> f32 {
    dispatch!(Level::new(), simd => {
        let zero = f32x8::splat(simd, 0.0);
        let (mut squares, (xs, ys)) = (zero, nodes.vectors());
        for (block, (x, y)) in xs.iter().zip(ys).enumerate() {
            let hops = hop_block(hops, block);
            let before = squared_distances(simd, x, y, old);
            let after = squared_distances(simd, x, y, new);
            squares += widened(simd, hops).simd_gt(0).select(after - before, zero);
            let changes = (after.sqrt() - before.sqrt()).to_array();
            for lane in 0..LANES {
                by_hops[usize::from(hops[lane])][lane % 4] += changes[lane];
            }
        }
        total(squares.to_array())
    })
}

/// Σ1/r², Σ1/(r·d) and the number of pairs with r = 0, which the sums leave out, from `to` to
/// the first `hops.len()` of `nodes`. A hop count d of 0 leaves a node out.
pub(crate) fn inverse_sums(nodes: &Columns<f64>, hops: &[u16], to: [f64; 2]) -> [f64; 3] {
    dispatch!(Level::new(), simd => {
        let (zero, one) = (f64x8::splat(simd, 0.0), f64x8::splat(simd, 1.0));
        let (mut squares, mut products, mut coincident) = (zero, zero, zero);
        let (xs, ys) = nodes.vectors();
        for (block, (x, y)) in xs[..hops.len().div_ceil(LANES)].iter().zip(ys).enumerate() {
            let hops = hop_block(hops, block);
            let hops = f64x8::from_fn(simd, |lane| f64::from(hops[lane]));
            let squared = precise_squares(simd, x, y, to);
            let (paired, apart) = (hops.simd_gt(zero), squared.simd_ge(f64::MIN_POSITIVE));
            let product = (paired & apart).select(one / (squared.sqrt() * hops), zero);
            squares += (product * hops) * (product * hops);
            products += product;
            coincident += (paired & !apart).select(one, zero);
        }
        [total(squares.to_array()), total(products.to_array()), total(coincident.to_array())]
    })
}

/// Σ|value − `centre`|.
pub(crate) fn absolute_deviation(values: &[f32], centre: f32) -> f64 {
    dispatch!(Level::new(), simd => {
        let (vectors, rest) = values.as_chunks::<LANES>();
        let (groups, last) = vectors.as_chunks::<4>();
        let mut sums = [f32x8::splat(simd, 0.0); 4];
        for group in groups {
            for (sum, vector) in sums.iter_mut().zip(group) {
                *sum += (f32x8::load_array_ref(simd, vector) - centre).abs();
            }
        }
        let mut sum = (sums[0] + sums[1]) + (sums[2] + sums[3]);
        for vector in last {
            sum += (f32x8::load_array_ref(simd, vector) - centre).abs();
        }
        let rest: f32 = rest.iter().map(|value| (value - centre).abs()).sum();
        f64::from(total(sum.to_array())) + f64::from(rest)
    })
}
