//! `graphmorph study`

mod clutter;
mod landscape;
mod layouts;

use std::collections::BTreeMap;
use std::path::Path;

use graphmorph::graphs;
use graphmorph::study::{Options, Study};

use crate::experiment::{number, read, rows};
use crate::support::{stderr_of, succeed};

type Rows = Vec<BTreeMap<String, String>>;

/// Runs a study into `here/out`, and returns the table `name` after checking its figure.
fn study(here: &Path, arguments: &[&str], name: &str) -> Rows {
    succeed(here, &[&["study"], arguments, &["--out", "out"]].concat());
    let svg = read(here.join(format!("out/{name}.svg")));
    assert!(roxmltree::Document::parse(&svg).is_ok() && !svg.contains("NaN"));
    assert!(here.join(format!("out/{name}.png")).is_file());
    assert!(read(here.join("out/report.html")).contains("<figure>"));
    table(here, name)
}

/// A table of the study in `here/out`.
fn table(here: &Path, name: &str) -> Rows {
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

    // ns ranks the layouts 2, 3, 1 where sns ranks them 1, 2, 3.
    let pair = [("sizes", "paper"), ("first", "ns"), ("second", "sns")];
    assert!(
        (select(&table(folder.path(), "correlations"), &pair, "spearman")[0] + 0.5).abs() < 1e-12
    );
    let page = read(folder.path().join("out/report.html"));
    assert!(page.contains("(ns) is least for the layout random"));
    // Each of karate's pairs is a dot in each of the three diagrams.
    assert_eq!(
        read(folder.path().join("out/shepard.svg")).matches("<circle").count(),
        3 * 34 * 33 / 2
    );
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
fn an_option_that_a_study_would_ignore_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    for option in [["--by", "folder"], ["--layouts", "random"], ["--metrics", "cn"]] {
        let error = stderr_of(2, folder.path(), &[&["study", "sprawl"], &option[..]].concat());
        assert!(error.contains(&format!("no use for {}", option[0])), "{error}");
    }
    assert!(!folder.path().join("out/study-sprawl").exists());
}

#[test]
fn the_library_studies_drawings_in_memory_until_it_is_interrupted() {
    let (drawing, _) = graphs::load_drawing("tree:12", &Default::default()).unwrap();
    let mut options = Options::default();
    options.drawings = vec![("<mine>".into(), drawing.clone())];
    options.metrics = options.registry.select("st").unwrap();
    for study in [Study::Shape, Study::Deformation, Study::Landscape] {
        let findings = study.run(&options, &|_| {}).unwrap();
        let stress = options.metrics[0].evaluate(&drawing).unwrap().unwrap();
        let (_, csv) = findings.tables().next().unwrap();
        let first = &rows(&csv)[0];
        let column = if study == Study::Deformation { "value" } else { "st" };
        assert!(csv.contains("<mine>") && (number(first, column) - stress).abs() < 1e-12, "{csv}");
        assert!(findings.figures().all(|(_, svg)| roxmltree::Document::parse(svg).is_ok()));
    }
    options.interrupt.raise();
    assert!(Study::Shape.run(&options, &|_| {}).unwrap_err().to_string().contains("interrupted"));
}
