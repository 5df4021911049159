//! `area`: the size of the grid that the drawing would need.

use std::borrow::Cow::Borrowed;

use crate::metrics::MetricInfo;
use crate::metrics::common::{ClosestPair, Extent, info};
use crate::metrics::metric::BuiltIn;

pub static AREA: BuiltIn = BuiltIn {
    info: info!(
        MetricInfo::BUILT_IN,
        "area",
        "area",
        "area of the nodes' box over the squared least distance between two nodes",
        "O(n log n); a move O(n)",
        source = Borrowed("the grid convention of Di Battista et al. 1999"),
        rotation_invariant = false
    ),
    value: |scope| {
        let (extent, closest) = scope.get_both::<Extent, ClosestPair>();
        let (bounds, unit) = (extent.bounds(), closest.distance());
        (unit > 0.0).then(|| (bounds.width() / unit) * (bounds.height() / unit))
    },
    move_cost: |nodes, _| 70.0 + 0.25 * nodes,
};
