//! Quality metrics of drawings: from scratch, or kept up to date while nodes move.
//!
//! A [`Registry`] finds a [`Metric`] by id. [`evaluate`] measures a drawing once; a [`Meter`]
//! follows it through moves. Implement [`Measure`] to add a metric of your own.

mod band_note;
mod check;
mod combination;
mod common;
mod cost;
mod further;
mod info;
mod measure;
mod measurement;
mod meter;
mod metric;
mod paper;
mod parameters;
mod parts;
mod registry;
mod shape;
mod sprawlter;
mod stress;
mod universal;

pub use band_note::BandNote;
pub use check::check_incremental;
pub use info::{Direction, MetricInfo, Scaling, Tolerance};
pub use measure::{Measure, Move, Tracker};
pub use measurement::Measurement;
pub use meter::Meter;
pub use metric::{Metric, evaluate};
pub use parameters::Parameters;
pub use registry::Registry;
pub(crate) use sprawlter::sprawlter_discs;
