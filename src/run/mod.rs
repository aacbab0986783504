//! Running a submission: its files, its language, its process and the meter on it.

pub mod cache;
pub mod host;
pub mod language;
pub mod launcher;
pub mod meter;
pub mod submission;
pub mod toolchain;
