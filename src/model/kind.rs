//! The types of arguments and answers.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    Int,
    Size,
    Ints,
    Matrix,
    Points,
    Complexes,
    /// A non-negative integer of any length. Cases hold its decimal digits.
    Natural,
    /// For an answer only.
    Bool,
    Real,
    Reals,
    /// Cases hold each letter's position in the alphabet.
    String,
    /// A binary search tree, for an argument only. Cases hold its keys, in the order of their insertion.
    Tree,
    /// Rows of one length, for an answer only.
    Table,
    RealTable,
    /// The callbacks with one and with two arguments.
    #[serde(skip)]
    Unary,
    #[serde(skip)]
    Binary,
}

impl Kind {
    pub fn is_scalar(self) -> bool {
        matches!(self, Kind::Int | Kind::Size | Kind::Bool | Kind::Real) || self.is_callback()
    }

    pub fn is_callback(self) -> bool {
        matches!(self, Kind::Unary | Kind::Binary)
    }

    pub fn is_real(self) -> bool {
        matches!(self, Kind::Real | Kind::Reals | Kind::Complexes | Kind::RealTable)
    }

    pub fn has_rows(self) -> bool {
        matches!(self, Kind::Matrix | Kind::Points | Kind::Complexes | Kind::Table | Kind::RealTable)
    }

    /// Whether a shared library, the line protocol and standard input can carry it.
    pub fn is_portable(self) -> bool {
        matches!(
            self,
            Kind::Int | Kind::Size | Kind::Ints | Kind::Matrix | Kind::Points | Kind::Complexes | Kind::Natural
        )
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
            Kind::Bool => "bool",
            Kind::Real => "real",
            Kind::Reals => "reals",
            Kind::String => "string",
            Kind::Tree => "tree",
            Kind::Table => "table",
            Kind::RealTable => "real-table",
            Kind::Unary => "unary",
            Kind::Binary => "binary",
        }
    }
}
