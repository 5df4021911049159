use graphmorph::formats::ReadOptions;
use graphmorph::{ErrorKind, Graph, graphs};

use crate::support::shared;

fn reachable_from_first(graph: &Graph) -> usize {
    let mut seen = vec![false; graph.node_count()];
    let mut stack: Vec<usize> = (0..graph.node_count().min(1)).collect();
    while let Some(node) = stack.pop() {
        if !std::mem::replace(&mut seen[node], true) {
            stack.extend(graph.neighbours(node));
        }
    }
    seen.into_iter().filter(|&seen| seen).count()
}

fn degrees(graph: &Graph) -> Vec<usize> {
    let mut degrees: Vec<_> = (0..graph.node_count()).map(|n| graph.neighbours(n).len()).collect();
    degrees.sort_unstable();
    degrees
}

#[test]
fn the_bundled_graphs_have_their_published_sizes() {
    let sizes =
        [("karate", 34, 78), ("lesmis", 77, 254), ("lnsp_131", 123, 275), ("DWT_307", 307, 1108)];
    for (name, nodes, edges) in sizes {
        let graph = graphs::built_in(name).unwrap();
        assert_eq!((reachable_from_first(&graph), graph.simple_edges().len()), (nodes, edges));
    }
    let karate = graphs::built_in("karate").unwrap();
    let members = |club| karate.nodes().iter().filter(|node| node.cluster == Some(club)).count();
    assert_eq!([members(0), members(1)], [17, 17]);
}

#[test]
#[ignore = "needs ../shared"]
fn the_matrices_have_the_degrees_of_the_papers_graphs() {
    for name in ["lnsp_131", "dwt_307"] {
        let file = shared(&format!("data/paper/{name}.geg"));
        let theirs = graphs::load(file.to_str().unwrap(), &ReadOptions::default()).unwrap();
        assert_eq!(degrees(&graphs::built_in(name).unwrap()), degrees(&theirs.graph));
    }
}

#[test]
fn every_generator_gives_a_connected_simple_graph_of_any_size() {
    for entry in graphs::catalogue().iter().filter(|entry| entry.is_generator()) {
        for (size, seed) in (0..40).chain([500]).flat_map(|size| [(size, 0), (size, 9)]) {
            let spec = format!("{}:{size}:{seed}", entry.name);
            let graph = graphs::built_in(&spec).unwrap();
            assert_eq!([graph.node_count(), reachable_from_first(&graph)], [size; 2], "{spec}");
            assert_eq!(graph.edges().len(), graph.simple_edges().len(), "{spec}");
            assert_eq!(graph.edges(), graphs::built_in(&spec).unwrap().edges(), "{spec}");
        }
    }
}

#[test]
fn generators_have_the_structure_of_their_family() {
    let graph = |spec| graphs::built_in(spec).unwrap();
    let edges = |spec| graph(spec).edges().len();
    assert_eq!([edges("tree:90"), edges("grid:100"), edges("mesh:100")], [89, 180, 261]);
    assert_eq!([edges("small-world:200"), edges("barabasi-albert:200")], [400, 396]);
    assert_ne!(graph("tree:90:1").edges(), graph("tree:90:2").edges());
    assert_eq!(graph("bar-albert").node_count(), 142);
    assert!((6300..6700).contains(&edges("bar-albert:5000")), "1.3 edges a node");
    assert!(degrees(&graph("barabasi-albert:2000"))[1999] > 50, "hubs");

    let clustered = graph("clustered:600");
    let cluster = |node: usize| clustered.nodes()[node].cluster.unwrap();
    let within = clustered.simple_edges().iter().filter(|&&[u, v]| cluster(u) == cluster(v));
    assert_eq!(clustered.clusters().len(), 10);
    assert!(within.count() * 10 > clustered.edges().len() * 9);
}

#[test]
fn a_bad_name_or_size_is_explained() {
    for (spec, kind, words) in [
        ("karat", ErrorKind::Usage, "did you mean `karate`"),
        ("msh:30", ErrorKind::Usage, "did you mean `mesh`"),
        ("mesh:1.5", ErrorKind::Usage, "NAME:NODES"),
        ("mesh:-3", ErrorKind::Usage, "NAME:NODES"),
        ("karate:50", ErrorKind::Usage, "one size"),
        ("tree:99999999999", ErrorKind::Limit, "more than"),
        ("missing.geg", ErrorKind::Io, "missing.geg"),
    ] {
        let error = graphs::load(spec, &ReadOptions::default()).unwrap_err();
        assert_eq!(error.kind(), kind, "{error}");
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn a_graph_without_positions_is_laid_out_with_a_notice() {
    let (drawing, loaded) = graphs::load_drawing("karate", &ReadOptions::default()).unwrap();
    assert_eq!(drawing.positions().len(), 34);
    assert!(loaded.notices[0].contains("ForceAtlas2"));
}
