//! Functions of a distance, tabulated at knots and linear in between.
//!
//! The bits of a squared distance give its knot and the share of the way to the next, which
//! spaces the knots almost logarithmically and takes no square root.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x8, i32x8};

use super::distances::{hop_block, widened};
use super::{Columns, squared_distances, total};

/// They span squared distances from 2⁻²² to 2¹⁰, with 32 to an octave.
pub(crate) const KNOTS: usize = 1024;
const FIRST_KNOT: i32 = (127 - 22) << 23;
const FRACTION_BITS: u32 = 18;
const FRACTION: i32 = (1 << FRACTION_BITS) - 1;
const LAST_PLACE: i32 = ((KNOTS as i32 - 1) << FRACTION_BITS) - 1;

/// The knot below a squared distance, which is never the last, and the share of the way on.
#[inline]
pub(crate) fn knot_of(squared: f32) -> (usize, f32) {
    let place = (squared.to_bits() as i32 - FIRST_KNOT).clamp(0, LAST_PLACE);
    ((place >> FRACTION_BITS) as usize, (place & FRACTION) as f32 / (FRACTION + 1) as f32)
}

/// The change in Σ (weight·f(r) − g(r)) over `nodes` as a point goes from `old` to `new`. `table`
/// holds f and g at each knot, and `weights` is by hop count. Nodes at 0 hops are left out.
pub(crate) fn tabulated_change(
    nodes: &Columns<f32>,
    hops: &[u16],
    [old, new]: [[f32; 2]; 2],
    weights: &[f32],
    table: &[[f32; 2]; KNOTS + 1],
) -> f32 {
    dispatch!(Level::new(), simd => {
        let zero = f32x8::splat(simd, 0.0);
        let (mut sum, (xs, ys)) = (zero, nodes.vectors());
        for (block, (x, y)) in xs.iter().zip(ys).enumerate() {
            let hops = hop_block(hops, block);
            let weight = f32x8::from_fn(simd, |lane| weights[usize::from(hops[lane])]);
            let before = look_up(simd, squared_distances(simd, x, y, old), weight, table);
            let after = look_up(simd, squared_distances(simd, x, y, new), weight, table);
            sum += widened(simd, hops).simd_gt(0).select(after - before, zero);
        }
        total(sum.to_array())
    })
}

#[inline(always)]
fn look_up<S: Simd>(
    simd: S,
    squared: f32x8<S>,
    weight: f32x8<S>,
    table: &[[f32; 2]; KNOTS + 1],
) -> f32x8<S> {
    let place = (squared.bitcast::<i32x8<S>>() - FIRST_KNOT).max(0).min(LAST_PLACE);
    let share = (place & FRACTION).to_float::<f32x8<S>>() * (1.0 / (FRACTION + 1) as f32);
    let knots = (place >> FRACTION_BITS).to_array();
    // Each lane loads its two knots at once, and the four vectors are then transposed.
    let mut rows = [[0.0; 8]; 4];
    for (lane, knot) in knots.into_iter().enumerate() {
        let pair = table[knot as usize % KNOTS..][..2].as_flattened();
        rows[lane / 2][lane % 2 * 4..][..4].copy_from_slice(pair);
    }
    let (fs, gs) = f32x8::load_array(simd, rows[0]).deinterleave(f32x8::load_array(simd, rows[1]));
    let (more_fs, more_gs) =
        f32x8::load_array(simd, rows[2]).deinterleave(f32x8::load_array(simd, rows[3]));
    let ((f, next_f), (g, next_g)) = (fs.deinterleave(more_fs), gs.deinterleave(more_gs));
    let (here, next) = (weight * f - g, weight * next_f - next_g);
    here + (next - here) * share
}
