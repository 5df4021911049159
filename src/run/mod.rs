//! A whole run of `morph` or `animate`: the search, and the folder of files that records it.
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
mod files;
mod plan;
mod recording;
mod report;
mod spool;
mod summary;
mod timing;
mod tour;

pub use plan::{Phase, Run};
pub(crate) use report::write_results;
pub use report::{HeldValues, Report};
pub use summary::Summary;
pub use timing::Timing;

pub use crate::render::{Colouring, Style, Theme};
