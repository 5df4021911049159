use rand::RngExt;

use crate::kernels::segments_meet;
use crate::metrics::{Meter, Metric, Registry, evaluate};
use crate::random::{Random, seeded};
use crate::{Drawing, Graph, Point};

fn four() -> Vec<Metric> {
    ["st", "eld", "cn", "ar"].map(|id| Registry::default().get(id).unwrap()).to_vec()
}

fn values(edges: &[[usize; 2]], at: &[(f64, f64)]) -> Vec<f64> {
    let graph = Graph::from_edges(at.len(), edges.iter().copied()).unwrap();
    let drawing = Drawing::new(graph, at.iter().map(|&(x, y)| Point::new(x, y)).collect()).unwrap();
    evaluate(&four(), &drawing).unwrap().into_iter().flatten().collect()
}

#[test]
fn the_complete_graph_on_a_square() {
    let edges = [[0, 1], [1, 2], [2, 3], [3, 0], [0, 2], [1, 3]];
    let found = values(&edges, &[(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)]);
    let mean = (4.0 + 2.0 * 2f64.sqrt()) / 6.0;
    let expected = [
        1.0 - mean * mean / (8.0 / 6.0),
        (8.0 / 6.0 - mean * mean).sqrt(),
        1.0,
        1.0 - 45.0 / 120.0,
    ];
    for (found, expected) in found.iter().zip(expected) {
        assert!((found - expected).abs() < 1e-12, "{found} is not {expected}");
    }
}

#[test]
fn degenerate_drawings_have_values() {
    assert_eq!(values(&[], &[]), [0.0; 4]);
    assert_eq!(values(&[[0, 1], [1, 2], [2, 3]], &[(3.0, 3.0); 4]), [1.0, 0.0, 1.0, 1.0]);
}

/// Often on a lattice whose step is not a binary fraction, or on top of another node.
fn awkward_point(random: &mut Random, others: &[Point]) -> Point {
    let mut lattice = || 1000.0 + 0.1 * f64::from(random.random_range(0..5));
    let on_lattice = Point::new(lattice(), lattice());
    match random.random_range(0..4) {
        0 if !others.is_empty() => others[random.random_range(0..others.len())],
        1 => on_lattice + Point::new(random.random(), random.random()) * 0.1,
        _ => on_lattice,
    }
}

fn crossings_by_brute_force(drawing: &Drawing) -> f64 {
    let edges = drawing.graph().simple_edges();
    let line = |ends: [usize; 2]| ends.map(|end| drawing.positions()[end]);
    let pairs =
        edges.iter().enumerate().flat_map(|(i, e)| edges[..i].iter().map(move |f| (*e, *f)));
    pairs
        .filter(|(e, f)| !e.iter().any(|end| f.contains(end)) && segments_meet(line(*e), line(*f)))
        .count() as f64
}

#[test]
fn long_sequences_of_commits_and_discards_match_evaluation_from_scratch() {
    // The last is large enough for several groups in the edge index and for sorting at nodes.
    for (nodes, edges, moves) in [(2, 1, 300), (5, 8, 2000), (30, 60, 2000), (70, 700, 60)] {
        for (hasty, within) in [(false, 1e-9), (true, 1e-4)] {
            let random = &mut seeded(nodes as u64);
            let ends: Vec<_> =
                (0..edges).map(|_| [(); 2].map(|()| random.random_range(0..nodes))).collect();
            let at = (0..nodes)
                .map(|node| awkward_point(random, &[]) + Point::new(0.1 * (node % 2) as f64, 0.0));
            let start =
                Drawing::new(Graph::from_edges(nodes, ends).unwrap(), at.collect()).unwrap();
            let mut meter = Meter::with_haste(&four(), &start, hasty).unwrap();
            for _ in 0..moves {
                let change: Vec<_> = (0..random.random_range(1..5))
                    .map(|_| {
                        (
                            random.random_range(0..nodes),
                            awkward_point(random, meter.drawing().positions()),
                        )
                    })
                    .collect();
                meter.propose(&change);
                meter.trial(random.random_range(0..4)).unwrap();
                if random.random_bool(0.5) {
                    meter.commit().unwrap();
                } else {
                    meter.trial_up_to(2, meter.value(2).unwrap()).unwrap();
                    meter.discard();
                }
                for (metric, fresh) in
                    evaluate(&four(), meter.drawing()).unwrap().into_iter().enumerate()
                {
                    let (kept, fresh) = (meter.value(metric).unwrap(), fresh.unwrap());
                    assert!(
                        (kept - fresh).abs() <= within,
                        "metric {metric}, {nodes} nodes: {kept} {fresh}"
                    );
                }
                assert_eq!(meter.value(2), Some(crossings_by_brute_force(meter.drawing())));
            }
        }
    }
}

#[test]
fn a_node_far_away_and_back_leaves_no_error() {
    let graph = Graph::from_edges(4, [[0, 1], [1, 2], [2, 3]]).unwrap();
    let at = [(0.0, 0.0), (1.0, 1.1), (1.2, 0.0), (0.0, 1.3)].map(|(x, y)| Point::new(x, y));
    let mut meter = Meter::new(&four(), &Drawing::new(graph, at.to_vec()).unwrap()).unwrap();
    for to in [Point::new(-1e30, -1e30), at[0]] {
        meter.propose(&[(0, to)]);
        meter.commit().unwrap();
        for (metric, fresh) in evaluate(&four(), meter.drawing()).unwrap().into_iter().enumerate() {
            let (kept, fresh) = (meter.value(metric).unwrap(), fresh.unwrap());
            assert!(
                (kept - fresh).abs() <= 1e-12 * fresh.max(1.0),
                "metric {metric}: {kept} {fresh}"
            );
        }
    }
}
