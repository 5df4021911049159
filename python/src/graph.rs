//! A graph, with or without positions.

use std::path::PathBuf;
use std::sync::Arc;

use graphmorph::formats::{self, Format, Loaded, ReadOptions};
use graphmorph::layout::{self, Algorithm};
use graphmorph::picture::{self, PictureFormat, Style};
use graphmorph::plugin::Description;
use graphmorph::{Attributes, Drawing, Edge, Error, ErrorKind, Node, graphs};
use numpy::PyReadonlyArray2;
use pyo3::prelude::*;

use crate::convert::{Array, Result, to_array, to_points};
use crate::session::Session;

#[pyclass(frozen, module = "graphmorph._native")]
pub struct Graph {
    graph: Arc<graphmorph::Graph>,
    drawing: Option<Drawing>,
}

impl Graph {
    pub fn of(drawing: Drawing) -> Self {
        Self { graph: Arc::clone(drawing.graph()), drawing: Some(drawing) }
    }

    fn from_loaded(loaded: &Loaded) -> graphmorph::Result<Self> {
        match loaded.positions {
            Some(_) => loaded.drawing().map(Self::of),
            None => Ok(Self { graph: Arc::clone(&loaded.graph), drawing: None }),
        }
    }

    pub fn drawing(&self) -> graphmorph::Result<Drawing> {
        self.drawing.clone().ok_or_else(|| Error::new(ErrorKind::Input, "there are no positions"))
    }
}

#[pymethods]
impl Graph {
    /// Edges are pairs of places in `ids`. `weights` is empty, or has an entry for each edge.
    #[staticmethod]
    fn build(
        ids: Vec<String>,
        edges: PyReadonlyArray2<'_, i64>,
        weights: Vec<Option<f64>>,
        directed: bool,
    ) -> Result<Self> {
        let ends = edges.as_array();
        let ends = ends.rows().into_iter();
        let mut edges: Vec<_> = ends.map(|row| Edge::new(row[0] as _, row[1] as _)).collect();
        for (edge, weight) in edges.iter_mut().zip(weights) {
            edge.attributes.extend(weight.map(|weight| ("weight".into(), weight.into())));
        }
        let graph =
            graphmorph::Graph::new(ids.into_iter().map(Node::new).collect(), edges, vec![])?;
        let attributes = Attributes::from_iter([("directed".into(), directed.into())]);
        Ok(Self { graph: Arc::new(graph.with_attributes(attributes)), drawing: None })
    }

    /// Reads `text` in `format`, and returns the notices too.
    #[staticmethod]
    fn parse(py: Python<'_>, text: &str, format: &str) -> Result<(Self, Vec<String>)> {
        let mut options = ReadOptions::default();
        options.format = Some(format.parse()?);
        let loaded = py.detach(|| formats::parse(text.as_bytes(), &options))?;
        Ok((Self::from_loaded(&loaded)?, loaded.notices))
    }

    /// Reads a file or makes a built-in graph. Its format is returned if it can be written.
    #[staticmethod]
    fn load(
        py: Python<'_>,
        session: &Session,
        input: String,
    ) -> Result<(Self, Option<&'static str>)> {
        let (options, name) = (session.options.reading()?, input.clone());
        let loaded = session.run_alone(py, move || graphs::load(&name, &options))?;
        session.shared.notify(&loaded.notices);
        let graph = Self::from_loaded(&loaded).map_err(|error| error.in_file(input))?;
        Ok((graph, loaded.format.is_writable().then(|| loaded.format.name())))
    }

    /// The graph at other positions, and so without the routes of its edges.
    fn placed(&self, positions: PyReadonlyArray2<'_, f64>) -> Result<Self> {
        Ok(Self::of(Drawing::new(Arc::clone(&self.graph), to_points(&positions))?.straightened()))
    }

    /// The same drawing later on: it keeps the units of its metrics.
    fn moved(&self, positions: PyReadonlyArray2<'_, f64>) -> Result<Self> {
        Ok(Self::of(self.drawing()?.moved_to(to_points(&positions))?))
    }

    fn straightened(&self) -> Result<Self> {
        Ok(Self::of(self.drawing()?.straightened()))
    }

    /// Without a `seed`, the session's is used.
    fn laid_out(
        &self,
        py: Python<'_>,
        session: &Session,
        name: &str,
        seed: Option<u64>,
    ) -> Result<Self> {
        let seed = seed.or(session.options.get("seed")?).unwrap_or(0);
        let (graph, algorithm) = (Arc::clone(&self.graph), name.parse::<Algorithm>()?);
        let drawing = session.run(py, move || layout::layout(&graph, algorithm, seed))?;
        Ok(Self::of(drawing.straightened()))
    }

    fn ids(&self) -> Vec<&str> {
        self.graph.nodes().iter().map(|node| node.id.as_str()).collect()
    }

    fn edges(&self) -> Vec<(usize, usize)> {
        self.graph.edges().iter().map(|edge| (edge.source, edge.target)).collect()
    }

    /// The simple graph's edges, their directions and weights, and whether it is directed.
    fn description(&self) -> (Vec<[usize; 2]>, Vec<i8>, Vec<f64>, bool) {
        let Description { edges, directions, weights, directed, .. } = Description::of(&self.graph);
        (edges, directions, weights, directed)
    }

    fn positions<'py>(&self, py: Python<'py>) -> Option<Array<'py>> {
        self.drawing.as_ref().map(|drawing| to_array(py, drawing.positions()))
    }

    fn has_bends(&self) -> bool {
        self.drawing.as_ref().is_some_and(Drawing::has_bends)
    }

    /// Whether both were made from one graph, wherever their nodes are.
    fn shares_graph(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.graph, &other.graph)
    }

    fn to_geg(&self) -> Result<String> {
        Ok(match &self.drawing {
            Some(drawing) => formats::drawing_to_text(Format::Geg, drawing),
            None => formats::to_text(Format::Geg, &self.graph, None),
        }?)
    }

    fn write(&self, py: Python<'_>, session: &Session, path: PathBuf) -> Result<()> {
        let format = session.options.get("to")?.map_or_else(|| Format::for_output(&path), Ok)?;
        py.detach(|| match &self.drawing {
            Some(drawing) => formats::write_drawing(&path, format, drawing),
            None => formats::write(&path, format, &self.graph, None),
        })?;
        session.shared.notify(format.losses(&self.graph));
        Ok(())
    }

    fn draw(&self, py: Python<'_>, session: &Session, format: &str) -> Result<Vec<u8>> {
        let (drawing, format) = (self.drawing()?, format.parse::<PictureFormat>()?);
        let style = session.options.style(Style::for_drawing(&drawing))?;
        session.shared.notify(style.notices(&self.graph));
        session.run(py, move || picture::draw(&drawing, &style, format))
    }
}
