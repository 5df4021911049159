//! Statistics on a table of results: means, the paper's significance tests, and their figures.

mod correction;
mod describe;
mod rank_tests;
mod ranks;

pub use correction::Correction;
pub(crate) use describe::{five_numbers, mean, pearson, spearman};
pub use rank_tests::{Test, friedman, mann_whitney_greater, wilcoxon_greater};
