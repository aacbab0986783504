//! From a student's files to a function that can be called.

mod build;
pub mod callbacks;
mod declared;
mod files;
mod hosts;
pub mod interface;
mod load;
mod process_host;
pub mod select;
mod solution;

pub use build::{BuildPlan, Line};
pub use files::{Selection, Submission, is_clutter};
pub use load::{Loading, Remarks, load, plan, try_out};
pub use solution::Solution;
