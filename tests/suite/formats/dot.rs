//! Reading DOT.

use super::*;

#[test]
fn a_drawing_comes_with_y_down_sizes_in_points_and_clusters() {
    let loaded = load(sample("clusters.dot"));
    assert_eq!(ids(&loaded), ["a", "bc", "Köln"]);
    assert_eq!(edges(&loaded), "a-bc Köln-a Köln-bc");
    assert_eq!(points(&loaded), [[10.0, -20.0], [30.0, -40.0], [50.0, -60.0]]);
    assert_eq!(labels(&loaded), [Some("A & co"), Some("two\nlines"), None]);
    assert_eq!(loaded.graph.nodes()[0].radius, Some(36.0));
    assert_eq!(nesting(&loaded), ["cluster_outer", "cluster_outer/cluster_inner", ""]);
    assert_eq!(route(&loaded, 0), Some("M10.0,-20.0 C15.0,-20.0 20.0,-40.0 28.0,-40.0"));
    assert_eq!(loaded.graph.edges()[0].attributes["tailport"], "out:e");
    assert_notice(&loaded, "directions");
    assert_notice(&loaded, "weights");
}

#[test]
fn forms_that_trip_other_tools() {
    for (body, expected) in [
        ("\"long \\\nname\" -> b", "long name-b"),
        ("a -> {b c}", "a-b a-c"),
        ("{a b} -> subgraph s {c {d}} -> e", "a-c a-d b-c b-d c-e d-e"),
        ("subgraph s {a} subgraph s {b} c -> subgraph s {}", "c-a c-b"),
        ("a, b -> c", "a-c b-c"),
        ("a:p -> b:\"q r\":sw", "a-b"),
        ("a [label=<<table><tr><td>x -- y</td></tr></table>>] a -> <b>", "a-b"),
        ("Zürich -> 東京", "Zürich-東京"),
        ("{rank=same; 1; -2.5} 1->-2.5", "1--2.5"),
        ("NODE [shape=box; color=red][x_y=1] \"node\" -> \"a\\\"b\"", "node-a\"b"),
        ("\n# 1 \"file\"\n a /* -> x */ -> \"b//c\" // -> y\n", "a-b//c"),
    ] {
        assert_eq!(edges(&load(format!("digraph {{{body}}}"))), expected, "{body}");
    }
}

#[test]
fn defaults_reach_only_later_nodes_in_their_scope() {
    let loaded =
        load("graph { a; node [label=x]; b; { node [label=y]; c; a } d [label=\"\\N\"]; e }");
    assert_eq!(labels(&loaded), [None, Some("x"), Some("y"), None, Some("x")]);
}

#[test]
fn only_a_strict_graph_merges_edges() {
    assert_eq!(edges(&load("graph { a -- b; b -- a }")), "a-b b-a");
    assert_eq!(edges(&load("strict graph { a -- b; b -- a }")), "a-b");
    assert_eq!(edges(&load("strict digraph { a -> b; b -> a }")), "a-b b-a");
}

#[test]
fn pos_comes_before_x_and_y_and_a_flat_curve_is_a_line() {
    assert_eq!(
        points(&load("graph { a [x=1, y=2]; b [x=1, y=2, pos=\"3,4\"] }")),
        [[1.0, -2.0], [3.0, -4.0]]
    );
    let loaded = load(r#"graph { a [pos="0,0"] b [pos="1,1"] a -- b [pos="0,0 1,1 1,1 1,1"] }"#);
    assert!(!loaded.drawing().unwrap().has_bends());
}

#[test]
fn a_declared_charset_is_not_a_guess() {
    let loaded = load(b"graph { charset=latin1; K\xf6ln -- Li\xe8ge }");
    assert_eq!((edges(&loaded).as_str(), loaded.notices.len()), ("Köln-Liège", 0));
}

#[test]
fn mistakes_are_named() {
    assert_refused("graph {\n a -- b\n c -- }", "line 3: expected a node");
    assert_refused("graph { a -- b", "the end of the file");
    assert_refused("graph {\n\"a -- b\n}", "line 2: the string that starts here never ends");
    assert_refused("graph { 1st -- 2nd }", "`1st` cannot stand here without quotes");
    assert_refused("graph { a [pos=\"1,2\"] a -- b }", "node `b`: it has no position");
    assert_refused(
        "graph { a [pos=\"nan,2\"] }",
        "node `a`: its position (NaN, -2e0) is not finite",
    );
    assert_refused("graph { a [pos=\"left\"] }", "node `a`: pos");
    assert_refused("graph { a -- b [pos=\"1,1 2,2\"] }", "the edge from `a` to `b`");
}
