//! `neighbourhood-preservation`: whether a node's nearest nodes are its neighbours.

use super::UNIVERSAL;
use super::component_weights::ComponentWeights;
use crate::metrics::common::{HastyNearest, IN_COMPONENT, Nearest, degree, info};
use crate::metrics::metric::BuiltIn;

pub static NEIGHBOURHOOD_PRESERVATION: BuiltIn = BuiltIn {
    info: info!(
        UNIVERSAL,
        "neighbourhood-preservation",
        "neighbourhood preservation",
        "Σ |N ∩ K| / Σ |N ∪ K| in each component, with K a node's ⌊mean degree⌋ nearest nodes",
        "O(k·n log n); a move O(n) for each node whose nearest change"
    ),
    value: |scope| {
        let components = &scope.drawing.graph().components().members;
        if scope.hasty {
            let (weights, nearest) =
                scope.get_both::<ComponentWeights, HastyNearest<IN_COMPONENT>>();
            return Some(weights.mean(components, |component| nearest.ratio_of_sums(component)));
        }
        let (weights, nearest) = scope.get_both::<ComponentWeights, Nearest<IN_COMPONENT>>();
        Some(weights.mean(components, |component| {
            let neighbourhoods =
                components[component].iter().map(|&node| nearest.neighbourhoods()[node]);
            let (both, either) = neighbourhoods.fold((0, 0), |sums, neighbourhood| {
                (sums.0 + neighbourhood.both, sums.1 + neighbourhood.either)
            });
            both as f64 / either as f64
        }))
    },
    move_cost: |nodes, edges| (4.0 + degree(nodes, edges)) * (35.0 + 0.15 * nodes),
};
