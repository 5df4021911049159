//! The inner loops, vectorised for the processor found at run time.
//!
//! All use eight lanes, sum them in a fixed order and avoid fused multiplication, so that their
//! results are the same on every processor.

mod angles;
mod distances;
mod exact;
mod knots;
mod nearest;
mod ranks;
mod ratios;
#[cfg(test)]
pub(crate) mod scalar;
mod segments;
#[cfg(test)]
mod tests;

use fearless_simd::f32x8;
use fearless_simd::prelude::*;

pub(crate) use angles::{
    Amounts, AngleRule, BlockGroup, Crossed, crossing_angles, hasty_arctangent,
};
pub(crate) use distances::{absolute_deviation, beyond_limit, change_by_hops, inverse_sums};
pub(crate) use exact::segments_meet;
pub(crate) use knots::{KNOTS, knot_of, tabulated_change};
pub(crate) use nearest::{BoxedPoints, first_within};
pub(crate) use ranks::PartnerRanks;
pub(crate) use ratios::{RatioSums, hasty_ratio_change, ratio_change, ratio_sums};
pub(crate) use segments::{BoxBlock, Finding, Segment, SegmentBlock, scan_all, scan_near};

pub(crate) const LANES: usize = 8;

/// `len` rounded up to whole vectors.
pub(crate) fn padded(len: usize) -> usize {
    len.next_multiple_of(LANES)
}

/// Coordinates laid out for the kernels: one list per axis, padded to whole vectors.
#[derive(Clone, Debug, Default)]
pub(crate) struct Columns<T> {
    xs: Vec<T>,
    ys: Vec<T>,
}

impl<T: Copy + Default> Columns<T> {
    pub fn new(points: impl Iterator<Item = [T; 2]>) -> Self {
        let (mut xs, mut ys): (Vec<T>, Vec<T>) = points.map(|[x, y]| (x, y)).unzip();
        xs.resize(padded(xs.len()), T::default());
        ys.resize(xs.len(), T::default());
        Self { xs, ys }
    }

    pub fn get(&self, index: usize) -> [T; 2] {
        [self.xs[index], self.ys[index]]
    }

    /// The points, and then the padding.
    pub fn iter(&self) -> impl Iterator<Item = [T; 2]> {
        self.xs.iter().zip(&self.ys).map(|(&x, &y)| [x, y])
    }

    pub fn set(&mut self, index: usize, [x, y]: [T; 2]) {
        (self.xs[index], self.ys[index]) = (x, y);
    }

    #[inline(always)]
    fn vectors(&self) -> (&[[T; LANES]], &[[T; LANES]]) {
        (self.xs.as_chunks().0, self.ys.as_chunks().0)
    }
}

/// The positions of the set bits of `mask`, lowest first.
pub(crate) fn set_bits(mask: impl Into<u64>) -> impl Iterator<Item = usize> {
    let mut mask = mask.into();
    std::iter::from_fn(move || {
        let lowest = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        lowest
    })
}

#[inline(always)]
fn squared_distances<S: Simd>(
    simd: S,
    xs: &[f32; LANES],
    ys: &[f32; LANES],
    to: [f32; 2],
) -> f32x8<S> {
    let dx = f32x8::load_array_ref(simd, xs) - to[0];
    let dy = f32x8::load_array_ref(simd, ys) - to[1];
    dx * dx + dy * dy
}

/// The sum of the lanes, in a fixed order.
#[inline(always)]
fn total<T: std::ops::Add<Output = T>>([a, b, c, d, e, f, g, h]: [T; LANES]) -> T {
    ((a + e) + (c + g)) + ((b + f) + (d + h))
}
