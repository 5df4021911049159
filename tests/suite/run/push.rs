//! `graphmorph push`

use super::{Desk, number};

#[test]
fn a_push_writes_the_files_of_a_morph_without_a_target() {
    let desk = Desk::new();
    let options = "--effort 0.02 --frame-count 5 --picture-size 200 --save-frames";
    let printed = desk.run(&format!("push karate --worsen cn --hold st --show ar {options}"));
    let out = "out/karate-worsen-cn-st";
    let expected = "final.geg final.png final.svg frames morph.gif morph.html report.json \
                    start.geg trace.csv trace.svg";
    assert_eq!(desk.list(out).join(" "), expected);
    let report = desk.json(&format!("{out}/report.json"));
    let [start, end] = ["start", "final"].map(|key| number(&report["pushed"][key]));
    assert!(report["pushed"]["id"] == "cn" && end > start, "{report}");
    assert!(printed.contains(&format!("cn from {start} to {end}")), "{printed}");
    for key in ["similarity", "similarity_optimal", "likeness", "target"] {
        assert!(report.get(key).is_none() && !printed.contains(key), "{key}");
    }

    assert!(desk.text(&format!("{out}/trace.csv")).starts_with("step,cn,st,ar\n"));
    let trace = desk.rows(&format!("{out}/trace.csv"));
    assert_eq!([trace[0][1], trace[trace.len() - 1][1]], [start, end]);
    assert!(trace.iter().all(|row| (row[2] - trace[0][2]).abs() <= 0.0025));
    assert_eq!(desk.frames(out).len(), trace.len());
}

#[test]
fn a_sum_can_be_improved_with_nothing_held_and_is_recorded() {
    let desk = Desk::new();
    desk.run(
        "push karate --improve mix --combine mix=st+0.001*cn --effort 0.02 --no-render --out p",
    );
    let report = desk.json("p/report.json");
    assert!(number(&report["pushed"]["final"]) < number(&report["pushed"]["start"]));
    assert_eq!(report["combined"]["mix"][1], serde_json::json!({ "id": "cn", "weight": 0.001 }));
}

#[test]
fn a_push_needs_one_metric_that_is_not_held() {
    let desk = Desk::new();
    for (options, expected) in [
        ("", "--improve"),
        ("--improve cn --worsen st", "cannot be used with"),
        ("--improve cnn", "did you mean `cn`?"),
        ("--improve cn --hold cn", "both pushed and held"),
    ] {
        let message = desk.stderr(2, &format!("push karate {options} --out p"));
        assert!(message.contains(expected), "{options}: {message}");
    }
    assert!(desk.list("").is_empty());
}
