//! From a student's files to a function that can be called.

mod build;
pub mod callbacks;
mod declared;
mod files;
mod headers_above;
mod hosts;
pub mod interface;
mod load;
pub mod own_node;
mod own_types;
mod process_host;
mod pruning;
mod rehearsal;
pub mod sample;
pub mod select;
mod solution;
mod spares;
mod trial;

pub use build::{BuildPlan, Line};
pub use files::{Selection, Submission, is_clutter};
pub use load::{Loading, Rejection, Remarks, load, plan, try_out};
pub use own_types::call_for;
pub use solution::Solution;
pub use trial::TrialHost;
