//! The vocabulary that the rest shares. It imports nothing else of ours.

pub mod decimal;
pub mod expression;
pub mod formula;
pub mod interval;
pub mod lines;
mod type_syntax;
mod typed;
pub mod types;
pub mod value;
pub mod verdict;
pub mod width;
pub mod words;
