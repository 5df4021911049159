//! Cases whose optimum is known to be 100: the graph is built on the target's own points, and each
//! band is just wide enough to take in that drawing.

use graphmorph::engine::Hold;
use graphmorph::layout::layout;
use graphmorph::metrics::{Registry, Tolerance};
use graphmorph::{Drawing, Graph, Point, Result};
use petgraph::unionfind::UnionFind;
use rand::RngExt;
use rand::seq::SliceRandom;

use crate::cases::{Cases, points, radius, word};
use crate::geometry;
use crate::random::{Random, seeded};

/// The mean degree of the random graphs.
const DEGREE: f64 = 5.0;

/// Graphs are named `triangulation:N`, `tree:N`, `shortest-tree:N` and `random:N`. The word
/// `start=` chooses the layout to start from.
pub fn run(cases: &Cases) -> Result<()> {
    let metrics = Registry::default().select(&cases.hold)?;
    cases.morph_each(|graph, target| {
        let (kind, nodes) = graph.split_once(':').expect("a graph is named KIND:NODES");
        let seed = cases.settings.seed;
        let target = points(target, nodes.parse().expect("the nodes are a number"), seed)?;
        let planted = plant(kind, &target, &mut seeded(seed))?;
        let start = layout(planted.graph(), word("start=", "forceatlas2").parse()?, seed)?;
        let mut holds = Vec::new();
        for metric in &metrics {
            let values = metric.evaluate(&start)?.zip(metric.evaluate(&planted)?);
            let width = values.map_or(0.0, |(start, planted)| (start - planted).abs());
            holds.push(Hold::within(metric.clone(), Tolerance::Absolute(width * 1.000_001)));
        }
        Ok((target, start, holds))
    })
}

fn plant(kind: &str, target: &[Point], random: &mut Random) -> Result<Drawing> {
    // A shuffle hides the points' order, and a little noise keeps three from being in line.
    let noise = 1e-4 * radius(target);
    let mut shifted = |at: &Point| *at + Point::new(random.random(), random.random()) * noise;
    let mut at: Vec<Point> = target.iter().map(&mut shifted).collect();
    at.shuffle(random);
    let edges = match kind {
        "triangulation" => triangulation(&at),
        "tree" | "shortest-tree" => {
            let mut edges = triangulation(&at);
            if kind == "tree" {
                edges.shuffle(random);
            }
            let mut parts = UnionFind::new(at.len());
            edges.retain(|&[a, b]| parts.union(a, b));
            edges
        }
        _ => nearby_pairs(&at, random),
    };
    Drawing::new(Graph::from_edges(at.len(), edges)?, at)
}

/// Shortest edges first.
fn triangulation(at: &[Point]) -> Vec<[usize; 2]> {
    let points: Vec<_> = at.iter().map(|at| geometry::Point::new(at.x, at.y)).collect();
    geometry::delaunay_edges(&points)
}

/// Pairs whose chance falls with the cube of their distance.
fn nearby_pairs(at: &[Point], random: &mut Random) -> Vec<[usize; 2]> {
    let core = 0.1 * radius(at);
    let weight = |&[a, b]: &[usize; 2]| (core + at[a].distance(at[b])).powi(-3);
    let pairs = || (0..at.len()).flat_map(|a| (0..a).map(move |b| [a, b]));
    let scale = 0.5 * DEGREE * at.len() as f64 / pairs().map(|pair| weight(&pair)).sum::<f64>();
    pairs().filter(|pair| random.random::<f64>() < scale * weight(pair)).collect()
}
