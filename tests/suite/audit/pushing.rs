//! The favourite drawing, the blind spots, and shapes that score better than the start.

use graphmorph::Drawing;
use graphmorph::metrics::Metric;

use super::{built_in, drawing, examine, file, number, own, small, words};

fn value(metric: &Metric, drawing: &Drawing) -> f64 {
    metric.evaluate(drawing).unwrap().unwrap()
}

#[test]
fn each_answer_is_borne_out_by_its_drawing() {
    let (cn, st) = (built_in("cn"), built_in("st"));
    let mut audit = small("karate", 0.05);
    audit.blind_spots = vec![st.clone(), cn.clone()];
    let findings = examine(&audit, cn.clone());
    let json = findings.to_json();
    let start = drawing(&findings, &json["graphs"][0]);
    let crossings = value(&cn, &start);

    let fewest = value(&cn, &drawing(&findings, &json["favourite"][0]));
    assert!(fewest < 0.7 * crossings, "{fewest} of {crossings}");
    assert!(words(&findings).contains(&format!("from {crossings} to {fewest} on karate")));

    let better = &json["better"][0];
    let margin = number(&better["morph"]["held"]["cn"]["tolerance"]);
    assert!(margin >= 1.0 && value(&cn, &drawing(&findings, better)) <= crossings - margin);
    assert!(
        words(&findings).contains("A shape scores better than the start on 1 of 1"),
        "{better}"
    );

    // A metric is no blind spot of its own.
    let [spot] = &json["blind_spots"].as_array().unwrap()[..] else { panic!("{json:#}") };
    let worst = drawing(&findings, &spot["cases"][0]);
    let band = 0.01 * number(&json["metrics"][0]["gaps"][0]["gap"]);
    assert!((value(&cn, &worst) - crossings).abs() <= band);
    let shift = (value(&st, &worst) - value(&st, &start)) / number(&spot["cases"][0]["gap"]);
    assert!(shift > 1.0 && shift == number(&spot["shift_in_gaps"]), "{spot:#}");
    assert!(words(&findings).contains("With cn held, a search worsens st by"));

    let overview = file(&findings, "figures/overview.svg");
    let overview = roxmltree::Document::parse(&overview).unwrap();
    assert_eq!(overview.descendants().filter(|node| node.has_tag_name("circle")).count(), 5 * 34);
    assert!(file(&findings, "tables/blind-spots.csv").contains(&format!("{shift:?}")));
}

#[test]
fn what_cannot_be_improved_has_no_better_shape() {
    let findings = examine(&small("karate", 0.002), own(|_| Some(7.0)));
    assert_eq!(findings.to_json()["better"], serde_json::json!([]));
    let verdict = words(&findings);
    assert!(verdict.contains("Optimising mine found nothing better than the start"), "{verdict}");
}

#[test]
fn the_favourite_of_one_metric_of_a_set_spares_the_others() {
    let metrics = ["cn", "ar"].map(built_in);
    let findings = small("karate", 0.01).examine(&metrics, &|_, _| ()).unwrap();
    let json = findings.to_json();
    let start = drawing(&findings, &json["graphs"][0]);
    for (pushed, spared) in [(0, 1), (1, 0)] {
        let favourite = drawing(&findings, &json["favourite"][pushed]);
        assert!(value(&metrics[pushed], &favourite) < value(&metrics[pushed], &start));
        assert!(value(&metrics[spared], &favourite) <= value(&metrics[spared], &start));
    }
}
