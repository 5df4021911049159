//! What must hold for any bytes at all. The fuzz targets and the mutation test share it.

use graphmorph::formats::{self, Format, Loaded, ReadOptions, fuzzing};
use graphmorph::{ErrorKind, Point};

/// Reading `bytes`, as `format` and as whatever is detected, gives an error or a graph that
/// survives being written and read again.
pub fn check_graph(bytes: &[u8], format: &str) {
    let _ = formats::parse(bytes, &ReadOptions::default());
    let Ok(loaded) = parse_as(bytes, format.parse().unwrap()) else { return };
    // A few bytes can declare a million nodes, and writing them tests nothing more.
    if loaded.graph.node_count() + loaded.graph.edges().len() < 1000 {
        let writable: Vec<_> = Format::ALL.iter().filter(|format| format.is_writable()).collect();
        check_round_trip(&loaded, *writable[bytes.len() % writable.len()]);
    }
}

/// As [`check_graph`], for the detected format or else one that the length picks, and as points.
pub fn check_any(bytes: &[u8]) {
    let detected = formats::parse(bytes, &ReadOptions::default()).ok().map(|loaded| loaded.format);
    check_graph(bytes, detected.unwrap_or(Format::ALL[bytes.len() % Format::ALL.len()]).name());
    check_points(bytes);
}

pub fn check_points(bytes: &[u8]) {
    if let Ok(points) = fuzzing::parse_points(bytes) {
        assert!(!points.is_empty() && points.iter().all(|p| p.x.is_finite() && p.y.is_finite()));
    }
}

pub fn check_table(bytes: &[u8]) {
    if let Ok(columns) = fuzzing::parse_table(bytes) {
        assert!(columns.iter().flat_map(|(_, numbers)| numbers).all(|number| number.is_finite()));
    }
}

pub fn parse_as(bytes: &[u8], format: Format) -> graphmorph::Result<Loaded> {
    let mut options = ReadOptions::default();
    options.format = Some(format);
    formats::parse(bytes, &options)
}

/// Writing `loaded` as `format` is refused, or keeps its ids, positions and simple edges.
pub fn check_round_trip(loaded: &Loaded, format: Format) {
    let Ok(text) = formats::to_text(format, &loaded.graph, loaded.positions.as_deref()) else {
        return;
    };
    match parse_as(text.as_bytes(), format) {
        // yEd's boxes are given by a corner, so their centres are rounded.
        Ok(again) if text.contains("<y:Geometry") => {
            assert_eq!(outline(&again).1, outline(loaded).1)
        }
        Ok(again) => assert_eq!(outline(&again), outline(loaded), "as {format}:\n{text}"),
        Err(error) => assert_eq!(error.kind(), ErrorKind::Limit, "as {format}: {error}\n{text}"),
    }
}

type Outline<'a> = (Vec<(&'a str, Option<Point>)>, Vec<[&'a str; 2]>);

/// The nodes with their positions, and the simple edges, whatever their order in the file.
pub fn outline(loaded: &Loaded) -> Outline<'_> {
    let id = |node: usize| loaded.graph.nodes()[node].id.as_str();
    let position = |node: usize| loaded.positions.as_ref().map(|positions| positions[node]);
    let mut nodes: Vec<_> = (0..loaded.graph.node_count()).map(|n| (id(n), position(n))).collect();
    nodes.sort_by_key(|&(id, _)| id);
    let ends = |&[u, v]: &[usize; 2]| [id(u).min(id(v)), id(u).max(id(v))];
    let mut edges: Vec<_> = loaded.graph.simple_edges().iter().map(ends).collect();
    edges.sort_unstable();
    (nodes, edges)
}
