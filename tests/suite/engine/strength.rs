//! Floors a few points below what the search reaches, so that weakening any part of it shows.

use graphmorph::engine::{Aim, Goal, Hold, Morph, StopReason, morph};
use graphmorph::layout::layout;
use graphmorph::metrics::{Metric, Registry, Tolerance};
use graphmorph::{Drawing, Graph, Point};

use super::{checked, costly, drawing, holds, settings, target};

fn assert_reaches(least: f64, value: f64, case: &str) {
    assert!(value >= least, "{case}: {value} is below {least}");
}

fn similarity(graph: &str, shape: &str, list: &str, effort: f64) -> f64 {
    checked(&drawing(graph), shape, list, &settings(effort, |_| {})).0.similarity
}

/// Fails if the multipliers stay at 0.
#[test]
fn tight_bands_are_traded_against_the_shape() {
    for (graph, shape, list, least) in [
        ("karate", "x", "st,eld,cn,ar", 84.0),
        ("tree:40", "star", "st,cn", 94.0),
        ("small-world:40", "dino", "st,ar", 85.0),
    ] {
        assert_reaches(least, similarity(graph, shape, list, 0.1), graph);
    }
}

/// Fails without restarts: this start lies across its target, and a chain does not turn it.
#[test]
fn restarts_find_the_orientation() {
    let edges =
        (0..120).flat_map(|v| [(v % 6 < 5).then_some([v, v + 1]), (v < 114).then_some([v, v + 6])]);
    let upright: Vec<_> =
        (0..120).map(|v| Point::new(f64::from(v % 6), f64::from(v / 6))).collect();
    let lying = upright.iter().map(|at| Point::new(at.y, at.x)).collect();
    let start = Drawing::new(Graph::from_edges(120, edges.flatten()).unwrap(), lying).unwrap();
    let outcome = morph(&start, &upright, &holds("st=0.0005"), &settings(0.15, |_| {})).unwrap();
    assert_reaches(97.0, outcome.similarity, "lattice");
}

/// Fails if a search with few steps for each node keeps the orientation of the start.
#[test]
fn a_short_search_begins_at_the_nearest_turn() {
    let start = drawing("mesh:300");
    let turned: Vec<_> = start.positions().iter().map(|at| Point::new(-at.y, at.x)).collect();
    let outcome = morph(&start, &turned, &holds("st,cn"), &settings(0.005, |_| {})).unwrap();
    assert_reaches(88.0, outcome.similarity, "turned mesh");
}

/// Fails without mirrored starts: a mesh cannot be turned over without crossings.
#[test]
fn restarts_find_the_mirror_image() {
    let start = drawing("mesh:50");
    let mirrored: Vec<_> = start.positions().iter().map(|at| Point::new(-at.x, at.y)).collect();
    let outcome = morph(&start, &mirrored, &holds("st,cn,ar"), &settings(0.3, |_| {})).unwrap();
    assert_reaches(99.0, outcome.similarity, "mirrored mesh");
}

/// Fails if slots never go by the greedy rule, which a mesh has much to gain from.
#[test]
fn the_greedy_matching_is_what_is_minimised() {
    assert_reaches(68.0, similarity("mesh:49", "dino", "st,cn", 0.1), "mesh");
}

#[test]
fn metrics_with_plateaus_are_held_without_giving_up() {
    assert_reaches(46.0, similarity("tree:40", "circle", "universal", 0.15), "universal");
}

/// Fails if a chain that ends just outside a band cannot win a round.
#[test]
fn many_metrics_are_held_without_giving_up() {
    assert_reaches(85.0, similarity("karate", "dino", "universal", 0.35), "universal");
}

#[test]
fn aiming_at_likeness_shows_the_shape() {
    let start = drawing("mesh:49");
    let run = |aim| checked(&start, "dino", "st,cn", &settings(0.1, |s| s.aim = aim)).0;
    let (plain, aimed) = (run(Aim::Similarity), run(Aim::Likeness));
    assert_reaches(73.0, aimed.likeness, "likeness");
    assert!(aimed.likeness > plain.likeness + 15.0, "{}", plain.likeness);
}

#[test]
fn a_stiff_path_is_threaded_along_the_target() {
    let path = Graph::from_edges(80, (1..80).map(|v| [v - 1, v])).unwrap();
    let start = layout(&path.into(), "stress".parse().unwrap(), 0).unwrap();
    let outcome = checked(&start, "circle", "cn,ar=0.03", &settings(0.1, |_| {})).0;
    assert_reaches(97.0, outcome.similarity, "path");
}

#[test]
fn a_costly_metric_does_about_as_well_as_the_built_in_one() {
    let (start, stress) = (drawing("karate"), Registry::default().get("st").unwrap());
    let reach = |metric: Metric| {
        let holds = [Hold::within(metric, Tolerance::Absolute(0.0025))];
        morph(&start, &target("x", &start), &holds, &settings(0.1, |_| {})).unwrap().similarity
    };
    assert_reaches(reach(stress.clone()) - 4.0, reach(costly(stress).0), "costly stress");
}

#[test]
fn a_costly_metric_is_improved_with_few_calls() {
    let start = drawing("lesmis");
    for (id, most) in [("st", 0.7), ("edge-length-cv", 0.7), ("drs", 0.95)] {
        let metric = costly(Registry::default().get(id).unwrap()).0;
        let mut morph = Morph::new(&start, &[], &settings(0.02, |_| {})).unwrap();
        let pushed = morph.push(&metric, Goal::Improve, &mut ()).unwrap();
        assert!(pushed.value < most * pushed.start, "{id}: {} to {}", pushed.start, pushed.value);
    }
}

#[test]
fn pushing_finds_known_crossing_numbers() {
    let complete = (0..9).flat_map(|a| (0..a).map(move |b| [a, b])).collect();
    let petersen = (0..5).flat_map(|v| [[v, (v + 1) % 5], [v, v + 5], [v + 5, (v + 2) % 5 + 5]]);
    let heawood =
        (0..14).map(|v| [v, (v + 1) % 14]).chain((0..7).map(|v| [2 * v, (2 * v + 5) % 14]));
    let cases: [(_, Vec<_>, _); 3] =
        [(9, complete, 36.0), (10, petersen.collect(), 2.0), (14, heawood.collect(), 3.0)];
    let crossings = Registry::default().get("cn").unwrap();
    for (nodes, edges, least) in cases {
        let start = layout(&Graph::from_edges(nodes, edges).unwrap().into(), Default::default(), 0)
            .unwrap();
        let mut morph = Morph::new(&start, &[], &settings(0.03, |_| {})).unwrap();
        let pushed = morph.push(&crossings, Goal::Improve, &mut ()).unwrap();
        assert_eq!(crossings.evaluate(&pushed.drawing).unwrap(), Some(least), "{nodes} nodes");
        assert_eq!((pushed.value, pushed.stop_reason), (least, StopReason::Completed));
    }
}
