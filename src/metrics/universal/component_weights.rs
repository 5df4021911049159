//! Combining the scores of components, by the areas of their convex hulls.

use super::curve::{curves, is_bent};
use crate::geometry::{Bounds, Point};
use crate::metrics::Move;
use crate::metrics::common::{EPSILON, Journal, diameter, side_of, touched_components};
use crate::metrics::parts::{Part, Scope};

/// Of a component with an area, only that matters; of a flat one, only its diameter.
#[derive(Clone, Copy, Default, PartialEq)]
struct Size {
    area: f64,
    flat_diameter: f64,
}

impl Size {
    fn of(hull: &[Point]) -> Self {
        let fan = hull.windows(2).map(|pair| (pair[0] - hull[0]).cross(pair[1] - hull[0]));
        let area = 0.5 * fan.sum::<f64>().abs();
        let exceeds_noise = |width: f64| area > EPSILON * width * width;
        // The diagonal is at least the diameter, and quicker to find.
        if exceeds_noise(Bounds::around(hull.iter().copied()).diagonal()) {
            return Self { area, flat_diameter: 0.0 };
        }
        let flat_diameter = diameter(hull);
        Self { area: if exceeds_noise(flat_diameter) { area } else { 0.0 }, flat_diameter }
    }
}

/// Andrew's monotone chain. Sorts `points`.
fn convex_hull(points: &mut [Point], hull: &mut Vec<Point>) {
    // Adding 0 makes −0 sort as 0.
    points.sort_unstable_by(|a, b| (a.x + 0.0).total_cmp(&(b.x + 0.0)).then(a.y.total_cmp(&b.y)));
    hull.clear();
    for _ in 0..2 {
        let start = hull.len();
        for &point in points.iter() {
            while let [.., a, b] = hull[start..]
                && side_of([a, b], point) <= 0.0
            {
                hull.pop();
            }
            hull.push(point);
        }
        hull.pop();
        points.reverse();
    }
}

/// Empty for a connected drawing.
pub(crate) struct ComponentWeights {
    sizes: Journal<Size>,
    hulls: Vec<Vec<Point>>,
    tried_hulls: Vec<Vec<Point>>,
    points: Vec<Point>,
}

impl ComponentWeights {
    /// The weighted mean of a `score` that is asked only of components with two or more nodes.
    pub fn mean(&self, components: &[Vec<usize>], score: impl Fn(usize) -> f64) -> f64 {
        if let [nodes] = components {
            return if nodes.len() > 1 { score(0) } else { 1.0 };
        }
        let by_area = self.sizes.iter().any(|size| size.area > 0.0);
        let (mut sum, mut total) = (0.0, 0.0);
        for (component, size) in self.sizes.iter().enumerate() {
            let weight = if by_area { size.area } else { size.flat_diameter };
            if weight > 0.0 {
                sum += weight * score(component);
                total += weight;
            }
        }
        if total > 0.0 { sum / total } else { 1.0 }
    }
}

impl Part for ComponentWeights {
    fn build(scope: &mut Scope<'_>) -> Self {
        let (graph, at) = (scope.drawing.graph(), scope.drawing.positions());
        let components = graph.components();
        let mut hulls = Vec::new();
        if components.members.len() > 1 {
            let points_of = |nodes: &Vec<usize>| nodes.iter().map(|&node| at[node]).collect();
            let mut points: Vec<Vec<Point>> = components.members.iter().map(points_of).collect();
            let diagonals: Vec<f64> = points
                .iter()
                .map(|nodes| Bounds::around(nodes.iter().copied()).diagonal())
                .collect();
            for edge in graph.edges().iter().filter(|edge| is_bent(edge)) {
                let own = components.of_node[edge.source];
                // A lone node has no weight, whatever its loops enclose.
                for curve in curves(edge, at).filter(|_| components.members[own].len() > 1) {
                    curve.flatten(diagonals[own], &mut |[from, _]| points[own].push(from));
                }
            }
            hulls.resize(points.len(), Vec::new());
            points.iter_mut().zip(&mut hulls).for_each(|(points, hull)| convex_hull(points, hull));
        }
        Self {
            sizes: hulls.iter().map(|hull| Size::of(hull)).collect(),
            tried_hulls: vec![Vec::new(); hulls.len()],
            hulls,
            points: Vec::new(),
        }
    }

    fn try_move(&mut self, change: &Move<'_>, _: &mut Scope<'_>) {
        if self.hulls.is_empty() {
            return;
        }
        let components = change.graph.components();
        for component in touched_components(change) {
            let hull = &self.hulls[component];
            let moved =
                || change.nodes.iter().filter(|&&node| components.of_node[node] == component);
            self.points.clear();
            if moved().any(|&node| hull.contains(&change.before[node])) {
                self.points
                    .extend(components.members[component].iter().map(|&node| change.after[node]));
            } else {
                self.points
                    .extend(moved().map(|&node| change.after[node]).chain(hull.iter().copied()));
            }
            convex_hull(&mut self.points, &mut self.tried_hulls[component]);
            self.sizes.set(component, Size::of(&self.tried_hulls[component]));
        }
    }

    fn commit(&mut self, change: &Move<'_>) {
        self.sizes.commit();
        if !self.hulls.is_empty() {
            for component in touched_components(change) {
                std::mem::swap(&mut self.hulls[component], &mut self.tried_hulls[component]);
            }
        }
    }

    fn discard(&mut self, _: &Move<'_>) {
        self.sizes.discard();
    }
}
