//! What every metric of the registry promises.

use graphmorph::metrics::{
    Measure, Meter, Metric, MetricInfo, Move, Registry, Scaling, Tracker, check_incremental,
    evaluate,
};
use graphmorph::{Attributes, Cluster, Drawing, Edge, EdgePath, Graph, Node, Point};
use rand::RngExt;

use super::{Random, is_close, place, seeded, straight};

fn anywhere(random: &mut Random) -> [f64; 2] {
    [random.random_range(40.0..60.0), random.random_range(-5.0..8.0)]
}

/// Full of ties, collinear and cocircular points, and nodes on top of each other.
fn on_lattice(random: &mut Random) -> [f64; 2] {
    [(); 2].map(|()| f64::from(random.random_range(-2..3)))
}

fn on_a_line(random: &mut Random) -> [f64; 2] {
    let along = f64::from(random.random_range(0..12));
    [along, if random.random_bool(0.03) { 1.0 } else { 2.0 * along }]
}

/// In two or three places, but for gaps near the length that counts as none.
fn nearly_together(random: &mut Random) -> [f64; 2] {
    [(); 2].map(|()| [0.0, 1e-9, 2e-9, 3e-9, 1.0, 3.0][random.random_range(0..6)])
}

type Scatter = fn(&mut Random) -> [f64; 2];

fn connected(nodes: usize, scatter: Scatter, random: &mut Random) -> Drawing {
    let edges: Vec<_> =
        (2..2 * nodes).map(|end| [end / 2, random.random_range(0..end / 2)]).collect();
    let edges = Graph::from_edges(nodes, edges).unwrap().simple_edges().to_vec();
    straight(&(0..nodes).map(|_| scatter(random)).collect::<Vec<_>>(), &edges)
}

/// Direction, several components, isolated nodes, loops, parallel edges, sizes and nested clusters.
fn motley(count: usize, scatter: Scatter, random: &mut Random) -> Drawing {
    let mut clusters = ["a", "empty", "a1", "a11", "b"].map(Cluster::new).to_vec();
    (clusters[2].parent, clusters[3].parent) = (Some(0), Some(2));
    let mut nodes: Vec<Node> = (0..count).map(|node| Node::new(node.to_string())).collect();
    for node in &mut nodes {
        node.radius = [None, Some(0.25), Some(0.5), Some(1.5)][random.random_range(0..4)];
        node.cluster = [0, 2, 3, 4].get(random.random_range(0..10)).copied();
    }
    let mut edges = vec![Edge::new(0, 0), Edge::new(0, 3), Edge::new(3, 0)];
    for _ in 0..count + count / 2 {
        let component = random.random_range(0..3);
        let [u, v] = [(); 2].map(|()| 3 * random.random_range(0..(count - 1) / 3) + component);
        edges.push(Edge::new(u, v));
    }
    let at: Vec<_> = (0..count).map(|_| scatter(random)).collect();
    let directed = Attributes::from_iter([("directed".into(), true.into())]);
    place(Graph::new(nodes, edges, clusters).unwrap().with_attributes(directed), &at)
}

fn degenerate() -> Vec<Drawing> {
    let ring = [[0, 1], [1, 2], [2, 3], [3, 0]];
    let kite = [[0.0, 0.0], [1.0, 0.2], [2.0, 3.0], [-1.0, 1.0]];
    let curved = |at: &[[f64; 2]], path: &str| {
        let mut edges = vec![Edge::new(0, 0), Edge::new(0, at.len() - 1)];
        edges.iter_mut().for_each(|edge| edge.path = Some(EdgePath::parse(path).unwrap()));
        let nodes = (0..at.len()).map(|node| Node::new(node.to_string())).collect();
        place(Graph::new(nodes, edges, vec![]).unwrap(), at)
    };
    let mut drawings = vec![
        straight(&[], &[]),
        straight(&[[1.0, 1.0]], &[[0, 0]]),
        straight(&[[0.0, 0.0], [-0.0, 0.0]], &[[0, 1]]),
        straight(&[[0.0, 0.0], [0.0, 1.0]], &[[0, 1], [1, 0]]),
        straight(&kite, &[]),
        straight(&[[7.0, 7.0]; 4], &ring),
        straight(&[[7.0, 7.0]; 4], &[[0, 1], [2, 3]]),
        straight(&[[0.0, 0.0], [1.0, 0.0], [2.0, 0.0], [3.0, 0.0]], &ring[..3]),
        straight(&kite.map(|point| point.map(|value| value * 1e38)), &ring),
        straight(&kite.map(|point| point.map(|value| value * 1e-29)), &ring),
    ];
    for path in [
        "M0,0",
        "M0,0 C0,0 0,0 0,0",
        "M0,0 C5,5 -5,5 0,0",
        "M0,0 A0,0 0 1 1 1,1",
        "M0,0 A1e30,1 0 1 1 1,1",
    ] {
        drawings.extend([curved(&kite[..1], path), curved(&kite, path)]);
    }
    drawings
}

fn assert_in_range(metric: &Metric, value: Option<f64>, drawing: &Drawing) {
    let (id, at) = (metric.id(), drawing.positions());
    let Some(value) = value else {
        let coincide = (0..at.len()).any(|node| at[..node].contains(&at[node]));
        let (graph, edges) = (drawing.graph(), drawing.graph().simple_edges());
        let excused = match id {
            "drs" | "area" => coincide,
            // It has no unit if the drawing began as a point.
            "eld" => true,
            "edge-length-cv" => edges.iter().all(|&[u, v]| at[u] == at[v]),
            "least-edge-angle" => (0..at.len()).all(|node| graph.neighbours(node).len() < 2),
            "neighbourhood-2hop" => edges.is_empty(),
            "upward-flow" => !graph.attributes().contains_key("directed"),
            _ => id.starts_with("sprawl") && at.is_empty(),
        };
        assert!(excused, "{id} is undefined for {at:?}");
        return;
    };
    let (least, greatest) = metric.info().range;
    assert!((least..=greatest).contains(&value), "{id} is {value} for {at:?}");
}

/// Follows all metrics at once through moves to the points of `scatter`, asking for only some
/// trial values, as the engine does.
fn follow_together(metrics: &[Metric], drawing: &Drawing, scatter: Scatter, moves: usize) {
    let random = &mut seeded(1);
    let mut meter = Meter::new(metrics, drawing).unwrap();
    for step in 0..moves {
        let count = [1, 1, 1, 2, 3, 20][random.random_range(0..6)];
        let mut move_one = |_| {
            let [x, y] = scatter(random);
            (random.random_range(0..drawing.positions().len()), Point::new(x, y))
        };
        meter.propose(&(0..count).map(&mut move_one).collect::<Vec<_>>());
        for _ in 0..random.random_range(0..metrics.len()) {
            meter.trial(random.random_range(0..metrics.len())).unwrap();
        }
        if random.random_bool(0.5) {
            meter.discard();
            continue;
        }
        meter.commit().unwrap();
        let fresh = evaluate(metrics, meter.drawing()).unwrap();
        for (index, (metric, fresh)) in metrics.iter().zip(fresh).enumerate() {
            let kept = meter.value(index);
            let agree = kept.zip(fresh).map_or(kept == fresh, |(a, b)| is_close(a, b, 1e-8));
            assert!(agree, "{}, step {step}: {kept:?}, but {fresh:?} from scratch", metric.id());
            assert_in_range(metric, kept, meter.drawing());
        }
    }
}

fn assert_invariances(metric: &Metric, drawing: &Drawing) {
    let (info, Some(start)) = (metric.info(), metric.evaluate(drawing).unwrap()) else { return };
    let check = |what: &str, expected: f64, map: &dyn Fn(Point) -> Point| {
        let moved = drawing.moved_to(drawing.positions().iter().map(|&p| map(p)).collect());
        let found = metric.evaluate(&moved.unwrap()).unwrap().unwrap();
        assert!(
            is_close(found, expected, 1e-8),
            "{} under {what}: {found}, not {expected}",
            info.id
        );
    };
    if info.translation_invariant {
        check("translation", start, &|p| p + Point::new(-1234.5, 77.7));
    }
    if info.rotation_invariant {
        check("rotation", start, &|p| Point::new(0.6 * p.x - 0.8 * p.y, 0.8 * p.x + 0.6 * p.y));
    }
    if info.mirror_invariant {
        check("mirroring", start, &|p| Point::new(p.x, -p.y));
        check("mirroring", start, &|p| Point::new(-p.x, p.y));
    }
    for factor in [1e-3, 1.7, 1e5f64] {
        match info.scaling {
            Scaling::Invariant => check("scaling", start, &|p| p * factor),
            Scaling::Power(power) => check("scaling", start * factor.powi(power), &|p| p * factor),
            _ => {}
        }
    }
    if !info.reads_positions {
        check("collapse", start, &|_| Point::default());
    }
}

#[test]
fn every_metric_keeps_the_contract() {
    let (mut registry, random) = (Registry::default(), &mut seeded(0));
    registry.combine("mix=0.7*st+0.001*cn-2*edge-crossings+aspect-ratio").unwrap();
    let generic = [connected(24, anywhere, random), motley(20, anywhere, random)];
    let degenerate = degenerate();
    for (seed, metric) in (0..).zip(registry.metrics()) {
        for drawing in &generic {
            assert_invariances(metric, drawing);
            check_incremental(metric, drawing, seed).unwrap();
        }
        for drawing in generic.iter().chain(&degenerate) {
            assert_in_range(metric, metric.evaluate(drawing).unwrap(), drawing);
        }
        for drawing in &degenerate[..8] {
            check_incremental(metric, drawing, seed).unwrap();
        }
    }
    for scatter in [anywhere, on_lattice, on_a_line, nearly_together] {
        for (nodes, moves) in [(4, 400), (14, 400), (110, 12)] {
            for drawing in [connected(nodes, scatter, random), motley(nodes, scatter, random)] {
                follow_together(registry.metrics(), &drawing, scatter, moves);
            }
        }
    }
}

#[test]
fn a_node_far_away_and_back_leaves_no_error() {
    let registry = Registry::default();
    let drawing = connected(150, anywhere, &mut seeded(2));
    let mut meter = Meter::new(registry.metrics(), &drawing).unwrap();
    let near_another = drawing.positions()[1] + Point::new(1e-12, 0.0);
    for to in [Point::new(1e12, -1e12), near_another, drawing.positions()[0]] {
        meter.propose(&[(0, to)]);
        meter.commit().unwrap();
    }
    for (index, metric) in registry.metrics().iter().enumerate() {
        let (kept, fresh) = (meter.value(index), metric.evaluate(&drawing).unwrap());
        let agree = kept.zip(fresh).map_or(kept == fresh, |(a, b)| is_close(a, b, 1e-9));
        assert!(agree, "{}: {kept:?}", metric.id());
    }
}

#[test]
fn a_tracker_that_overlooks_a_node_is_caught() {
    struct SumOfX(f64);
    impl Measure for SumOfX {
        fn evaluate(&self, drawing: &Drawing) -> graphmorph::Result<Option<f64>> {
            Ok(Some(drawing.positions().iter().map(|point| point.x).sum()))
        }
        fn tracker(&self, drawing: &Drawing) -> Option<Box<dyn Tracker>> {
            Some(Box::new(Self(self.evaluate(drawing).ok()??)))
        }
    }
    impl Tracker for SumOfX {
        fn try_move(&mut self, change: &Move<'_>) -> Option<f64> {
            Some(self.0 + change.after[change.nodes[0]].x - change.before[change.nodes[0]].x)
        }
        fn commit(&mut self, change: &Move<'_>) {
            self.0 = self.try_move(change).unwrap();
        }
    }
    let metric = Metric::new(MetricInfo::new("sum-of-x"), SumOfX(0.0));
    let error = check_incremental(&metric, &connected(9, anywhere, &mut seeded(0)), 0).unwrap_err();
    assert!(error.to_string().contains("incrementally, but"), "{error}");
}
