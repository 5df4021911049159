//! Telling edge lists from the other tables that people have.

use graphmorph::formats::Format;

use super::*;

#[test]
fn the_ends_are_found_among_other_columns() {
    for (text, expected) in [
        ("ann,likes,bob\nbob,hates,cy\n", "ann-bob bob-cy"),
        ("a -> b\nc -> d\n", "a-b c-d"),
        ("1 pp 2\n1 pd 3\n", "1-2 1-3"),
        ("hub binds ann\nhub binds bob\n", "hub-ann hub-bob"),
        ("e7,ann,bob\ne9,bob,cy\n", "ann-bob bob-cy"),
        ("1,10,20\n2,20,30\n", "10-20 20-30"),
        ("0,0,1\n1,0,2\n2,1,2\n", "0-1 0-2 1-2"),
        ("id,who,whom\n1,ann,bob\n2,bob,cy\n", "ann-bob bob-cy"),
        (",0,1\n0,5,6\n1,6,7\n", "5-6 6-7"),
        (",0,1\n0,0,1\n1,1,2\n", "0-1 1-2"),
        ("\"V1\" \"V2\"\n\"1\" 1 2\n\"2\" 2 3\n", "1-2 2-3"),
        ("from to\n1 ann bob\n2 bob cy\n", "ann-bob bob-cy"),
        ("score,protein1,protein2\n9,P53,MDM2\n", "P53-MDM2"),
        ("head,relation,tail\nann,likes,bob\n", "ann-bob"),
        ("id,name,parent_id\n2,Ann,1\n3,Bob,1\n", "2-1 3-1"),
        ("source_name,source_type,target_name\nann,x,bob\n", "ann-bob"),
        ("ann,bob,friend\nbob,cy,foe\n", "ann-bob bob-cy"),
        ("A B 1 900\nA C 1 950\nB C 1 990\n", "A-B A-C B-C"),
        ("ash;yew;friend\nelm;yew;foe\noak;yew;foe\n", "ash-yew elm-yew oak-yew"),
        ("1 2 5\n2 3 1\n3 1 2\n", "1-2 2-3 3-1"),
        ("1 101 5\n2 102 1\n3 101 2\n", "1-101 2-102 3-101"),
        ("1 2 1 900\n2 3 1 950\n3 4 2 990\n4 1 1 999\n", "1-2 2-3 3-4 4-1"),
    ] {
        let loaded = load(text);
        assert_eq!(edges(&loaded), expected, "{text:?}");
        assert_notice(&loaded, "are read as the ends; --columns picks others");
    }
}

#[test]
fn plain_edge_lists_that_look_like_something_else_stay_edge_lists() {
    for (text, expected) in [
        ("n1,n2\nn3,n4\n", "n1-n2 n3-n4"),
        ("u v\nw x\n", "u-v w-x"),
        ("x y\ny z\n", "x-y y-z"),
        ("start end\nend start2\n", "start-end end-start2"),
        ("0 1\n1 0\n", "0-1"),
        ("1 2\n2 3 4\n3 1\n", "1-2 2-3 3-1"),
        ("a b friend\nb c\nc d\n", "a-b b-c c-d"),
        ("5 4\n4 3\n3 2\n2 1\n1 0\n", "5-4 4-3 3-2 2-1 1-0"),
        ("# 1\n1 2\n1 3\n# 2\n2 3\n", "1-2 1-3 2-3"),
        ("1 2\n2 3\n3 1\n#\n1 3\n", "1-2 2-3 3-1"),
        ("p q\n\na b\nb c\n", "p-q a-b b-c"),
        ("0704.0001 0704.0002\n0704.0002 0704.0003\n", "0704.0001-0704.0002 0704.0002-0704.0003"),
        ("source target\n1 2 5\n2 3 1\n", "1-2 2-3"),
        ("| from | to |\n|---|---|\n| a | b |\n", "a-b"),
    ] {
        let loaded = load(text);
        assert_eq!(
            (edges(&loaded).as_str(), loaded.format),
            (expected, Format::EdgeList),
            "{text:?}"
        );
    }
}

#[test]
fn an_option_picks_the_columns() {
    let text = "n,boss,note,worker\n1,ann,x,bob\n2,bob,y,cy\n";
    for columns in ["2,4", "boss,worker", "Boss, WORKER"] {
        let loaded = load_with(text, &[("columns", columns)]).unwrap();
        assert_eq!(edges(&loaded), "ann-bob bob-cy");
        assert_eq!(loaded.graph.edges()[1].attributes["note"], "y");
    }
    let error = load_with(text, &[("columns", "boss,clerk")]).unwrap_err().to_string();
    assert!(error.contains("`n,boss,note,worker`"), "{error}");
    assert_eq!(
        edges(&load_with("0 1 1\n1 0 1\n1 1 0\n", &[("columns", "1,2")]).unwrap()),
        "0-1 1-1"
    );
}

#[test]
fn a_first_row_of_counts_is_no_edge() {
    let loaded = load("5 4\n1 2\n2 3\n3 4\n1 3\n");
    assert_eq!((edges(&loaded).as_str(), loaded.graph.node_count()), ("1-2 2-3 3-4 1-3", 5));
    assert_notice(&loaded, "line 1 (`5 4`) is read as the counts of nodes and edges");
}

#[test]
fn matrices_with_and_without_names() {
    for text in [
        ",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n",
        "name,a,b,c\nb,1,0,1\na,0,1,0\nc,0,1,0\n",
        "\"a\" \"b\" \"c\"\n\"a\" 0 1 0\n\"b\" 1 0 1\n\"c\" 0 1 0\n",
        "a,b,c\n0,1,0\n1,0,1\n0,1,0\n",
        "a 0 1 0\nb 1 0 1\nc 0 1 0\n",
        ";a;b;c\na;;x;\nb;;;x\nc;;;\n",
        ";a;b;c\na;0;0,5;0\nb;0,5;0;2\nc;0;2;0\n",
        ",a,b,c\na,0\nb,1,0\nc,0,1,0\n",
    ] {
        let loaded = load(text);
        assert_eq!(loaded.format, Format::AdjacencyMatrix, "{text:?}");
        assert_eq!(
            (ids(&loaded), loaded.graph.simple_edges()),
            (vec!["a", "b", "c"], &[[0, 1], [1, 2]][..]),
            "{text:?}"
        );
    }
    for text in [
        ",0,1,2\n0,0,1,0\n1,1,0,1\n2,0,1,0\n",
        "0,1,2\n0,1,0\n1,0,1\n0,1,0\n",
        "0.0e+00 1.0e+00 0.0e+00\n1.0e+00 0.0e+00 1.0e+00\n0.0e+00 1.0e+00 0.0e+00\n",
    ] {
        assert_eq!(edges(&load(text)), "0-1 1-2", "{text:?}");
    }
    assert_eq!(edges(&load(",V1,V2,V3\n1,0,1,0\n2,1,0,1\n3,0,1,0\n")), "1-2 2-3");
    assert_eq!(edges(&load(",e,f,g\nann,1,0,1\nbob,0,1,0\n")), "ann-e ann-g bob-f");
    assert_notice(&load("0 1 0\n0 0 1\n0 0 0\n"), "directions are ignored");
    assert_refused(",a,b,c\na,0,1,0\nb,1,0,1\n", "do not name each of its 3 columns");
    assert_refused(",a,b,c\na,0,1,0\nb,1,0,?\nc,0,1,0\n", "line 3: `?` is not a number");
    let stated = load_with("1 0 1 1\n0 1 0 0\n", &[("input-format", "adjacency-matrix")]).unwrap();
    assert_eq!(edges(&stated), "r0-c0 r0-c2 r0-c3 r1-c1");
}

#[test]
fn adjacency_lists_and_ragged_sif() {
    for (text, format, expected) in [
        ("0 1 2 3 4\n1 2\n2 3 4\n", Format::AdjacencyList, "0-1 0-2 0-3 0-4 1-2 2-3 2-4"),
        (
            "0 1 2\n1 0 2\n2 0 1\n3 4 5\n4 3 5\n5 3 4\n",
            Format::AdjacencyList,
            "0-1 0-2 1-2 3-4 3-5 4-5",
        ),
        ("a: b, c\nb: c\n", Format::AdjacencyList, "a-b a-c b-c"),
        ("a b\nb c\nc\n", Format::AdjacencyList, "a-b b-c"),
        ("Red oak\tpp\tx\n\na\tpp\tb\tc\nb\tpp\tc\n", Format::Sif, "Red oak-x a-b a-c b-c"),
        ("a pp b c d\nb pd e\nf\n", Format::Sif, "a-b a-c a-d b-e"),
    ] {
        let loaded = load(text);
        assert_eq!((loaded.format, edges(&loaded).as_str()), (format, expected), "{text:?}");
    }
}

#[test]
fn what_has_no_evidence_of_edges_is_named_and_refused() {
    for (text, expected) in [
        ("404: Not Found", "an error message"),
        ("Access Denied\n", "an error message"),
        ("<html><body>Sign in</body></html>", "a web page"),
        ("<?xml version='1.0'?><Error><Code>NoSuchKey</Code></Error>", "a server's error"),
        (r#"{"message": "Not Found"}"#, "`Not Found`"),
        ("This folder holds the graphs\nof our paper and their sources\n", "prose"),
        ("New York Boston\nBoston Chicago\n", "spaces in its names"),
        ("[(0, 1), (1, 2)]", "as a program prints it"),
        ("graph TD\nA --> B\n", "Mermaid"),
        ("id,club\n0,Hi\n1,Hi\n2,Officer\n", "table of nodes"),
        ("name,age\nann,31\nbob,45\n", "table of nodes"),
        ("id,degree,community\n0,2,1\n1,1,2\n2,2,0\n3,1,1\n", "table of nodes"),
        ("1,ash\n2,elm\n3,oak\n", "table of nodes"),
        ("file,lines\na.rs,31\nb.rs,45\nc.rs,9\n", "table of nodes"),
        ("x,y\n1,2\n2,3\n", "points"),
        ("55.38,97.17\n51.53,96.02\n", "points"),
        ("1 0 1 1\n0 1 0 0\n1 1 0 0\n", "adjacency matrix"),
        (",e,f\nann,3,0\nbob,2,5\n", "--input-format adjacency-matrix"),
        ("a b c\nb c a\nc a d\na d b\n", "third column"),
        ("4 3 1\n2 5\n1 5 3 6\n2 6 4 7\n3 7\n", "METIS"),
    ] {
        assert_refused(text, expected);
    }
    assert_refused(b"BZh91AY&SY", "bzip2");
}
