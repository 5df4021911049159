//! A single-precision filter for "do these segments meet?", eight at a time.
//!
//! With d and e the half-vectors of two segments and c the step between their midpoints, they
//! meet if max(|d×c|, |e×c|) < |d×e| and miss if it is greater. What lies within rounding error
//! of equality is reported as doubtful, for an exact test to settle.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x8, mask32x8, u32x8};

use super::{LANES, set_bits};

/// A segment between two numbered nodes.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Segment {
    pub middle: [f32; 2],
    pub half: [f32; 2],
    pub ends: [u32; 2],
}

/// Up to eight segments.
#[derive(Clone, Debug, Default)]
pub(crate) struct SegmentBlock {
    pub(super) middle: [[f32; LANES]; 2],
    pub(super) half: [[f32; LANES]; 2],
    ends: [[u32; LANES]; 2],
    /// The lanes that take part.
    pub live: u8,
}

impl SegmentBlock {
    pub fn get(&self, lane: usize) -> Segment {
        Segment {
            middle: [self.middle[0][lane], self.middle[1][lane]],
            half: [self.half[0][lane], self.half[1][lane]],
            ends: [self.ends[0][lane], self.ends[1][lane]],
        }
    }

    pub fn set(&mut self, lane: usize, segment: &Segment) {
        for axis in 0..2 {
            self.middle[axis][lane] = segment.middle[axis];
            self.half[axis][lane] = segment.half[axis];
            self.ends[axis][lane] = segment.ends[axis];
        }
        self.live |= 1 << lane;
    }

    /// The least and the greatest coordinate on `axis` over all eight lanes.
    pub fn extent(&self, axis: usize) -> [f32; 2] {
        let (mut low, mut high) = (f32::MAX, f32::MIN);
        for (middle, half) in self.middle[axis].iter().zip(self.half[axis]) {
            let (from, to) = (middle - half.abs(), middle + half.abs());
            low = if from < low { from } else { low };
            high = if to > high { to } else { high };
        }
        [low, high]
    }
}

/// The boxes around eight segment blocks.
#[derive(Clone, Debug, Default)]
pub(crate) struct BoxBlock {
    middle: [[f32; LANES]; 2],
    half: [[f32; LANES]; 2],
}

impl BoxBlock {
    pub fn set(&mut self, lane: usize, extents: [[f32; 2]; 2]) {
        for (axis, [low, high]) in extents.into_iter().enumerate() {
            self.middle[axis][lane] = 0.5 * (low + high);
            self.half[axis][lane] = 0.5 * (high - low);
        }
    }
}

/// The lanes of one block that a segment meets for sure, and those that it may meet.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Finding {
    pub block: u32,
    pub sure: u8,
    pub doubtful: u8,
}

/// The rounding error of the filter is below 13 half-ulps times the largest coordinate times the
/// two segments' half-lengths. This factor leaves room to spare, also for the boxes.
pub(super) const ROUNDING: f32 = 12.0 * f32::EPSILON;

/// Tests `segment` against all `blocks`, leaving out segments that share a node with it. No
/// coordinate may exceed `reach`. Returns the number of findings written; `found` needs room for
/// one per block.
pub(crate) fn scan_all(
    segment: &Segment,
    reach: f32,
    blocks: &[SegmentBlock],
    found: &mut [Finding],
) -> usize {
    dispatch!(Level::new(), simd => test_blocks(simd, segment, reach, blocks, 0..blocks.len(), found))
}

/// As [`scan_all`] for at most 64 blocks, skipping those whose box the segment misses.
pub(crate) fn scan_near(
    segment: &Segment,
    reach: f32,
    boxes: &[BoxBlock],
    blocks: &[SegmentBlock],
    found: &mut [Finding],
) -> usize {
    dispatch!(Level::new(), simd => {
        let near = touched_boxes(simd, segment, reach, boxes) & (u64::MAX >> (64 - blocks.len()));
        test_blocks(simd, segment, reach, blocks, set_bits(near), found)
    })
}

/// The lanes of `block` that share a node with `segment`.
#[inline(always)]
pub(super) fn adjacent_lanes<S: Simd>(
    simd: S,
    segment: &Segment,
    block: &SegmentBlock,
) -> mask32x8<S> {
    let [u, v] = segment.ends;
    let a = u32x8::load_array_ref(simd, &block.ends[0]);
    let b = u32x8::load_array_ref(simd, &block.ends[1]);
    a.simd_eq(u) | a.simd_eq(v) | b.simd_eq(u) | b.simd_eq(v)
}

#[inline(always)]
pub(super) fn touched_boxes<S: Simd>(
    simd: S,
    segment: &Segment,
    reach: f32,
    boxes: &[BoxBlock],
) -> u64 {
    let Segment { middle: [x, y], half: [dx, dy], .. } = *segment;
    let margin = ROUNDING * reach;
    let (width, height) = (dx.abs() + margin, dy.abs() + margin);
    let line_margin = 2.0 * margin * (width + height);
    let mut missed = 0;
    for (index, boxes) in boxes.iter().enumerate() {
        let cx = f32x8::load_array_ref(simd, &boxes.middle[0]) - x;
        let cy = f32x8::load_array_ref(simd, &boxes.middle[1]) - y;
        let hx = f32x8::load_array_ref(simd, &boxes.half[0]);
        let hy = f32x8::load_array_ref(simd, &boxes.half[1]);
        let beside = (cx.abs() - hx).simd_gt(width) | (cy.abs() - hy).simd_gt(height);
        let off_line = (cy * dx - cx * dy).abs().simd_gt(hy * width + hx * height + line_margin);
        missed |= (beside | off_line).to_bitmask() << (LANES * index);
    }
    !missed
}

#[inline(always)]
fn test_blocks<S: Simd>(
    simd: S,
    segment: &Segment,
    reach: f32,
    blocks: &[SegmentBlock],
    chosen: impl Iterator<Item = usize>,
    found: &mut [Finding],
) -> usize {
    let Segment { middle: [x, y], half: [dx, dy], .. } = *segment;
    // The last term covers products that underflow.
    let own_length = dx.abs() + dy.abs() + 1e-25;
    let mut count = 0;
    for index in chosen {
        let block = &blocks[index];
        let cx = f32x8::load_array_ref(simd, &block.middle[0]) - x;
        let cy = f32x8::load_array_ref(simd, &block.middle[1]) - y;
        let ex = f32x8::load_array_ref(simd, &block.half[0]);
        let ey = f32x8::load_array_ref(simd, &block.half[1]);
        let apart =
            (cy * dx - cx * dy).abs().max((cy * ex - cx * ey).abs()) - (ey * dx - ex * dy).abs();
        let error = (ex.abs() + ey.abs() + own_length) * (ROUNDING * reach);
        let adjacent = adjacent_lanes(simd, segment, block);
        let possible = !((apart.simd_gt(error) | adjacent).to_bitmask() as u8) & block.live;
        let sure = apart.simd_lt(-error).to_bitmask() as u8 & possible;
        // Written always and kept only if needed, since a branch here would be unpredictable.
        found[count] = Finding { block: index as u32, sure, doubtful: possible & !sure };
        count += usize::from(possible != 0);
    }
    count
}
