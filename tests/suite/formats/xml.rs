//! Reading GraphML and GEXF.

use super::*;

#[test]
fn yed_gives_corners_nested_groups_and_bends() {
    let loaded = load(sample("groups.graphml"));
    assert_eq!(points(&loaded), [[15.0, 20.0], [55.0, 55.0], [80.0, 110.0]]);
    assert_eq!(nesting(&loaded), ["", "outer", "outer/inner"]);
    assert_eq!(labels(&loaded), [Some("Café"), None, None]);
    assert_eq!(loaded.graph.nodes()[0].radius, Some(15.0));
    assert_eq!(edges(&loaded), "a-c b-c");
    assert_eq!(route(&loaded, 0), Some("M15.0,20.0 L15.0,110.0 L80.0,110.0"));
    let weights: Vec<_> = loaded.graph.edges().iter().map(|e| &e.attributes["weight"]).collect();
    assert_eq!(weights, [1.5, 4.0]);
    assert_notice(&loaded, "1 edge: dropped, because an end is a group");
}

fn graphml(body: &str) -> String {
    let keys = r#"<key id="d0" attr.name="X" attr.type="float"/><key id="d1" attr.name="y"/>"#;
    format!("<graphml>{keys}<graph>\n{body}</graph></graphml>")
}

#[test]
fn plain_graphml_has_y_up() {
    let loaded =
        load(graphml(r#"<node id="a"><data key="d0">1</data><data key="d1"> 2 </data></node>"#));
    assert_eq!(points(&loaded), [[1.0, -2.0]]);
}

#[test]
fn gexf_has_y_up_radii_and_two_ways_to_nest() {
    let text = String::from_utf8(sample("nested.gexf")).unwrap();
    for namespace in ["www.gexf.net/1.1draft", "www.gexf.net/1.2draft", "gexf.net/1.3"] {
        let loaded = load(text.replace("gexf.net/1.3", namespace));
        assert_eq!(points(&loaded), [[1.5, -2.0], [-3.0, 40.0], [0.0, 0.0]]);
        assert_eq!(nesting(&loaded), ["team", "team", ""]);
        assert_eq!(labels(&loaded), [Some("Zoë"), None, None]);
        assert_eq!(edges(&loaded), "a-b b-c");
        let [a, b, _] = loaded.graph.nodes() else { panic!() };
        assert_eq!(a.radius, Some(4.0));
        assert_eq!([&a.attributes["age"], &b.attributes["age"]], [30, 41]);
        assert_eq!(a.attributes["colour"], "#ff0010");
    }
}

#[test]
fn a_declared_encoding_is_used() {
    let text = b"<?xml version='1.0' encoding='ISO-8859-2'?><graphml><graph><node id='\xa3'/></graph></graphml>";
    assert_eq!(ids(&load(text)), ["Ł"]);
}

#[test]
fn mistakes_are_named() {
    assert_refused(
        graphml(r#"<node id="a"/><node id="a"/>"#),
        "line 2: the node id `a` is used twice",
    );
    assert_refused(
        graphml(r#"<node id="a"/><edge source="a" target="z"/>"#),
        "its target `z` is not a declared",
    );
    assert_refused(graphml("<node/>"), "line 2: the node has no `id`");
    assert_refused(graphml(r#"<node id="a"><data key="d0">1</data></node>"#), "node `a`: x `1.0`");
    assert_refused(graphml("<node id='a'>"), "malformed XML");
    let gexf = String::from_utf8(sample("nested.gexf")).unwrap();
    assert_refused(gexf.replace("x=\"-3\"", "x=\"INF\""), "node `b`: its position (inf");
    assert_refused(gexf.replace("target=\"c\"", "target=\"d\""), "line 12: its target `d`");
    assert_refused("<?xml version='1.0'?><map/>", "neither GraphML nor GEXF");
}
