//! Drawings that lie on the target already, with the graph threaded along its strokes.
//!
//! A long chain of nodes whose angles or crossings are held is too stiff for moves of a few nodes
//! to bend. Such a graph is easier to lay on the target first and to bring into the bands after.

use petgraph::unionfind::UnionFind;
use spade::{DelaunayTriangulation, Point2, Triangulation};

use crate::drawing::Graph;
use crate::engine::guided::sampler::Sampler;
use crate::geometry::Point;

/// `count` ways to give each node of `graph` one of `points`: both are ordered by a walk through a
/// spanning tree, that of the points being about the shortest.
pub(in crate::engine::guided) fn threadings(
    graph: &Graph,
    points: &[Point],
    count: usize,
    sampler: &mut Sampler,
) -> Vec<Vec<Point>> {
    let corners = points.iter().map(|point| Point2::new(point.x, point.y)).collect();
    let Ok(mesh) = DelaunayTriangulation::<Point2<f64>>::bulk_load_stable(corners) else {
        return Vec::new();
    };
    let edges: Vec<_> =
        mesh.undirected_edges().map(|edge| edge.vertices().map(|end| end.fix().index())).collect();
    let neighbours: Vec<_> =
        (0..points.len()).map(|node| graph.neighbours(node).to_vec()).collect();
    let thread = |_| {
        // Evenly spaced points have many shortest trees, which cut the closed strokes elsewhere.
        let noise = sampler.log_uniform(1e-4, 0.1);
        let weighted = |&[a, b]: &[usize; 2]| {
            (points[a].distance(points[b]) * (1.0 + noise * sampler.unit()), a, b)
        };
        let mut edges: Vec<_> = edges.iter().map(weighted).collect();
        edges.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (mut parts, mut tree) = (UnionFind::new(points.len()), vec![Vec::new(); points.len()]);
        for (_, a, b) in edges.into_iter().filter(|&(_, a, b)| parts.union(a, b)) {
            tree[a].push(b);
            tree[b].push(a);
        }
        let mut at = points.to_vec();
        for (node, point) in walk(&neighbours, sampler).into_iter().zip(walk(&tree, sampler)) {
            at[node] = points[point];
        }
        at
    };
    (0..count).map(thread).collect()
}

/// All nodes in depth-first order, from an end of a longest path and smaller branches first.
fn walk(neighbours: &[Vec<usize>], sampler: &mut Sampler) -> Vec<usize> {
    let count = neighbours.len();
    let (mut order, mut parent, mut size) = (Vec::new(), vec![usize::MAX; count], vec![1; count]);
    for first in std::iter::once(sampler.below(count)).chain(0..count) {
        if parent[first] != usize::MAX {
            continue;
        }
        let mut reached = vec![first];
        for _ in 0..2 + sampler.below(2) {
            reached.iter().for_each(|&node| parent[node] = usize::MAX);
            reached = breadth_first(neighbours, reached[reached.len() - 1], &mut parent);
        }
        reached[1..].iter().rev().for_each(|&node| size[parent[node]] += size[node]);
        let mut waiting = vec![reached[0]];
        while let Some(node) = waiting.pop() {
            order.push(node);
            let first_child = waiting.len();
            waiting.extend(neighbours[node].iter().filter(|&&child| parent[child] == node));
            waiting[first_child..].sort_by_key(|&child| std::cmp::Reverse(size[child]));
        }
    }
    order
}

/// The nodes that `root` reaches, nearest first. Fills in their parents.
fn breadth_first(neighbours: &[Vec<usize>], root: usize, parent: &mut [usize]) -> Vec<usize> {
    let (mut reached, mut next) = (vec![root], 0);
    parent[root] = root;
    while let Some(&node) = reached.get(next) {
        for &other in &neighbours[node] {
            if parent[other] == usize::MAX {
                parent[other] = node;
                reached.push(other);
            }
        }
        next += 1;
    }
    reached
}
