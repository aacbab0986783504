//! An exercise's arguments and answer.

use serde::{Deserialize, Serialize};

use super::expr::Expr;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Int,
    Size,
    Ints,
    Matrix,
    Points,
    Complexes,
    /// A non-negative integer of any length. Cases hold its decimal digits.
    Natural,
}

impl Kind {
    pub fn is_scalar(self) -> bool {
        matches!(self, Kind::Int | Kind::Size)
    }

    pub fn name(self) -> &'static str {
        match self {
            Kind::Int => "int",
            Kind::Size => "size",
            Kind::Ints => "ints",
            Kind::Matrix => "matrix",
            Kind::Points => "points",
            Kind::Complexes => "complexes",
            Kind::Natural => "natural",
        }
    }
}

#[derive(Debug, Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Argument {
    pub name: String,
    #[serde(rename = "type")]
    pub kind: Kind,
    /// Whether the submission may change it.
    #[serde(default)]
    pub mutable: bool,
    /// The range of a number, or of every number in a sequence.
    pub min: Expr,
    pub max: Expr,
    #[serde(default)]
    pub min_length: usize,
    #[serde(default)]
    pub ascending: bool,
    pub role: Option<Role>,
    /// The numbers that exhaustive cases are made of.
    pub tiny: Option<Vec<i64>>,
}

/// What an argument means, where handouts differ about it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Role {
    /// Items that `distinct` speaks of.
    Keys,
    /// A position counted from 1.
    Rank,
    Modulus,
}

#[derive(Debug, Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Answer {
    #[serde(rename = "type")]
    pub kind: Kind,
    /// Whether the answer is the mutable argument after the call.
    #[serde(default)]
    pub in_place: bool,
    /// How many items a sequence has room for in C.
    pub length: Option<Expr>,
    #[serde(default)]
    pub checker: Checker,
    /// For `approximate`: the error allowed, as a share of the largest expected magnitude.
    pub tolerance: Option<f64>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Checker {
    #[default]
    Exact,
    IgnoreHighZeros,
    /// Any index of the second argument in the first, or -1.
    AnyIndex,
    /// Exact, and open to the `distance` convention.
    SquaredDistance,
    /// Within the tolerance.
    Approximate,
}
