//! The experiments of the four metric papers.
