//! `kruskal-stress`: non-metric stress as a score, component by component.

use super::UNIVERSAL;
use super::component_weights::ComponentWeights;
use crate::metrics::common::info;
use crate::metrics::metric::BuiltIn;
use crate::metrics::stress::{ComponentStress, NMS};

pub static KRUSKAL_STRESS: BuiltIn = BuiltIn {
    info: info!(
        UNIVERSAL,
        "kruskal-stress",
        "Kruskal stress",
        "1 − nms of each component, weighted by the area of its convex hull",
        "O(n²); a move O(n), and the component's hull if there are several",
        all_pairs = true
    ),
    value: |scope| {
        let components = &scope.drawing.graph().components().members;
        let (weights, stress) = scope.get_both::<ComponentWeights, ComponentStress>();
        Some(weights.mean(components, |component| 1.0 - stress.of(component)))
    },
    move_cost: NMS.move_cost,
};
