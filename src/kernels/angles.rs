//! The angles at which a segment crosses others, in single precision.
//!
//! Each test and each angle comes out the same whichever of the two segments asks, so what one
//! has added the other can take away.

use std::f32::consts::{FRAC_PI_2, FRAC_PI_4};

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x8, mask32x8};

use super::segments::{adjacent_lanes, touched_boxes};
use super::{BoxBlock, LANES, Segment, SegmentBlock, set_bits, total};

/// The odd terms of a polynomial that is within 1e-6 of the arctangent from 0 to 1.
const ODD_TERMS: [f64; 7] = [
    0.999_996_111,
    -0.333_173_681,
    0.198_078_156,
    -0.132_333_421,
    0.079_623_672,
    -0.033_604_220,
    0.006_811_793,
];

/// The arctangent of a slope from 0 to 1, to within 1e-6.
#[inline]
pub(crate) fn hasty_arctangent(slope: f64) -> f64 {
    slope * ODD_TERMS.iter().rev().fold(0.0, |sum, term| sum * (slope * slope) + term)
}

/// Which crossings count, and what is summed over them.
#[derive(Clone, Copy)]
pub(crate) struct AngleRule {
    /// The tangent of the narrowest angle that counts.
    pub least_slope: f32,
    pub ideal: f32,
}

/// For a crossing at the acute angle θ: 1, |θ − ideal| and (π/2 − θ)².
pub(crate) type Amounts<T> = [T; 3];

/// The amounts of the crossings with the lanes of one block.
pub(crate) type Crossed = (usize, Amounts<[f32; LANES]>);

/// Blocks that are numbered from `first`: at most 64 with the boxes around them, or any number
/// without boxes.
pub(crate) struct BlockGroup<'a> {
    pub first: usize,
    pub boxes: &'a [BoxBlock],
    pub blocks: &'a [SegmentBlock],
}

/// Sums the amounts of the crossings of `segment` with the segments of `groups`, but for those
/// that share a node with it, and adds the blocks that have any to `crossed`. No coordinate may
/// exceed `reach`.
pub(crate) fn crossing_angles<'a>(
    segment: &Segment,
    reach: f32,
    rule: AngleRule,
    groups: impl Iterator<Item = BlockGroup<'a>>,
    crossed: &mut Vec<Crossed>,
) -> Amounts<f32> {
    dispatch!(Level::new(), simd => {
        let (mut sums, known) = ([f32x8::splat(simd, 0.0); 3], crossed.len());
        let mut lanes_of = [0; 64];
        for BlockGroup { first, boxes, blocks } in groups {
            for (part, blocks) in blocks.chunks(64).enumerate() {
                let near = touched_boxes(simd, segment, reach, boxes);
                // Two passes, so that no branch depends on a single test.
                let mut hit = 0;
                for index in set_bits(near & (u64::MAX >> (64 - blocks.len()))) {
                    let lanes = crossed_lanes(simd, segment, &blocks[index]);
                    lanes_of[index % 64] = lanes;
                    hit |= u64::from(lanes != 0) << index;
                }
                for index in set_bits(hit) {
                    let [a, b, c] = amounts(simd, segment, &blocks[index], lanes_of[index % 64], rule);
                    sums = [sums[0] + a, sums[1] + b, sums[2] + c];
                    let block = first + 64 * part + index;
                    crossed.push((block, [a.to_array(), b.to_array(), c.to_array()]));
                }
            }
        }
        if crossed.len() == known {
            return [0.0; 3];
        }
        [total(sums[0].to_array()), total(sums[1].to_array()), total(sums[2].to_array())]
    })
}

#[inline(always)]
fn crossed_lanes<S: Simd>(simd: S, segment: &Segment, block: &SegmentBlock) -> u8 {
    let Segment { middle: [x, y], half: [dx, dy], .. } = *segment;
    let cx = f32x8::load_array_ref(simd, &block.middle[0]) - x;
    let cy = f32x8::load_array_ref(simd, &block.middle[1]) - y;
    let ex = f32x8::load_array_ref(simd, &block.half[0]);
    let ey = f32x8::load_array_ref(simd, &block.half[1]);
    let offset = (cy * dx - cx * dy).abs().max((cy * ex - cx * ey).abs());
    let crosses = offset.simd_lt((ey * dx - ex * dy).abs()) & !adjacent_lanes(simd, segment, block);
    crosses.to_bitmask() as u8 & block.live
}

#[inline(always)]
fn amounts<S: Simd>(
    simd: S,
    segment: &Segment,
    block: &SegmentBlock,
    lanes: u8,
    rule: AngleRule,
) -> Amounts<f32x8<S>> {
    let [dx, dy] = segment.half;
    let ex = f32x8::load_array_ref(simd, &block.half[0]);
    let ey = f32x8::load_array_ref(simd, &block.half[1]);
    let (rise, run) = ((ey * dx - ex * dy).abs(), (ex * dx + ey * dy).abs());
    let counted = rise.simd_ge(run * rule.least_slope) & mask32x8::from_bitmask(simd, lanes.into());
    // The tangent of θ − π/4.
    let slope = (rise - run) / (rise + run);
    let (square, zero) = (slope * slope, f32x8::splat(simd, 0.0));
    let mut series = f32x8::splat(simd, ODD_TERMS[6] as f32);
    for &term in ODD_TERMS[..6].iter().rev() {
        series = series * square + term as f32;
    }
    let angle = slope * series + FRAC_PI_4;
    [
        counted.select(f32x8::splat(simd, 1.0), zero),
        counted.select((angle - rule.ideal).abs(), zero),
        counted.select((angle - FRAC_PI_2) * (angle - FRAC_PI_2), zero),
    ]
}
