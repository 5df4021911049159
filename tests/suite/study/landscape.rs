//! `graphmorph study landscape`

use std::fs;
use std::process::Command;

use super::{select, study, table};
use crate::experiment::{number, read, rows};
use crate::support::{shared, stderr_of};

#[test]
fn the_landscape_sorts_drawings_by_edge_style_and_says_what_it_leaves_out() {
    let folder = tempfile::tempdir().unwrap();
    let (here, drawings) = (folder.path(), folder.path().join("drawings"));
    fs::create_dir(&drawings).unwrap();
    for (name, height, path) in [
        ("a", 1, "M0,0 L4,1"),
        ("b", 3, "M0,0 L4,3"),
        ("c", 4, "M0,0 L4,0 L4,4"),
        ("d", 4, "M0,0 C2,0 4,2 4,4"),
    ] {
        let drawing = serde_json::json!({
            "nodes": [{"id": "u", "x": 0, "y": 0}, {"id": "v", "x": 4, "y": height}],
            "edges": [{"source": "u", "target": "v", "path": path}],
        });
        fs::write(drawings.join(format!("{name}.geg")), drawing.to_string()).unwrap();
    }
    fs::copy(drawings.join("a.geg"), drawings.join("a.json")).unwrap();
    fs::write(drawings.join("broken.geg"), "{").unwrap();
    let quartiles = study(here, &["landscape", "drawings"], "quartiles");
    let aspect = |subset, column| {
        select(&quartiles, &[("metric", "aspect-ratio"), ("subset", subset)], column)[0]
    };
    assert_eq!(
        ["all", "straight", "polygonal", "curved"].map(|s| aspect(s, "drawings")),
        [4.0, 2.0, 1.0, 1.0]
    );
    assert_eq!(
        ["q1", "median", "q3"].map(|column| aspect("straight", column)),
        [0.375, 0.5, 0.625]
    );

    let notices =
        stderr_of(0, here, &["study", "landscape", "drawings", "--out", "out", "--force"]);
    assert!(
        notices.contains("broken.geg") && notices.contains("only in their extension"),
        "{notices}"
    );
    assert!(
        stderr_of(1, here, &["study", "landscape", "drawings/broken.geg"]).contains("broken.geg")
    );
    assert!(stderr_of(2, here, &["study", "landscape"]).contains("name a folder"));
}

#[test]
#[ignore = "needs ../shared"]
fn edge_styles_agree_with_the_collections_index() {
    let (folder, drawings) = (tempfile::tempdir().unwrap(), shared("data/drawings"));
    let correlations =
        study(folder.path(), &["landscape", drawings.to_str().unwrap()], "correlations");
    assert_eq!(correlations.len(), 55);
    let values = rows(&read(folder.path().join("out/values.csv")));
    assert_eq!(values.len(), 60);
    for entry in rows(&read(drawings.join("index.csv"))) {
        let row =
            values.iter().find(|row| row["file"].ends_with(&format!("{}.geg", entry["name"])));
        assert_eq!(row.unwrap()["style"], entry["style"], "{}", entry["name"]);
    }
}

#[test]
fn folders_are_compared_with_each_other_and_with_an_algorithm() {
    let folder = tempfile::tempdir().unwrap();
    let here = folder.path();
    // A 4-cycle as a rectangle. The circular layout draws it as a square, with aspect ratio 1.
    for (year, heights) in [("1998", [1, 2]), ("1999", [3, 4])] {
        fs::create_dir_all(here.join("all").join(year)).unwrap();
        for height in heights {
            let text = format!(
                "graph {{ a [pos=\"0,0\"]; b [pos=\"4,0\"]; c [pos=\"4,{height}\"]; d [pos=\"0,{height}\"]; a--b--c--d--a }}"
            );
            fs::write(here.join(format!("all/{year}/{height}.dot")), text).unwrap();
        }
    }
    let options = ["--by", "folder", "--layouts", "given,circular", "--metrics", "aspect-ratio,cn"];
    let quartiles = study(here, &[&["landscape", "all"], &options[..]].concat(), "quartiles");
    let aspect = ("metric", "aspect-ratio");
    for (subset, median) in [("all", 0.625), ("1998", 0.375), ("1999", 0.875), ("circular", 1.0)] {
        assert!(
            (select(&quartiles, &[aspect, ("subset", subset)], "median")[0] - median).abs() < 1e-12
        );
    }
    // Ranks 1, 2 against 3, 4 give H = 2.4.
    assert!((select(&table(here, "groups"), &[aspect], "ε²")[0] - 2.4 / 3.0).abs() < 1e-12);
    let against = table(here, "algorithms");
    assert_eq!(
        ["given better", "given worse"].map(|side| select(&against, &[aspect], side)[0]),
        [0.0, 75.0]
    );
    assert_eq!(select(&against, &[("metric", "cn")], "given worse"), [0.0]);
}

#[test]
fn each_input_gets_a_random_layout_of_its_own() {
    let folder = tempfile::tempdir().unwrap();
    study(folder.path(), &["landscape", "tree:9", "grid:9", "--layouts", "random"], "quartiles");
    let resolutions = select(&table(folder.path(), "values"), &[], "node-resolution");
    assert_ne!(resolutions[0], resolutions[1]);
}

#[test]
#[ignore = "needs ../shared, tar and xz"]
fn the_whole_collection_has_the_reference_quartiles() {
    let folder = tempfile::tempdir().unwrap();
    let archive = shared("data/collection/gd-collection.tar.xz");
    assert!(
        Command::new("tar")
            .arg("-xf")
            .arg(archive)
            .current_dir(&folder)
            .status()
            .unwrap()
            .success()
    );
    let quartiles = study(folder.path(), &["landscape", "geg"], "quartiles");
    let reference = rows(&read(shared("reference/gd-collection-medians.csv")));
    assert_eq!(quartiles.len(), reference.len());
    for row in &reference {
        let key = ["metric", "subset"].map(|column| (column, row[column].as_str()));
        assert_eq!(select(&quartiles, &key, "drawings"), [number(row, "drawings")]);
        // Rounding decides ties between nearest neighbours.
        let allowed = if row["metric"] == "neighbourhood-preservation" { 0.005 } else { 1e-5 };
        for column in ["q1", "median", "q3"] {
            let (ours, theirs) =
                (select(&quartiles, &key, column)[0], number(row, &format!("spec_{column}")));
            assert!((ours - theirs).abs() <= allowed, "{key:?} {column}: {ours} against {theirs}");
        }
    }
}
