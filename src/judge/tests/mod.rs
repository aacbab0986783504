//! The checks, run against a fake submission whose cost is a formula.

mod answers;
mod calibration;
mod fake;
mod growth;
