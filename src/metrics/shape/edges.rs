//! The proximity graphs themselves, to be drawn.

use super::{emst, knn, proximity};
use crate::drawing::Drawing;
use crate::metrics::Metric;
use crate::metrics::metric::Method;
use crate::metrics::parts::{Parts, Scope};

impl Metric {
    /// The graph on the positions of `drawing` that a shape-based metric compares with the drawn
    /// one; `None` for any other metric. Each edge comes once, with its lower end first, in
    /// rising order. For `shape-knn` two nodes are joined if either is among the other's nearest.
    pub fn proximity_graph(&self, drawing: &Drawing) -> Option<Vec<[usize; 2]>> {
        let Method::BuiltIn(definition, parameters) = &self.method else { return None };
        let mut parts = Parts::new(parameters.clone());
        let scope = &mut Scope::new(&mut parts, drawing, None);
        let mut edges = match &*definition.info.id {
            "shape-emst" => emst::edges(scope),
            "shape-rng" => proximity::edges::<{ proximity::RNG }>(scope),
            "shape-gabriel" => proximity::edges::<{ proximity::GABRIEL }>(scope),
            "shape-delaunay" => proximity::edges::<{ proximity::DELAUNAY }>(scope),
            "shape-knn" => knn::edges(scope),
            _ => return None,
        };
        edges.iter_mut().for_each(|edge| edge.sort_unstable());
        edges.sort_unstable();
        edges.dedup();
        Some(edges)
    }
}
