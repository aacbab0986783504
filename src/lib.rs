//! ograde grades algorithm exercises: right answers, at a cost that grows as the exercise demands.
//!
//! The product is the `ograde` command. `docs/architecture.md` maps the source.

#![deny(unsafe_code)]

mod assignment;
mod cases;
mod class;
mod cli;
mod digest;
mod error;
mod exercise;
mod export;
mod formula;
mod growth;
mod judge;
mod parallel;
mod recurrence;
mod report;
mod run;
mod schema;
mod text;
mod trace;
mod value;

pub use cli::run;
