//! What moving one node costs, in nanoseconds or near enough. The engine plans by this instead of
//! by the clock, so that runs are reproducible.

use super::combination::with_terms;
use super::metric::{BuiltIn, Method};
use super::{Metric, further, paper, shape, sprawlter, stress, universal};
use crate::drawing::Drawing;

/// What is left to do for a metric whose parts are all up to date.
const FORMULA: f64 = 15.0;

/// Metrics that share most of the work of the first among them.
static SHARING: &[&[&BuiltIn]] = &[
    &[&paper::ST, &stress::NS, &stress::SNS, &stress::KKS, &stress::SCS],
    &[&paper::ELD, &further::EDGE_LENGTH_CV],
    &[&paper::AR, &universal::ANGULAR_RESOLUTION, &further::LEAST_EDGE_ANGLE],
    &[&stress::RS, &stress::NMS, &stress::DRS, &universal::KRUSKAL_STRESS],
    &[&universal::EDGE_CROSSINGS, &universal::CROSSING_ANGLE],
    &[&universal::EDGE_ORTHOGONALITY, &universal::EDGE_LENGTH_DEVIATION],
    &[&further::AREA, &universal::NODE_RESOLUTION],
    &[&shape::SHAPE_DELAUNAY, &shape::SHAPE_GABRIEL, &shape::SHAPE_RNG, &shape::SHAPE_EMST],
    &[&sprawlter::COUNT_NN, &sprawlter::CLUTTER_NN, &sprawlter::SPRAWLTER_NN],
    &[&sprawlter::COUNT_NE, &sprawlter::CLUTTER_NE, &sprawlter::SPRAWLTER_NE],
    &[&sprawlter::COUNT_EE, &sprawlter::CLUTTER_EE, &sprawlter::SPRAWLTER_EE, &sprawlter::DUNNE_EE],
    &[
        &sprawlter::SPRAWL,
        &sprawlter::DUNNE_NN,
        &sprawlter::SPRAWLTER_NN,
        &sprawlter::SPRAWLTER_NE,
        &sprawlter::SPRAWLTER_EE,
    ],
];

impl Metric {
    /// For this metric alone, in a hasty meter.
    pub(crate) fn move_cost(&self, drawing: &Drawing) -> f64 {
        Self::joint_move_cost(std::slice::from_ref(self), drawing)
    }

    /// For all of `metrics` in one hasty meter, which does their common work once.
    pub(crate) fn joint_move_cost(metrics: &[Self], drawing: &Drawing) -> f64 {
        let nodes = drawing.graph().node_count() as f64;
        let edges = drawing.graph().edges().len() as f64;
        let metrics = with_terms(metrics);
        let alone = |metric: &&Self| match &metric.method {
            Method::BuiltIn(definition, _) => (definition.move_cost)(nodes, edges),
            Method::Sum(_) => FORMULA,
            Method::Custom(_) if metric.info().costly => 1e6,
            Method::Custom(measure) if measure.tracker(drawing).is_some() => 2.0 * (nodes + edges),
            // Nothing is known, so assume a pass over all pairs.
            Method::Custom(_) => nodes * (nodes + edges),
        };
        let saving = |group: &&[&BuiltIn]| {
            let belongs = |metric: &&&Self| match metric.method {
                Method::BuiltIn(own, _) => group.iter().any(|&member| std::ptr::eq(member, own)),
                _ => false,
            };
            let repeats = metrics.iter().filter(belongs).count().saturating_sub(1);
            repeats as f64 * ((group[0].move_cost)(nodes, edges) - FORMULA)
        };
        metrics.iter().map(alone).sum::<f64>() - SHARING.iter().map(saving).sum::<f64>()
    }
}
