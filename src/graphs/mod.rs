//! Built-in graphs, seeded generators, and loading an input that may name either or a file.

mod bundled;
mod catalogue;
mod generators;

pub use catalogue::{GraphInfo, built_in, catalogue};
