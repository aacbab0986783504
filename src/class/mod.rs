//! Grading a class: intake, many judges, a store, and a gradebook.

pub mod batch;
pub mod cluster;
pub mod grade;
pub mod intake;
pub mod key;
pub mod output;
pub mod overrides;
pub mod pipeline;
pub mod plan;
pub mod roster;
pub mod shard;
mod sheet;
pub mod store;
pub mod students;
