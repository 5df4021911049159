//! The proximity graphs that can be laid over a drawing (Eades, Hong, Nguyen and Klein, 2017).

use std::str::FromStr;

use crate::choice::choose;
use crate::drawing::Drawing;
use crate::error::{Error, Result};
use crate::metrics::Registry;

/// A graph that joins nodes that lie near each other: that of one of the `shape-` metrics.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Proximity {
    /// The Euclidean minimum spanning tree.
    Emst,
    /// The relative neighbourhood graph.
    Rng,
    /// The Gabriel graph.
    Gabriel,
    /// The Delaunay triangulation.
    Delaunay,
    /// The nearest neighbours of each node, as many as `shape-knn` takes by default.
    Knn,
}

impl Proximity {
    const ALL: [Self; 5] = [Self::Emst, Self::Rng, Self::Gabriel, Self::Delaunay, Self::Knn];

    fn name(self) -> &'static str {
        ["emst", "rng", "gabriel", "delaunay", "knn"][self as usize]
    }

    pub(super) fn edges(self, drawing: &Drawing) -> Vec<[usize; 2]> {
        let metric = Registry::default().get(&format!("shape-{}", self.name()));
        metric.ok().and_then(|metric| metric.proximity_graph(drawing)).unwrap_or_default()
    }
}

impl FromStr for Proximity {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let name = text.strip_prefix("shape-").unwrap_or(text);
        choose("proximity graph", name, &Self::ALL.map(|kind| (kind.name(), kind)))
    }
}
