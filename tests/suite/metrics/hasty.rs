//! A hasty meter against evaluation from scratch.

use graphmorph::metrics::{Meter, Registry, evaluate};
use graphmorph::{Drawing, Graph, Point};
use rand::RngExt;

use super::seeded;

/// A graph with `parts` components, in which each node joins earlier ones, and the first many.
fn scattered(nodes: usize, parts: usize, simple: bool) -> Drawing {
    let random = &mut seeded(nodes as u64);
    let mut edges = Vec::new();
    for node in (parts..nodes).flat_map(|node| [node; 2]) {
        let back = parts * random.random_range(1..=(node / parts).min(6));
        edges.push([node, if random.random_bool(0.15) { node % parts } else { node - back }]);
    }
    let mut graph = Graph::from_edges(nodes, edges.into_iter().chain([[1, 1]])).unwrap();
    if simple {
        graph = Graph::from_edges(nodes, graph.simple_edges().to_vec()).unwrap();
    }
    let place = |node: usize| {
        Point::new(500.0 + 0.05 * node as f64, 0.0)
            + Point::new(random.random(), random.random()) * 3.0
    };
    Drawing::new(graph, (0..nodes).map(place).collect()).unwrap()
}

#[test]
fn hasty_values_stay_near_the_true_ones() {
    let mut registry = Registry::default();
    registry.combine("mix=100*cn+sgs").unwrap();
    let metrics = registry.named_set("all").unwrap();
    let cases = [(3, 1, true, 50), (13, 1, false, 600), (90, 3, false, 1500), (70, 1, true, 1500)];
    // The last has several groups of edges, and its extreme pairs are found by a tree.
    for (nodes, parts, simple, moves) in cases.into_iter().chain([(520, 1, true, 40)]) {
        let (start, random) = (scattered(nodes, parts, simple), &mut seeded(1));
        let mut meter = Meter::hasty(&metrics, &start).unwrap();
        for step in 1..=moves {
            let at = meter.drawing().positions();
            let count = [0, 1, 1, 1, 2, 12][random.random_range(0..6)];
            let [a, b] = [(); 2].map(|()| random.random_range(0..nodes));
            let nudge = |_| {
                let node = random.random_range(0..nodes);
                let step =
                    Point::new(random.random_range(-1.0..1.0), random.random_range(-1.0..1.0));
                (node, start.positions()[node] + step * random.random::<f64>().powi(2))
            };
            let swap = [(a, at[b]), (b, at[a])];
            let change: Vec<_> =
                (0..count).map(nudge).chain(swap.into_iter().filter(|_| count == 0)).collect();
            meter.propose(&change);
            for _ in 0..random.random_range(0..8) {
                meter.trial(random.random_range(0..metrics.len())).unwrap();
            }
            if random.random_bool(0.5) {
                meter.commit().unwrap()
            } else {
                meter.discard()
            }
            if step % (moves / 2).min(50) > 0 {
                continue;
            }
            for (index, exact) in
                evaluate(&metrics, meter.drawing()).unwrap().into_iter().enumerate()
            {
                let (id, hasty, exact) =
                    (metrics[index].id(), meter.value(index).unwrap(), exact.unwrap());
                let band = metrics[index].info().tolerance.around(exact);
                let band = band.max(0.0025);
                // Among thousands of crossings, rounding decides one now and then.
                let share = if id == "sgs" { 0.3 } else { 0.02 };
                assert!(
                    (hasty - exact).abs() <= share * band,
                    "{id}, {nodes} nodes, step {step}: {hasty} {exact}"
                );
            }
        }
    }
}
