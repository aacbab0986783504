//! Grading a class: intake, many judges, a store, and a gradebook.

mod absence;
pub mod batch;
pub mod cluster;
pub mod decoder;
mod earlier;
pub mod flag;
pub mod grade;
mod gradebook;
pub mod intake;
pub mod key;
mod notices;
pub mod output;
pub mod overrides;
pub mod pipeline;
pub mod plan;
pub mod roster;
pub mod shard;
pub mod sheet;
pub mod store;
pub mod students;
#[cfg(test)]
mod tests;
