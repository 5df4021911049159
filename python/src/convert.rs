//! Points and errors, between the library and Python.

use std::error::Error as _;

use graphmorph::{Error, ErrorKind, Point};
use numpy::ndarray::Array2;
use numpy::{IntoPyArray, PyArray2, PyReadonlyArray2};
use pyo3::prelude::*;

pub type Array<'py> = Bound<'py, PyArray2<f64>>;
pub type Result<T> = std::result::Result<T, Exception>;

/// Between y up and y down. Negating is exact, and subtracting avoids a negative zero.
fn flipped(y: f64) -> f64 {
    0.0 - y
}

pub fn to_array<'py>(py: Python<'py>, points: &[Point]) -> Array<'py> {
    let pairs: Vec<[f64; 2]> = points.iter().map(|point| [point.x, flipped(point.y)]).collect();
    Array2::from(pairs).into_pyarray(py)
}

/// The package has checked that `array` has two columns.
pub fn to_points(array: &PyReadonlyArray2<'_, f64>) -> Vec<Point> {
    array.as_array().rows().into_iter().map(|row| Point::new(row[0], flipped(row[1]))).collect()
}

/// What `?` makes of the library's errors and of Python's.
pub struct Exception(PyErr);

impl From<PyErr> for Exception {
    fn from(error: PyErr) -> Self {
        Self(error)
    }
}

impl From<Exception> for PyErr {
    fn from(exception: Exception) -> Self {
        exception.0
    }
}

impl From<Error> for Exception {
    fn from(error: Error) -> Self {
        Self(Python::attach(|py| {
            if let Some(raised) = error.source().and_then(|source| source.downcast_ref::<PyErr>()) {
                return raised.clone_ref(py);
            }
            let class = match error.kind() {
                ErrorKind::Io => "FileError",
                ErrorKind::Metric => "MetricError",
                _ => "InputError",
            };
            let message = error.with_keywords().to_string();
            let errors = py.import("graphmorph._errors");
            let exception = errors.and_then(|errors| errors.call_method1(class, (message,)));
            exception.map_or_else(|failure| failure, PyErr::from_value)
        }))
    }
}
