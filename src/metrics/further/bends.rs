//! `bends`: the corners of the edges' paths.

use std::borrow::Cow::Borrowed;

use crate::metrics::MetricInfo;
use crate::metrics::common::{EPSILON, info};
use crate::metrics::metric::BuiltIn;
use crate::metrics::universal::turns;

const LEAST_TURN: f64 = 1f64.to_radians();

pub static BENDS: BuiltIn = BuiltIn {
    info: info!(
        MetricInfo::BUILT_IN,
        "bends",
        "bends",
        "corners of the edges' paths, where the direction changes by more than 1°",
        "O(m); a morph straightens the edges",
        source = Borrowed("Purchase 2002"),
        reads_positions = false
    ),
    value: |scope| {
        let (edges, at) = (scope.drawing.graph().edges(), scope.drawing.positions());
        let negligible = EPSILON * scope.drawing.bounds().diagonal();
        let turns = edges.iter().flat_map(|edge| turns(edge, at, negligible));
        Some(turns.filter(|&turn| turn > LEAST_TURN).count() as f64)
    },
    move_cost: |nodes, edges| 2.0 * nodes + 20.0 * edges,
};
