//! Tests of the library and the tool from outside, in one binary so that they link once.
//! Those that read `../shared` are ignored by default; `.ci/run` runs them.

mod audit;
mod documented;
mod engine;
mod experiment;
mod formats;
mod inputs;
mod metrics;
mod plugin;
mod run;
mod shapes;
mod stored;
mod study;
mod support;
