//! A whole run of `morph` or `animate`: the search, and the folder of files that records it.

mod folder;
mod report;

pub use folder::Destination;
pub(crate) use folder::Folder;
pub(crate) use report::write_results;
pub use report::{HeldValues, Report};
