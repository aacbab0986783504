//! Hints for the usual mistakes, and when each applies.

use serde::Deserialize;

use super::toml_file::one_or_many;

/// A hint is given when all of its conditions hold. The first such hint wins.
#[derive(Debug, Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Hint {
    #[serde(deserialize_with = "one_or_many")]
    pub verdict: Vec<String>,
    /// Any of these is the family that is too slow.
    #[serde(default, deserialize_with = "one_or_many")]
    pub family: Vec<String>,
    /// The range that the measured exponent lies in.
    pub exponent: Option<(f64, f64)>,
    /// A trait of the smallest failing input.
    pub input: Option<Trait>,
    pub text: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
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
