//! Drawings that lie on the target already, with the graph threaded along its strokes.
//!
//! A long chain of nodes whose angles or crossings are held is too stiff for moves of a few nodes
//! to bend. Such a graph is easier to lay on the target first and to bring into the bands after.

mod beam;
mod strokes;
mod walk;

use rayon::prelude::*;

use self::beam::Beam;
use self::strokes::Strokes;
use self::walk::Walk;
use super::sampler::Sampler;
use super::tuning::threading::{BEAMS, WIDEST};
use crate::drawing::Graph;
use crate::engine::clock::Clock;
use crate::geometry::Point;

/// Up to `count` ways to give each node of `graph` one of `points`, such that the edges of a
/// spanning forest make few detours from the strokes. They come from beam searches of `width`.
pub(super) fn threadings(
    graph: &Graph,
    points: &[Point],
    [count, width]: [usize; 2],
    sampler: &mut Sampler,
    clock: &Clock,
) -> Vec<Vec<Point>> {
    let strokes = Strokes::new(points);
    // A fork fits few points, and an end fits an end of a stroke, if there is one.
    let with_degree = |wanted: fn(usize) -> bool| -> Vec<usize> {
        (0..points.len()).filter(|&node| wanted(graph.neighbours(node).len())).collect()
    };
    let (forks, ends) = (with_degree(|degree| degree > 2), with_degree(|degree| degree == 1));
    let roots = [(); BEAMS].map(|()| sampler.pick(&forks).or(sampler.pick(&ends)).unwrap_or(0));
    let search = |root| {
        let walk = Walk::new(graph, root);
        let mut beam = Beam::new(&strokes, &walk, width.clamp(1, WIDEST));
        for _ in points {
            if clock.reason_to_stop().is_some() {
                return Vec::new();
            }
            beam.extend();
        }
        beam.best(count.div_ceil(BEAMS))
    };
    roots.into_par_iter().flat_map_iter(search).collect()
}

#[cfg(test)]
mod tests {
    use petgraph::unionfind::UnionFind;

    use super::*;
    use crate::geometry::delaunay_edges;

    fn threaded(graph: &Graph, points: &[Point]) -> Vec<Vec<Point>> {
        let clock = Clock::starting_now(None);
        threadings(graph, points, [8, 200], &mut Sampler::new(1), &clock)
    }

    #[test]
    fn the_shortest_tree_of_some_points_is_laid_on_them_again() {
        let mut sampler = Sampler::new(0);
        let points: Vec<_> = (0..150).map(|_| sampler.in_disc()).collect();
        let (mut edges, mut parts) = (delaunay_edges(&points), UnionFind::new(points.len()));
        edges.retain(|&[a, b]| parts.union(a, b));
        let renamed = edges.iter().map(|edge| edge.map(|point| point * 7 % 150));
        let graph = Graph::from_edges(150, renamed).unwrap();
        let length = |at: &[Point], edges: &[[usize; 2]]| {
            edges.iter().map(|&[a, b]| at[a].distance(at[b])).sum::<f64>()
        };
        let found = threaded(&graph, &points);
        let shortest = found.iter().map(|at| length(at, graph.simple_edges())).reduce(f64::min);
        assert!((shortest.unwrap() - length(&points, &edges)).abs() < 1e-9);
    }

    #[test]
    fn every_point_is_used_once_whatever_the_graph_and_the_points() {
        let star_and_rest = Graph::from_edges(30, (1..20).map(|leaf| [0, leaf])).unwrap();
        let in_line = (0..30).map(|x| Point::new(f64::from(x), 0.0));
        let repeated = (0..30).map(|x| Point::new(f64::from(x % 3), f64::from(x % 2)));
        let sorted = |mut at: Vec<Point>| {
            at.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
            at
        };
        for points in [in_line.collect::<Vec<_>>(), repeated.collect()] {
            let found = threaded(&star_and_rest, &points);
            assert!(!found.is_empty());
            assert!(found.into_iter().all(|at| sorted(at) == sorted(points.clone())));
        }
    }
}
