//! One call of the package: its options, its metrics, its threads and what it has to tell.

use std::collections::BTreeMap;
use std::sync::Arc;

use graphmorph::metrics::{self, Direction, Metric, Registry};
use graphmorph::plugin::Plugin;
use graphmorph::{Error, ErrorKind, formats};
use pyo3::prelude::*;
use serde_json::{Value, json};

use crate::callable::Callable;
use crate::convert::Result;
use crate::graph::Graph;
use crate::options::Options;
use crate::worker::{Shared, Threads, locked};

/// Below this many nodes, starting more threads costs more than they save in measuring.
const FEW_NODES: usize = 1000;

#[pyclass(module = "graphmorph._native")]
pub struct Session {
    pub options: Options,
    pub registry: Registry,
    pub shared: Arc<Shared>,
    threads: Threads,
    /// Called while work runs, with the share that is done and some words, or with `None`.
    pulse: Py<PyAny>,
}

impl Session {
    pub fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce() -> graphmorph::Result<T> + Send + 'static,
    ) -> Result<T> {
        self.threads.run(py, &self.shared, || self.pulse(py), work)
    }

    /// As `run`, on a single thread.
    pub fn run_alone<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce() -> graphmorph::Result<T> + Send + 'static,
    ) -> Result<T> {
        Threads { count: 1, ..self.threads }.run(py, &self.shared, || self.pulse(py), work)
    }

    fn pulse(&self, py: Python<'_>) -> PyResult<()> {
        let progress = locked(&self.shared.progress).take();
        self.pulse.call1(py, (progress,)).map(drop)
    }
}

#[pymethods]
impl Session {
    #[new]
    fn new(options: BTreeMap<String, String>, pulse: Py<PyAny>) -> Result<Self> {
        let options = Options(options);
        let count = options.get::<usize>("threads")?;
        if count.is_some_and(|count| !(1..=1024).contains(&count)) {
            let error = Error::new(ErrorKind::Usage, "threads must be from 1 to 1024");
            return Err(error.advise("leave it out for one per core").into());
        }
        let threads = Threads { count: count.unwrap_or(0), call_python: false };
        let registry = Registry::new(&options.parameters()?)?;
        Ok(Self { options, registry, shared: Arc::default(), threads, pulse })
    }

    /// Adds a metric of the user's: a function if there is `bind`, and else a plugin.
    fn add_metric(
        &mut self,
        name: &str,
        declared: BTreeMap<String, String>,
        bind: Option<Py<PyAny>>,
    ) -> Result<()> {
        let declared = Options(declared);
        // A function is declared as a plugin is, so that the search treats both alike.
        let mut plugin = Plugin::new(name, declared.text("command").unwrap_or("python"))?;
        declared.text("better").map_or(Ok(()), |word| plugin.declare_direction(word))?;
        let mut invariances = declared.text("invariant").unwrap_or_default().split_terminator(',');
        invariances.try_for_each(|word| plugin.declare_invariance(word))?;
        declared.set("tolerance", &mut plugin.info.tolerance)?;
        plugin.timeout = declared.seconds("timeout")?.unwrap_or(plugin.timeout);
        let metric = match bind {
            None => plugin.metric(),
            Some(bind) => {
                self.threads.call_python = true;
                plugin.info.command = None;
                Metric::new(plugin.info, Callable::new(name, bind, Arc::clone(&self.shared)))
            }
        };
        Ok(self.registry.add(metric)?)
    }

    /// Adds a weighted sum, written as `NAME=SUM`.
    fn combine(&mut self, definition: &str) -> Result<()> {
        Ok(self.registry.combine(definition)?)
    }

    /// What each metric declares, as JSON.
    fn describe_metrics(&self) -> String {
        let describe = |metric: &Metric| {
            let info = metric.info();
            json!({
                "id": info.id,
                "name": info.name,
                "better": if info.direction == Direction::Higher { "higher" } else { "lower" },
                "least": info.range.0,
                "greatest": info.range.1,
                "tolerance": info.tolerance.to_string(),
                "formula": info.formula,
                "source": info.source,
            })
        };
        self.registry.metrics().iter().map(describe).collect::<Value>().to_string()
    }

    /// The values of the option `metrics`, or else of every metric that the graph's size allows.
    fn measure(&self, py: Python<'_>, graph: &Graph) -> Result<Vec<(String, Option<f64>)>> {
        let (drawing, shared) = (graph.drawing()?, Arc::clone(&self.shared));
        let is_small = drawing.positions().len() < FEW_NODES;
        let chosen = self.options.metrics("metrics", &self.registry)?;
        let may_skip = chosen.is_none();
        let mut chosen = chosen.unwrap_or_else(|| self.registry.metrics().to_vec());
        let work = move || {
            let values = match metrics::evaluate(&chosen, &drawing) {
                Err(error) if may_skip && error.kind() == ErrorKind::Limit => {
                    shared.notify(["too many nodes for the metrics over all pairs; left them out"]);
                    chosen.retain(|metric| !metric.info().all_pairs);
                    metrics::evaluate(&chosen, &drawing)
                }
                result => result,
            };
            Ok(chosen.iter().map(|metric| metric.id().to_owned()).zip(values?).collect())
        };
        if is_small { self.run_alone(py, work) } else { self.run(py, work) }
    }

    fn notify(&self, notice: &str) {
        self.shared.notify([notice]);
    }

    /// The notices since the last call, with repeats summed up.
    fn take_notices(&self) -> Vec<String> {
        let notices = std::mem::take(&mut *locked(&self.shared.notices));
        formats::summed_up(notices).iter().map(|text| graphmorph::with_keywords(text)).collect()
    }
}
