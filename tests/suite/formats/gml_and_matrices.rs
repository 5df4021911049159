//! Reading GML and Matrix Market.

use super::*;

#[test]
fn gml_may_lack_labels_repeat_edges_and_use_exponents() {
    let loaded = load(sample("graphics.gml"));
    assert_eq!(labels(&loaded), [Some("Müller & Söhne"), None]);
    assert_eq!(edges(&loaded), "4-5 4-5");
    assert_eq!(points(&loaded), [[150.0, -0.2], [0.0, 0.0]]);
    assert_eq!(loaded.graph.nodes()[0].radius, Some(5.0));
    assert_eq!(nesting(&loaded), ["9", ""]);
    assert_eq!(route(&loaded, 0), Some("M150.0,-0.2 L7.0,8.0 L0.0,0.0"));
    assert_notice(&loaded, "1 repeated edge");
}

#[test]
fn gml_positions_as_networkx_and_igraph_write_them() {
    let loaded = load("graph[node[id 0 pos 1 pos 2]node[id 1 x 3 y 4]]");
    assert_eq!(points(&loaded), [[1.0, 2.0], [3.0, 4.0]]);
}

#[test]
fn gml_mistakes_are_named() {
    assert_refused("graph [\nnode [id 1]\nedge [source 1 target 2]]", "line 3: its target `2`");
    assert_refused("graph [node [id 1]\nnode [id 1]]", "line 2: the node id `1` is used twice");
    assert_refused("graph [node [id 1 x NAN y 0]]", "node `1`: its position (NaN");
    assert_refused("graph [node [id 1]", "the end of the file");
}

#[test]
fn a_matrix_loses_its_diagonal_and_keeps_its_empty_rows() {
    let loaded = load(sample("matrix.mtx"));
    assert_eq!(ids(&loaded), ["1", "2", "3", "4"]);
    assert_eq!(edges(&loaded), "2-1 3-2");
    for notice in ["1 loop: dropped", "1 repeated or reversed edge", "directions", "weights"] {
        assert_notice(&loaded, notice);
    }
}

#[test]
fn a_matrix_may_have_one_percent_sign_and_a_commented_size() {
    for text in [
        "%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 1\n",
        "%MatrixMarket matrix coordinate pattern symmetric\n% 3 3 2\n2 1\n3 1\n",
        "%%MatrixMarket matrix coordinate integer symmetric\n% 3 3 2\n2 1 5\n3 1 1\n",
        "%%MatrixMarket matrix coordinate pattern symmetric\n% 2020 1 3\n3 3 2\n2 1\n3 1\n",
    ] {
        assert_eq!(edges(&load(text)), "2-1 3-1", "{text}");
    }
}

#[test]
fn a_matrix_that_is_not_square_joins_rows_to_columns() {
    assert_eq!(
        edges(&load("%%MatrixMarket matrix coordinate pattern general\n1 2 2\n1 1\n1 2")),
        "r1-c1 r1-c2"
    );
}

#[test]
fn matrix_mistakes_are_named() {
    let banner = "%%MatrixMarket matrix coordinate pattern symmetric\n";
    assert_refused(format!("{banner}3 3 2\n2 1\n"), "line 2: it announces 2 entries but has 1");
    assert_refused(
        format!("{banner}3 3 1\n2 0\n"),
        "line 3: the column of `2 0` is not from 1 to 3",
    );
    assert_refused(format!("{banner}2 1\n"), "no size line");
    assert_refused(
        "%%MatrixMarket matrix array real general\n2 2\n5",
        "calls for 4 numbers, but it has 1",
    );
}
