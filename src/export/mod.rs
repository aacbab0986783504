//! Packing an assignment for students, or for a platform.

pub mod assignment;
pub mod bundle;
pub mod grader;
pub mod kit;
pub mod platforms;
