//! How easily a metric is fooled: its invariances, its sanity, the shapes that a drawing can take
//! while the metric stays put, and the metrics that notice.
//!
//! ```no_run
//! use graphmorph::audit::Audit;
//! use graphmorph::metrics::Registry;
//!
//! let stress = Registry::default().get("st")?;
//! let findings = Audit::standard()?.examine(&[stress], &|_, _| ())?;
//! println!("{}", findings.verdict());
//! # Ok::<(), graphmorph::Error>(())
//! ```

mod companions;
mod examine;
mod files;
mod findings;
mod fooling;
mod gap;
mod invariance;
mod page;
mod plan;
mod ranking;
mod sanity;
mod specimen;
mod verdict;

pub use findings::Findings;
pub use plan::{Audit, Progress};
pub use specimen::Specimen;
