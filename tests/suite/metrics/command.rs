//! `graphmorph metrics`, and the manual's list of metrics.

use std::fs;

use graphmorph::metrics::Registry;
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::support::{project, stderr_of, succeed, tool};

/// Both edges point at node `b`, where they make a right angle.
const CORNER: &str = r#"{"graph": {"directed": true},
    "nodes": [{"id": "a", "x": 3, "y": 0}, {"id": "b", "x": 0, "y": 0}, {"id": "c", "x": 0, "y": 4}],
    "edges": [{"source": "a", "target": "b"}, {"source": "c", "target": "b"}]}"#;
const POINT: &str = r#"{"nodes": [{"id": "a", "x": 1, "y": 1}, {"id": "b", "x": 1, "y": 1}],
    "edges": [{"source": "a", "target": "b"}]}"#;

fn folder() -> TempDir {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("corner.geg"), CORNER).unwrap();
    fs::write(folder.path().join("a, point.geg"), POINT).unwrap();
    folder
}

#[test]
fn prints_a_table_csv_and_json() {
    let folder = folder();
    let run = |ids: &str, format: &str| {
        let arguments =
            ["metrics", "corner.geg", "a, point.geg", "--metric", ids, "--format", format];
        succeed(folder.path(), &arguments)
    };
    assert_eq!(
        run("RS,angular-resolution,rs", "table"),
        "metric              better  corner.geg  a, point.geg\n\
         rs                  lower           22             1\n\
         angular-resolution  higher    0.500000             1\n"
    );
    assert_eq!(
        run("rs", "table"),
        "metric           rs\nbetter        lower\ncorner.geg       22\na, point.geg      1\n"
    );
    let csv = run("drs,aspect-ratio", "csv");
    assert!(csv.starts_with("file,metric,value\ncorner.geg,drs,"), "{csv}");
    let last =
        "corner.geg,aspect-ratio,0.75\n\"a, point.geg\",drs,\n\"a, point.geg\",aspect-ratio,0\n";
    assert!(csv.ends_with(last), "{csv}");
    let report: Value = serde_json::from_str(&run("drs,rs", "json")).unwrap();
    assert_eq!(report["format_version"], 1);
    let point = json!({"file": "a, point.geg", "metrics": {"drs": null, "rs": 1.0}});
    assert_eq!(report["drawings"][1], point);
}

#[test]
fn a_sum_is_measured_like_any_metric() {
    let arguments = [
        "metrics",
        "corner.geg",
        "--combine",
        "mix=rs-4*aspect-ratio",
        "--metric",
        "mix",
        "--format",
        "csv",
    ];
    assert!(succeed(folder().path(), &arguments).ends_with("corner.geg,mix,19\n"));
}

#[test]
fn a_bad_file_does_not_stop_the_others() {
    let folder = folder();
    fs::write(folder.path().join("broken.geg"), "{\"nodes\": [").unwrap();
    let arguments = ["metrics", ".", "karate", "--metric", "cn", "--format", "csv"];
    let output = tool(folder.path(), &arguments).output().unwrap();
    let [out, errors] = [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
    assert_eq!(output.status.code(), Some(1));
    assert!(errors.contains("broken.geg") && errors.contains("1 of 4 inputs"), "{errors}");
    assert!(out.lines().count() == 4 && out.contains("karate,cn,"), "{out}");
}

#[test]
fn an_empty_folder_and_bad_usage_are_refused() {
    let folder = TempDir::new().unwrap();
    stderr_of(1, folder.path(), &["metrics", "."]);
    for (option, value, reason) in [
        ("--metric", "shape-emts", "did you mean `shape-emst`"),
        ("--k", "0", "at least 1"),
        ("--alpha-ee", "0.5", "below 0.328"),
        ("--node-radius", "nan", "above 0"),
    ] {
        let errors = stderr_of(2, folder.path(), &["metrics", "karate", option, value]);
        assert!(errors.contains(reason), "{errors}");
    }
}

#[test]
fn the_output_does_not_depend_on_the_threads() {
    let folder = folder();
    let [one, three] = ["1", "3"].map(|threads| {
        succeed(folder.path(), &["metrics", ".", "karate", "--format", "csv", "--threads", threads])
    });
    assert_eq!(one.lines().count(), 1 + 3 * Registry::default().metrics().len());
    assert_eq!(one, three);
}

#[test]
fn all_pairs_metrics_are_skipped_on_a_large_graph_unless_asked_for() {
    let folder = TempDir::new().unwrap();
    let nodes =
        (0..20_001).map(|id| json!({"id": id, "x": id % 150, "y": id / 150, "radius": 0.1}));
    let graph = json!({"nodes": nodes.collect::<Vec<_>>(), "edges": []});
    fs::write(folder.path().join("large.geg"), graph.to_string()).unwrap();
    let notices = stderr_of(0, folder.path(), &["metrics", "large.geg"]);
    assert!(notices.contains("skipped st, rs,"), "{notices}");
    let errors = stderr_of(1, folder.path(), &["metrics", "large.geg", "--metric", "cn,sgs"]);
    assert!(errors.contains("large.geg: the metric `sgs` needs"), "{errors}");
}

#[test]
fn the_manual_has_a_row_for_every_metric() {
    let manual = fs::read_to_string(project("docs/metrics.md")).unwrap();
    for metric in Registry::default().metrics() {
        assert!(manual.contains(&format!("\n| `{}` |", metric.id())), "{}", metric.id());
    }
}
