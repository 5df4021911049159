//! `graphmorph audit`, as a user runs it.

use std::fs;
use std::path::Path;

use graphmorph::formats;
use graphmorph::metrics::Registry;
use serde_json::Value;

use crate::support::{stderr_of, succeed};

fn quick<'a>(arguments: &[&'a str]) -> Vec<&'a str> {
    [&["audit"], arguments, &["--target", "circle", "--effort", "0.005"]].concat()
}

fn read(folder: &Path, file: &str) -> String {
    fs::read_to_string(folder.join(file)).unwrap()
}

#[test]
fn the_saved_drawings_bear_out_the_report() {
    let folder = tempfile::tempdir().unwrap();
    let verdict = succeed(
        folder.path(),
        &quick(&["ST+cn", "karate", "--tolerance", "2%", "--candidates", "1"]),
    );
    assert!(
        verdict.starts_with("st+cn: ") && verdict.contains("within 2% of the gap"),
        "{verdict}"
    );
    let out = folder.path().join("out/audit-st-cn");
    let json: Value = serde_json::from_str(&read(&out, "audit.json")).unwrap();
    assert_eq!(json["format_version"], 1);
    assert_eq!(json["companions"].as_array().unwrap().len(), 1);

    let case = &json["foolability"]["cases"][0];
    let [start, end] = [&json["graphs"][0], case].map(|entry| {
        let path = out.join(entry["drawing"].as_str().unwrap());
        formats::read(&path, &Default::default()).unwrap().drawing().unwrap()
    });
    assert_ne!(start.positions(), end.positions());
    for (index, id) in ["st", "cn"].into_iter().enumerate() {
        let metric = Registry::default().get(id).unwrap();
        let [before, after] = [&start, &end].map(|one| metric.evaluate(one).unwrap().unwrap());
        let random = json["metrics"][index]["gaps"][0]["random_median"].as_f64().unwrap();
        let held = &case["by_tolerance"][1]["held"][id];
        assert_eq!((&held["start"], &held["final"]), (&before.into(), &after.into()));
        assert_eq!(held["tolerance"], 0.02 * (random - before));
        assert!((after - before).abs() <= 0.02 * (random - before), "{id}");
    }
    let rungs = case["by_tolerance"].as_array().unwrap();
    assert!(rungs.is_sorted_by(|a, b| a["similarity"].as_f64() >= b["similarity"].as_f64()));
}

#[test]
fn the_files_do_not_depend_on_threads_and_are_replaced_only_on_request() {
    let folder = tempfile::tempdir().unwrap();
    let arguments = quick(&["ar", "karate", "--candidates", "1", "--out", "here"]);
    let run = |more: &[&str]| {
        succeed(folder.path(), &[&arguments, more].concat());
        ["here/audit.json", "here/audit.html"].map(|file| read(folder.path(), file))
    };
    let first = run(&["--threads", "1"]);
    assert!(stderr_of(1, folder.path(), &arguments).contains("--force"));
    assert_eq!(run(&["--threads", "3", "--force"]), first);
}

#[test]
fn the_ranking_has_every_holdable_metric_the_most_foolable_first() {
    let folder = tempfile::tempdir().unwrap();
    let table = succeed(folder.path(), &quick(&["--rank", "all", "mesh:16"]));
    let rows = table.lines().skip(2).take_while(|line| !line.is_empty());
    let rows: Vec<Vec<&str>> = rows.map(|row| row.split('|').map(str::trim).collect()).collect();
    assert!(rows.is_sorted_by_key(|row| -row[3].parse::<f64>().unwrap()), "{table}");
    for metric in Registry::default().metrics() {
        let listed = rows.iter().any(|row| row[2].trim_matches('`') == metric.id());
        assert_eq!(listed, metric.info().reads_positions, "{metric:?}");
    }
}

#[test]
fn bad_usage_is_refused_before_anything_is_written() {
    let folder = tempfile::tempdir().unwrap();
    for (arguments, expected) in [
        (&["stres"][..], "unknown metric"),
        (&["st=0.1"], "an audit sets its own"),
        (&["st+st", "karate"], "named twice"),
        (&["st", "karate", "--companion", "st"], "named twice"),
        (&["shape-emst-bound", "karate"], "does not depend on positions"),
        (&["st", "--tolerance", "0.01"], "percentage"),
        (&["st", "karate", "--tolerance", "0%"], "out of range"),
        (&["st", "karate", "--effort", "0"], "out of range"),
    ] {
        let stderr = stderr_of(2, folder.path(), &[&["audit"], arguments].concat());
        assert!(stderr.contains(expected), "{arguments:?}: {stderr}");
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}
