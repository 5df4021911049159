//! Morph a graph drawing into any shape while its quality metrics stay constant.
//!
//! ```
//! use graphmorph::engine::{Hold, Settings, morph};
//! use graphmorph::{graphs, metrics::Registry, shapes::Target};
//!
//! let (start, _) = graphs::load_drawing("karate", &Default::default())?;
//! let star = Target::load("star", &Default::default())?.points(start.positions().len(), 0)?;
//! let registry = Registry::default();
//! let outcome = morph(&start, &star, &Hold::parse_list("cn=5%", &registry)?, &Settings::default())?;
//! assert!(outcome.similarity > 80.0);
//!
//! let crossings = registry.get("cn")?;
//! let before = crossings.evaluate(&start)?.unwrap();
//! let after = crossings.evaluate(&outcome.drawing)?.unwrap();
//! assert!((after - before).abs() <= 0.05 * before);
//! # Ok::<(), graphmorph::Error>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | read, generate or lay out a graph, and get a [`Drawing`] | [`formats`], [`graphs`], [`layout`] |
//! | measure it, or add a metric of your own | [`metrics`], [`plugin`] |
//! | make a target of a shape, picture or text | [`shapes`], [`preview`] |
//! | morph, or push a metric, in memory | [`engine`] |
//! | judge a drawing against a target, or draw it | [`score()`], [`picture`] |
//! | morph into a folder, with a GIF and a report | [`run`] |
//! | test how easily a metric is fooled | [`audit`] |
//! | run many cases and analyse them | [`experiment`], [`stats`], [`study`] |
//!
//! The default feature `cli` builds the `graphmorph` command. Depend on the crate with
//! `default-features = false` to leave out its dependencies.

pub mod audit;
mod choice;
#[cfg(feature = "cli")]
pub mod cli;
mod destination;
mod drawing;
pub mod engine;
mod error;
pub mod experiment;
pub mod formats;
mod geometry;
pub mod graphs;
mod kernels;
pub mod layout;
pub mod metrics;
mod output;
pub mod picture;
pub mod plugin;
pub mod preview;
mod random;
mod render;
pub mod run;
mod score;
pub mod shapes;
mod similarity;
pub mod stats;
mod store;
pub mod study;
mod table;

pub use destination::Destination;
pub use drawing::{Attributes, Cluster, Drawing, Edge, EdgePath, Graph, Node};
pub use error::{Error, ErrorKind, Result, with_keywords};
pub use geometry::Point;
pub use score::{Score, score};
