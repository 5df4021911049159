//! Stress-testing a metric.
