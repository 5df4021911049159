//! `graphmorph convert`, and finding the graph files in a folder.

use std::fs;

use super::*;
use crate::support::{stderr_of, succeed, tool};

#[test]
fn the_extension_chooses_the_format_and_nothing_is_replaced_unasked() {
    let folder = tempfile::tempdir().unwrap();
    let here = folder.path();
    fs::write(here.join("in.txt"), sample("clusters.dot")).unwrap();
    let notices = stderr_of(0, here, &["convert", "in.txt", "--out", "out.gexf"]);
    assert!(notices.contains("directions") && notices.contains("curves of 1 edge"), "{notices}");
    let written = || load(fs::read(here.join("out.gexf")).unwrap());
    assert!(stderr_of(1, here, &["convert", "karate", "--out", "out.gexf"]).contains("--force"));
    assert_eq!(ids(&written()), ["a", "bc", "Köln"]);
    succeed(here, &["convert", "karate", "--out", "out.gexf", "--force"]);
    assert!(written().graph.node_count() == 34 && written().positions.is_none());
    for out in ["out.mtx", "out.png", "out.tsv"] {
        assert!(stderr_of(2, here, &["convert", "in.txt", "--out", out]).contains(".graphml"));
    }
}

#[test]
fn it_reads_and_writes_pipes() {
    let input = fs::File::open(project("tests/suite/formats/samples/matrix.mtx")).unwrap();
    let arguments = ["convert", "-", "--out", "-", "--to", "dot"];
    let output = tool(&project(""), &arguments).stdin(input).output().unwrap();
    assert!(output.stdout.starts_with(b"graph {"));
    assert_eq!(edges(&load(output.stdout)), "2-1 3-2");
}

#[test]
fn the_format_can_be_named() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.mtx"), "1 2\n2 3\n").unwrap();
    let convert = ["convert", "a.mtx", "--out", "-", "--input-format", "edge-list"];
    assert!(stderr_of(1, folder.path(), &convert[..4]).contains("a.mtx: it has no size line"));
    assert_eq!(edges(&load(succeed(folder.path(), &convert))), "1-2 2-3");
}

#[test]
fn a_folder_gives_only_its_graphs() {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in [
        ("b.GEG", b"broken".to_vec()),
        ("a.json", sample("links.json")),
        ("c.csv", sample("edges.csv")),
        ("target.csv", sample("points.csv")),
        ("report.json", br#"{"nodes": 3}"#.to_vec()),
        ("._b.geg", Vec::new()),
        ("notes.txt", b"some words".to_vec()),
    ] {
        fs::write(folder.path().join(name), content).unwrap();
    }
    let expected = ["a.json", "b.GEG", "c.csv"].map(|name| folder.path().join(name));
    assert_eq!(formats::files_in(folder.path()).unwrap(), expected);
}
