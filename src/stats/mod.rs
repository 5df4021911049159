//! Statistics on a table of results: means, the paper's significance tests, and their figures.
//!
//! ```no_run
//! use graphmorph::stats::{Analysis, Options, Scores};
//!
//! let scores = Scores::read("out/paper/results.csv".as_ref(), None)?;
//! let findings = Analysis::new(&scores, None, &Options::default())?.findings()?;
//! print!("{findings}");
//! # Ok::<(), graphmorph::Error>(())
//! ```

mod analysis;
mod comparison;
mod correction;
mod describe;
mod findings;
mod rank_tests;
mod ranks;
mod reference;
mod scores;
mod strip_plot;
mod summary;

pub use analysis::Analysis;
pub use comparison::Options;
pub use correction::Correction;
pub(crate) use describe::{five_numbers, mean, median, pearson, rank_variance_between, spearman};
pub use findings::Findings;
use rank_tests::{Test, friedman, mann_whitney_greater, wilcoxon_greater};
pub(crate) use ranks::Ranks;
pub(crate) use reference::Reference;
pub use scores::Scores;
pub(crate) use scores::{Case, Score, name_key, set_key};
