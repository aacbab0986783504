//! Hints for the usual mistakes, and when each applies.

use schemars::JsonSchema;
use serde::Deserialize;

use super::toml_file::{OneOrMany, one_or_many};

/// A hint is given when all of its conditions hold. The first such hint wins.
#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Hint {
    #[serde(deserialize_with = "one_or_many")]
    #[schemars(with = "OneOrMany<String>")]
    pub verdict: Vec<String>,
    /// Any of these is the family that is too slow.
    #[serde(default, deserialize_with = "one_or_many")]
    #[schemars(with = "OneOrMany<String>")]
    pub family: Vec<String>,
    /// The range that the measured exponent lies in.
    pub exponent: Option<(f64, f64)>,
    /// A trait of the smallest failing input.
    pub input: Option<Trait>,
    pub text: String,
    /// The text in French.
    pub fr: Option<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Trait {
    /// n is 0.
    Empty,
    Duplicates,
    /// A number does not fit in 31 bits.
    LargeValues,
    /// n is above 1 and no power of two.
    UnevenSize,
    UnequalLengths,
}
