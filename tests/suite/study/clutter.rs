//! `graphmorph study clutter`

use std::fs;

use super::{select, study, table};

#[test]
fn clutter_is_broken_down_by_metanode_and_its_examples_show_what_they_claim() {
    let folder = tempfile::tempdir().unwrap();
    let here = folder.path();
    // Two leaves coincide. Apart from them, an edge runs through the middle of a metanode of
    // radius 5, which lies inside another of the same size.
    let drawing = serde_json::json!({
        "graph": {"clusters": [{"id": "outer"}, {"id": "inner", "parent": "outer"}, {"id": "empty"}]},
        "nodes": [
            {"id": "a", "x": -4, "y": 0, "radius": 1, "cluster": "inner"},
            {"id": "b", "x": 4, "y": 0, "radius": 1, "cluster": "inner"},
            {"id": "c", "x": 0, "y": -20, "radius": 1}, {"id": "d", "x": 0, "y": 20, "radius": 1},
            {"id": "e", "x": 30, "y": 0, "radius": 1}, {"id": "f", "x": 30, "y": 0, "radius": 1},
        ],
        "edges": [{"source": "c", "target": "d"}],
    });
    fs::write(here.join("g.geg"), drawing.to_string()).unwrap();
    let clutter = study(here, &["clutter", "g.geg"], "clutter");
    let close = |found: Vec<f64>, expected: &[f64], allowed: f64| {
        assert_eq!(found.len(), expected.len());
        assert!(
            found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= allowed),
            "{found:?}, not {expected:?}"
        );
    };
    let (full_overlap, through) = (0.8 * 2_f64.powf(0.7) + 0.2, 1.6 * 5.0 + 0.2 * 5.0);
    close(select(&clutter, &[], "A"), &[full_overlap, 2.0 * through, 0.0], 1e-6);
    close(select(&clutter, &[], "A meta"), &[0.0, 2.0 * through, 0.0], 1e-6);
    close(select(&clutter, &[], "C meta"), &[0.0, 2.0, 0.0], 0.0);
    close(select(&table(here, "metanodes"), &[], "A ne"), &[through; 2], 1e-6);
    let at_high_alpha = select(&table(here, "alpha"), &[("family", "nn"), ("alpha", "0.99")], "A");
    close(at_high_alpha, &[0.01 * 2_f64.powf(0.7) + 0.99], 1e-6);

    let penalties = table(here, "penalty");
    let [overlaps, measured] =
        ["overlap", "penalty"].map(|column| select(&penalties, &[("alpha", "0.4")], column));
    let formula: Vec<f64> = overlaps.iter().map(|x| 0.6 * (2.0 * x).powf(0.7) + 0.4).collect();
    close(measured, &formula, 1e-6);

    let examples = table(here, "examples");
    let column = |example: &str, column| {
        let rows =
            examples.iter().filter(|row| row["example"].starts_with(example)).cloned().collect();
        select(&rows, &[], column)
    };
    for example in ["metanode-overlap", "touching", "node-edge", "crossing-angles"] {
        assert!(column(example, "A").is_sorted_by(|a, b| a < b), "{example}");
    }
    assert_eq!(column("metanode-overlap", "C")[..2], [1.0; 2]);
    assert_eq!(column("touching", "C"), [40.0; 2]);
    let sprawlter = column("node-sizes", "T");
    assert!(sprawlter[1] < sprawlter[0] && sprawlter[0] < sprawlter[2]);
    // The paper's Figure 12.
    close(column("crossing-angles", "A"), &[0.99, 1.46, 3.45, 4.42], 0.025);
    close(column("crossing-angles", "D"), &[0.73, 0.87, 0.28, 0.10], 0.025);
}
