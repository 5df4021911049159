//! `shape-emst-bound`: what no drawing of the graph can exceed in `shape-emst`.

use super::{SHAPE, mean_over};
use crate::drawing::Graph;
use crate::metrics::common::{Fact, info};
use crate::metrics::metric::BuiltIn;

pub static SHAPE_EMST_BOUND: BuiltIn = BuiltIn {
    info: info!(
        SHAPE,
        "shape-emst-bound",
        "upper bound on shape-emst",
        "mean of t/degree, with a tree's 2n − 2 edge ends t given to the lowest degrees first",
        "O(n log n); ignores positions",
        reads_positions = false
    ),
    value: |scope| Some(scope.get::<Bound>().0),
    move_cost: |_, _| 20.0,
};

struct Bound(f64);

impl Fact for Bound {
    fn of(graph: &Graph) -> Self {
        let nodes = graph.node_count();
        let mut degrees: Vec<usize> = (0..nodes).map(|node| graph.neighbours(node).len()).collect();
        degrees.sort_unstable();
        let (mut spare_ends, mut sum) = (nodes.saturating_sub(2), 0.0);
        for degree in degrees.into_iter().filter(|&degree| degree > 0) {
            let further = spare_ends.min(degree - 1);
            spare_ends -= further;
            sum += (1 + further) as f64 / degree as f64;
        }
        Self(mean_over(nodes, sum))
    }
}
