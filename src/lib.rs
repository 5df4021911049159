//! Morph a graph drawing into any shape while its quality metrics stay constant.

pub mod audit;
mod choice;
mod destination;
mod drawing;
pub mod engine;
mod error;
pub mod experiment;
pub mod formats;
mod geometry;
pub mod graphs;
mod kernels;
pub mod layout;
pub mod metrics;
mod output;
pub mod plugin;
pub mod preview;
mod random;
mod render;
pub mod run;
pub mod shapes;
mod similarity;
pub mod stats;
pub mod study;

pub use destination::Destination;
pub use drawing::{Attributes, Cluster, Drawing, Edge, EdgePath, Graph, Node};
pub use error::{Error, ErrorKind, Result};
pub use geometry::Point;
