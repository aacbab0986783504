//! ograde grades algorithm exercises: right answers, at a cost that grows as the exercise demands.
//!
//! The product is the `ograde` command. `docs/architecture.md` maps the source.

#![deny(unsafe_code)]

mod assignment;
mod class;
mod cli;
mod digest;
mod domains;
mod error;
mod exercise;
mod export;
mod growth;
mod host;
mod import;
mod inputs;
mod judge;
mod language;
mod locales;
mod matching;
mod method;
mod model;
mod oracle;
mod parallel;
mod recurrence;
mod report;
mod schema;
mod submission;
mod text;
mod trace;

pub use cli::run;
