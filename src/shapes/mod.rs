//! Targets: built-in shapes, point files, pictures and text, as any number of points.
//!
//! Every source first becomes a figure (strokes, a region or a cloud of points), and the figure
//! then gives exactly as many points as the graph has nodes.

mod catalogue;
mod cloud;
mod figure;
mod options;
mod spacing;
mod stroke;
mod svg;
mod target;

pub use catalogue::{ShapeInfo, catalogue};
pub use options::TargetOptions;
pub use target::Target;
