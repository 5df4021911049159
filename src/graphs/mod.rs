//! Built-in graphs, seeded generators, and loading an input that may name either or a file.

mod bundled;
mod catalogue;
mod generators;
mod load;

pub use catalogue::{GraphInfo, built_in, catalogue};
pub use load::{load, load_drawing};
