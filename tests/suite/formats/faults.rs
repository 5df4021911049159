//! Agreeing with each format's specification and its own program. The inputs are in `faults/`.

use std::path::PathBuf;

use graphmorph::formats::Format;
use graphmorph::{Drawing, Point};
use serde_json::{Value, json};

use super::*;
use crate::support::{stderr_of, succeed};

fn path_of(name: &str) -> PathBuf {
    project("tests/suite/formats/faults").join(name)
}

fn read(name: &str) -> Loaded {
    formats::read(&path_of(name), &ReadOptions::default()).unwrap()
}

fn written(loaded: &Loaded, format: Format) -> String {
    formats::to_text(format, &loaded.graph, loaded.positions.as_deref()).unwrap()
}

fn node_values(loaded: &Loaded, key: &str) -> Value {
    loaded.graph.nodes().iter().map(|node| node.attributes.get(key).cloned()).collect()
}

fn with_coords(graph: &str, coords: &str, order: Option<&str>) -> Loaded {
    let path = path_of(coords);
    let options =
        [("coords", path.to_str().unwrap())].into_iter().chain(order.map(|o| ("coords-order", o)));
    load_with(std::fs::read(path_of(graph)).unwrap(), &options.collect::<Vec<_>>()).unwrap()
}

#[test]
fn dot_is_written_without_what_would_redraw_it() {
    for key in ["layout", "ratio", "splines"] {
        let loaded = read(&format!("{key}-attr.dot"));
        let text = written(&loaded, Format::Dot);
        assert!(text.contains(&format!("{key}_=")) && !text.contains(&format!("{key}=")), "{text}");
        assert!(Format::Dot.losses(&loaded.graph)[0].contains(key));
        assert!(
            formats::to_text(Format::Dot, &loaded.graph, None)
                .unwrap()
                .contains(&format!("{key}="))
        );
        assert!(Format::Dot.losses_at(&loaded.graph, None).is_empty());
    }
}

#[test]
fn dot_routes_keep_their_arrowheads_and_straight_ones_are_straight() {
    let loaded = read("arrowheads.dot");
    assert!(written(&loaded, Format::Dot).contains("s,14.0,15.0 e,186.0,15.0 21.0,22.0"));
    let through_geg = written(&load(written(&loaded, Format::Geg)), Format::Dot);
    assert!(through_geg.contains("\"s,13.8") && through_geg.contains(" e,186.1"), "{through_geg}");
    assert!(!read("neato-straight.dot").drawing().unwrap().has_bends());
    let ortho = read("ortho.dot");
    assert_notice(&ortho, "edges: the route ends off the centre of a node");
    assert_eq!(
        route(&load(written(&ortho, Format::Dot)), 1),
        Some("M117.0,-143.83 L117.0,-118.41")
    );
}

#[test]
fn dot_has_graphvizs_scale_sizes_keys_and_escapes() {
    assert_eq!(points(&read("inputscale.dot")), [[0.0, 0.0], [144.0, 0.0], [0.0, -144.0]]);
    let laid_out = load(r#"graph { graph [inputscale=1, bb="0,0,9,9"]; a [pos="2,0"] }"#);
    assert_eq!(points(&laid_out), [[2.0, 0.0]]);
    let arguments = ["metrics", "default-size.dot", "--metric", "count-nn", "--format", "csv"];
    assert!(succeed(&path_of(""), &arguments).ends_with("count-nn,1\n"));
    let lone = read("lone-width.dot");
    assert_eq!(node_values(&lone, "width"), json!([7.2, 144.0, 54.0]));
    assert_eq!(node_values(&lone, "height"), json!([36.0, 36.0, 7.2]));
    let unsized_again = load(written(&read("edge-ids.geg"), Format::Dot));
    assert!(unsized_again.graph.nodes().iter().all(|node| node.radius.is_none()));
    let keyed = read("edge-key.dot");
    let [edge] = keyed.graph.edges() else { panic!("{}", edges(&keyed)) };
    assert_eq!([&edge.attributes["color"], &edge.attributes["label"]], ["red", "one"]);
    let escapes = read("escapes.dot");
    assert_eq!(escapes.graph.attributes()["label"], "net");
    assert_eq!(labels(&escapes)[0], Some("a in net"));
    assert_eq!(escapes.graph.edges()[0].attributes["label"], "a to b (a->b)");
}

#[test]
fn yed_routes_have_ports_and_bezier_controls() {
    for (name, expected) in [
        ("yed-ports.graphml", "M30.0,20.0 L80.0,20.0 L80.0,70.0"),
        ("yed-bezier.graphml", "M0.0,0.0 C0.0,200.0 200.0,200.0 200.0,0.0"),
    ] {
        let loaded = read(name);
        assert_eq!(route(&loaded, 0), Some(expected));
        assert_eq!(route(&load(written(&loaded, Format::GraphMl)), 0), Some(expected));
    }
    assert_notice(&read("yed-ports.graphml"), "metrics move that end to the centre");
}

#[test]
fn graphml_has_mixed_directions_ports_and_empty_text() {
    let mixed = read("mixed-directed.graphml");
    for format in [Format::GraphMl, Format::Gexf] {
        let again = load(written(&mixed, format));
        let flags: Vec<_> =
            again.graph.edges().iter().map(|edge| edge.attributes.get("directed")).collect();
        assert_eq!(
            (&again.graph.attributes()["directed"], flags),
            (&json!(true), vec![None, Some(&json!(false))])
        );
    }
    assert!(written(&mixed, Format::GraphMl).contains(r#"target="c" directed="false""#));
    assert_eq!(read("directed-1.graphml").graph.attributes()["directed"], true);
    assert_notice(&read("ports.graphml"), "2 ports: not kept");
    assert_eq!(node_values(&read("empty-data.graphml"), "note"), json!(["", "unchecked"]));
}

#[test]
fn gexf_keeps_attributes_with_taken_names_and_all_parents() {
    let loaded = read("attribute-x.gexf");
    assert_eq!(node_values(&loaded, "x_"), json!([7.5, 8.5]));
    assert_eq!(node_values(&loaded, "radius_"), json!([6371.0, 3390.0]));
    assert_eq!((points(&loaded)[1], loaded.graph.nodes()[0].radius), ([100.0, -50.0], Some(4.0)));
    let family = load(written(&read("parents.gexf"), Format::Gexf));
    assert_eq!(edges(&family), "mother-father father-child");
    assert_eq!(node_values(&family, "parents"), json!([null, null, ["mother", "father"]]));
}

#[test]
fn gml_labels_differ_and_complex_entries_keep_both_parts() {
    let loaded = read("duplicate-labels.geg");
    let text = written(&loaded, Format::Gml);
    assert!(!text.contains("label \"C\"") && Format::Gml.losses(&loaded.graph).len() == 1);
    assert_eq!(labels(&load(text)), labels(&loaded));
    let complex = read("complex.mtx");
    assert_eq!(
        Value::from(complex.graph.edges()[1].attributes.clone()),
        json!({"weight": 3, "weight_imaginary": 4})
    );
}

#[test]
fn cytoscape_files_have_one_set_of_ids_and_rendered_positions() {
    let elements = |name| {
        serde_json::from_str::<Value>(&written(&read(name), Format::Cytoscape)).unwrap()["elements"]
            .take()
    };
    let edge_ids: Vec<_> =
        (0..3).map(|edge| elements("edge-ids.geg")["edges"][edge]["data"]["id"].clone()).collect();
    assert_eq!(edge_ids, ["e0_1", "e1_2", "3"]);
    assert!(Format::Cytoscape.losses(&read("edge-ids.geg").graph)[0].contains("2 edges"));
    let numbered = elements("nx_cytoscape_int_ids.json");
    assert_eq!(numbered["nodes"][0]["data"]["value"], numbered["edges"][0]["data"]["source"]);
    assert_eq!(points(&read("rendered-position.cyjs")), [[0.0, 0.0], [100.0, 0.0], [100.0, 50.0]]);
}

#[test]
fn bends_are_a_route_and_go_with_it() {
    let loaded = read("gd_contest_bends.json");
    assert_eq!(route(&loaded, 0), Some("M0.0,0.0 L3.0,5.0 L8.0,5.0 L10.0,0.0"));
    assert!(written(&loaded, Format::NodeLink).contains(r#""bends":[{"x":3.0,"y":5.0}"#));
    let straight = loaded.drawing().unwrap().straightened();
    assert!(!formats::drawing_to_text(Format::NodeLink, &straight).unwrap().contains("bends"));
}

#[test]
fn a_drawing_too_small_to_compute_with_is_refused() {
    assert_refused(
        std::fs::read(path_of("scale-1e-170.geg")).unwrap(),
        "too small to compute with",
    );
}

#[test]
fn coordinates_come_as_json_as_arrays_and_in_the_order_of_numbers() {
    assert_eq!(points(&with_coords("order_edges.txt", "pos.json", None))[1], [1.0, 0.0]);
    assert_eq!(
        points(&with_coords("sq.mtx", "sq_coord.mtx", None)),
        [[0.0, 0.0], [1.0, 1.0], [1.0, 0.0], [0.0, 1.0]]
    );
    assert_notice(&with_coords("three_edges.csv", "coords_korean_cp949.csv", None), "not UTF-8");
    let grid = |order| with_coords("igraph_grid_edges.txt", "igraph_grid_layout.txt", order);
    assert_notice(&grid(None), "give --coords-order id");
    assert_eq!(
        (grid(Some("file")).notices.len(), points(&grid(Some("file")))),
        (0, points(&grid(None)))
    );
    let by_id = grid(Some("id"));
    for (id, point) in ids(&by_id).into_iter().zip(points(&by_id)) {
        let number: u8 = id.parse().unwrap();
        assert_eq!(point, [number % 3, number / 3].map(f64::from));
    }
}

#[test]
fn folders_are_searched_in_depth_and_their_notices_are_traced() {
    let folder = tempfile::tempdir().unwrap();
    let repeated = "graph { node [shape=point]; a [pos=\"0,0\"]; b [pos=\"1,1\"]; a -- b -- a }";
    for year in ["a/1", "a/2", "b", "c/d/e", ".hidden"] {
        std::fs::create_dir_all(folder.path().join("all").join(year)).unwrap();
        std::fs::write(folder.path().join("all").join(year).join("g.dot"), repeated).unwrap();
    }
    #[cfg(unix)]
    std::os::unix::fs::symlink("..", folder.path().join("all/b/up")).unwrap();
    let notices = |more: &[&str]| {
        stderr_of(0, folder.path(), &[&["metrics", "all", "--metric", "cn"], more].concat())
    };
    let summed = notices(&[]);
    assert!(
        summed.starts_with("note: 4 files (all") && summed.contains("4 repeated edges in all"),
        "{summed}"
    );
    assert_eq!(notices(&["--all-notices"]).matches("g.dot: 1 repeated edge").count(), 4);
}

#[test]
fn a_moved_drawing_measures_the_same_when_it_is_read_again() {
    let start = load("graph { node [shape=point]; a [pos=\"0,0\"]; b [pos=\"900,0\"]; c [pos=\"0,300\"]; a -- b -- c }").drawing().unwrap();
    let moved = start
        .moved_to([(0.0, 0.0), (9.0, 1.0), (2.0, 5.0)].map(|(x, y)| Point::new(x, y)).into())
        .unwrap();
    let registry = graphmorph::metrics::Registry::new(&Default::default()).unwrap();
    let values = |drawing: &Drawing| {
        ["eld", "count-nn"].map(|id| registry.get(id).unwrap().evaluate(drawing).unwrap())
    };
    let fresh = Drawing::new(moved.graph().clone(), moved.positions().into()).unwrap();
    assert!(values(&moved).iter().zip(values(&fresh)).all(|(kept, own)| *kept != own));
    for format in [
        Format::Geg,
        Format::Dot,
        Format::GraphMl,
        Format::Gml,
        Format::NodeLink,
        Format::Cytoscape,
    ] {
        let again = load(formats::drawing_to_text(format, &moved).unwrap());
        assert_eq!(values(&again.drawing().unwrap()), values(&moved), "{format}");
        assert_eq!(values(&load(written(&again, Format::Geg)).drawing().unwrap()), values(&moved));
    }
    assert!(!formats::drawing_to_text(Format::Geg, &fresh).unwrap().contains("graphmorph_"));
    let edited =
        formats::drawing_to_text(Format::Geg, &moved).unwrap().replace(r#""x":9.0"#, r#""x":90.0"#);
    assert_notice(&load(edited), "its size has changed");
}

#[test]
fn petgraph_graphs_with_gaps_become_drawings_and_back() {
    let mut graph = petgraph::Graph::<f64, ()>::new();
    let nodes = [1.0, 2.0, 3.0, 4.0].map(|x| graph.add_node(x));
    graph.extend_with_edges([(nodes[3], nodes[0]), (nodes[0], nodes[1]), (nodes[2], nodes[3])]);
    let without_second = petgraph::visit::NodeFiltered::from_fn(&graph, |node| node != nodes[1]);
    let drawing = Drawing::from_petgraph(&without_second, |_, &x| Point::new(x, 0.0)).unwrap();
    let back = drawing.to_petgraph::<petgraph::Directed>();
    let found: Vec<_> =
        back.raw_edges().iter().map(|e| (&*back[e.source()].0.id, back[e.target()].1.x)).collect();
    assert_eq!(found, [("3", 1.0), ("2", 4.0)]);
}

#[test]
fn an_error_has_the_parsers_own_as_its_source() {
    let source_of = |bytes: &[u8]| {
        let error = formats::parse(bytes, &ReadOptions::default()).unwrap_err();
        std::error::Error::source(&error).map(ToString::to_string)
    };
    assert!(source_of(br#"{"nodes": ["#).unwrap().contains("EOF"));
    assert!(source_of(b"<graphml><graph>").is_some() && source_of(b"\x1f\x8b\x08").is_some());
    assert_eq!(source_of(b"404: Not Found"), None);
}
