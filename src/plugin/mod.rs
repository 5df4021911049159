//! Metrics computed by another program.
