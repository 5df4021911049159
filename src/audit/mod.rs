//! How easily a metric is fooled: its invariances, its sanity, the shapes that a drawing can take
//! while the metric stays put, the drawings that it likes best, and what it does not see.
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

mod better;
mod blind_spots;
mod bystanders;
mod calls;
mod companions;
mod examine;
mod favourite;
mod findings;
mod folder;
mod fooling;
mod gap;
mod invariance;
mod plan;
mod profile;
mod ranking;
mod report;
mod runner;
mod sanity;
mod search;
mod specimen;

pub use findings::Findings;
pub use folder::save_files;
pub use plan::{Audit, Progress};
pub use ranking::Ranking;
pub use specimen::Specimen;
