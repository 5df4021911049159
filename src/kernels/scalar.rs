//! Plain loops that do the kernels' work, for tests and benchmarks to compare them with.

use super::segments::ROUNDING;
use super::{Columns, Finding, LANES, RatioSums, Segment, SegmentBlock};

pub(crate) fn ratio_change(
    nodes: &Columns<f64>,
    hops: &[u16],
    old: [f64; 2],
    new: [f64; 2],
) -> RatioSums {
    let mut change = RatioSums::default();
    for ((&x, &y), &hops) in nodes.xs.iter().zip(&nodes.ys).zip(hops).filter(|(_, hops)| **hops > 0)
    {
        let weight = 1.0 / f64::from(hops);
        let [before, after] = [old, new].map(|p| (x - p[0]).powi(2) + (y - p[1]).powi(2));
        change.squares += (after - before) * weight * weight;
        change.ratios += (after.sqrt() - before.sqrt()) * weight;
    }
    change
}

pub(crate) fn hasty_ratio_change(
    nodes: &Columns<f32>,
    weights: &[f32],
    old: [f32; 2],
    new: [f32; 2],
) -> RatioSums {
    let (mut squares, mut ratios) = (0.0, 0.0);
    for ((&x, &y), &weight) in nodes.xs.iter().zip(&nodes.ys).zip(weights) {
        let [before, after] = [old, new].map(|p| (x - p[0]).powi(2) + (y - p[1]).powi(2));
        squares += (after - before) * (weight * weight);
        ratios += (after.sqrt() - before.sqrt()) * weight;
    }
    RatioSums { squares: squares.into(), ratios: ratios.into() }
}

pub(crate) fn scan_all(
    segment: &Segment,
    reach: f32,
    blocks: &[SegmentBlock],
    found: &mut [Finding],
) -> usize {
    let cross = |a: [f32; 2], b: [f32; 2]| (b[1] * a[0] - b[0] * a[1]).abs();
    let length = |half: [f32; 2]| half[0].abs() + half[1].abs();
    let mut count = 0;
    for (index, block) in blocks.iter().enumerate() {
        let mut finding = Finding { block: index as u32, ..Finding::default() };
        for lane in (0..LANES).filter(|lane| block.live >> lane & 1 == 1) {
            let other = block.get(lane);
            let step = [0, 1].map(|axis| other.middle[axis] - segment.middle[axis]);
            let apart = cross(segment.half, step).max(cross(other.half, step))
                - cross(segment.half, other.half);
            let error = (length(other.half) + (length(segment.half) + 1e-25)) * (ROUNDING * reach);
            if apart > error || other.ends.iter().any(|end| segment.ends.contains(end)) {
                continue;
            }
            *(if apart < -error { &mut finding.sure } else { &mut finding.doubtful }) |= 1 << lane;
        }
        if finding.sure | finding.doubtful != 0 {
            found[count] = finding;
            count += 1;
        }
    }
    count
}
