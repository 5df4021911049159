//! Parameters of the built-in metrics.
