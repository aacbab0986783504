//! How a course's own handout differs from an exercise's defaults.

use clap::ValueEnum;
use serde::Deserialize;

use super::call::WrittenCall;

#[derive(Debug, Clone, Default)]
pub struct Handout {
    /// Another name for the function, with the default signature.
    pub function: Option<String>,
    pub call: Option<WrittenCall>,
    pub conventions: Vec<Convention>,
    pub assumptions: Vec<Assumption>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Convention {
    /// A search returns whether the key is there
    FoundBool,
    /// A search returns an optional index
    FoundOption,
    /// A distance is not squared
    Distance,
    /// A transform has a minus sign in its exponent
    NegativeSign,
    /// Python receives numpy arrays
    Numpy,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Assumption {
    /// Keys and points do not repeat
    Distinct,
    /// Sequences have at least one item
    NonEmpty,
    /// Lengths are powers of two
    PowerOfTwo,
    /// Both operands have the same length
    EqualLengths,
    /// The modulus is at least 2
    ModulusAboveOne,
    /// Keys come in random order, so the bound holds on average only
    RandomOrder,
}

/// The name of a value as it is written in a flag or a key.
pub fn spelling(value: &impl ValueEnum) -> String {
    value.to_possible_value().map(|name| name.get_name().to_owned()).unwrap_or_default()
}

/// The one-line description of a value.
pub fn meaning(value: &impl ValueEnum) -> String {
    value.to_possible_value().and_then(|name| name.get_help().map(ToString::to_string)).unwrap_or_default()
}
