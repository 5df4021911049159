use std::fs;

use graphmorph::formats::{self, ReadOptions};
use graphmorph::metrics::Registry;
use graphmorph::{graphs, shapes};
use tempfile::tempdir;

use crate::support::{stderr_of, succeed};

#[test]
fn layout_writes_positions_and_replaces_nothing_unasked() {
    let folder = tempdir().unwrap();
    let (here, file) = (folder.path(), folder.path().join("k.geg"));
    succeed(here, &["layout", "karate", "--out", "k.geg"]);
    let first = fs::read(&file).unwrap();
    let loaded = formats::read(&file, &ReadOptions::default()).unwrap();
    assert_eq!((loaded.positions.unwrap().len(), loaded.graph.clusters().len()), (34, 2));

    let again = ["layout", "k.geg", "--algorithm", "stress", "--out", "k.geg", "--force"];
    assert!(stderr_of(1, here, &again[..6]).contains("--force"));
    assert_eq!(fs::read(&file).unwrap(), first);
    succeed(here, &again);
    assert_ne!(fs::read(&file).unwrap(), first);

    assert!(stderr_of(1, here, &["layout", "karate", "--out", "no/k.geg"]).contains("folder"));
    let misspelt = ["layout", "karate", "--out", "x.geg", "--algorithm", "stres"];
    assert!(stderr_of(2, here, &misspelt).contains("did you mean `stress`"));
}

#[test]
fn layout_drops_the_routes_of_the_old_drawing() {
    let folder = tempdir().unwrap();
    let curved = r#"{"nodes": [{"id": "a", "position": [0, 0]}, {"id": "b", "position": [9, 0]}],
        "edges": [{"source": "a", "target": "b", "path": "M0,0 Q4,7 9,0"}]}"#;
    fs::write(folder.path().join("curved.geg"), curved).unwrap();
    succeed(folder.path(), &["layout", "curved.geg", "--out", "new.geg"]);
    let loaded = formats::read(&folder.path().join("new.geg"), &ReadOptions::default()).unwrap();
    assert!(!loaded.drawing().unwrap().has_bends());
}

#[test]
fn a_file_goes_before_a_built_in_graph_but_a_folder_does_not() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("karate"), "a b\nb c\n").unwrap();
    fs::create_dir(folder.path().join("lesmis")).unwrap();
    for (input, nodes) in [("karate", 3), ("lesmis", 77)] {
        succeed(folder.path(), &["layout", input, "--out", "out.geg", "--force"]);
        let loaded = formats::read(&folder.path().join("out.geg"), &ReadOptions::default());
        assert_eq!(loaded.unwrap().graph.node_count(), nodes);
    }
}

#[test]
fn list_names_everything() {
    let folder = tempdir().unwrap();
    let list = |topic| succeed(folder.path(), &["list", topic]);
    let begins_a_line = |text: &str, name: &str| text.lines().any(|line| line.starts_with(name));
    let (graph_list, shape_list, metric_list) = (list("graphs"), list("shapes"), list("metrics"));
    assert!(graphs::catalogue().iter().all(|graph| begins_a_line(&graph_list, graph.name)));
    assert!(shapes::catalogue().iter().all(|shape| begins_a_line(&shape_list, shape.name)));
    for metric in Registry::default().metrics() {
        assert!(begins_a_line(&metric_list, &format!("{}  {}", metric.id(), metric.info().name)));
    }
    assert!(metric_list.lines().all(|line| line.chars().count() <= 100));

    let crossings = succeed(folder.path(), &["list", "metrics", "CN"]);
    for words in ["[0, ∞); lower is better", "±5%", "rotation, mirroring, scale", "O(", "source"]
    {
        assert!(crossings.contains(words), "{words} in {crossings}");
    }
    assert!(stderr_of(2, folder.path(), &["list", "metrics", "cnn"]).contains("did you mean"));
}
