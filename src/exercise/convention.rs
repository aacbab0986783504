//! Other forms that a handout may give to an argument or an answer.

use clap::ValueEnum;
use schemars::JsonSchema;
use serde::Deserialize;

use super::Exercise;
use super::signature::Checker;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Deserialize, ValueEnum, JsonSchema)]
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

impl Convention {
    pub fn applies_to(self, exercise: &Exercise) -> bool {
        match self {
            Convention::FoundBool | Convention::FoundOption => exercise.answer.checker == Checker::AnyIndex,
            Convention::Distance => exercise.answer.checker == Checker::SquaredDistance,
            Convention::NegativeSign => exercise.answer.kind.is_complexes(),
            Convention::Numpy => true,
        }
    }
}
