//! `graphmorph audit`, as a user runs it.

use std::fs;
use std::path::Path;

use graphmorph::formats;
use graphmorph::metrics::Registry;
use serde_json::Value;

use crate::support::{project, stderr_of, succeed};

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
    assert!(rungs.is_sorted_by(|a, b| a["likeness"].as_f64() >= b["likeness"].as_f64()));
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
    assert!(rows.is_sorted_by_key(|row| -row[3].parse::<f64>().unwrap_or(-1.0)), "{table}");
    let all = Registry::default().named_set("all").unwrap();
    assert_eq!(rows.len(), all.len());
    for metric in all {
        assert!(rows.iter().any(|row| row[2].trim_matches('`') == metric.id()), "{metric:?}");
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
        (&["st", "karate", "--repeats", "0"], "out of range"),
        (&["st", "karate", "--blind-spots", "stres"], "unknown metric"),
        (&["st", "karate", "--effort", "0"], "out of range"),
    ] {
        let stderr = stderr_of(2, folder.path(), &[&["audit"], arguments].concat());
        assert!(stderr.contains(expected), "{arguments:?}: {stderr}");
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}

#[test]
fn a_ranking_is_saved_with_its_tables_and_a_sheet_of_results() {
    let folder = tempfile::tempdir().unwrap();
    let table = succeed(folder.path(), &quick(&["--rank", "st,cn", "karate", "--out", "here"]));
    let here = folder.path().join("here");
    let json: Value = serde_json::from_str(&read(&here, "ranking.json")).unwrap();
    let [first, second] = [0, 1].map(|row| json["ranking"][row]["likeness"].as_f64().unwrap());
    assert!(first >= second && table.contains(&format!("{second:.1}")), "{table}");
    assert!(read(&here, "tables/cases.csv").contains(&format!("{second:?}")));
    let sheet = read(&here, "figures/likeness.svg");
    let sheet = roxmltree::Document::parse(&sheet).unwrap();
    assert_eq!(sheet.descendants().filter(|node| node.has_tag_name("circle")).count(), 2 * 34);
}

/// The paths of all keys in `value`.
fn keys(value: &Value, path: &str) -> Vec<String> {
    match value {
        Value::Object(map) => {
            map.iter().flat_map(|(key, value)| keys(value, &format!("{path}/{key}"))).collect()
        }
        Value::Array(items) if !items.is_empty() => keys(&items[0], &format!("{path}/0")),
        _ => vec![path.to_owned()],
    }
}

#[test]
fn an_audit_of_the_first_release_is_replaced_by_one_with_all_its_keys() {
    let (folder, stored) = (tempfile::tempdir().unwrap(), project("tests/suite/audit/0.1.0"));
    let here = folder.path();
    fs::create_dir(here.join("drawings")).unwrap();
    let drawings = ["drawings/graph1-start.geg", "drawings/graph1-target1.geg"];
    for name in ["audit.json", "audit.html"].into_iter().chain(drawings) {
        fs::copy(stored.join(name), here.join(name)).unwrap();
    }
    fs::write(here.join("notes.txt"), "mine").unwrap();
    let options = ["--candidates", "0", "--companion", "cn", "--out", ".", "--force"];
    succeed(here, &quick(&[&["st", "karate"][..], &options].concat()));
    let [old, new]: [Value; 2] =
        [&stored, here].map(|one| serde_json::from_str(&read(one, "audit.json")).unwrap());
    assert_eq!(new["graphs"][0]["name"], "karate");
    let mut missing = keys(&old, "");
    missing.retain(|key| new.pointer(key).is_none());
    assert_eq!(missing, [""; 0]);
    assert_eq!(read(here, "notes.txt"), "mine");
}

#[test]
fn a_folder_that_cannot_be_made_is_refused_before_the_metric_is_called() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("file"), "").unwrap();
    let arguments = ["audit", "m", "karate", "--plugin", "m=no-such-program", "--out", "file/here"];
    let stderr = stderr_of(1, folder.path(), &arguments);
    assert!(stderr.contains("here") && !stderr.contains("no-such-program"), "{stderr}");
}
