//! The fast algorithms against the definitions taken literally, on drawings large enough for
//! the spatial indices and on lattices, where every comparison is exact and many are ties.

use graphmorph::metrics::{Parameters, Registry};
use graphmorph::{Drawing, Point};
use rand::RngExt;

use super::{expect, is_close, seeded, straight};

fn lattice(nodes: usize, side: u32, seed: u64) -> Drawing {
    let random = &mut seeded(seed);
    let at: Vec<_> =
        (0..nodes).map(|_| [(); 2].map(|()| f64::from(random.random_range(0..side)))).collect();
    // Mostly short edges, so that the proximity graphs have some of them.
    let pairs = (0..nodes).flat_map(|u| (0..u).map(move |v| [u, v]));
    let near = |&[u, v]: &[usize; 2]| {
        let distance = (at[u][0] - at[v][0]).hypot(at[u][1] - at[v][1]);
        u == v + 1
            || (distance < 2.0 * f64::from(side) / (nodes as f64).sqrt() && random.random_bool(0.5))
    };
    straight(&at, &pairs.filter(near).collect::<Vec<_>>())
}

fn drawings() -> impl Iterator<Item = Drawing> {
    let small = (0..30).map(|seed| lattice(3 + seed as usize % 12, 4, seed));
    small.chain([lattice(130, 14, 0), lattice(130, 1000, 1)])
}

fn dot(a: Point, b: Point) -> f64 {
    a.x * b.x + a.y * b.y
}

fn cross(a: Point, b: Point) -> f64 {
    a.x * b.y - a.y * b.x
}

fn squared(a: Point, b: Point) -> f64 {
    dot(a - b, a - b)
}

fn mean_jaccard(drawing: &Drawing, joined: impl Fn(usize, usize) -> bool) -> f64 {
    let nodes = drawing.positions().len();
    let score = |u: usize| {
        let neighbours = drawing.graph().neighbours(u);
        let near: Vec<usize> = (0..nodes).filter(|&v| v != u && joined(u, v)).collect();
        let both = near.iter().filter(|v| neighbours.contains(v)).count();
        both as f64 / (near.len() + neighbours.len() - both) as f64
    };
    (0..nodes).map(score).sum::<f64>() / nodes as f64
}

/// The discs through p and q have their centres on a line, where each other point rules out a ray.
fn some_disc_is_empty(p: Point, q: Point, others: impl Iterator<Item = Point>) -> bool {
    let (mut least, mut greatest) = (f64::NEG_INFINITY, f64::INFINITY);
    for w in others {
        let (side, power) = (cross(q - p, w - p), dot(p - w, q - w));
        if side > 0.0 {
            greatest = greatest.min(power / side);
        } else if side < 0.0 {
            least = least.max(power / side);
        } else if power < 0.0 {
            return false;
        }
    }
    least < greatest
}

fn spanning_tree(at: &[Point]) -> Vec<[usize; 2]> {
    let mut pairs: Vec<_> = (0..at.len()).flat_map(|v| (0..v).map(move |u| [u, v])).collect();
    pairs.sort_by_key(|&[u, v]| (squared(at[u], at[v]) as u64, u, v));
    let mut trees: Vec<usize> = (0..at.len()).collect();
    pairs.retain(|&[u, v]| {
        let (from, to) = (trees[u], trees[v]);
        trees.iter_mut().filter(|tree| **tree == from).for_each(|tree| *tree = to);
        from != to
    });
    pairs
}

#[test]
fn shape_metrics_match_their_definitions() {
    for drawing in drawings() {
        let at = drawing.positions();
        let others =
            |p: usize, q: usize| at.iter().copied().filter(move |&w| w != at[p] && w != at[q]);
        let length = |p: usize, q: usize| squared(at[p], at[q]);
        let k = (2 * drawing.graph().simple_edges().len() / at.len()).clamp(1, at.len() - 1);
        let tree = spanning_tree(at);
        let delaunay = |p, q| length(p, q) == 0.0 || some_disc_is_empty(at[p], at[q], others(p, q));
        let gabriel = |p, q| others(p, q).all(|w| dot(at[p] - w, at[q] - w) > 0.0);
        let rng =
            |p, q| others(p, q).all(|w| squared(at[p], w).max(squared(at[q], w)) >= length(p, q));
        let knn =
            |p, q| (0..at.len()).filter(|&w| w != p && length(p, w) < length(p, q)).count() < k;
        let check = |id: &str, joined: &dyn Fn(usize, usize) -> bool| {
            expect(&drawing, &[(id, mean_jaccard(&drawing, joined))]);
            let pairs = (0..at.len()).flat_map(|p| (p + 1..at.len()).map(move |q| [p, q]));
            let edges: Vec<_> = pairs.filter(|&[p, q]| joined(p, q) || joined(q, p)).collect();
            let found = Registry::default().get(id).unwrap().proximity_graph(&drawing);
            assert_eq!(found, Some(edges), "{id}");
        };
        check("shape-delaunay", &delaunay);
        check("shape-gabriel", &gabriel);
        check("shape-rng", &rng);
        check("shape-knn", &knn);
        check("shape-emst", &|p, q| tree.contains(&[p.min(q), p.max(q)]));
    }
}

#[test]
fn node_resolution_and_gabriel_ratio_match_their_definitions() {
    for drawing in drawings() {
        let (at, edges) = (drawing.positions(), drawing.graph().simple_edges());
        let distances = || (0..at.len()).flat_map(|u| (0..u).map(move |v| at[u].distance(at[v])));
        let resolution = distances().fold(f64::MAX, f64::min) / distances().fold(0.0, f64::max);
        let is_clear = |&&[u, v]: &&[usize; 2]| {
            at[u] != at[v] && at.iter().all(|&w| dot(at[u] - w, at[v] - w) >= 0.0)
        };
        let ratio = edges.iter().filter(is_clear).count() as f64 / edges.len() as f64;
        expect(&drawing, &[("node-resolution", resolution), ("gabriel-ratio", ratio)]);
    }
}

/// Large crowds of discs take a short cut that small ones do not.
#[test]
fn two_distant_crowds_cover_twice_what_one_does() {
    let random = &mut seeded(0);
    let one: Vec<_> = (0..1200).map(|_| [(); 2].map(|()| random.random_range(0.0..14.0))).collect();
    let two: Vec<_> = one.iter().flat_map(|&[x, y]| [[x, y], [x + 100.0, y]]).collect();
    let mut parameters = Parameters::default();
    parameters.node_radius = Some(1.0);
    let metric = Registry::new(&parameters).unwrap().get("dunne-nn").unwrap();
    let [one, two] = [one, two].map(|at| {
        1.0 + (at.len() - 1) as f64 * metric.evaluate(&straight(&at, &[])).unwrap().unwrap()
    });
    assert!(is_close(two, 2.0 * one, 1e-10), "{one} {two}");
}
