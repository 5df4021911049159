//! A Python function as a metric.

use std::sync::atomic::Ordering;
use std::sync::{Arc, Mutex};

use graphmorph::metrics::Measure;
use graphmorph::{Drawing, Error, ErrorKind, Result};
use pyo3::prelude::*;

use crate::convert::to_array;
use crate::graph::Graph;
use crate::worker::{Shared, locked};

/// More than an audit works on at once.
const KEPT_GRAPHS: usize = 32;

type Bindings = Vec<(Arc<graphmorph::Graph>, Py<PyAny>)>;

pub struct Callable {
    id: String,
    /// Given a graph, returns a function from its positions to a float or `None`.
    bind: Py<PyAny>,
    /// Those functions, the newest last. The lock lets one call run at a time, so that a metric
    /// need not be safe for threads. It is taken before the GIL, never after.
    bindings: Mutex<Bindings>,
    shared: Arc<Shared>,
}

impl Callable {
    pub fn new(id: &str, bind: Py<PyAny>, shared: Arc<Shared>) -> Self {
        Self { id: id.to_owned(), bind, bindings: Mutex::default(), shared }
    }

    fn call(&self, py: Python<'_>, all: &mut Bindings, drawing: &Drawing) -> PyResult<Option<f64>> {
        let known = all.iter().rposition(|(graph, _)| Arc::ptr_eq(graph, drawing.graph()));
        if known.is_none() {
            let function = self.bind.call1(py, (Graph::of(drawing.clone()),))?;
            all.drain(..all.len().saturating_sub(KEPT_GRAPHS));
            all.push((Arc::clone(drawing.graph()), function));
        }
        let (_, function) = &all[known.unwrap_or(all.len() - 1)];
        function.bind(py).call1((to_array(py, drawing.positions()),))?.extract()
    }

    fn failure(&self, fault: &str) -> Error {
        Error::new(ErrorKind::Metric, format!("the metric `{}` {fault}", self.id))
    }
}

impl Measure for Callable {
    fn evaluate(&self, drawing: &Drawing) -> Result<Option<f64>> {
        let mut bindings = locked(&self.bindings);
        if self.shared.abandoned.load(Ordering::Relaxed) {
            return Err(self.failure("was interrupted"));
        }
        Python::attach(|py| self.call(py, &mut bindings, drawing)).map_err(|raised| {
            self.failure(&format!("raised {raised}")).caused_by(raised).attach(drawing.clone())
        })
    }
}
