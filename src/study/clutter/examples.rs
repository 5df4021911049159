//! Small drawings in which one kind of clutter grows, made after the paper's figures.

use std::f64::consts::TAU;

use super::breakdown::{self, Clutter};
use crate::drawing::{Cluster, Drawing, Edge, Graph, Node};
use crate::error::Result;
use crate::geometry::{Bounds, Point};
use crate::metrics::Registry;
use crate::render::plot::Figure;
use crate::stats::Findings;
use crate::study::pictures::{disc_bounds, disc_picture};

/// A node's x, y, radius and cluster.
type Disc = (f64, f64, f64, Option<usize>);

struct Example {
    name: &'static str,
    caption: &'static str,
    /// The place of its family.
    family: usize,
    /// Each drawing's label and the argument that makes it.
    steps: &'static [(&'static str, f64)],
    drawing: fn(f64) -> Result<Drawing>,
    /// Whether its drawings are shown at one scale.
    one_scale: bool,
    figures: fn(&Clutter) -> String,
}

const EXAMPLES: [Example; 5] = [
    Example {
        name: "metanode-overlap",
        caption: "After Figure 6. Two metanodes slide together. The count and Dunne's metric cannot \
                  tell the first two drawings apart.",
        family: 0,
        steps: &[("slight", 11.7), ("more", 10.3), ("deep", 6.3)],
        drawing: two_clusters,
        one_scale: true,
        figures: |c| format!("{}\nD {:.2}", with_meta(c), c.dunne.unwrap_or_default()),
    },
    Example {
        name: "node-sizes",
        caption: "After Figures 7 and 9. Nodes of unlike sizes are spread until none overlap, and \
                  further. Only the sprawlter sees the wasted space.",
        family: 0,
        steps: &[("tight", 2.6), ("apart", 5.0), ("sparse", 30.0)],
        drawing: unlike_sizes,
        one_scale: false,
        figures: with_sprawl,
    },
    Example {
        name: "touching",
        caption: "After Figure 8. The count is the same whether neighbours barely touch or overlap \
                  deeply.",
        family: 0,
        steps: &[("touching", 1.98), ("overlapping", 1.45)],
        drawing: lattice,
        one_scale: true,
        figures: with_sprawl,
    },
    Example {
        name: "node-edge",
        caption: "After Figures 10 and 11. A metanode rises into a bundle of edges. Most of the \
                  penalty is the metanode's, even where most of the count is not.",
        family: 1,
        steps: &[("slight", 8.5), ("more", 5.2), ("deep", 0.0)],
        drawing: cluster_under_edges,
        one_scale: true,
        figures: |c| format!("{}\nA/C {:.2}", with_meta(c), c.penalty / c.count),
    },
    Example {
        name: "crossing-angles",
        caption: "After Figure 12. Two crossings narrow. The count stays, and Dunne's metric is \
                  best at 70°.",
        family: 2,
        steps: &[("90°", 90.0), ("60°", 60.0), ("20°", 20.0), ("7°", 7.0)],
        drawing: two_crossings,
        one_scale: true,
        figures: |c| {
            format!("A {:.2}\nC {}\nD {:.2}", c.penalty, c.count, c.dunne.unwrap_or_default())
        },
    },
];

fn with_meta(c: &Clutter) -> String {
    format!("A {:.1}, meta {:.1}\nC {}, meta {}", c.penalty, c.meta_penalty, c.count, c.meta_count)
}

fn with_sprawl(c: &Clutter) -> String {
    let [sprawl, both, dunne] = [c.sprawl, c.sprawlter, c.dunne].map(Option::unwrap_or_default);
    format!("A {:.1}, C {}\nS {sprawl:.1}, T {both:.1}\nD {dunne:.2}", c.penalty, c.count)
}

pub(super) fn add_to(findings: &mut Findings, registry: &Registry) -> Result<()> {
    let (mut table, mut figures) = (Clutter::table("example"), Vec::new());
    for example in &EXAMPLES {
        let (mut drawings, mut captions) = (Vec::new(), Vec::new());
        for &(label, argument) in example.steps {
            let drawing = (example.drawing)(argument)?;
            let clutter = &breakdown::measure(&drawing, registry)?[example.family];
            table.push(clutter.row(&format!("{}: {label}", example.name)));
            captions.push(format!("{label}\n{}", (example.figures)(clutter)));
            drawings.push(drawing);
        }
        let boxes: Vec<Bounds> =
            drawings.iter().map(|d| disc_bounds(d, registry.parameters())).collect();
        let all = Bounds::around(boxes.iter().flat_map(|bounds| [bounds.min, bounds.max]));
        let mut figure = Figure::default();
        figure.pictures(&captions, |step, rect| {
            let bounds = if example.one_scale { all } else { boxes[step] };
            disc_picture(&drawings[step], registry.parameters(), bounds, rect)
        });
        figures.push(figure.svg());
    }
    findings.table(table.clone());
    findings.csv("examples", table);
    for (example, figure) in EXAMPLES.iter().zip(figures) {
        findings.figure(example.name, example.caption, figure);
    }
    Ok(())
}

/// A drawing of these nodes, in up to two clusters.
pub(super) fn discs(discs: &[Disc], edges: &[[usize; 2]]) -> Result<Drawing> {
    let node = |(index, &(_, _, radius, cluster)): (usize, &Disc)| Node {
        radius: Some(radius),
        cluster,
        ..Node::new(index.to_string())
    };
    let graph = Graph::new(
        discs.iter().enumerate().map(node).collect(),
        edges.iter().map(|&[u, v]| Edge::new(u, v)).collect(),
        vec![Cluster::new("a"), Cluster::new("b")],
    )?;
    Drawing::new(graph, discs.iter().map(|&(x, y, ..)| Point::new(x, y)).collect())
}

/// Four nodes at the corners of a square, whose metanode has radius 6.
fn cluster(x: f64, y: f64, cluster: usize) -> [Disc; 4] {
    let half = 5.0 / 2_f64.sqrt();
    [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)]
        .map(|(dx, dy)| (x + half * dx, y + half * dy, 1.0, Some(cluster)))
}

fn ring(first: usize, size: usize) -> impl Iterator<Item = [usize; 2]> {
    (0..size).map(move |step| [first + step, first + (step + 1) % size])
}

fn two_clusters(distance: f64) -> Result<Drawing> {
    let nodes = [cluster(-distance / 2.0, 0.0, 0), cluster(distance / 2.0, 0.0, 1)].concat();
    discs(&nodes, &ring(0, 4).chain(ring(4, 4)).collect::<Vec<_>>())
}

/// A wheel with a large hub.
fn unlike_sizes(spoke: f64) -> Result<Drawing> {
    let rim = (0..6).map(|index| {
        let at = Point::new(spoke, 0.0).rotated(TAU * f64::from(index) / 6.0);
        (at.x, at.y, if index % 2 == 0 { 1.0 } else { 1.8 }, None)
    });
    let nodes: Vec<Disc> = rim.chain([(0.0, 0.0, 2.5, None)]).collect();
    discs(&nodes, &ring(0, 6).chain((0..6).map(|node| [node, 6])).collect::<Vec<_>>())
}

fn lattice(pitch: f64) -> Result<Drawing> {
    let node = |index: i32| {
        (pitch * f64::from(index % 5 - 2), pitch * f64::from(index / 5 - 2), 1.0, None)
    };
    discs(&(0..25).map(node).collect::<Vec<_>>(), &[])
}

fn cluster_under_edges(depth: f64) -> Result<Drawing> {
    let mut nodes = cluster(0.0, depth, 0).to_vec();
    nodes.extend(
        [-2.7, 0.0, 2.7].into_iter().flat_map(|y| [(-11.0, y, 1.0, None), (11.0, y, 1.0, None)]),
    );
    discs(&nodes, &ring(0, 4).chain([[4, 5], [6, 7], [8, 9]]).collect::<Vec<_>>())
}

fn two_crossings(degrees: f64) -> Result<Drawing> {
    let arm = Point::new(18.0, 0.0).rotated(degrees.to_radians() / 2.0);
    let cross = |y: f64| {
        [(-1.0, -1.0), (1.0, 1.0), (-1.0, 1.0), (1.0, -1.0)]
            .map(|(dx, dy)| (arm.x * dx, y + arm.y * dy, 1.0, None))
    };
    discs(&[cross(-15.0), cross(15.0)].concat(), &[[0, 1], [2, 3], [4, 5], [6, 7]])
}
