//! The audit: what it finds, and what the command prints and writes.

mod command;
mod findings;
#[cfg(unix)]
mod page;
