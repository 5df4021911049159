//! The four metrics of van Wageningen, Mchedlidze and Telea, on the simple graph with straight
//! edges.

mod angular_gaps;
mod crossing_count;
mod edge_lengths;
mod pair_sums;
#[cfg(test)]
mod tests;

pub(super) use angular_gaps::{AR, AngularGaps, gap_score};
pub(super) use crossing_count::CN;
pub(super) use edge_lengths::{ELD, EdgeLengths};
pub(super) use pair_sums::{PairSums, ST};

use super::{MetricInfo, Tolerance};

const PAPER: MetricInfo = MetricInfo {
    source: std::borrow::Cow::Borrowed("van Wageningen, Mchedlidze and Telea"),
    range: (0.0, 1.0),
    tolerance: Tolerance::BOUNDED,
    ..MetricInfo::BUILT_IN
};
