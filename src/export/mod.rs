//! Packing an assignment for students, or for a platform.

pub mod assignment;
pub mod autolab;
pub mod bundle;
pub mod grader;
pub mod kit;
pub mod needs;
pub mod prairielearn;
pub mod setup;
pub mod vpl;
