//! How near a drawing is to a target, regardless of position and size.

mod assignment;
mod point_tree;

use nalgebra::{Matrix2, Vector2};
pub(crate) use point_tree::PointTree;

use crate::error::{Error, Result};
use crate::geometry::{Point, has_extent, normalised};

/// How near a node and a target point must be for likeness to count them, in RMS radii.
pub(crate) const NEAR: f64 = 0.05;

/// The best matching takes cubic time, which is seconds beyond this many nodes.
const MOST_FOR_OPTIMAL: usize = 1000;

/// A target, centred on its centroid and scaled to an RMS radius of 1.
pub(crate) struct Shape {
    points: Vec<Point>,
    tree: PointTree,
}

/// The matching of nodes to points with the least total length.
pub(crate) struct BestMatch {
    pub distance: f64,
    pub procrustes: f64,
}

impl Shape {
    /// The shape of `target`, if it suits a drawing of `nodes` nodes.
    pub fn new(target: &[Point], nodes: usize) -> Result<Self> {
        let cause = if target.len() != nodes {
            format!("the target has {} points, but the graph has {nodes} nodes", target.len())
        } else if !has_extent(target) {
            "the points of the target are all in one place, or not finite".to_owned()
        } else {
            let points = normalised(target);
            return Ok(Self { tree: PointTree::new(&points), points });
        };
        Err(Error::input(cause).advise("give one finite point per node, spread over the shape"))
    }

    pub fn points(&self) -> &[Point] {
        &self.points
    }

    pub fn tree(&self) -> &PointTree {
        &self.tree
    }

    /// The paper's distance: each node in turn takes the nearest point not yet taken.
    pub fn distance(&self, positions: &[Point]) -> f64 {
        let nodes = normalised(positions);
        self.length_of(&nodes, &self.tree.match_greedily(&nodes))
    }

    /// The F-score, in percent, of nodes near a target point and target points near a node.
    pub fn likeness(&self, positions: &[Point]) -> f64 {
        let nodes = normalised(positions);
        let share_near = |from: &[Point], to: &[Point], tree: &PointTree| {
            let is_near = |point: &&Point| point.distance(to[tree.nearest(**point)]) <= NEAR;
            from.iter().filter(is_near).count() as f64 / from.len() as f64
        };
        let precision = share_near(&nodes, &self.points, &self.tree);
        let recall = share_near(&self.points, &nodes, &PointTree::new(&nodes));
        if precision > 0.0 { 200.0 * precision * recall / (precision + recall) } else { 0.0 }
    }

    /// The mean distance from a node to the nearest target point.
    pub fn mean_gap(&self, positions: &[Point]) -> f64 {
        let nodes = normalised(positions);
        let nearest: Vec<usize> = nodes.iter().map(|&node| self.tree.nearest(node)).collect();
        self.length_of(&nodes, &nearest) / nodes.len() as f64
    }

    /// `None` if there are too many nodes.
    pub fn best_match(&self, positions: &[Point]) -> Option<BestMatch> {
        (positions.len() <= MOST_FOR_OPTIMAL).then(|| {
            let nodes = normalised(positions);
            let chosen =
                assignment::cheapest(nodes.len(), |i, j| nodes[i].distance(self.points[j]));
            let pairs = nodes.iter().zip(&chosen).map(|(&node, &point)| (node, self.points[point]));
            BestMatch { distance: self.length_of(&nodes, &chosen), procrustes: procrustes(pairs) }
        })
    }

    fn length_of(&self, nodes: &[Point], chosen: &[usize]) -> f64 {
        nodes.iter().zip(chosen).map(|(node, &point)| node.distance(self.points[point])).sum()
    }
}

/// The share of `start_distance`, in percent, that has been covered when `distance` is left.
pub(crate) fn similarity(distance: f64, start_distance: f64) -> f64 {
    // A start that has the shape already is left a distance made of rounding errors.
    if start_distance > 1e-9 { 100.0 * (1.0 - distance / start_distance) } else { 100.0 }
}

/// The squared error left after the best turn, mirroring and scaling, between normalised sets.
fn procrustes(pairs: impl ExactSizeIterator<Item = (Point, Point)>) -> f64 {
    if pairs.len() < 2 {
        return 0.0;
    }
    let count = pairs.len() as f64;
    let vector = |p: Point| Vector2::new(p.x, p.y);
    let covariance: Matrix2<f64> = pairs.map(|(a, b)| vector(a) * vector(b).transpose()).sum();
    (1.0 - (covariance / count).singular_values().sum().powi(2)).max(0.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn points(at: &[(f64, f64)]) -> Vec<Point> {
        at.iter().map(|&(x, y)| Point::new(x, y)).collect()
    }

    #[test]
    fn distances_worked_out_by_hand() {
        let shape = Shape::new(&points(&[(-2.0, 0.0), (1.0, 0.0), (1.0, 0.0)]), 3).unwrap();
        let nodes = points(&[(-1.0, 0.0), (-1.0, 0.0), (2.0, 0.0)]);
        // In units of the radius √2, the first node takes -2, and the others take 1 from -1 and 2.
        assert!((shape.distance(&nodes) - 4.0 / 2f64.sqrt()).abs() < 1e-12);

        let shape =
            Shape::new(&points(&[(-7.0, 0.0), (-1.0, 0.0), (1.0, 0.0), (7.0, 0.0)]), 4).unwrap();
        let nodes = points(&[(5.0, 0.0), (5.0, 0.0), (-5.0, 0.0), (-5.0, 0.0)]);
        assert!((shape.best_match(&nodes).unwrap().distance - 12.0 / 5.0).abs() < 1e-12);
    }

    #[test]
    fn procrustes_ignores_a_turn_and_sees_a_stretch() {
        let square = points(&[(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)]);
        let disparity = |nodes: Vec<Point>| {
            Shape::new(&square, 4).unwrap().best_match(&nodes).unwrap().procrustes
        };
        assert!(disparity(square.iter().map(|p| p.rotated(0.3) * 4.0).collect()) < 1e-12);
        let stretched = square.iter().map(|p| Point::new(2.0 * p.x, p.y)).collect();
        assert!((disparity(stretched) - 0.1).abs() < 1e-12);
    }
}
