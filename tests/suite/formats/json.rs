//! Reading GEG, node-link JSON and Cytoscape JSON.

use graphmorph::formats::Format;

use super::*;

#[test]
fn geg_takes_the_first_usable_position_and_size() {
    let loaded = load(sample("drawing.geg"));
    assert_eq!(loaded.format, Format::Geg);
    let expected =
        [[0.1, -0.30000000000000004], [1e-7, 5.0], [40.0, 1e21], [-20.0, 30.5], [3.0, 4.0]];
    assert_eq!(points(&loaded), expected);
    assert_eq!(nesting(&loaded), ["outer/inner", "outer", "", "", ""]);
    let sizes = r#"{"edges": [], "nodes": [{"id": 0, "radius": 4, "size": 30}, {"id": 1, "size": "9"},
        {"id": 2, "width": 5, "height": 12, "size": 1}, {"id": 3, "height": 7}, {"id": 4}]}"#;
    let radii: Vec<_> = load(sizes).graph.nodes().iter().map(|node| node.radius).collect();
    assert_eq!(radii, [Some(4.0), Some(4.5), Some(6.0), Some(3.5), None]);
}

#[test]
fn geg_mistakes_are_named() {
    let geg = |nodes: &str, edges: &str| format!(r#"{{"nodes": [{nodes}], "edges": [{edges}]}}"#);
    let (a, b) = (r#"{"id": "a", "x": 0, "y": 0}"#, r#"{"id": "b"}"#);
    assert_refused(geg(&format!("{a},{b}"), ""), "node `b`: it has no position, though 1 of the 2");
    assert_refused(geg(r#"{"id": 1}, {"id": "1"}"#, ""), "nodes[1]: the node id `1` is used twice");
    assert_refused(geg(a, r#"{"source": "a", "target": 0}"#), "edges[0]: its target `0` is not");
    assert_refused(geg(r#"{"id": "a", "x": NaN, "y": 0}"#, ""), "node `a`: its position (NaN");
    assert_refused(geg(r#"{"id": "a", "pos": [1]}"#, ""), "node `a`: pos `[1]` is not a position");
    assert_refused(geg(r#"{"id": "a", "radius": 0}"#, ""), "node `a`: its radius 0");
    assert_refused(geg(r#"{"id": "a", "cluster": "c"}"#, ""), "node `a`: the cluster `c` is not");
    assert_refused(
        geg(a, r#"{"source": "a", "target": "a", "path": "M0,0 L1,1 M2,2"}"#),
        "second `M`",
    );
    assert_refused("{\"nodes\": [\n{\"id\": 1},]}", "line 2, column 11: malformed JSON");
    assert_refused(r#"{"nodes": []}"#, "no list of `edges` or `links`");
}

#[test]
fn positions_can_be_left_out() {
    let mut options = ReadOptions::default();
    options.ignore_positions = true;
    let loaded = formats::parse(&sample("drawing.geg"), &options).unwrap();
    assert!(loaded.positions.is_none() && route(&loaded, 0).is_none());
    assert!(loaded.drawing().unwrap_err().to_string().contains("no positions"));
}

#[test]
fn ends_are_ids_where_they_can_be_and_indices_otherwise() {
    for (nodes, expected) in [
        (r#"{"id": 1}, {"id": 0}"#, "0-1"),
        (r#"{"id": "1"}, {"id": "0"}"#, "0-1"),
        (r#"{"id": "a"}, {"id": "b"}"#, "a-b"),
        (r#"{"name": "a"}, {"name": "b"}"#, "a-b"),
        ("{}, {}", "0-1"),
    ] {
        for key in ["links", "edges"] {
            let text = format!(
                r#"{{"multigraph": false, "nodes": [{nodes}], "{key}": [{{"source": 0, "target": 1}}]}}"#
            );
            assert_eq!(edges(&load(&text)), expected, "{text}");
        }
    }
    assert_refused(
        r#"{"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 0, "target": 1}]}"#,
        "its source `0`",
    );
}

#[test]
fn outside_geg_our_keys_may_be_the_users_own_data() {
    let loaded = load(sample("links.json"));
    assert_eq!((loaded.format, edges(&loaded).as_str()), (Format::NodeLink, "2-0 0-1"));
    assert_eq!(points(&loaded), [[1.0, 2.0], [3.0, 4.0], [5.5, 6.0]]);
    assert_notice(&loaded, "1 node: the size is not a positive number");
    let geg = formats::to_text(Format::Geg, &loaded.graph, loaded.positions.as_deref()).unwrap();
    assert_eq!(load(&geg).graph.edges()[1].attributes["path_"], "/usr/bin");
    let words = load(r#"{"nodes": [{"id": "dog", "pos": "noun"}], "links": []}"#);
    assert!(words.positions.is_none() && words.graph.nodes()[0].attributes["pos"] == "noun");
}

#[test]
fn cytoscape_elements_come_grouped_or_in_one_list() {
    let loaded = load(sample("compound.cyjs"));
    assert_eq!(
        (edges(&loaded).as_str(), nesting(&loaded)),
        ("1-2", vec!["p".into(), String::new()])
    );
    assert_eq!(points(&loaded), [[1.0, 2.0], [3.5, 4.0]]);
    assert_eq!(loaded.graph.nodes()[0].attributes["box"].to_string(), r#"{"w":3}"#);
    let list = r#"[{"data": {"source": "a", "target": "b"}}, {"data": {"id": "a"}}, {"data": {"id": "b"}}]"#;
    assert_eq!(edges(&load(list)), "a-b");
    assert_refused(list.replace(r#""id": "b""#, r#""id": "c""#), "elements[0]: its target `b`");
}

#[test]
fn comments_and_fences_are_named() {
    for (text, expected) in
        [("// mine\n{}", "remove the comment"), ("```json\n{}\n```", "Markdown fence")]
    {
        let error =
            super::properties::parse_as(text.as_bytes(), graphmorph::formats::Format::NodeLink)
                .unwrap_err();
        assert!(error.to_string().contains(expected), "{error}");
    }
}
