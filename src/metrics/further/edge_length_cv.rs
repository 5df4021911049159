//! `edge-length-cv`: the coefficient of variation of the edge lengths.

use std::borrow::Cow::Borrowed;

use crate::metrics::MetricInfo;
use crate::metrics::common::info;
use crate::metrics::metric::BuiltIn;
use crate::metrics::paper::{ELD, EdgeLengths};

pub static EDGE_LENGTH_CV: BuiltIn = BuiltIn {
    info: info!(
        MetricInfo::BUILT_IN,
        "edge-length-cv",
        "variation of edge lengths",
        "population standard deviation of the edge lengths over their mean",
        "O(m); a move O(deg)",
        source = Borrowed("Kwon, Crnovrsanin and Ma 2018, without their division by √(m − 1)")
    ),
    value: |scope| {
        let lengths = scope.get::<EdgeLengths>();
        (lengths.mean() > 0.0).then(|| lengths.variance().sqrt() / lengths.mean())
    },
    move_cost: ELD.move_cost,
};
