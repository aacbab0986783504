//! Seeded inputs: what is valid, what to try, and in what order.

pub mod killers;
mod plan;
mod recipe;
pub mod shrink;
mod tiny;
mod valid;

use rand::SeedableRng;
use sha2::{Digest, Sha256};

pub use plan::{Case, large_cases, large_sizes, short_sums, sizes_past_large, small_cases};
pub use recipe::Recipe;
pub use valid::ValidInputs;

pub use crate::domains::Rng;

/// An independent stream for each purpose, so that drawing more for one leaves the others alone.
pub fn stream(seed: u64, purpose: &str) -> Rng {
    Rng::from_seed(Sha256::digest(format!("{seed} {purpose}")).into())
}

#[cfg(test)]
mod tests;
