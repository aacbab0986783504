//! Other forms that a handout may give to an argument or an answer.

use clap::ValueEnum;
use schemars::JsonSchema;
use serde::Deserialize;

use super::Exercise;
use super::signature::{Checker, Order, Role};
use crate::model::types::Type;

/// The least number that students use for infinity.
pub const LEAST_HUGE: f64 = 999.0;

/// Whether a word says that a vertex cannot be reached.
pub fn is_infinite(word: &str) -> bool {
    ["inf", "infinity", "unreachable"].iter().any(|own| word.eq_ignore_ascii_case(own))
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize, ValueEnum, JsonSchema)]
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
    /// A rank counts from 0
    RankFromZero,
    /// The answer is -1 where there is none
    MinusOne,
    /// The answer is only the sum
    SumOnly,
    /// A slice's `hi` is its last index
    ClosedRange,
    /// The answer is the two points
    PairOfPoints,
    /// Digits and coefficients run from the highest down
    HighFirst,
    /// There is no modulus, and the numbers are small
    NoModulus,
    /// A selection leaves the k-th key at its place in the list
    LeftInPlace,
    /// A vertex that cannot be reached is at an infinite distance, or a huge one
    Infinity,
    /// A search returns a position that counts from 1
    PositionFromOne,
    /// The answer is the key at a peak, not its position
    PeakKey,
    /// The answer is only the distance to the last vertex
    OneTarget,
    /// A search that misses returns n, -999, or -1 minus the index where the key would go
    MissOutside,
    /// A search returns the key that it found, or none
    FoundKey,
    /// The answer is the numbers of the slice
    SliceItself,
    /// A slice is given by its start and its length
    SliceLength,
    /// The corners come in any order
    AnyOrder,
    /// The pegs have other numbers, and the tower may end on either free one
    OtherPegs,
}

impl Convention {
    pub fn applies_to(self, exercise: &Exercise) -> bool {
        let (checker, arguments) = (&exercise.answer.checker, &exercise.arguments);
        let is_optional = matches!(&exercise.answer.kind, Type::Option(value) if value.is_whole());
        match self {
            Convention::FoundBool => *checker == Checker::AnyIndex || is_optional,
            Convention::FoundOption => exercise.answers_an_index() || is_optional,
            Convention::PositionFromOne => exercise.answers_an_index(),
            Convention::MissOutside => {
                exercise.answers_an_index() && matches!(&arguments[..], [keys, _] if keys.ascending)
            }
            Convention::FoundKey => *checker == Checker::AnyIndex,
            Convention::AnyOrder => exercise.answer.order == Order::AnyRotation && !exercise.answer.kind.has_reals(),
            Convention::OtherPegs => *checker == Checker::DiscMoves,
            Convention::Distance | Convention::PairOfPoints => *checker == Checker::SquaredDistance,
            Convention::NegativeSign => exercise.answer.kind.is_complexes(),
            Convention::Numpy => true,
            Convention::RankFromZero => arguments.iter().any(|argument| argument.role == Some(Role::Rank)),
            Convention::LeftInPlace => Convention::RankFromZero.applies_to(exercise) && arguments[0].mutable,
            Convention::MinusOne => is_optional || exercise.takes_a_tree() && exercise.answer.kind == Type::Bool,
            Convention::SumOnly | Convention::ClosedRange | Convention::SliceItself | Convention::SliceLength => {
                *checker == Checker::AnyBestSlice
            }
            Convention::HighFirst => {
                *checker == Checker::IgnoreHighZeros
                    || arguments.iter().any(|argument| argument.role == Some(Role::Coefficients))
            }
            Convention::PeakKey => *checker == Checker::AnyPeak,
            Convention::Infinity | Convention::OneTarget => {
                exercise.weighted_edges().is_some() && exercise.answer.kind.is_ints()
            }
            Convention::NoModulus => !exercise.without_modulus.is_empty(),
        }
    }

    /// Whether it says what an answer means, and not only how values are held.
    pub fn is_about_meaning(self) -> bool {
        self != Convention::Numpy
    }

    /// Whether it changes what is passed or sent back, and not only how the result is read.
    pub fn changes_the_arguments(self) -> bool {
        use Convention::*;
        matches!(self, Numpy | RankFromZero | HighFirst | NoModulus | LeftInPlace | OneTarget)
    }

    /// Whether the result has another type under it. A handout can have one such.
    pub fn changes_the_result(self) -> bool {
        use Convention::*;
        let keeps_the_type =
            [NegativeSign, ClosedRange, SliceLength, Infinity, PositionFromOne, MissOutside, AnyOrder, OtherPegs];
        !self.changes_the_arguments() && !keeps_the_type.contains(&self)
    }

    /// The result's type, where it has another shape than the exercise's.
    pub fn answer_type(self, exercise: &Exercise) -> Option<Type> {
        match self {
            Convention::MinusOne | Convention::SumOnly | Convention::PeakKey | Convention::OneTarget => Some(Type::Int),
            Convention::FoundBool if exercise.answer.kind.is_composed() => Some(Type::Bool),
            Convention::PairOfPoints => Some(Type::points()),
            Convention::FoundKey => Some(Type::Option(Box::new(Type::Int))),
            Convention::SliceItself => Some(Type::ints()),
            _ => None,
        }
    }
}
