//! The inner loops, vectorised for the processor found at run time.
//!
//! All use eight lanes, sum them in a fixed order and avoid fused multiplication, so that their
//! results are the same on every processor.

mod exact;
mod nearest;
mod ratios;
#[cfg(test)]
pub(crate) mod scalar;
mod segments;
#[cfg(test)]
mod tests;

pub(crate) use exact::segments_meet;
pub(crate) use nearest::{BoxedPoints, first_within};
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
