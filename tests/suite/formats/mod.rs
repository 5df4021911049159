//! Tests of reading and writing graph files.

mod convert;
mod dot;
mod edge_lists;
mod faults;
mod foreign_tools;
mod gml_and_matrices;
mod hostile;
mod json;
mod ordinary;
mod packed;
mod properties;
mod reference;
mod sheets;
mod tables;
mod writing;
mod xml;

use graphmorph::formats::{self, Loaded, ReadOptions};

use crate::support::project;

/// Reads `text`, detecting its format.
fn load(text: impl AsRef<[u8]>) -> Loaded {
    formats::parse(text.as_ref(), &ReadOptions::default()).unwrap_or_else(|error| panic!("{error}"))
}

/// Reads `text` with options given by name.
fn load_with(text: impl AsRef<[u8]>, settings: &[(&str, &str)]) -> graphmorph::Result<Loaded> {
    let mut options = ReadOptions::default();
    settings.iter().try_for_each(|(name, value)| options.set(name, value))?;
    formats::parse(text.as_ref(), &options)
}

fn sample(name: &str) -> Vec<u8> {
    std::fs::read(project("tests/suite/formats/samples").join(name)).unwrap()
}

#[track_caller]
fn assert_refused(text: impl AsRef<[u8]>, expected: &str) {
    let result = formats::parse(text.as_ref(), &ReadOptions::default());
    let message = result.map(|loaded| edges(&loaded)).unwrap_err().to_string();
    assert!(message.contains(expected) && message.contains("help: "), "{message}");
}

#[track_caller]
fn assert_notice(loaded: &Loaded, expected: &str) {
    assert!(loaded.notices.iter().any(|notice| notice.contains(expected)), "{:?}", loaded.notices);
}

fn ids(loaded: &Loaded) -> Vec<&str> {
    loaded.graph.nodes().iter().map(|node| node.id.as_str()).collect()
}

fn labels(loaded: &Loaded) -> Vec<Option<&str>> {
    loaded.graph.nodes().iter().map(|node| node.label.as_deref()).collect()
}

/// The edges in file order, as in `a-b b-c`.
fn edges(loaded: &Loaded) -> String {
    let ids = ids(loaded);
    let edges = loaded.graph.edges().iter();
    edges.map(|e| format!("{}-{}", ids[e.source], ids[e.target])).collect::<Vec<_>>().join(" ")
}

fn points(loaded: &Loaded) -> Vec<[f64; 2]> {
    loaded.positions.iter().flatten().map(|point| [point.x, point.y]).collect()
}

fn route(loaded: &Loaded, edge: usize) -> Option<&str> {
    loaded.graph.edges()[edge].path.as_ref().map(|path| path.as_svg())
}

/// Each node's clusters from the outermost in, as in `outer/inner`.
fn nesting(loaded: &Loaded) -> Vec<String> {
    let clusters = loaded.graph.clusters();
    let chain = |innermost| {
        let outwards = std::iter::successors(innermost, |&c: &usize| clusters[c].parent);
        let ids: Vec<&str> = outwards.map(|c| clusters[c].id.as_str()).collect();
        ids.into_iter().rev().collect::<Vec<_>>().join("/")
    };
    loaded.graph.nodes().iter().map(|node| chain(node.cluster)).collect()
}
