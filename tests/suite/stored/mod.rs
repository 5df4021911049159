//! Files that releases have written keep opening. Add a folder for each new format; change none.

use std::fs;
use std::path::{Path, PathBuf};

use graphmorph::formats;
use graphmorph::metrics::Registry;
use serde_json::Value;

use crate::experiment::{number, read, rows};
use crate::support::{project, stderr_of, succeed};

const CASE: &str = "results/runs/drawing.points.st_10_+cn~7f5546f5.guided.7";

fn stored(name: &str) -> PathBuf {
    project("tests/suite/stored/0.1.0").join(name)
}

#[test]
fn a_drawing_keeps_all_that_it_holds() {
    let loaded = formats::read(&stored("drawing.geg"), &Default::default()).unwrap();
    let (graph, drawing) = (&loaded.graph, loaded.drawing().unwrap());
    let (first, last) = (&graph.nodes()[0], &graph.nodes()[4]);
    assert_eq!((first.label.as_deref(), &first.attributes["colour"]), (Some("Zoë"), &"red".into()));
    assert_eq!((last.radius, &*graph.clusters()[last.cluster.unwrap()].id), (Some(0.25), "roof"));
    assert_eq!(drawing.positions()[4], graphmorph::Point::new(2.0, 5.0));
    assert_eq!(graph.edges()[4].path.as_ref().unwrap().as_svg(), "M4,3 Q4,5 2,5");
}

#[test]
fn the_drawings_of_a_run_have_the_values_of_its_report() {
    let report: Value = serde_json::from_str(&read(stored(CASE).join("report.json"))).unwrap();
    for (stage, id) in [("start", "st"), ("start", "cn"), ("final", "st"), ("final", "cn")] {
        let path = stored(CASE).join(format!("{stage}.geg"));
        let drawing = formats::read(&path, &Default::default()).unwrap().drawing().unwrap();
        let value = Registry::default().get(id).unwrap().evaluate(&drawing).unwrap().unwrap();
        assert!((value - report["held"][id][stage].as_f64().unwrap()).abs() < 1e-9, "{stage} {id}");
    }
}

#[test]
fn results_are_analysed() {
    let summary = succeed(&stored("results"), &["stats", "results.csv"]);
    assert!(summary.contains("Cases: 1. Mean of similarity: 100.0."), "{summary}");
}

#[test]
fn an_experiment_takes_up_its_saved_cases() {
    let folder = tempfile::tempdir().unwrap();
    copy_as_this_version(&stored(""), folder.path());
    let results = folder.path().join("results/results.csv");
    fs::remove_file(&results).unwrap();
    succeed(folder.path(), &["experiment", "grid.toml", "--out=results", "--no-render", "--merge"]);
    let (now, then) = (rows(&read(results)), rows(&read(stored("results/results.csv"))));
    assert_eq!(now.len(), 1);
    then[0].iter().for_each(|(column, value)| assert_eq!(&now[0][column], value, "{column}"));

    let [start, result] = ["start", "final"].map(|stage| {
        let line = format!("score {stage}.geg --target target.csv --target-y down --format json");
        let score = succeed(&stored(CASE), &line.split(' ').collect::<Vec<_>>());
        serde_json::from_str::<Value>(&score).unwrap()["likeness"].as_f64().unwrap()
    });
    assert_eq!(["likeness_start", "likeness"].map(|key| number(&now[0], key)), [start, result]);
    assert!(start < result);
    let other_aim = ["experiment", "grid.toml", "--out=results", "--aim=likeness"];
    assert!(stderr_of(1, folder.path(), &other_aim).contains("aim was similarity"));
}

#[test]
fn force_replaces_the_files_of_a_release_and_no_others() {
    let folder = tempfile::tempdir().unwrap();
    copy_as_this_version(&stored(""), folder.path());
    fs::write(folder.path().join("results/notes.csv"), "mine").unwrap();
    let again = "experiment grid.toml --out=results --no-render --force --seed 8";
    succeed(folder.path(), &again.split(' ').collect::<Vec<_>>());
    assert_eq!(rows(&read(folder.path().join("results/results.csv")))[0]["seed"], "8");
    assert!(!folder.path().join(CASE).exists());
    assert_eq!(read(folder.path().join("results/notes.csv")), "mine");
}

/// An experiment refuses, on purpose, to mix the cases of two versions.
fn copy_as_this_version(from: &Path, to: &Path) {
    if from.is_file() {
        let version = concat!("\"version\": \"", env!("CARGO_PKG_VERSION"), "\"");
        return fs::write(to, read(from).replace("\"version\": \"0.1.0\"", version)).unwrap();
    }
    fs::create_dir_all(to).unwrap();
    for entry in from.read_dir().unwrap().map(Result::unwrap) {
        copy_as_this_version(&entry.path(), &to.join(entry.file_name()));
    }
}
