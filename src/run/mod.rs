//! A whole run of `morph`, `animate` or `push`: the search, and the folder of files that records it.
//!
//! ```no_run
//! use graphmorph::engine::Hold;
//! use graphmorph::metrics::Registry;
//! use graphmorph::run::Run;
//! use graphmorph::{graphs, shapes::Target};
//!
//! let (start, _) = graphs::load_drawing("karate", &Default::default())?;
//! let holds = Hold::parse_list("st,cn", &Registry::default())?;
//! let star = Target::load("star", &Default::default())?;
//! let summary = Run::new("karate", start, holds).morph(&[star], &mut |_| {})?;
//! println!("{summary}");
//! # Ok::<(), graphmorph::Error>(())
//! ```

mod animate;
mod bands;
mod course;
mod files;
mod finished;
mod hints;
mod job;
mod plan;
mod push;
mod recording;
mod report;
mod spool;
mod summary;
mod timing;
mod tour;
mod watcher;

pub use bands::HeldValues;
pub(crate) use bands::{beside_bands, set_name};
pub use files::SaveOptions;
pub use finished::Finished;
pub use job::Job;
pub use plan::{Phase, Run};
pub use report::{PushedValues, Report};
pub(crate) use report::{definitions, read_outcome, write_results};
pub use summary::Summary;
pub use timing::Timing;

pub use crate::render::{Colouring, Style, Theme};
