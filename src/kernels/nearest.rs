//! The two scans that keep a greedy matching up to date.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x8, i32x8};

use super::{Columns, LANES, set_bits, squared_distances};

/// Points in an order that keeps each eight close together, with a box around each eight.
#[derive(Clone)]
pub(crate) struct BoxedPoints {
    points: Columns<f32>,
    lows: Columns<f32>,
    highs: Columns<f32>,
}

impl BoxedPoints {
    pub fn new(points: &[[f32; 2]]) -> Self {
        let corner = |pick: fn(f32, f32) -> f32| {
            let of = |eight: &[[f32; 2]]| {
                eight.iter().fold(eight[0], |a, b| [pick(a[0], b[0]), pick(a[1], b[1])])
            };
            Columns::new(points.chunks(LANES).map(of))
        };
        Self {
            points: Columns::new(points.iter().copied()),
            lows: corner(f32::min),
            highs: corner(f32::max),
        }
    }

    pub fn get(&self, index: usize) -> [f32; 2] {
        self.points.get(index)
    }

    /// The index of the point nearest to `to` among those whose owner is at least `rank`, and its
    /// squared distance. `known` is one such point. Padding must have a negative owner.
    pub fn nearest_open(
        &self,
        owners: &[i32],
        rank: i32,
        to: [f32; 2],
        known: usize,
    ) -> (usize, f32) {
        let [dx, dy] = [0, 1].map(|axis| self.get(known)[axis] - to[axis]);
        dispatch!(Level::new(), simd => nearest(simd, self, owners, rank, to, dx * dx + dy * dy))
    }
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
fn nearest<S: Simd>(
    simd: S,
    among: &BoxedPoints,
    owners: &[i32],
    rank: i32,
    to: [f32; 2],
    bound: f32,
) -> (usize, f32) {
    let (far, zero) = (f32x8::splat(simd, f32::INFINITY), f32x8::splat(simd, 0.0));
    let lanes = i32x8::load_array(simd, [0, 1, 2, 3, 4, 5, 6, 7]);
    let (mut least, mut least_at) = (far, lanes);
    let (xs, ys) = among.points.vectors();
    let owners = owners.as_chunks::<LANES>().0;
    let ((left, top), (right, bottom)) = (among.lows.vectors(), among.highs.vectors());
    for first in (0..xs.len()).step_by(64) {
        let count = (xs.len() - first).min(64);
        let mut near = 0;
        for step in 0..count.div_ceil(LANES) {
            let boxes = first / LANES + step;
            let [left, top, right, bottom] =
                [&left[boxes], &top[boxes], &right[boxes], &bottom[boxes]];
            let dx = (f32x8::load_array_ref(simd, left) - to[0])
                .max(-f32x8::load_array_ref(simd, right) + to[0])
                .max(zero);
            let dy = (f32x8::load_array_ref(simd, top) - to[1])
                .max(-f32x8::load_array_ref(simd, bottom) + to[1])
                .max(zero);
            near |= (dx * dx + dy * dy).simd_le(bound).to_bitmask() << (LANES * step);
        }
        for block in set_bits(near & (u64::MAX >> (64 - count))) {
            let block = first + block;
            let taken = i32x8::load_array_ref(simd, &owners[block]).simd_lt(rank);
            let squared = taken.select(far, squared_distances(simd, &xs[block], &ys[block], to));
            least_at = squared.simd_lt(least).select(lanes + (block * LANES) as i32, least_at);
            least = least.min(squared);
        }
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
