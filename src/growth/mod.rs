//! Does a cost grow within a bound? Pure functions of measured points; `docs/method.md` gives the reasons.

mod bound;
mod class;
mod curve;
mod decide;
mod estimate;
mod logarithm;
mod next_power;
mod separation;
pub mod table;
mod thresholds;

pub use bound::Bound;
pub use class::{EXPONENTIAL, classify};
pub use curve::{Curve, Point, SizeCosts};
pub use decide::{Assessment, Decision, Test};
pub use estimate::{Estimate, Trend, roughness};
pub use separation::separates;
pub use thresholds::FEWEST_SIZES;

#[cfg(test)]
mod simulation;
