//! The drawings that an audit starts from.

use std::sync::Arc;

use crate::drawing::Drawing;
use crate::engine::{Morph, Settings};
use crate::error::Result;
use crate::formats::ReadOptions;
use crate::geometry::Placement;
use crate::graphs;

/// A drawing that an audit takes to be a good one, and its name.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Specimen {
    pub(super) name: String,
    pub(super) start: Drawing,
}

impl Specimen {
    /// `drawing` with straight edges.
    ///
    /// # Errors
    /// If it has no shape to change: fewer than two nodes, or all in one place.
    pub fn new(name: &str, drawing: &Drawing) -> Result<Self> {
        let morph = Morph::new(drawing, &[], &Settings::default()).map_err(|e| e.in_file(name))?;
        // Made anew, so that the unit of `eld` and the node radius follow from these positions.
        let start = Drawing::new(Arc::clone(morph.start().graph()), drawing.positions().to_vec())?;
        Ok(Self { name: name.to_owned(), start })
    }

    /// The drawing in a file, or a built-in graph, with any notices from reading it. A graph
    /// without positions is laid out with a mean edge length of 1, the scale that `ns` and `rs`
    /// assume.
    ///
    /// # Errors
    /// As [`graphs::load_drawing`] and [`Specimen::new`].
    pub fn load(input: &str, options: &ReadOptions) -> Result<(Self, Vec<String>)> {
        let (mut drawing, loaded) = graphs::load_drawing(input, options)?;
        let (edges, at) = (loaded.graph.simple_edges(), drawing.positions());
        let total: f64 = edges.iter().map(|&[u, v]| at[u].distance(at[v])).sum();
        if loaded.positions.is_none() && total > 0.0 {
            let factor = edges.len() as f64 / total;
            drawing = drawing.moved_to(at.iter().map(|&point| point * factor).collect())?;
        }
        Ok((Self::new(input, &drawing)?, loaded.notices))
    }

    /// `other` at the place and size of the start, so that only its shape differs.
    pub(super) fn like_start(&self, other: &Drawing) -> Result<Drawing> {
        let (from, to) = (Placement::of(other.positions()), Placement::of(self.start.positions()));
        self.start.moved_to(other.positions().iter().map(|&p| to.global(from.local(p))).collect())
    }
}
