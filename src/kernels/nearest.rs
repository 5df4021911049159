//! The two scans that keep a greedy matching up to date.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x8, i32x8};

use super::{Columns, LANES};

/// The index of the point nearest to `to` among those whose owner is at least `rank`, and its
/// squared distance. Padding must have a negative owner.
pub(crate) fn nearest_open(
    points: &Columns<f32>,
    owners: &[i32],
    rank: i32,
    to: [f32; 2],
) -> (usize, f32) {
    dispatch!(Level::new(), simd => nearest(simd, points, owners, rank, to))
}

/// The first index in `range` whose point has a squared distance to `to` below its own limit.
pub(crate) fn first_within(
    points: &Columns<f32>,
    limits: &[f32],
    range: Range<usize>,
    to: [f32; 2],
) -> Option<usize> {
    dispatch!(Level::new(), simd => first(simd, points, limits, range, to))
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

#[inline(always)]
fn nearest<S: Simd>(
    simd: S,
    points: &Columns<f32>,
    owners: &[i32],
    rank: i32,
    to: [f32; 2],
) -> (usize, f32) {
    let far = f32x8::splat(simd, f32::INFINITY);
    let mut indices = i32x8::load_array(simd, [0, 1, 2, 3, 4, 5, 6, 7]);
    let (mut least, mut least_at) = (far, indices);
    let (xs, ys) = points.vectors();
    for ((x, y), owners) in xs.iter().zip(ys).zip(owners.as_chunks::<LANES>().0) {
        let taken = i32x8::load_array_ref(simd, owners).simd_lt(rank);
        let squared = taken.select(far, squared_distances(simd, x, y, to));
        least_at = squared.simd_lt(least).select(indices, least_at);
        least = least.min(squared);
        indices += LANES as i32;
    }
    let smallest = least.reduce_min();
    let index = least.simd_eq(smallest).select(least_at, i32x8::splat(simd, i32::MAX)).reduce_min();
    (index as usize, smallest)
}

#[inline(always)]
fn first<S: Simd>(
    simd: S,
    points: &Columns<f32>,
    limits: &[f32],
    range: Range<usize>,
    to: [f32; 2],
) -> Option<usize> {
    let (xs, ys) = points.vectors();
    let limits = limits.as_chunks::<LANES>().0;
    let mut wanted = u64::MAX << (range.start % LANES);
    for block in range.start / LANES..range.end.div_ceil(LANES) {
        let limit = f32x8::load_array_ref(simd, &limits[block]);
        let within =
            squared_distances(simd, &xs[block], &ys[block], to).simd_lt(limit).to_bitmask()
                & wanted;
        if within != 0 {
            return Some(block * LANES + within.trailing_zeros() as usize)
                .filter(|&i| i < range.end);
        }
        wanted = u64::MAX;
    }
    None
}
