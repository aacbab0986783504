//! What a trace shows of an algorithm. It is pure mathematics: the traces come from `judge/probe.rs`.

mod call_tree;
mod comparisons;
mod recursion;
#[cfg(test)]
mod tests;

pub use call_tree::{Call, CallTree};
pub use comparisons::{Comparisons, Pattern};
pub use recursion::{Recursion, Shrinking};
