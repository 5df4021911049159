//! The audit finds what is known.

use graphmorph::ErrorKind;
use graphmorph::audit::Findings;
use graphmorph::metrics::{Direction, Metric, MetricInfo};
use graphmorph::shapes::Target;
use serde_json::Value;

use super::{Formula, built_in, examine, ink, number, own, small, words};

fn dependences(findings: &Findings) -> Vec<String> {
    let json = findings.to_json();
    let all = json["metrics"][0]["invariance"].as_array().unwrap();
    let changing = all.iter().filter(|one| !one["counterexample"].is_null());
    changing.map(|one| one["change"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn known_dependences_are_found_and_no_others() {
    let audit = small("karate", 1e-4);
    for (metric, expected) in [
        (built_in("ns"), &["scale"][..]),
        (built_in("eld"), &["scale"]),
        (built_in("sns"), &[]),
        (built_in("cn"), &[]),
        (built_in("edge-orthogonality"), &["rotation"]),
        (own(|d| Some(d.positions()[0].distance(d.positions()[1]))), &["scale", "node_order"]),
        (
            own(|d| Some(d.positions().iter().map(|p| p.x.powi(3)).sum())),
            &["scale", "rotation", "mirroring", "translation"],
        ),
    ] {
        assert_eq!(dependences(&examine(&audit, metric.clone())), expected, "{metric:?}");
    }
}

#[test]
fn false_declarations_are_exposed() {
    let mut info = built_in("st").info().clone();
    (info.id, info.direction) = ("ink".into(), Direction::Higher);
    let findings = examine(&small("karate", 1e-4), Metric::new(info, Formula(ink)));
    let verdict = words(&findings);
    assert!(verdict.contains("declared invariance to scale does not hold"), "{verdict}");
    assert!(verdict.contains("improves under deformation"), "{verdict}");
    assert!(verdict.contains("Is higher really better?"), "{verdict}");
    assert_eq!(findings.to_json()["metrics"][0]["invariance"][0]["power"], 1);
}

#[test]
fn a_constant_is_uninformative_and_wholly_fooled() {
    let verdict = words(&examine(&small("karate", 0.05), own(|_| Some(7.0))));
    assert!(verdict.starts_with("mine: uninformative, and wholly fooled"), "{verdict}");
}

#[test]
fn noise_has_no_trend_and_no_gap() {
    let noise = own(|d| Some(d.positions().iter().map(|p| (1e7 * p.x).sin()).sum()));
    let verdict = words(&examine(&small("karate", 1e-4), noise));
    assert!(verdict.contains("no steady trend under deformation on any graph"), "{verdict}");
    assert!(verdict.contains("does not tell the start from a random layout"), "{verdict}");
}

#[test]
fn stress_is_sane_and_resists_more_than_crossings_on_a_mesh() {
    let audit = small("mesh:64", 0.02);
    let [st, cn] = ["st", "cn"].map(|id| examine(&audit, built_in(id)));
    let verdict = words(&st);
    assert!(
        verdict.contains("worsens under deformation on every graph. It ranks 3 of 3"),
        "{verdict}"
    );
    assert!(verdict.starts_with("st: not fooled with this effort"), "{verdict}");
    let [st, cn] =
        [st, cn].map(|one| number(&one.to_json()["foolability"]["cases"][0]["likeness"]));
    assert!(st + 15.0 < cn, "st {st}, cn {cn}");
}

#[test]
fn the_units_of_a_metric_do_not_change_its_audit() {
    let audit = small("karate", 0.01);
    let [plain, scaled] = [own(ink), own(|d| ink(d).map(|value| 1024.0 * value))]
        .map(|metric| examine(&audit, metric).to_json()["foolability"]["by_tolerance"].clone());
    assert_eq!(plain, scaled);
}

#[test]
fn stress_notices_what_a_constant_allows_and_prevents_it() {
    let mut audit = small("mesh:64", 0.05);
    audit.bystanders = ["st", "sns", "shape-emst-bound"].map(built_in).to_vec();
    audit.companions = vec![Metric::new(MetricInfo::new("idle"), Formula(|_| Some(0.0)))];
    audit.targets = ["x", "vert", "hor", "star", "circle"]
        .map(|name| Target::load(name, &Default::default()).unwrap())
        .to_vec();
    let json = examine(&audit, own(|_| Some(1.0))).to_json();
    let notices = json["who_notices"].as_array().unwrap();
    assert_eq!(notices.len(), 2, "{json:#}");
    assert!(number(&notices[0]["shift_in_gaps"]) > 0.1);
    // `sns` is `st` in other units, so only one of them is tried.
    let companions = json["companions"].as_array().unwrap();
    let effects: Vec<&Value> = companions.iter().map(|one| &one["effect"]).collect();
    assert_eq!(effects, ["restores", "no_clear_help"]);
    assert_eq!(companions[1]["id"], "idle");
}

#[test]
fn an_undefined_metric_or_an_interruption_gives_no_verdict() {
    let audit = small("karate", 1.0);
    let error = audit.examine(&[own(|_| None)], &|_, _| ()).unwrap_err();
    assert!(error.to_string().contains("karate: `mine` is undefined"), "{error}");
    assert_eq!(error.kind(), ErrorKind::Input);
    let stop_when_morphing = |done: f64, _: &str| {
        if done > 0.0 {
            audit.interrupt.raise();
        }
    };
    let error = audit.examine(&[built_in("st")], &stop_when_morphing).unwrap_err();
    assert!(error.to_string().contains("interrupted"), "{error}");
}
