//! The extension module `graphmorph._native`: the library, with y turned up and the GIL released.
//! Conversions and conveniences are in the Python package beside it.

mod callable;
mod convert;
mod graph;
mod options;
mod reports;
mod run;
mod session;
mod worker;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use graphmorph::{graphs, shapes};
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::graph::Graph;
    #[pymodule_export]
    use crate::reports::{audit, experiment, save_files, stats, study};
    #[pymodule_export]
    use crate::run::{Finished, record, score};
    #[pymodule_export]
    use crate::session::Session;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the command, and returns its exit code.
    #[pyfunction]
    fn main(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| graphmorph::cli::main(arguments))
    }

    /// `text`, naming keywords in place of flags.
    #[pyfunction]
    fn with_keywords(text: &str) -> String {
        graphmorph::with_keywords(text)
    }

    /// The graph files in a folder, or else the input itself.
    #[pyfunction]
    fn inputs_in(input: &str) -> crate::convert::Result<Vec<String>> {
        Ok(graphmorph::formats::inputs_in(input)?)
    }

    /// The name and description of each built-in shape.
    #[pyfunction]
    fn shape_names() -> Vec<(&'static str, &'static str)> {
        shapes::catalogue().iter().map(|shape| (shape.name, shape.description)).collect()
    }

    /// The name and description of each built-in graph.
    #[pyfunction]
    fn graph_names() -> Vec<(&'static str, &'static str)> {
        graphs::catalogue().iter().map(|graph| (graph.name, graph.description)).collect()
    }
}
