//! Built-in graphs, layouts, and the `layout` and `list` commands.

mod commands;
mod graphs;
mod layouts;
