//! An exercise's arguments and answer.

use std::sync::Arc;

use schemars::JsonSchema;
use serde::de::IntoDeserializer;
use serde::{Deserialize, Deserializer};

use super::own_file::OwnFile;
use crate::model::expression::Expr;
use crate::model::kind::Kind;
use crate::model::value::Value;

/// Unless an argument says otherwise.
pub const LARGEST_NUMBER: i64 = 1_000_000_000;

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
    /// For a sequence that stays short, where a number named `n` is the size.
    pub max_length: Option<usize>,
    #[serde(default)]
    pub ascending: bool,
    pub role: Option<Role>,
    /// The numbers that exhaustive cases are made of.
    pub tiny: Option<Vec<i64>>,
    /// A string's letters, in ASCII.
    #[serde(default = "usual_alphabet")]
    pub alphabet: String,
    /// The valid strings are those made of one choice from each list, in order.
    #[serde(default)]
    pub forms: Vec<Vec<String>>,
    /// Whether the grader keeps it for the callbacks, and passes only n.
    #[serde(default)]
    pub held: bool,
    /// Every string that `forms` gives, as cases hold it, in order.
    #[serde(skip)]
    pub listed: Option<Arc<[Vec<i64>]>>,
}

impl Argument {
    /// Whether it is a sequence whose length goes with n.
    pub fn grows(&self) -> bool {
        !self.kind.is_scalar() && self.max_length.is_none()
    }

    /// A string as cases hold it, if the alphabet has its letters.
    pub fn spelled(&self, text: &str) -> Option<Vec<i64>> {
        text.chars().map(|letter| self.alphabet.find(letter).map(|at| at as i64)).collect()
    }

    /// A case's value as the statement speaks of it.
    pub fn shown(&self, value: &Value) -> Value {
        let letter = |at: i64| self.alphabet.as_bytes().get(at as usize).map(|&byte| char::from(byte));
        match self.kind {
            Kind::Natural => Value::from_digits(&value.flat_ints()),
            Kind::String => Value::Text(value.flat_ints().into_iter().filter_map(letter).collect()),
            _ => value.clone(),
        }
    }

    /// The kind of the values that cases hold.
    pub fn stored_kind(&self) -> Kind {
        if matches!(self.kind, Kind::Natural | Kind::String | Kind::Tree) { Kind::Ints } else { self.kind }
    }
}

fn usual_alphabet() -> String {
    ('a'..='z').collect()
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
    /// How many keys the memory beside the tapes holds.
    Slots,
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
    /// How many numbers each row of a table has.
    pub columns: Option<Expr>,
    #[serde(default)]
    pub order: Order,
    /// Whether the function returns the number of the tape that holds the answer.
    #[serde(default)]
    pub on_tape: bool,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Order {
    #[default]
    Fixed,
    /// The items or rows may come in any order.
    AnyRows,
    /// So may the pairs within a row, such as a polygon's corners.
    AnyRowsAndPairs,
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
    /// Exact; the moves of a tower of n discs are played to name the first fault.
    DiscMoves,
    /// Exact, or else as the instructor's program says.
    #[serde(skip)]
    Program(OwnFile),
}

impl Answer {
    /// Whether C returns how many items it wrote. A string has its end marked instead.
    pub fn is_counted(&self) -> bool {
        self.max_length.is_some() && self.kind != Kind::String
    }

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
