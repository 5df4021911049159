use std::sync::Arc;

use graphmorph::layout::{Algorithm, layout};
use graphmorph::metrics::Registry;
use graphmorph::{Drawing, Graph, Point, graphs};

const ALGORITHMS: [Algorithm; 4] =
    [Algorithm::ForceAtlas2, Algorithm::Stress, Algorithm::Random, Algorithm::Circular];

fn drawn(spec: &str, algorithm: Algorithm) -> Drawing {
    layout(&graphs::built_in(spec).unwrap().into(), algorithm, 1).unwrap()
}

fn measure(id: &str, drawing: &Drawing) -> f64 {
    Registry::default().get(id).unwrap().evaluate(drawing).unwrap().unwrap()
}

#[test]
fn meshes_come_out_without_crossings() {
    for spec in ["mesh:121", "grid:50", "mesh:3000"] {
        for algorithm in [Algorithm::ForceAtlas2, Algorithm::Stress] {
            assert_eq!(measure("cn", &drawn(spec, algorithm)), 0.0, "{spec} by {algorithm}");
        }
    }
}

#[test]
fn the_stress_layout_has_the_least_stress() {
    for spec in ["karate", "lesmis", "tree:100"] {
        let [forces, stress, random, _] = ALGORITHMS.map(|a| measure("st", &drawn(spec, a)));
        assert!(stress < forces && forces < random, "{spec}: {stress}, {forces}, {random}");
    }
    let path = Graph::from_edges(30, (1..30).map(|node| [node - 1, node])).unwrap();
    assert!(measure("st", &layout(&path.into(), Algorithm::Stress, 0).unwrap()) < 1e-3);
}

#[test]
fn a_circular_layout_is_evenly_round_and_draws_a_tree_without_crossings() {
    let drawing = drawn("tree:40", Algorithm::Circular);
    let at = drawing.positions();
    let radius = 60.0 * 40.0 / std::f64::consts::TAU;
    assert!(at.iter().all(|p| (p.distance(Point::default()) - radius).abs() < 1e-9));
    let resolution = (std::f64::consts::PI / 40.0).sin();
    assert!((measure("node-resolution", &drawing) - resolution).abs() < 1e-9);
    assert_eq!(measure("cn", &drawing), 0.0);
}

/// Works the forces out from the paper's formulas.
#[test]
fn force_atlas_ends_where_its_forces_balance() {
    let drawing = drawn("lesmis", Algorithm::ForceAtlas2);
    let (graph, nodes) = (drawing.graph(), 0..drawing.positions().len());
    let mass = |node: usize| graph.neighbours(node).len() as f64 + 1.0;
    let length = |vector: Point| vector.distance(Point::default());
    let sum = |terms: &mut dyn Iterator<Item = Point>| terms.fold(Point::default(), |a, b| a + b);

    // The drawing has been shifted and scaled. At rest, gravity's centre is the weighted geometric
    // median, and the scale is the one at which the forces neither swell nor shrink the drawing.
    let (at, mut centre) = (drawing.positions(), Point::default());
    for _ in 0..500 {
        let weight = |node: usize| mass(node) / at[node].distance(centre);
        let total: f64 = nodes.clone().map(weight).sum();
        centre = sum(&mut nodes.clone().map(|node| at[node] * weight(node))) / total;
    }
    let springs: f64 =
        graph.simple_edges().iter().map(|&[u, v]| at[u].distance(at[v]).powi(2)).sum();
    let gravity: f64 = nodes.clone().map(|node| mass(node) * at[node].distance(centre)).sum();
    let charge: f64 =
        nodes.clone().flat_map(|u| (0..u).map(move |v| 2.0 * mass(u) * mass(v))).sum();
    let scale = ((gravity * gravity + 4.0 * springs * charge).sqrt() - gravity) / (2.0 * springs);
    let at: Vec<Point> = at.iter().map(|&position| (position - centre) * scale).collect();

    let (mut pulls, mut left_over) = (0.0, 0.0);
    for u in nodes.clone() {
        let pull = sum(&mut graph.neighbours(u).iter().map(|&v| at[v] - at[u]));
        let push =
            |v: usize| (at[u] - at[v]) * (2.0 * mass(u) * mass(v) / at[u].distance(at[v]).powi(2));
        let push = sum(&mut nodes.clone().filter(|&v| v != u).map(push));
        pulls += length(pull);
        left_over += length(pull + push - at[u] * (mass(u) / length(at[u])));
    }
    assert!(left_over < 1e-4 * pulls, "{}", left_over / pulls);
}

#[test]
fn tiny_and_disconnected_graphs_get_a_place_for_each_node() {
    let star: Vec<_> = (1..40).map(|leaf| [0, leaf]).collect();
    let clique: Vec<_> = (0..7).flat_map(|u| (0..u).map(move |v| [u, v])).collect();
    let cases: [(usize, &[[usize; 2]]); 10] = [
        (0, &[]),
        (1, &[[0, 0]]),
        (2, &[]),
        (2, &[[0, 1], [1, 0]]),
        (3, &[[0, 1], [1, 2]]),
        (3, &[[0, 1], [1, 2], [2, 0]]),
        (30, &[]),
        (12, &[[0, 5], [5, 9], [9, 0], [1, 2], [3, 4], [4, 6], [6, 7]]),
        (41, &star),
        (7, &clique),
    ];
    for (nodes, edges) in cases {
        let graph = Arc::new(Graph::from_edges(nodes, edges.iter().copied()).unwrap());
        for algorithm in ALGORITHMS {
            let at = layout(&graph, algorithm, 0).unwrap().positions().to_vec();
            for (u, v) in (0..nodes).flat_map(|u| (0..u).map(move |v| (u, v))) {
                assert!(at[u].distance(at[v]) > 0.5, "{algorithm}, {edges:?}: {u} and {v}");
            }
        }
    }
}

#[test]
fn components_do_not_overlap() {
    let ring =
        |first: usize, size: usize| (0..size).map(move |i| [first + i, first + (i + 1) % size]);
    let edges = ring(0, 20).chain(ring(20, 9)).chain(ring(29, 9)).chain(ring(38, 4));
    let graph = Arc::new(Graph::from_edges(45, edges).unwrap());
    for algorithm in [Algorithm::ForceAtlas2, Algorithm::Stress] {
        assert_eq!(measure("cn", &layout(&graph, algorithm, 0).unwrap()), 0.0);
    }
}

#[test]
fn the_seed_decides_the_layout_and_the_threads_do_not() {
    let on_threads = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        // Large enough for the tree's leaves to be shared out.
        pool.install(|| drawn("tree:4200", Algorithm::ForceAtlas2))
    };
    assert_eq!(on_threads(1).positions(), on_threads(3).positions());
    let graph = graphs::built_in("karate").unwrap().into();
    for algorithm in ALGORITHMS.into_iter().filter(|&algorithm| algorithm != Algorithm::Circular) {
        let [first, second] = [1, 2].map(|seed| layout(&graph, algorithm, seed).unwrap());
        assert_ne!(first.positions(), second.positions());
    }
}
