//! `graphmorph study`

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use crate::experiment::{number, read, rows};
use crate::support::{shared, stderr_of, succeed};

type Rows = Vec<BTreeMap<String, String>>;

/// Runs a study into `here/out`, and returns the table `name` after checking its figure.
fn study(here: &Path, arguments: &[&str], name: &str) -> Rows {
    succeed(here, &[&["study"], arguments, &["--out", "out"]].concat());
    let svg = read(here.join(format!("out/{name}.svg")));
    assert!(roxmltree::Document::parse(&svg).is_ok() && !svg.contains("NaN"));
    assert!(here.join(format!("out/{name}.png")).is_file());
    assert!(read(here.join("out/report.html")).contains("<figure>"));
    rows(&read(here.join(format!("out/{name}.csv"))))
}

/// The numbers in `column` of the rows that have all the `wanted` values.
fn select(rows: &Rows, wanted: &[(&str, &str)], column: &str) -> Vec<f64> {
    let matching = rows.iter().filter(|row| wanted.iter().all(|&(key, value)| row[key] == value));
    let numbers: Vec<f64> = matching.map(|row| number(row, column)).collect();
    assert!(!numbers.is_empty(), "no row has {wanted:?}");
    numbers
}

#[test]
fn only_scale_invariant_stress_ranks_layouts_of_unlike_sizes() {
    let folder = tempfile::tempdir().unwrap();
    let scale = study(folder.path(), &["stress", "karate", "tree:30"], "scale");
    let curve = |id| select(&scale, &[("metric", id), ("layout", "stress")], "value");
    assert!(curve("sns").iter().all(|value| (value / curve("sns")[0] - 1.0).abs() < 1e-9));
    let least = curve("ns").into_iter().fold(f64::INFINITY, f64::min);
    assert!(least >= curve("sns")[0] && curve("ns").last().unwrap() > &(100.0 * least));

    let ranking = rows(&read(folder.path().join("out/ranking.csv")));
    let share = |id, order| select(&ranking, &[("sizes", "paper"), ("metric", id)], order)[0];
    assert_eq!([share("ns", "in order"), share("ns", "stress before random")], [0.0, 0.0]);
    assert_eq!([share("sns", "in order"), share("sgs", "stress before random")], [100.0, 100.0]);
}

#[test]
fn shape_metrics_fall_as_a_drawing_is_deformed() {
    let folder = tempfile::tempdir().unwrap();
    let values = study(folder.path(), &["deformation", "mesh:49"], "deformation");
    for id in ["shape-emst", "shape-gabriel"] {
        let curve = select(&values, &[("metric", id)], "value");
        assert!(curve[0] > curve[20] && curve[20] > curve[50], "{id}: {curve:?}");
    }
    let again = ["study", "deformation", "mesh:49", "--out", "out"];
    assert!(stderr_of(1, folder.path(), &again).contains("not empty"));
}

#[test]
fn spreading_nodes_trades_clutter_for_sprawl() {
    let folder = tempfile::tempdir().unwrap();
    let values = study(folder.path(), &["sprawl", "tree:40"], "sprawl");
    let [clutter, sprawl, both] =
        ["clutter-nn", "sprawl", "sprawlter-nn"].map(|id| select(&values, &[], id));
    let last = both.len() - 1;
    assert!(clutter.is_sorted_by(|a, b| a >= b) && clutter[0] > 0.0 && clutter[last] == 0.0);
    assert!(sprawl[last] > 100.0 * sprawl[0]);
    assert!(both.iter().any(|&value| value < both[0].min(both[last])), "{both:?}");
}

#[test]
fn the_landscape_sorts_drawings_by_edge_style_and_says_what_it_leaves_out() {
    let folder = tempfile::tempdir().unwrap();
    let (here, drawings) = (folder.path(), folder.path().join("drawings"));
    fs::create_dir(&drawings).unwrap();
    for (name, height, path) in [
        ("a", 1, "M0,0 L4,1"),
        ("b", 3, "M0,0 L4,3"),
        ("c", 4, "M0,0 L4,0 L4,4"),
        ("d", 4, "M0,0 C2,0 4,2 4,4"),
    ] {
        let drawing = serde_json::json!({
            "nodes": [{"id": "u", "x": 0, "y": 0}, {"id": "v", "x": 4, "y": height}],
            "edges": [{"source": "u", "target": "v", "path": path}],
        });
        fs::write(drawings.join(format!("{name}.geg")), drawing.to_string()).unwrap();
    }
    fs::copy(drawings.join("a.geg"), drawings.join("a.json")).unwrap();
    fs::write(drawings.join("broken.geg"), "{").unwrap();
    let quartiles = study(here, &["landscape", "drawings"], "quartiles");
    let aspect = |subset, column| {
        select(&quartiles, &[("metric", "aspect-ratio"), ("subset", subset)], column)[0]
    };
    assert_eq!(
        ["all", "straight", "polygonal", "curved"].map(|s| aspect(s, "drawings")),
        [4.0, 2.0, 1.0, 1.0]
    );
    assert_eq!(
        ["q1", "median", "q3"].map(|column| aspect("straight", column)),
        [0.375, 0.5, 0.625]
    );

    let notices =
        stderr_of(0, here, &["study", "landscape", "drawings", "--out", "out", "--force"]);
    assert!(
        notices.contains("broken.geg") && notices.contains("only in their extension"),
        "{notices}"
    );
    assert!(
        stderr_of(1, here, &["study", "landscape", "drawings/broken.geg"]).contains("broken.geg")
    );
    assert!(stderr_of(2, here, &["study", "landscape"]).contains("name a folder"));
}

#[test]
#[ignore = "needs ../shared"]
fn edge_styles_agree_with_the_collections_index() {
    let (folder, drawings) = (tempfile::tempdir().unwrap(), shared("data/drawings"));
    let correlations =
        study(folder.path(), &["landscape", drawings.to_str().unwrap()], "correlations");
    assert_eq!(correlations.len(), 55);
    let values = rows(&read(folder.path().join("out/values.csv")));
    assert_eq!(values.len(), 60);
    for entry in rows(&read(drawings.join("index.csv"))) {
        let row =
            values.iter().find(|row| row["file"].ends_with(&format!("{}.geg", entry["name"])));
        assert_eq!(row.unwrap()["style"], entry["style"], "{}", entry["name"]);
    }
}
