//! Point files, coordinate files and tables.

use graphmorph::formats::fuzzing::{parse_points, parse_table};

use super::*;

#[test]
fn point_files_as_people_save_them() {
    for text in [
        "1.5,2\n-3,1234.25\n",
        "X,Y\r\n1.5,2\r\n\r\n,\r\n-3,1234.25",
        "\u{feff}\"x\",\"y\"\n\"1.5\",\"2\"\n\"-3\",\"1,234.25\"\n",
        "Shape 1, final\n\nx;y\n1,5;2\n-3;1234,25\n",
        "1,5\t2\n\u{2212}3\t1.234,25\n",
        "1,5 2\n-3 1234,25\n",
        "# a comment\n 1.5   2\n-3   1.23425e3\n",
        "dataset,y,x\ndino,2,1.5\ndino,1234.25,-3\n",
        "east,north\n1.5,2\n-3,1234.25\n",
        "x (mm),y (mm),z (mm)\n1.5,2,0\n-3,1234.25,0\n",
        "\"x\" \"y\"\n\"1\" 1.5 2\n\"2\" -3 1234.25\n",
        "a,1.5,2\nb,-3,1234.25\n",
        "0,1.5,2\n1,-3,1234.25\n",
    ] {
        let points =
            parse_points(text.as_bytes()).unwrap_or_else(|error| panic!("{text:?}: {error}"));
        let pairs: Vec<_> = points.iter().map(|point| [point.x, point.y]).collect();
        assert_eq!(pairs, [[1.5, 2.0], [-3.0, 1234.25]], "{text:?}");
    }
}

#[test]
fn an_ambiguous_or_broken_point_file_names_the_cause() {
    for (text, expected) in [
        ("1,5,2,5\n3,5,4,5\n", "which of the 4 columns"),
        ("1.5,2,7\n3,4,8\n", "which of the 3 columns"),
        ("x,y\n1,5,2,5\n", "line 2: 4 cells where 2 are expected"),
        ("1,234\t5\n2,345\t6\n", "may divide thousands or decimals"),
        ("1,5;2\n2.5;3\n", "line 2: `2.5` and `1,5` differ"),
        ("1,2\n3,\n5,6\n", "line 2: a number is missing"),
        ("1,\n3,4\n5,6\n", "line 1: a number is missing"),
        ("nan,1\n3,4\n", "line 1: `nan` is not a finite number"),
        ("1,2\nthree,4\n", "line 2: `three` is not a number"),
        ("x,y\n#DIV/0!,1\n3,4\n", "line 2: `#DIV/0!` is not a number"),
        ("id,x\n1,2.5\n2,4\n", "only one coordinate"),
        ("x,y\n", "no points"),
    ] {
        let message = parse_points(text.as_bytes()).unwrap_err().to_string();
        assert!(message.contains(expected), "{text:?}: {message}");
    }
}

fn with_coords(graph: &str, coords: &str) -> graphmorph::Result<Loaded> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, coords).unwrap();
    let mut options = ReadOptions::default();
    options.coords = Some(file.path().into());
    formats::parse(graph.as_bytes(), &options)
}

#[test]
fn coordinates_go_by_first_appearance_or_by_id() {
    for coords in
        ["1,2\n3,4\n5,6\n", "0,3,4\n5,1,2\n9,5,6\n", "Y;X;Id\n6;5;9,0\n4;3;0,0\n2;1;5,0\n"]
    {
        let loaded = with_coords("5 0\n0 9\n", coords).unwrap();
        assert_eq!(points(&loaded), [[1.0, 2.0], [3.0, 4.0], [5.0, 6.0]], "{coords:?}");
    }
    let loaded = with_coords("a b\n", "id,label,x,y\nb,Bee,1,1\nlone,,2,2\na,,0,0\n").unwrap();
    assert_eq!(
        (ids(&loaded), labels(&loaded)),
        (vec!["a", "b", "lone"], vec![None, Some("Bee"), None])
    );
    assert_notice(&loaded, "1 node: named only among the positions");
}

#[test]
fn coordinates_as_pandas_r_and_gephi_write_them() {
    for coords in [
        ",0,1\nb,3,4\na,1,2\nc,5,6\n",
        ",x,y\n0,1,2\n1,3,4\n2,5,6\n",
        "0,1\n1,2\n3,4\n5,6\n",
        ",b,a,c\n0,3,1,5\n1,4,2,6\n",
        "\"\",\"V1\",\"V2\"\n\"1\",1,2\n\"2\",3,4\n\"3\",5,6\n",
        "Id,Label,timeset,X,Y\n0,b,,3,4\n1,a,,1,2\n2,c,,5,6\n",
        r#"{"c": [5, 6], "a": [1, 2], "b": {"x": 3, "y": 4}}"#,
        r#"{"x": {"c": 5, "a": 1, "b": 3}, "y": {"a": 2, "b": 4, "c": 6}}"#,
        r#"{"0": {"c": 5, "a": 1, "b": 3}, "1": {"a": 2, "b": 4, "c": 6}}"#,
        r#"{"columns": ["x", "y"], "index": ["b", "a", "c"], "data": [[3, 4], [1, 2], [5, 6]]}"#,
        r#"[{"id": "b", "x": 3, "y": 4}, {"id": "a", "x": 1, "y": 2}, {"id": "c", "pos": [5, 6]}]"#,
        "[[1, 2], [3, 4], [5, 6]]",
    ] {
        let loaded =
            with_coords("a b\nb c\n", coords).unwrap_or_else(|e| panic!("{coords:?}: {e}"));
        assert_eq!(points(&loaded), [[1.0, 2.0], [3.0, 4.0], [5.0, 6.0]], "{coords:?}");
    }
}

#[test]
fn coordinates_that_do_not_fit_are_refused() {
    for (coords, expected) in [
        ("1,2\n", "1 position for 2 nodes"),
        ("Id,Label,degree,class\na,A,1,0\nb,B,1,0\n", "without columns for x and y"),
        (r#"{"a": [1, 2], "b": 3}"#, "`b`: `3` is not a point"),
        ("id,x,y\na,1,2\n", "node `b`: it has no position"),
        ("id,x,y\na,1,2\nb,1,2\na,3,4\n", "line 4: the node id `a` is used twice"),
    ] {
        let message = with_coords("a b\n", coords).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn new_coordinates_drop_the_old_routes() {
    let graph = String::from_utf8(sample("graphics.gml")).unwrap();
    let loaded = with_coords(&graph, "1,2\n3,4\n").unwrap();
    assert_eq!((points(&loaded), route(&loaded, 0)), (vec![[1.0, 2.0], [3.0, 4.0]], None));
}

#[test]
fn tables_as_spreadsheets_save_them() {
    for text in [
        "graph,seed,score\na,1,0.5\n\"b, c\",2,12.125\n",
        "Results;;\n;;\ngraph;seed;score\na;1;0,5\nb, c;2;12,125\n",
        "# made today\ngraph\tseed\tscore\r\na\t1\t0,5\r\n\r\nb, c\t2\t12,125\r\n",
    ] {
        let columns = parse_table(text.as_bytes()).unwrap();
        assert_eq!(
            columns[1..],
            [("seed".into(), vec![1.0, 2.0]), ("score".into(), vec![0.5, 12.125])]
        );
    }
}
