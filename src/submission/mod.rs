//! A submission: its files.

mod files;

pub use files::{Selection, Submission, is_clutter};
