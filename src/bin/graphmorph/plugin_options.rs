//! Metrics computed by other programs.
