//! Built-in graphs and generators.
