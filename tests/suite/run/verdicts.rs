//! A summary says what its figures mean, and claims no false success.

use serde_json::Value;

use super::{Desk, number, words};

const FAST: &str = "--effort 0.02 --no-render --frame-count 2";

fn ring(desk: &Desk, name: &str, nodes: usize, edges: &[[usize; 2]]) {
    let corner = |i: usize| (i as f64 * std::f64::consts::TAU / nodes as f64).sin_cos();
    desk.write_drawing(name, &Vec::from_iter((0..nodes).map(corner)), edges);
}

#[test]
fn a_target_that_cannot_be_seen_is_said_to_be_so_with_what_to_try() {
    let desk = Desk::new();
    let line = format!("morph mesh:64 --target dino --hold st,cn {FAST}");
    let printed = desk.run(&format!("{line} --out a"));
    assert!(number(&desk.json("a/report.json")["likeness"]) < 80.0);
    assert!(
        printed.contains("dino cannot be seen") && printed.contains("--aim likeness"),
        "{printed}"
    );
    assert!(desk.json("a/report.json")["hints"][0].as_str().unwrap().contains("cannot be seen"));

    assert!(!desk.run(&format!("{line} --aim likeness --out b")).contains("--aim"));
    assert_eq!(desk.json("b/report.json")["settings"]["aim"], "likeness");
    assert_ne!(desk.drawing("a/final.geg").positions(), desk.drawing("b/final.geg").positions());
    let easy = desk.run(&format!("morph karate --target x --hold cn=1000 {FAST}"));
    assert!(!easy.contains("cannot be seen"), "{easy}");
}

#[test]
fn a_tour_from_a_circle_back_to_one_ends_as_a_circle_and_says_that_this_proves_little() {
    let desk = Desk::new();
    ring(&desk, "ring.geg", 16, &Vec::from_iter((0..16).map(|i| [i, (i + 1) % 16])));
    let printed = desk
        .run(&format!("morph ring.geg --target x --target circle --hold cn=1000 {FAST} --out t"));
    assert!(printed.contains("already looks like circle"), "{printed}");
    let score: Value =
        serde_json::from_str(&desk.run("score t/final.geg --target circle --format json")).unwrap();
    assert!(number(&score["likeness"]) > 90.0 && score.get("similarity").is_none(), "{score}");
}

#[test]
fn a_search_that_never_leaves_the_start_has_stalled() {
    use graphmorph::engine::Hold;
    use graphmorph::metrics::{Measure, Metric, MetricInfo, Tolerance};
    use graphmorph::run::{Job, Run};
    use graphmorph::{Drawing, graphs, shapes::Target};

    struct Unmoved(Drawing);
    impl Measure for Unmoved {
        fn evaluate(&self, drawing: &Drawing) -> graphmorph::Result<Option<f64>> {
            Ok(Some(f64::from(drawing.positions() != self.0.positions())))
        }
    }
    let (start, _) = graphs::load_drawing("mesh:9", &Default::default()).unwrap();
    let metric = Metric::new(MetricInfo::new("unmoved"), Unmoved(start.clone()));
    let mut run = Run::new("mesh", start, vec![Hold::within(metric, Tolerance::Absolute(0.0))]);
    run.settings.effort = 0.01;
    let targets = [Target::load("x", &Default::default()).unwrap()];
    let finished = run.record(Job::Tour(&targets), &mut |_| {}).unwrap();
    assert_eq!(finished.report()["stop_reason"], "stalled");
    assert!(finished.hints()[0].contains("stalled") && finished.hints()[0].contains("--effort"));
    assert!(finished.to_string().contains("search      stalled"), "{finished}");
}

#[test]
fn one_sided_bands_are_reported_and_one_that_is_missed_is_a_failure() {
    let desk = Desk::new();
    let printed = desk.run(&format!(
        "morph karate --target x --hold cn:better=10%,gabriel-ratio:no-worse {FAST}"
    ));
    let report = desk.json("out/karate-x-cn-better-10-gabriel-ratio-no-worse/report.json");
    let (cn, gabriel) = (&report["held"]["cn"], &report["held"]["gabriel-ratio"]);
    assert!(number(&cn["final"]) <= number(&cn["greatest"]) && cn["least"].is_null());
    assert!((number(&cn["greatest"]) - 0.9 * number(&cn["start"])).abs() < 1e-9);
    assert_eq!([&gabriel["kind"], &gabriel["least"]], [&"no-worse".into(), &gabriel["start"]]);
    assert!(printed.contains('≤') && printed.contains('≥') && report["failure"].is_null());

    // A complete graph on six nodes has 15 crossings on a circle, and never fewer than 3.
    ring(&desk, "k6.geg", 6, &Vec::from_iter((0..6).flat_map(|u| (0..u).map(move |v| [u, v]))));
    let line = format!("morph k6.geg --target x --hold cn:better=14 {FAST} --out missed");
    let output = crate::support::tool(desk.root(), &words(&line)).output().unwrap();
    let [printed, message] = [output.stdout, output.stderr].map(|t| String::from_utf8(t).unwrap());
    let report = desk.json("missed/report.json");
    assert_eq!(
        (output.status.code(), &report["stop_reason"]),
        (Some(1), &"band_not_reached".into())
    );
    let nearest = format!("came to {}", number(&report["held"]["cn"]["final"]));
    assert!(message.contains("had to be ≤ 1 ") && message.contains(&nearest), "{message}");
    assert!(printed.contains("missed ≤ 1") && report["held"]["cn"]["met"] == false, "{printed}");
}

#[test]
fn a_band_that_is_wider_than_it_looks_is_told_in_plain_units() {
    let desk = Desk::new();
    let printed = desk.run(&format!(
        "morph mesh:64 --target x --hold edge-crossings --show paper {FAST} --out a"
    ));
    assert!(printed.contains("For edge-crossings, the band allows"), "{printed}");
    assert_eq!(desk.json("a/report.json")["shown"].as_object().unwrap().len(), 4);
    let printed =
        desk.run(&format!("morph mesh:64 --target x --hold edge-crossings {FAST} --out b"));
    assert!(printed.lines().any(|line| line.starts_with("cn ")), "{printed}");
    assert_eq!(desk.json("b/report.json")["shown"]["cn"]["start"], 0.0);
}

#[test]
fn score_gives_the_figures_of_the_run_that_made_the_drawing() {
    let desk = Desk::new();
    desk.run(&format!("morph karate --target dino --hold st --seed 3 {FAST} --out run"));
    let (report, line) =
        (desk.json("run/report.json"), "score run/final.geg --start run/start.geg");
    for target in ["dino --seed 3", "run/target.csv --target-y down"] {
        let score = desk.run(&format!("{line} --target {target} --format json"));
        let score: Value = serde_json::from_str(&score).unwrap();
        for key in ["likeness", "likeness_start", "similarity", "similarity_optimal", "procrustes"]
        {
            assert!((number(&score[key]) - number(&report[key])).abs() < 1e-9, "{key}: {score}");
        }
    }
    assert!(desk.run("score run/start.geg --target dino").contains("dino cannot be seen"));
    assert!(desk.stderr(1, "score run/final.geg --target x --start mesh:9").contains("9 nodes"));
}
