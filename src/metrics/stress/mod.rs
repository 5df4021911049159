//! The stress metrics that Ahmed et al. compare: distance in the drawing, r, against hops, d,
//! over the pairs of nodes that share a component.

mod distance_ratio;
mod hop_sums;
mod non_metric;
mod pairs;
mod rank_curve;
mod rank_table;
mod ranks;
mod shepard;
mod weighted;

pub(super) use distance_ratio::DRS;
pub(super) use hop_sums::RS;
pub(super) use non_metric::{ComponentStress, NMS};
pub(super) use shepard::SGS;
pub(super) use weighted::{KKS, NS, SCS, SNS};

use super::MetricInfo;

const STRESS: MetricInfo = MetricInfo {
    source: std::borrow::Cow::Borrowed("Ahmed, Erten, Kobourov, Lotz, Miller and Taraz"),
    all_pairs: true,
    ..MetricInfo::BUILT_IN
};

const PAIRWISE_COST: &str = "O(n²); a move O(n)";
