//! A grid of morphs: graphs × targets × metric sets × engines × seeds.
//!
//! An [`Experiment`] is read from a file, a [`Plan`] loads and checks all that it names, and a
//! [`Store`] runs the plan's cases into a folder, from which it can resume and report.
//!
//! ```no_run
//! use graphmorph::engine::Interrupt;
//! use graphmorph::experiment::{Experiment, Plan, ReportOptions, Shard, Store};
//!
//! let mut experiment = Experiment::read("experiments/quick.toml".as_ref())?;
//! experiment.seeds = vec![1, 2, 3];
//! let plan = Plan::new(&experiment)?;
//! let store = Store::open(&plan, "out/quick".as_ref())?;
//! store.run(Shard::WHOLE, &Interrupt::default(), &|_, _| {})?;
//! print!("{}", store.report(&ReportOptions::default())?);
//! # Ok::<(), graphmorph::Error>(())
//! ```

mod file;
mod gallery;
mod holds;
mod inputs;
mod plan;
mod report;
mod runner;
mod setup;
mod shard;
mod store;
mod syntax;

pub use file::Experiment;
pub use plan::Plan;
pub use report::ReportOptions;
pub use runner::Progress;
pub use shard::Shard;
pub use store::Store;
