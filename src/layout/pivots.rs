//! A few well-spread nodes that stand in for all others, and classical scaling from them.

use nalgebra::DMatrix;
use rand::RngExt;

use super::part::Part;
use crate::geometry::Point;
use crate::random::Random;

/// More pivots than this hardly change the result of classical scaling.
const MOST_FOR_SCALING: usize = 50;

pub(super) struct Pivots {
    pub nodes: Vec<usize>,
    /// For each pivot, the hops to every node.
    pub hops: Vec<Vec<u32>>,
    /// For each pivot, the hops to the nodes that have no nearer pivot, in rising order.
    regions: Vec<Vec<u32>>,
}

impl Pivots {
    /// Each pivot but the first is a node furthest from those before it.
    pub fn choose(part: &Part, count: usize, random: &mut Random) -> Self {
        let (mut nodes, mut hops) = (Vec::new(), Vec::new());
        let mut nearest = vec![(u32::MAX, 0); part.size()];
        for pivot in 0..count {
            // Starting the scan anywhere spreads ties over the graph.
            let from = random.random_range(0..part.size());
            let scan = (from..part.size()).chain(0..from);
            let node = scan.max_by_key(|&node| nearest[node].0).unwrap_or(from);
            let row = part.hops_from(node);
            for (best, &distance) in nearest.iter_mut().zip(&row) {
                *best = (distance, pivot).min(*best);
            }
            nodes.push(node);
            hops.push(row);
        }
        nearest.sort_unstable();
        let mut regions = vec![Vec::new(); count];
        for (distance, pivot) in nearest {
            regions[pivot].push(distance);
        }
        Self { nodes, hops, regions }
    }

    /// How many nodes `pivot` stands for, seen from `distance` hops away: those of its region
    /// within half that distance (Ortmann, Klimenta and Brandes).
    pub fn represented(&self, pivot: usize, distance: u32) -> usize {
        self.regions[pivot].partition_point(|&own| 2 * own <= distance)
    }

    /// Brandes and Pich's pivot MDS, with each axis as long as classical scaling makes it.
    pub fn classical_scaling(&self) -> Vec<Point> {
        let (size, count) = (self.hops[0].len(), self.hops.len().min(MOST_FOR_SCALING));
        let mut centred =
            DMatrix::from_fn(size, count, |node, pivot| f64::from(self.hops[pivot][node]).powi(2));
        for mut column in centred.column_iter_mut() {
            column.add_scalar_mut(-column.mean());
        }
        let row_means = centred.column_mean();
        for mut column in centred.column_iter_mut() {
            column -= &row_means;
        }
        // Not a matrix product, whose rounding would depend on the processor.
        let gram = DMatrix::from_fn(count, count, |a, b| centred.column(a).dot(&centred.column(b)));
        let eigen = gram.symmetric_eigen();
        let mut order: Vec<usize> = (0..count).collect();
        order.sort_by(|&a, &b| eigen.eigenvalues[b].total_cmp(&eigen.eigenvalues[a]));
        let [xs, ys] = [order[0], order[1]].map(|axis| {
            let length = eigen.eigenvalues[axis].max(1e-9).sqrt().sqrt();
            &centred * eigen.eigenvectors.column(axis) / length
        });
        xs.iter().zip(&ys).map(|(&x, &y)| Point::new(x, y)).collect()
    }
}
