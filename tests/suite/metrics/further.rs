//! The further metrics, against NumPy and on cases worked out on paper.

use std::io::Write;
use std::process::{Command, Stdio};

use graphmorph::{Attributes, Drawing, Edge, EdgePath, Graph, Node};
use rand::RngExt;
use serde_json::{Value, json};

use super::{expect, place, seeded, straight, value};
use crate::support::project;

fn directed(at: &[[f64; 2]], edges: Vec<Edge>) -> Drawing {
    let nodes = (0..at.len()).map(|node| Node::new(node.to_string())).collect();
    let attributes = Attributes::from_iter([("directed".into(), true.into())]);
    place(Graph::new(nodes, edges, vec![]).unwrap().with_attributes(attributes), at)
}

fn along([source, target]: [usize; 2], path: &str) -> Edge {
    let mut edge = Edge::new(source, target);
    edge.path = Some(EdgePath::parse(path).unwrap());
    edge
}

#[test]
#[ignore = "needs Python with numpy"]
fn the_further_metrics_agree_with_numpy() {
    for (nodes, edge_count) in [(6, 9), (30, 25), (40, 120), (150, 200)] {
        let random = &mut seeded(nodes as u64);
        let at: Vec<[f64; 2]> = (0..nodes).map(|_| random.random()).collect();
        let ends: Vec<_> =
            (0..edge_count).map(|_| [(); 2].map(|()| random.random_range(0..nodes))).collect();
        // The middle corner strays by anything from a hair to a lot.
        let mut path_of = |&[u, v]: &[usize; 2]| {
            let stray = 0.3 * random.random::<f64>().powi(4);
            [at[u], [0, 1].map(|axis| 0.5 * (at[u][axis] + at[v][axis]) + stray), at[v]]
        };
        let paths: Vec<_> = ends.iter().map(&mut path_of).collect();
        let edges = ends.iter().zip(&paths).map(|(&ends, [[a, b], [c, d], [e, f]])| {
            along(ends, &format!("M{a},{b} L{c},{d} L{e},{f}"))
        });
        let drawing = directed(&at, edges.collect());

        let mut python = Command::new("python3");
        python.arg(project("tests/suite/metrics/further.py"));
        let mut python = python.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let input = json!({ "positions": at, "edges": ends, "paths": paths }).to_string();
        python.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let values: Value =
            serde_json::from_slice(&python.wait_with_output().unwrap().stdout).unwrap();
        assert_eq!(values.as_object().unwrap().len(), 7);
        for (id, expected) in values.as_object().unwrap() {
            expect(&drawing, &[(id, expected.as_f64().unwrap())]);
        }
    }
}

#[test]
fn the_further_metrics_on_a_square_and_where_they_are_undefined() {
    let square = [[0.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 2.0]];
    let complete = straight(&square, &[[0, 1], [1, 2], [2, 3], [3, 0], [0, 2], [1, 3]]);
    let angles = [("least-crossing-angle", 1.0), ("least-edge-angle", 45.0 / 120.0)];
    expect(&complete, &angles);
    expect(&complete, &[("area", 1.0), ("neighbourhood-2hop", 1.0), ("bends", 0.0)]);
    // Node 2 has nodes 1 and 3 equally near, and the lower index wins against its neighbour.
    expect(&straight(&square, &[[2, 3]]), &[("neighbourhood-2hop", 0.0)]);
    let overlapping =
        straight(&[[0.0, 0.0], [2.0, 0.0], [1.0, 0.0], [3.0, 0.0]], &[[0, 1], [2, 3]]);
    expect(&overlapping, &[("least-crossing-angle", 0.0), ("edge-length-cv", 0.0)]);

    let collapsed = straight(&[[1.0, 1.0]; 2], &[[0, 1]]);
    for id in ["edge-length-cv", "area", "least-edge-angle", "upward-flow"] {
        assert_eq!(value(id, &collapsed), None, "{id}");
    }
    assert_eq!(value("neighbourhood-2hop", &straight(&square, &[])), None);
}

#[test]
fn upward_flow_sees_direction_and_bends_see_corners() {
    let mut undirected = Edge::new(0, 1);
    undirected.attributes.insert("directed".into(), false.into());
    // Up the page, along a smooth curve; level, round a corner, with a piece of no length.
    let up = along([1, 0], "M0,4 C2,4 2,3 2,2 C2,1 2,0 0,0");
    let level = along([0, 2], "M0,0 C0,0 2,1 2,1 L2,1 L4,0");
    let edges = vec![up, level, undirected, Edge::new(1, 1)];
    let drawing = directed(&[[0.0, 0.0], [0.0, 4.0], [4.0, 0.0]], edges);
    expect(&drawing, &[("upward-flow", 0.5), ("bends", 1.0)]);
}
