//! Targets: built-in shapes, point files, pictures and text, as any number of points.
//!
//! Every source first becomes a figure (strokes, a filled region or a cloud of points), and the
//! figure then gives exactly as many points as the graph has nodes. A [`Target`] is one figure;
//! a [`Clip`] is one for each frame of an animation.

mod apportion;
mod catalogue;
mod clip;
mod cloud;
mod data_sets;
mod figure;
mod file;
mod fill;
mod mask;
mod options;
mod raster;
mod spacing;
mod stroke;
mod svg;
mod target;
mod text;

pub use catalogue::{ShapeInfo, catalogue};
pub use clip::{Clip, ClipFrame};
pub use options::{Ink, Style, TargetOptions};
pub use target::Target;
