//! An exercise's arguments and answer.

use schemars::JsonSchema;
use serde::de::IntoDeserializer;
use serde::{Deserialize, Deserializer, Serialize};

use super::defaults::LARGEST_NUMBER;
use super::expr::Expr;
use super::own_file::OwnFile;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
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

#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Argument {
    pub name: String,
    #[serde(rename = "type")]
    pub kind: Kind,
    /// Whether the submission may change it.
    #[serde(default)]
    pub mutable: bool,
    /// The range of a number, or of every number in a sequence.
    #[serde(default = "usual_min")]
    pub min: Expr,
    #[serde(default = "usual_max")]
    pub max: Expr,
    #[serde(default)]
    pub min_length: usize,
    #[serde(default)]
    pub ascending: bool,
    pub role: Option<Role>,
    /// The numbers that exhaustive cases are made of.
    pub tiny: Option<Vec<i64>>,
}

fn usual_min() -> Expr {
    Expr::constant(-LARGEST_NUMBER)
}

fn usual_max() -> Expr {
    Expr::constant(LARGEST_NUMBER)
}

/// What an argument means, where handouts differ about it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Role {
    /// Items that `distinct` speaks of.
    Keys,
    /// A position counted from 1.
    Rank,
    Modulus,
}

#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Answer {
    #[serde(rename = "type")]
    pub kind: Kind,
    /// Whether the answer is the mutable argument after the call.
    #[serde(default)]
    pub in_place: bool,
    /// How many items a sequence has.
    pub length: Option<Expr>,
    /// The most items that it has, where their number varies. C then returns that number.
    pub max_length: Option<Expr>,
    #[serde(default, deserialize_with = "checker")]
    #[schemars(with = "WrittenChecker")]
    pub checker: Checker,
    /// For `approximate`: the error allowed, as a share of the largest expected magnitude.
    pub tolerance: Option<f64>,
}

#[derive(Debug, Clone, Default, PartialEq, Deserialize, JsonSchema)]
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
    /// Exact, or else as the instructor's program says.
    #[serde(skip)]
    Program(OwnFile),
}

impl Answer {
    /// How many items C's `out` holds.
    pub fn room(&self) -> Option<&Expr> {
        self.length.as_ref().or(self.max_length.as_ref())
    }
}

impl Checker {
    pub fn needs_exact_length(&self) -> bool {
        *self != Checker::IgnoreHighZeros
    }
}

/// A built-in way to compare, or the name of a source file.
#[derive(JsonSchema)]
#[serde(untagged)]
#[allow(dead_code, reason = "it only describes the format")]
enum WrittenChecker {
    BuiltIn(Checker),
    Program(#[schemars(pattern(r"\."))] String),
}

fn checker<'de, D: Deserializer<'de>>(from: D) -> Result<Checker, D::Error> {
    let name = String::deserialize(from)?;
    match name.contains('.') {
        true => Ok(Checker::Program(std::path::PathBuf::from(name).into())),
        false => Checker::deserialize(name.into_deserializer()),
    }
}
