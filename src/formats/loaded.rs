//! What a graph file holds.

use std::sync::Arc;

use super::{Format, units};
use crate::drawing::{Drawing, Graph};
use crate::error::{Error, Result};
use crate::geometry::Point;

/// What a graph file holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The graph.
    pub graph: Arc<Graph>,
    /// A position for every node, with y down, if the file has them.
    pub positions: Option<Vec<Point>>,
    /// The format it was read as.
    pub format: Format,
    /// What was guessed, ignored or changed, to be shown to the user. Each starts with the name of
    /// its file, if there is one.
    pub notices: Vec<String>,
}

impl Loaded {
    /// The graph at its positions, with any units that [`write_drawing`](super::write_drawing)
    /// recorded.
    ///
    /// # Errors
    /// If there are no positions.
    pub fn drawing(&self) -> Result<Drawing> {
        let positions = self.positions.clone().ok_or_else(|| {
            Error::input("the graph has no positions")
                .advise("give them with --coords, or make some with `graphmorph layout`")
        })?;
        let recorded = units::recorded(self.graph.attributes(), &positions);
        let drawing = Drawing::new(Arc::clone(&self.graph), positions)?;
        Ok(match recorded {
            Some(units) => drawing.with_units(units),
            None => drawing,
        })
    }
}
