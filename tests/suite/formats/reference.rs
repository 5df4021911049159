//! Files from real tools, and the drawings that come in two formats.

use std::fs;
use std::path::Path;

use super::properties::check_round_trip;
use super::*;
use crate::support::{shared, succeed};

fn read(path: &Path) -> Loaded {
    formats::read(path, &ReadOptions::default()).unwrap_or_else(|error| panic!("{error}"))
}

fn rows(path: &str) -> Vec<Vec<String>> {
    let text = fs::read_to_string(shared(path)).unwrap();
    text.lines().skip(1).map(|line| line.split(',').map(str::to_owned).collect()).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn files_from_real_tools_give_the_expected_counts() {
    let expected = rows("data/formats/expected.csv");
    assert_eq!(expected.len(), 30);
    for row in expected {
        let path = shared("data/formats").join(&row[0]);
        // Without its name, the content alone must tell the format.
        for loaded in [read(&path), load(fs::read(&path).unwrap())] {
            let (nodes, edges) = (loaded.graph.node_count(), loaded.graph.simple_edges().len());
            let found = format!("{nodes},{edges},{}", loaded.positions.is_some());
            assert_eq!(found, row[1..4].join(","), "{}", row[0]);
        }
        let loaded = read(&path);
        if loaded.graph.edges().len() < 400 {
            let writable = formats::Format::ALL.iter().filter(|format| format.is_writable());
            writable.for_each(|&format| check_round_trip(&loaded, format));
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_authors_edge_lists_equal_their_geg_twins() {
    for name in ["bar_albert_gen", "polbooks", "lnsp_131", "gams10am", "dwt_307"] {
        let authors = shared("data/paper/authors/data");
        let mut options = ReadOptions::default();
        options.coords = Some(authors.join(format!("start_coords/{name}.csv")));
        let list = formats::read(&authors.join(format!("edgelists/{name}-edgelist.csv")), &options)
            .unwrap();
        let twin = read(&shared(&format!("data/paper/{name}.geg")));
        assert_eq!((ids(&list), points(&list)), (ids(&twin), points(&twin)), "{name}");
        assert_eq!(edges(&list), edges(&twin), "{name}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn dot_twins_give_the_reference_values() {
    let mut reference = rows("reference/metrics.csv");
    reference.retain(|row| row[0].starts_with("data/drawings/"));
    let mut twins: Vec<String> =
        reference.iter().map(|row| row[0].replace(".geg", ".dot")).collect();
    twins.sort();
    twins.dedup();
    assert_eq!(twins.len(), 60);
    let mut metrics: Vec<&str> = reference.iter().map(|row| row[1].as_str()).collect();
    metrics.sort_unstable();
    metrics.dedup();
    let metrics = metrics.join(",");
    let mut arguments = vec!["metrics", "--format", "csv", "--metric", &metrics];
    arguments.extend(twins.iter().map(String::as_str));
    let report = succeed(&shared(""), &arguments);

    let mut misses = Vec::new();
    for row in &reference {
        let twin = row[0].replace(".geg", ".dot");
        let value =
            report.lines().find_map(|line| line.strip_prefix(&format!("{twin},{},", row[1])));
        let [value, expected, tolerance] =
            [value.unwrap(), &row[2], &row[3]].map(|v| v.parse::<f64>().unwrap());
        if (value - expected).abs() > tolerance {
            misses.push(format!("{twin} {}: {value} for {expected}", row[1]));
        }
    }
    assert_eq!(misses, [""; 0]);
}
