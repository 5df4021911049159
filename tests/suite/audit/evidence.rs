//! What counts as evidence for a verdict.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use graphmorph::audit::Specimen;
use graphmorph::engine::Aim;
use graphmorph::metrics::{Measure, Metric, MetricInfo};
use graphmorph::shapes::Target;
use graphmorph::{Drawing, Result, graphs, score};

use super::{Formula, built_in, costly, drawing, examine, file, ink, number, own, small, words};

fn target(name: &str) -> Target {
    Target::load(name, &Default::default()).unwrap()
}

/// 0 for one drawing and 1 for any other of its graph, so that holding it allows no move. Other
/// graphs get 0 whatever they look like.
struct Pinned(Drawing);

impl Measure for Pinned {
    fn evaluate(&self, drawing: &Drawing) -> Result<Option<f64>> {
        let (at, own) = (drawing.positions(), self.0.positions());
        Ok(Some(f64::from(at.len() == own.len() && at != own)))
    }
}

#[test]
fn the_verdict_comes_from_the_likeness_of_the_saved_drawing_whatever_the_aim() {
    let mut audit = small("mesh:64", 0.02);
    (audit.targets, audit.settings.aim) = (vec![target("dino")], Aim::Similarity);
    let findings = examine(&audit, built_in("st"));
    let case = &findings.to_json()["foolability"]["cases"][0];
    let dino = target("dino").points(64, 0).unwrap();
    let likeness = score(&drawing(&findings, case), &dino, None).unwrap().likeness;
    assert_eq!(number(&case["likeness"]), likeness);
    assert!(likeness + 10.0 < number(&case["similarity"]), "{case:#}");
    assert_eq!(findings.headline(), "not fooled with this effort");
}

#[test]
fn stalled_cases_are_left_out_and_alone_give_no_verdict() {
    let karate = graphs::load_drawing("karate", &Default::default()).unwrap().0;
    let pinned = Metric::new(MetricInfo::new("pinned"), Pinned(karate.clone()));
    let mut audit = small("mesh:36", 0.02);
    audit.specimens.push(Specimen::new("karate", &karate).unwrap());
    audit.bystanders = vec![built_in("st")];
    audit.candidates = 0;
    let findings = examine(&audit, pinned.clone());
    assert_eq!(findings.headline(), "fooled in 1 of 1 case (1 of 2 stalled)");
    let json = findings.to_json();
    let (fooling, notice) = (&json["foolability"], &json["who_notices"][0]);
    assert_eq!(fooling["by_tolerance"][1]["mean_likeness"], fooling["cases"][0]["likeness"]);
    assert_eq!(notice["shift_in_gaps"], notice["by_case"][0]);
    assert!(notice["by_case"][1].is_null());
    assert!(!file(&findings, "figures/cases.svg").contains("karate"));

    audit.specimens.remove(0);
    let findings = examine(&audit, pinned.clone());
    assert_eq!(findings.foolability(), "inconclusive");
    assert!(!words(&findings).contains("No other metric worsens"));
    let ranking = audit.ranking(&[pinned, built_in("cn")], &|_, _| ()).unwrap();
    assert_eq!(ranking.to_json()[0]["metric"], "cn");
    assert!(ranking.to_json()[1]["rank"].is_null() && ranking.to_string().contains("inconclusive"));
}

#[test]
fn a_start_that_has_the_shape_already_fools_nothing() {
    let karate = graphs::load_drawing("karate", &Default::default()).unwrap().0;
    let ring = Drawing::new(karate.graph().clone(), target("circle").points(34, 0).unwrap());
    let mut audit = small("karate", 0.002);
    audit.specimens = vec![Specimen::new("ring", &ring.unwrap()).unwrap()];
    let findings = examine(&audit, built_in("cn"));
    let case = &findings.to_json()["foolability"]["cases"][0];
    assert!(number(&case["likeness"]) > 95.0 && case["fooled"] == false, "{case:#}");
    assert_eq!(
        (&case["status"], findings.foolability()),
        (&"uninformative".into(), "inconclusive")
    );
}

#[test]
fn a_companion_that_leaves_a_case_fooled_is_said_to() {
    let mut audit = small("mesh:36", 0.03);
    audit.specimens.push(Specimen::load("karate", &Default::default()).unwrap().0);
    // It resists on the mesh alone.
    let partial = Formula(|drawing| match drawing.positions().len() {
        36 => built_in_stress(drawing),
        _ => Some(0.0),
    });
    audit.companions = vec![Metric::new(MetricInfo::new("partial"), partial)];
    let verdict = words(&examine(&audit, own(|_| Some(1.0))));
    assert!(verdict.contains("With partial: helps, but still fooled"), "{verdict}");
    assert!(verdict.contains("1 of 2 fooled"), "{verdict}");
}

fn built_in_stress(drawing: &Drawing) -> Option<f64> {
    static STRESS: std::sync::LazyLock<Metric> = std::sync::LazyLock::new(|| built_in("st"));
    STRESS.evaluate(drawing).unwrap()
}

#[test]
fn several_seeds_give_their_spread_and_the_best_of_them() {
    let mut audit = small("karate", 0.004);
    let alone = examine(&audit, built_in("st")).to_json();
    audit.repeats = 3;
    let findings = examine(&audit, built_in("st"));
    let json = findings.to_json();
    let main = &json["foolability"]["cases"][0]["by_tolerance"][1];
    let each: Vec<f64> = main["by_seed"].as_array().unwrap().iter().map(number).collect();
    assert_eq!(each[0], number(&alone["foolability"]["cases"][0]["likeness"]));
    assert_eq!(number(&main["likeness"]), each.iter().copied().fold(0.0, f64::max));
    let mean = each.iter().sum::<f64>() / 3.0;
    let deviation = (each.iter().map(|one| (one - mean).powi(2)).sum::<f64>() / 2.0).sqrt();
    assert!(deviation > 0.0);
    assert!((number(&main["spread"]["standard_deviation"]) - deviation).abs() < 1e-9);
    assert!(words(&findings).contains(&format!("standard deviation {deviation:.1}")));
    assert!(file(&findings, "tables/seeds.tex").contains(&format!("{deviation:.1}")));
}

#[derive(Clone, Default)]
struct Patchy(Arc<AtomicU64>);

impl Measure for Patchy {
    fn evaluate(&self, drawing: &Drawing) -> Result<Option<f64>> {
        let defined = drawing.positions()[0].x <= drawing.positions()[0].x.round() + 0.45;
        self.0.fetch_add((!defined).into(), Relaxed);
        Ok(ink(drawing).filter(|_| defined).or(Some(f64::NAN)))
    }
}

#[test]
fn undefined_answers_and_the_command_are_reported() {
    let patchy = Patchy::default();
    let findings = examine(&small("karate", 0.01), costly(patchy.clone()));
    let undefined = patchy.0.load(Relaxed);
    assert!(undefined > 0);
    assert_eq!(findings.to_json()["metrics"][0]["answers"]["undefined"], undefined);
    assert!(words(&findings).contains(&format!("undefined for {undefined} of the")));
    for name in ["audit.json", "audit.html"] {
        assert!(file(&findings, name).contains("python3 mine.py"), "{name}");
    }
}

#[test]
fn a_slow_metric_is_announced_after_its_first_calls() {
    static CALLS: AtomicU64 = AtomicU64::new(0);
    let slow = costly(Formula(|drawing| {
        CALLS.fetch_add(1, Relaxed);
        std::thread::sleep(std::time::Duration::from_millis(20));
        ink(drawing)
    }));
    let (mut audit, heard) = (small("karate", 1.0), Arc::new(Mutex::new(String::new())));
    let (text, interrupt) = (heard.clone(), audit.interrupt.clone());
    audit.on_notice(move |notice| {
        *text.lock().unwrap() += notice;
        interrupt.raise();
    });
    assert!(audit.examine(&[slow], &|_, _| ()).is_err());
    assert!(CALLS.load(Relaxed) <= 10);
    // Three tolerances, the better shape and half a search for the favourite, and 92 probes.
    let heard = heard.lock().unwrap();
    assert!(heard.contains("180092 calls") && heard.contains("--call-budget"), "{heard}");
}
