//! The method that an exercise names, and what an assignment may demand of a method.

use clap::ValueEnum;
use schemars::JsonSchema;
use serde::Deserialize;

use crate::growth::Bound;

/// What the named method looks like. `comparisons` decides if it is given, and otherwise the calls do.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct NamedMethod {
    /// To complete "It is ...", such as "a merge sort".
    pub name: String,
    /// What it does with the keys in its first argument.
    pub comparisons: Option<Comparing>,
    /// The a of T(n) = a T(n/b) + work.
    pub calls: Option<u32>,
    /// The b.
    #[serde(default = "halves")]
    pub divisor: u32,
    pub work: Option<Bound>,
    /// Whether no other method meets the bound, so that the cost shows it in a version without recursion.
    #[serde(default)]
    pub shown_by_cost: bool,
}

fn halves() -> u32 {
    2
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Comparing {
    Merge,
    Partition,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Deserialize, ValueEnum, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Requirement {
    /// Use recursion, so that calls nest deeper as n grows
    Recursion,
    /// Solve the problem by recursive calls on constant fractions of it
    DivideAndConquer,
    /// Use no recursion
    NoRecursion,
    /// Use no loops, and in Python no comprehensions
    NoLoops,
    /// Use the method that the statement names
    NamedMethod,
}

impl NamedMethod {
    pub fn check(&self, has_keys: bool) -> Result<(), String> {
        match self {
            NamedMethod { comparisons: None, calls: None, .. } => Err("a method needs `comparisons` or `calls`".into()),
            NamedMethod { calls: Some(0), .. } | NamedMethod { divisor: 0 | 1, .. } => {
                Err("`calls` is at least 1, and `divisor` at least 2".into())
            }
            NamedMethod { comparisons: Some(_), .. } if !has_keys => {
                Err("`comparisons` needs `ints` as the first argument, and only numbers after it".into())
            }
            _ => Ok(()),
        }
    }
}
