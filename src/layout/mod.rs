//! Positions for graphs that have none.

mod circular;
mod force_atlas;
mod packing;
mod part;
mod pivots;
mod repulsion;
mod stress;

use std::f64::consts::TAU;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use rand::RngExt;
use rayon::prelude::*;

use crate::choice::choose;
use crate::drawing::{Drawing, Graph};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::random::{self, Random};
use part::Part;

/// The mean edge length of a layout: a size that reads well as pixels or as Graphviz's points.
const EDGE_LENGTH: f64 = 60.0;

/// A way to lay a graph out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// The force-directed layout of Jacomy, Venturini, Heymann and Bastian.
    #[default]
    ForceAtlas2,
    /// Distances in the drawing follow distances in the graph.
    Stress,
    /// Uniform in a square.
    Random,
    /// Evenly on one circle, in depth-first order, whatever the seed.
    Circular,
}

impl Algorithm {
    pub(crate) const ALL: [Self; 4] =
        [Self::ForceAtlas2, Self::Stress, Self::Random, Self::Circular];

    /// The name used on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::ForceAtlas2 => "forceatlas2",
            Self::Stress => "stress",
            Self::Random => "random",
            Self::Circular => "circular",
        }
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Algorithm {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        choose("algorithm", name, &Self::ALL.map(|known| (known.name(), known)))
    }
}

/// A straight-line drawing of `graph`, the same for the same `seed` on any number of threads.
/// The force and stress layouts place components apart and pack them side by side.
///
/// ```
/// use graphmorph::{graphs, layout};
///
/// let graph = graphs::built_in("karate")?.into();
/// let drawing = layout::layout(&graph, layout::Algorithm::Stress, 0)?;
/// assert_eq!(drawing.positions().len(), 34);
/// # Ok::<(), graphmorph::Error>(())
/// ```
///
/// # Errors
/// If the nodes are so large that their coordinates would pass the limit of a [`Drawing`].
pub fn layout(graph: &Arc<Graph>, algorithm: Algorithm, seed: u64) -> Result<Drawing> {
    let size = graph.node_count();
    let mut random = random::seeded(seed);
    let positions = match algorithm {
        Algorithm::ForceAtlas2 => by_component(graph, &mut random, |part, random| {
            force_atlas::layout(part, force_atlas::iterations_for(size), random)
        }),
        Algorithm::Stress => by_component(graph, &mut random, |part, random| {
            stress::layout(part, stress::THOROUGH, random)
        }),
        Algorithm::Circular => circular::layout(graph),
        Algorithm::Random => {
            (0..size).map(|_| in_unit_square(&mut random) * (size as f64).sqrt()).collect()
        }
    };
    let radii = graph.nodes().iter().filter_map(|node| node.radius);
    let scale = EDGE_LENGTH.max(6.0 * radii.sum::<f64>() / size.max(1) as f64);
    let positions = positions.into_iter().map(|position| position * scale).collect();
    Ok(Drawing::new(Arc::clone(graph), positions)?.straightened())
}

/// Positions with a mean edge length of 1 in every component.
fn by_component(
    graph: &Graph,
    random: &mut Random,
    lay_out: impl Fn(&Part, &mut Random) -> Vec<Point> + Sync,
) -> Vec<Point> {
    let members = &graph.components().members;
    let seeds: Vec<u64> = members.iter().map(|_| random.random()).collect();
    let lay_out_one = |(nodes, seed): (&Vec<usize>, u64)| {
        if nodes.len() <= 2 {
            return (0..nodes.len()).map(|i| Point::new(i as f64, 0.0)).collect();
        }
        let part = Part::new(graph, nodes);
        let positions = lay_out(&part, &mut random::seeded(seed));
        let length = part.mean_edge_length(&positions);
        positions.into_iter().map(|position| position / length).collect()
    };
    let mut parts: Vec<Vec<Point>> = members.par_iter().zip(seeds).map(lay_out_one).collect();
    packing::pack(&mut parts);
    let mut positions = vec![Point::default(); graph.node_count()];
    for (&node, position) in members.iter().flatten().zip(parts.into_iter().flatten()) {
        positions[node] = position;
    }
    positions
}

fn in_unit_square(random: &mut Random) -> Point {
    Point::new(random.random(), random.random())
}

/// The deformation of Eades, Hong, Nguyen and Klein: each node moves in a random direction by
/// up to `strength` times the drawing's longer side. With one seed, a greater strength moves
/// each node further along the same line.
pub(crate) fn deform(drawing: &Drawing, strength: f64, seed: u64) -> Drawing {
    let mut random = random::seeded(seed);
    let reach = strength * drawing.bounds().longer_side();
    let mut deformed = drawing.straightened();
    for position in deformed.positions_mut() {
        let step = Point::new(reach * random.random::<f64>(), 0.0);
        *position += step.rotated(TAU * random.random::<f64>());
    }
    deformed
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn deformation_grows_along_the_same_lines_and_stays_within_reach() {
        let graph = Graph::from_edges(200, []).unwrap().into();
        let start = layout(&graph, Algorithm::Random, 1).unwrap();
        let (weak, strong) = (deform(&start, 0.1, 2), deform(&start, 0.2, 2));
        let mut furthest: f64 = 0.0;
        for (node, &from) in start.positions().iter().enumerate() {
            let step = weak.positions()[node] - from;
            assert!(strong.positions()[node].distance(from + step * 2.0) < 1e-9);
            furthest = furthest.max(step.length() / start.unit());
        }
        assert!((0.09..=0.1).contains(&furthest), "{furthest}");
    }
}
