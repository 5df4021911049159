//! Studies that compare several layouts of a graph, the user's among them.

use std::fs;
use std::path::Path;

use super::{select, study, table};
use crate::experiment::read;
use crate::support::stderr_of;

/// A path whose nodes lie on a line at `places`. With `reversed`, the file lists them backwards.
fn write_path(file: &Path, places: &[f64], reversed: bool) {
    let mut lines: Vec<String> =
        (0..).zip(places).map(|(node, x)| format!("n{node} [pos=\"{x},0\"]")).collect();
    if reversed {
        lines.reverse();
    }
    lines.extend((1..places.len()).map(|node| format!("n{} -- n{node}", node - 1)));
    fs::create_dir_all(file.parent().unwrap()).unwrap();
    fs::write(file, format!("graph {{\n{}\n}}", lines.join("\n"))).unwrap();
}

#[test]
fn the_users_layouts_are_matched_across_folders_and_keep_their_sizes() {
    let folder = tempfile::tempdir().unwrap();
    let here = folder.path();
    // a and b are the same graph, and only their names tell them apart.
    for name in ["a", "b"] {
        write_path(&here.join(format!("even/{name}.dot")), &[0.0, 10.0, 20.0], false);
        write_path(&here.join(format!("small/{name}.dot")), &[0.0, 2.0, 1.0], true);
    }
    write_path(&here.join("even/c.dot"), &[0.0, 1.0], false);
    let arguments = ["study", "stress", "even", "small", "--layouts", "given", "--out", "out"];
    let notices = stderr_of(0, here, &arguments);
    assert!(notices.contains("left out 1 graph without all the layouts"), "{notices}");
    let own = |layout, id| {
        select(
            &table(here, "values"),
            &[("sizes", "own"), ("layout", layout), ("metric", id)],
            "value",
        )
    };
    assert_eq!(own("even", "ns"), [3.0 * 81.0; 2]);
    assert_eq!(own("small", "ns"), [1.25; 2]);
    let rank = |id| select(&table(here, "ranks"), &[("sizes", "own"), ("layout", "even")], id)[0];
    assert_eq!([rank("ns"), rank("sns"), rank("sgs")], [2.0, 1.0, 1.0]);

    let alone = stderr_of(2, here, &["study", "stress", "even", "--layouts", "given"]);
    assert!(alone.contains("no graph has two layouts"), "{alone}");
    assert!(
        stderr_of(1, here, &["study", "stress", "karate", "--layouts", "given,random"])
            .contains("position")
    );
}

#[test]
fn layouts_of_one_graph_are_compared_by_shape_with_their_proximity_graphs() {
    let folder = tempfile::tempdir().unwrap();
    let here = folder.path();
    write_path(&here.join("g.good.dot"), &[0.0, 1.0, 2.5, 4.5], false);
    write_path(&here.join("g.random.dot"), &[1.0, 4.5, 0.0, 2.5], true);
    let values = study(here, &["shape", "g.good.dot", "g.random.dot"], "shape");
    let layouts: Vec<&str> = values.iter().map(|row| row["layout"].as_str()).collect();
    assert_eq!(layouts, ["good", "given random", "stress", "forceatlas2", "circular", "random"]);
    assert_eq!(select(&values, &[("graph", "g")], "shape-emst")[..2], [1.0, 0.0]);

    // The first drawing's spanning tree is all the graph's, and the second's has none of its edges.
    let svg = read(here.join("out/shape.svg"));
    let figure = roxmltree::Document::parse(&svg).unwrap();
    let black = figure.descendants().filter(|node| node.attribute("stroke") == Some("#000000"));
    let edges: Vec<usize> =
        black.map(|path| path.attribute("d").unwrap().matches('M').count()).collect();
    assert_eq!([edges[0], edges[3]], [3, 0]);
}
