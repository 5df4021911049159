//! Files as people and other programs write them. `ordinary/expected.csv` says what each holds.

use std::path::PathBuf;

use super::*;

pub fn path_of(name: &str) -> PathBuf {
    project("tests/suite/formats/ordinary").join(name)
}

fn read(name: &str) -> graphmorph::Result<Loaded> {
    formats::read(&path_of(name), &ReadOptions::default())
}

/// The files that are not read, and what the error must call them.
const REFUSED: [(&str, &str); 16] = [
    ("ig_w.lgl", "LGL"),
    ("adj_gephi.csv", "--input-format adjacency-list"),
    ("lfs_pointer.csv", "Git LFS pointer"),
    ("nx.multi.adjlist", "multiline adjacency list"),
    ("cy_edges.csv", "Cytoscape's table of edges"),
    ("gephi_nodes.csv", "table of nodes"),
    ("nx_spaces.edgelist", "spaces in its names"),
    ("metis.graph", "METIS"),
    ("dimacs.col", "DIMACS"),
    ("nx.g6", "graph6"),
    ("gv.plain", "Graphviz's plain output"),
    ("cy.cx2", "CX"),
    ("cy_web.js", "JavaScript"),
    ("html_page.graphml", "a web page, not the raw file"),
    ("tulip.tlp", "Tulip"),
    ("cy.xgmml", "XGMML"),
];

#[test]
fn each_is_read_rightly_or_refused_by_name_with_or_without_its_extension() {
    let mut table = csv::Reader::from_path(path_of("expected.csv")).unwrap();
    for row in table.records().map(Result::unwrap) {
        let (name, want) = (&row[0], &row[1]);
        let piped = formats::parse(&std::fs::read(path_of(name)).unwrap(), &ReadOptions::default());
        for result in [read(name), piped] {
            if let Some((_, kind)) = REFUSED.iter().find(|(refused, _)| *refused == name) {
                let message = result.map(|loaded| edges(&loaded)).expect_err(name).to_string();
                assert!(want.contains("refuse"), "{name}");
                assert!(message.contains(kind) && message.contains("help: "), "{name}: {message}");
            } else {
                let loaded = result.unwrap_or_else(|error| panic!("{name}: {error}"));
                let counts = [loaded.graph.node_count(), loaded.graph.simple_edges().len()];
                assert_eq!(counts.map(|count| count.to_string()), [&row[2], &row[3]], "{name}");
                assert!(loaded.positions.is_some() || !row[4].contains("with positions"), "{name}");
            }
        }
    }
}

#[test]
fn the_edges_join_the_right_nodes() {
    for name in
        ["cytoscape.sif", "r_table.txt", "r_rownames.csv", "triples.csv", "header_name1.csv"]
    {
        assert_eq!(edges(&read(name).unwrap()), "ash-elm elm-oak oak-yew", "{name}");
    }
    for (name, expected) in [
        ("out.konect_bip", "r1-c1 r1-c2 r2-c1 r2-c3 r3-c2"),
        ("id_first.csv", "10-20 20-30 30-40"),
        ("matrix_gephi.csv", "A-B B-C"),
        ("dense.mtx", "2-1 4-1 3-2 4-3"),
        ("rome_original.txt", "1-2 2-3 3-4"),
        ("gv.json0", "a-b b-c c-a c-d"),
        ("edges.xlsx", "0-1 0-4 0-2 1-2 2-3 3-4"),
    ] {
        assert_eq!(edges(&read(name).unwrap()), expected, "{name}");
    }
}

#[test]
fn positions_are_centres_with_y_down() {
    for (name, expected) in [
        ("vis.json", [9.0, 1.0]),
        ("elk.json", [24.0, 16.0]),
        ("gephi.gdf", [9.0, -1.0]),
        ("gm_graphtool.graphml", [9.0, -1.0]),
        ("gv.json0", [27.0, -162.0]),
        ("pajek_coords.net", [0.9, 0.1]),
    ] {
        assert_eq!(points(&read(name).unwrap())[1], expected, "{name}");
    }
}

#[test]
fn pajek_has_arcs_lists_matrices_and_parameters() {
    let loaded = load(
        "*Network x\n*vertices 4\n1 \"Smith, J.\" 0.0 0.0 box ic Red\n2 b 0.0 0.0\n3 c 0 0\n4 d 0 0\n\
         *Arcs :1 \"likes\"\n1 2 0,5 l \"a lot\"\n*Edgeslist\n2 3 4\n*Partition p\n*Vertices 4\n1\n",
    );
    assert_eq!((edges(&loaded).as_str(), &loaded.positions), ("1-2 2-3 2-4", &None));
    assert_eq!(labels(&loaded)[0], Some("Smith, J."));
    assert_eq!(loaded.graph.nodes()[0].attributes["ic"], "Red");
    let first = &loaded.graph.edges()[0].attributes;
    assert_eq!((&first["weight"], &first["label"]), (&0.5.into(), &"a lot".into()));
    assert_notice(&loaded, "2 edges: undirected in a directed graph");
    assert_notice(&loaded, "nothing from `*Partition p` on");
    assert_eq!(edges(&load("*Vertices 3\n*Matrix\n0 1 0\n1 0 2\n0 2 0\n")), "1-2 2-3");
    assert_eq!(edges(&load("*Vertices 3 1\n*Matrix\n1 1\n")), "1-2 1-3");
    assert_refused("*Vertices 2\n*Edges\n1 3\n", "line 3: `3` is not the number of one of the 2");
    assert_refused("*Vertices 2\n*Matrix\n0 1\n", "2 entries, and needs 4");
}

#[test]
fn gdf_has_types_quotes_and_defaults() {
    let loaded = load(
        "nodedef>name VARCHAR,label VARCHAR,code VARCHAR,age INT default 7\na,'O\\'Neil, P.',007,\nb,\"B\",1,9\n\
         edgedef>node1 VARCHAR,node2 VARCHAR,directed BOOLEAN\na,b,true\n",
    );
    assert_eq!(labels(&loaded), [Some("O'Neil, P."), Some("B")]);
    let first = &loaded.graph.nodes()[0].attributes;
    assert_eq!((&first["code"], &first["age"]), (&"007".into(), &7.into()));
    assert_notice(&loaded, "directions");
    assert_refused("nodedef>name\na\nedgedef>node1,node2\na,z\n", "line 4: its target `z`");
}

#[test]
fn elk_places_children_and_routes_within_their_parents() {
    let loaded = load(
        r#"{"id": "root", "children": [{"id": "g", "x": 100, "y": 100, "children": [
          {"id": "a", "x": 0, "y": 0, "width": 10, "height": 20, "ports": [{"id": "p"}], "labels": [{"text": "A"}]},
          {"id": "b", "x": 50, "y": 50, "width": 10, "height": 10}],
          "edges": [{"id": "e", "sources": ["p"], "targets": ["b"], "sections": [
            {"startPoint": {"x": 10, "y": 10}, "bendPoints": [{"x": 55, "y": 10}], "endPoint": {"x": 55, "y": 50}}]},
            {"id": "h", "sources": ["a", "b"], "targets": ["b"]}]}]}"#,
    );
    assert_eq!(points(&loaded), [[105.0, 110.0], [155.0, 155.0]]);
    assert_eq!(
        (nesting(&loaded), labels(&loaded)),
        (vec!["g".into(), "g".into()], vec![Some("A"), None])
    );
    assert_eq!(route(&loaded, 0), Some("M110.0,110.0 L155.0,110.0 L155.0,150.0"));
    assert_notice(&loaded, "1 hyperedge: dropped");
}

#[test]
fn graphviz_json_has_clusters_before_its_nodes() {
    let loaded = load(
        r#"{"name": "G", "directed": true, "_subgraph_cnt": 2, "objects": [
          {"_gvid": 0, "name": "cluster_o", "subgraphs": [1], "nodes": [2, 3]}, {"_gvid": 1, "name": "cluster_i", "nodes": [3]},
          {"_gvid": 2, "name": "a", "label": "\\N of \\G"}, {"_gvid": 3, "name": "b", "_draw_": [{}]}],
          "edges": [{"_gvid": 0, "tail": 3, "head": 2}]}"#,
    );
    assert_eq!((edges(&loaded).as_str(), labels(&loaded)), ("b-a", vec![Some("a of G"), None]));
    assert_eq!(nesting(&loaded), ["cluster_o", "cluster_o/cluster_i"]);
}

/// The forms in which Windows, spreadsheets and people save the same table.
fn respellings(text: &str, delimiter: char) -> Vec<Vec<u8>> {
    let utf16 = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let mut texts = vec![
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        text.replace('\n', "\n\n"),
        format!("\u{feff}{text}"),
        format!("Trees of the north\n\n{text}"),
        format!("# made today\n{text}\n\n"),
    ];
    texts.extend(["\t", ";", ","].map(|other| text.replace(delimiter, other)));
    texts
        .into_iter()
        .map(String::into_bytes)
        .chain([utf16, packed::gzip(text.as_bytes())])
        .collect()
}

#[test]
fn the_text_formats_survive_other_spellings() {
    for (name, delimiter) in [
        ("cytoscape.sif", '\t'),
        ("trivial.tgf", ' '),
        ("pajek_coords.net", ' '),
        ("gephi.gdf", ','),
        ("matrix_gephi.csv", ';'),
        ("matrix_3.txt", ' '),
        ("nx.adjlist", ' '),
        ("r_rownames.csv", ','),
    ] {
        let (clean, text) = (read(name).unwrap(), std::fs::read_to_string(path_of(name)).unwrap());
        for bytes in respellings(&text, delimiter) {
            for other in [Ok(load(&bytes)), properties::parse_as(&bytes, clean.format)] {
                let (other, shown) = (other.unwrap(), String::from_utf8_lossy(&bytes));
                assert_eq!(properties::outline(&other), properties::outline(&clean), "{shown}");
            }
        }
    }
}
