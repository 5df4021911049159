//! Graphviz and NetworkX read what we write.

use std::process::Command;

use graphmorph::formats::Format;
use serde_json::{Value, json};

use super::*;

/// Writes the sample drawing as `format`, and returns the JSON that `program` prints for it.
fn read_back(format: Format, program: &str, arguments: &[&str]) -> Value {
    let (loaded, folder) = (load(sample("drawing.geg")), tempfile::tempdir().unwrap());
    let path = folder.path().join(format!("drawing.{}", format.extension()));
    // Graphviz computes its bounding box in integers.
    let positions = POSITIONS.map(|[x, y]| graphmorph::Point::new(x, y));
    formats::write(&path, format, &loaded.graph, Some(&positions)).unwrap();
    let output = Command::new(program).args(arguments).arg(&path).output().unwrap();
    assert!(output.status.success(), "{format}: {}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

const POSITIONS: [[f64; 2]; 5] =
    [[0.125, -0.5], [1e-7, 5.0], [40.0, 100.0], [-20.0, 30.5], [3.0, 4.0]];

#[test]
#[ignore = "needs Python with networkx"]
fn networkx_reads_the_same_graph_labels_and_positions() {
    let loaded = load(sample("drawing.geg"));
    let (ids, labels) = (ids(&loaded), labels(&loaded));
    let script = project("tests/suite/formats/read_with_networkx.py");
    for (format, y_sign) in
        [(Format::GraphMl, -1.0), (Format::Gexf, -1.0), (Format::Gml, 1.0), (Format::NodeLink, 1.0)]
    {
        let node = |n: usize| {
            json!([ids[n], labels[n].unwrap_or(ids[n]), POSITIONS[n][0], y_sign * POSITIONS[n][1]])
        };
        let expected = json!({"nodes": (0..5).map(node).collect::<Vec<_>>(), "edges": loaded.graph.simple_edges()});
        assert_eq!(read_back(format, "python3", &[script.to_str().unwrap()]), expected, "{format}");
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_reads_the_same_graph_labels_and_positions() {
    let loaded = load(sample("drawing.geg"));
    let drawn = read_back(Format::Dot, "neato", &["-n2", "-Gnotranslate=true", "-Tjson"]);
    let (clusters, nodes) = drawn["objects"].as_array().unwrap().split_at(2);
    assert_eq!([&clusters[0]["name"], &clusters[1]["name"]], ["cluster_outer", "cluster_inner"]);
    assert_eq!(nodes.len(), 5);
    for ((theirs, ours), [x, y]) in nodes.iter().zip(loaded.graph.nodes()).zip(POSITIONS) {
        assert_eq!(theirs["name"], ours.id);
        let steps = theirs["_ldraw_"].as_array().unwrap();
        let lines: Vec<&str> = steps.iter().filter_map(|step| step["text"].as_str()).collect();
        assert_eq!(&lines.join("\n"), ours.label.as_ref().unwrap_or(&ours.id));
        let pos = theirs["pos"].as_str().unwrap().split(',').map(|n| n.parse::<f64>().unwrap());
        assert!(pos.zip([x, -y]).all(|(a, b)| (a - b).abs() < 1e-3), "{}", theirs["pos"]);
    }
    let ends = |edge: &Value| ["tail", "head"].map(|end| edge[end].as_u64().unwrap() - 2);
    let edges: Vec<_> = drawn["edges"].as_array().unwrap().iter().map(ends).collect();
    assert_eq!(edges, [[0, 1], [1, 2], [3, 0]]);
}
