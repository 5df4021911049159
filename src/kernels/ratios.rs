//! Sums of r/d and (r/d)² from one node to all others: the work of the stress metrics.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x8, f64x8};

use super::{Columns, LANES, total};

/// Σ(r/d)² and Σ r/d, or a change in them.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct RatioSums {
    pub squares: f64,
    pub ratios: f64,
}

impl std::ops::AddAssign for RatioSums {
    fn add_assign(&mut self, other: Self) {
        self.squares += other.squares;
        self.ratios += other.ratios;
    }
}

/// The sums from `from` to the first `hops.len()` of `nodes`. A hop count of 0 leaves a node out.
pub(crate) fn ratio_sums(nodes: &Columns<f64>, hops: &[u16], from: [f64; 2]) -> RatioSums {
    dispatch!(Level::new(), simd => exact::<_, false>(simd, nodes, hops, from, from))
}

/// How [`ratio_sums`] changes when its point goes from `old` to `new`.
pub(crate) fn ratio_change(
    nodes: &Columns<f64>,
    hops: &[u16],
    old: [f64; 2],
    new: [f64; 2],
) -> RatioSums {
    dispatch!(Level::new(), simd => exact::<_, true>(simd, nodes, hops, old, new))
}

/// [`ratio_change`] in single precision, given each 1/d, padded to whole vectors.
pub(crate) fn hasty_ratio_change(
    nodes: &Columns<f32>,
    weights: &[f32],
    old: [f32; 2],
    new: [f32; 2],
) -> RatioSums {
    dispatch!(Level::new(), simd => hasty(simd, nodes, weights, old, new))
}

#[inline(always)]
fn exact<S: Simd, const CHANGE: bool>(
    simd: S,
    nodes: &Columns<f64>,
    hops: &[u16],
    old: [f64; 2],
    new: [f64; 2],
) -> RatioSums {
    let (whole, rest) = hops.as_chunks::<LANES>();
    let mut last = [0; LANES];
    last[..rest.len()].copy_from_slice(rest);
    let zero = f64x8::splat(simd, 0.0);
    let (mut squares, mut ratios) = (zero, zero);
    let (xs, ys) = nodes.vectors();
    for (index, (x, y)) in xs.iter().zip(ys).take(hops.len().div_ceil(LANES)).enumerate() {
        let mut counts = [0.0; LANES];
        for (count, &hops) in counts.iter_mut().zip(whole.get(index).unwrap_or(&last)) {
            *count = f64::from(hops);
        }
        let counts = f64x8::load_array(simd, counts);
        let weight = counts.simd_gt(zero).select(f64x8::splat(simd, 1.0) / counts, zero);
        let (x, y) = (f64x8::load_array_ref(simd, x), f64x8::load_array_ref(simd, y));
        let (dx, dy) = (x - new[0], y - new[1]);
        let mut square = dx * dx + dy * dy;
        let mut length = square.sqrt();
        if CHANGE {
            let (dx, dy) = (x - old[0], y - old[1]);
            let old_square = dx * dx + dy * dy;
            square -= old_square;
            length -= old_square.sqrt();
        }
        squares += square * weight * weight;
        ratios += length * weight;
    }
    RatioSums { squares: total(squares.to_array()), ratios: total(ratios.to_array()) }
}

#[inline(always)]
fn hasty<S: Simd>(
    simd: S,
    nodes: &Columns<f32>,
    weights: &[f32],
    old: [f32; 2],
    new: [f32; 2],
) -> RatioSums {
    let (mut squares, mut ratios) = (f32x8::splat(simd, 0.0), f32x8::splat(simd, 0.0));
    let (xs, ys) = nodes.vectors();
    for ((x, y), weight) in xs.iter().zip(ys).zip(weights.as_chunks::<LANES>().0) {
        let (x, y) = (f32x8::load_array_ref(simd, x), f32x8::load_array_ref(simd, y));
        let weight = f32x8::load_array_ref(simd, weight);
        let (old_dx, old_dy, dx, dy) = (x - old[0], y - old[1], x - new[0], y - new[1]);
        let (before, after) = (old_dx * old_dx + old_dy * old_dy, dx * dx + dy * dy);
        squares += (after - before) * (weight * weight);
        ratios += (after.sqrt() - before.sqrt()) * weight;
    }
    RatioSums { squares: total(squares.to_array()).into(), ratios: total(ratios.to_array()).into() }
}
