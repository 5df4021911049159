//! Lists of holds, one-sided bands, and results that must not pass for successes.

use graphmorph::engine::{Frame, Goal, Hold, Morph, StopReason, morph};
use graphmorph::metrics::{Measure, Metric, MetricInfo, Registry, Tolerance};
use graphmorph::{Drawing, ErrorKind, Graph, Point, Result, score};

use super::{drawing, holds, settings, target};

fn value(id: &str, drawing: &Drawing) -> f64 {
    Registry::default().get(id).unwrap().evaluate(drawing).unwrap().unwrap()
}

#[test]
fn lists_read_sets_sides_and_exponents() {
    let written = |list| holds(list).iter().map(Hold::to_string).collect::<Vec<_>>().join(" ");
    assert_eq!(written("rs=1e+3+CN:No-Worse, ar:better=10%"), "rs=1000 cn:no-worse ar:better=10%");
    assert_eq!(written("cn=2%,paper:no-worse"), "cn=2% st:no-worse eld:no-worse ar:no-worse");
    assert_eq!(holds("universal,all").len(), holds("all").len());
    for list in ["cn:better", "cn:no-worse=1", "cn,cn:no-worse", "cn:worse"] {
        let error = Hold::parse_list(list, &Registry::default()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Usage, "{list}");
    }
}

#[test]
fn a_result_is_better_as_asked_and_no_frame_is_worse() {
    let (start, mut frames) = (drawing("karate"), Vec::<Frame>::new());
    let list = holds("cn:better=20%,angular-resolution:better=0.02,st:no-worse");
    let mut morph = Morph::new(&start, &list, &settings(0.1, |s| s.frames = 15)).unwrap();
    let outcome = morph.towards(&target("dino", &start), &mut frames).unwrap();
    let gains = |drawing: &Drawing| {
        let gain = |id| value(id, &start) - value(id, drawing);
        [gain("cn") / value("cn", &start), -gain("angular-resolution"), gain("st")]
    };
    let [crossings, angles, stress] = gains(&outcome.drawing);
    assert!(crossings >= 0.2 && angles >= 0.02 && stress >= 0.0, "{:?}", outcome.values);
    assert!(outcome.similarity > 60.0 && frames.len() > 8, "{}", outcome.similarity);
    assert!(frames.iter().flat_map(|frame| gains(&frame.drawing)).all(|gain| gain >= 0.0));
}

#[test]
fn a_band_out_of_reach_is_a_failure_and_one_out_of_range_is_refused() {
    let start = drawing("karate");
    let attempt = |start: &Drawing, list| {
        morph(start, &target("x", start), &holds(list), &settings(0.03, |_| {}))
    };
    let outcome = attempt(&start, "cn:better=99%").unwrap();
    assert_eq!(outcome.stop_reason, StopReason::BandNotReached);
    assert!(outcome.values[0] < 0.7 * value("cn", &start), "{:?}", outcome.values);

    assert!(attempt(&start, "st:better=0.9").unwrap_err().to_string().contains("cannot pass 0"));
    let planar = attempt(&drawing("grid:16"), "cn:better=10%").unwrap_err();
    assert!(planar.to_string().contains("best possible value"), "{planar}");
}

#[test]
fn a_search_that_cannot_move_has_stalled() {
    struct Fingerprint;
    impl Measure for Fingerprint {
        fn evaluate(&self, drawing: &Drawing) -> Result<Option<f64>> {
            Ok(Some(drawing.positions().iter().map(|at| (1e3 * at.x).sin()).sum()))
        }
    }
    let start = drawing("karate");
    let hold =
        Hold::within(Metric::new(MetricInfo::new("print"), Fingerprint), Tolerance::Absolute(0.0));
    let outcome = morph(&start, &target("x", &start), &[hold], &settings(0.01, |_| {})).unwrap();
    assert_eq!((outcome.stop_reason, outcome.similarity), (StopReason::Stalled, 0.0));
}

#[test]
fn a_tour_back_to_the_shape_of_its_start_really_goes_there() {
    let angle = |v: u32| f64::from(v) * std::f64::consts::TAU / 24.0;
    let ring: Vec<_> = (0..24).map(|v| Point::new(angle(v).cos(), angle(v).sin())).collect();
    let cycle = Graph::from_edges(24, (0..24).map(|v| [v, (v + 1) % 24])).unwrap();
    let start = Drawing::new(cycle, ring.clone()).unwrap();
    let mut morph =
        Morph::new(&start, &holds("cn=1000"), &settings(0.05, |s| s.frames = 10)).unwrap();
    let cross = morph.towards(&target("x", &start), &mut ()).unwrap();
    assert!(score(&cross.drawing, &ring, None).unwrap().likeness < 50.0);

    let mut frames: Vec<Frame> = Vec::new();
    let back = morph.towards(&ring, &mut frames).unwrap();
    assert_eq!(score(&back.drawing, &ring, None).unwrap().likeness, 100.0);
    assert!(frames[0].similarity.abs() < 1e-9 && back.similarity > 99.0, "{}", back.similarity);
}

#[test]
fn a_metric_is_worsened_while_another_is_held() {
    let (start, mut frames) = (drawing("karate"), Vec::<Frame>::new());
    let crossings = Registry::default().get("cn").unwrap();
    let mut morph = Morph::new(&start, &holds("st"), &settings(0.02, |s| s.frames = 10)).unwrap();
    let pushed = morph.push(&crossings, Goal::Worsen, &mut frames).unwrap();
    assert!(pushed.value > 2.0 * pushed.start, "{} to {}", pushed.start, pushed.value);
    for frame in &frames {
        assert!((value("st", &frame.drawing) - value("st", &start)).abs() <= 0.0025);
        assert_eq!(frame.pushed, Some(value("cn", &frame.drawing)));
    }
    let held = morph.push(&Registry::default().get("st").unwrap(), Goal::Improve, &mut ());
    assert!(held.unwrap_err().to_string().contains("both pushed and held"));
}

#[test]
fn likeness_is_the_f_score_of_near_points() {
    let at = |points: [(f64, f64); 4]| points.map(|(x, y)| Point::new(x, y)).to_vec();
    let square = at([(1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)]);
    // All nodes are on the target, and half its points have a node.
    let doubled = at([(3.0, 5.0), (3.0, 5.0), (-3.0, 5.0), (-3.0, 5.0)]);
    let drawing = Drawing::new(Graph::from_edges(4, []).unwrap(), doubled).unwrap();
    assert!((score(&drawing, &square, None).unwrap().likeness - 200.0 / 3.0).abs() < 1e-9);
    assert!(score(&drawing, &square[..3], None).unwrap_err().to_string().contains("3 points"));
}
