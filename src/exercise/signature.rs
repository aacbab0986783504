//! An exercise's arguments and answer.

use std::sync::Arc;

use indexmap::IndexMap;
use itertools::Itertools;
use schemars::JsonSchema;
use serde::de::{Error as _, IntoDeserializer};
use serde::{Deserialize, Deserializer};

use super::own_file::OwnFile;
use crate::domains::Domain;
use crate::model::expression::Expr;
use crate::model::interval::Interval;
use crate::model::types::{Field, Type};
use crate::model::value::Value;

/// Unless an argument says otherwise.
pub const LARGEST_NUMBER: i64 = 1_000_000_000;

#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Argument {
    pub name: String,
    #[serde(rename = "type")]
    pub kind: Type,
    /// What the type means, which decides the shapes that it can have.
    #[serde(rename = "domain")]
    named_domain: Option<&'static Domain>,
    /// The name of its length, or of its value, where the bound has several sizes.
    pub size: Option<String>,
    /// The name of the length that each of its items has.
    pub inner_size: Option<String>,
    /// The name of the lengths of its items, added up.
    pub total_size: Option<String>,
    /// Whether the submission may change it.
    #[serde(default)]
    pub mutable: bool,
    /// The range of a number, or of every number in a sequence.
    #[serde(default = "usual_min")]
    pub min: Expr,
    #[serde(default = "usual_max")]
    pub max: Expr,
    /// The same in one key, or a range for each field.
    #[serde(default, deserialize_with = "range")]
    pub range: Option<WrittenRange>,
    /// The lengths of the lists and strings inside it, where no size gives them.
    pub inner_length: Option<Interval>,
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

#[derive(Debug, Clone, JsonSchema)]
#[serde(untagged)]
pub enum WrittenRange {
    Whole(Interval),
    ByField(IndexMap<String, Interval>),
}

fn range<'de, D: Deserializer<'de>>(from: D) -> Result<Option<WrittenRange>, D::Error> {
    let range = match toml::Value::deserialize(from)? {
        table @ toml::Value::Table(_) => table.try_into().map(WrittenRange::ByField),
        text => text.try_into().map(WrittenRange::Whole),
    };
    range.map(Some).map_err(|error| D::Error::custom(error.message()))
}

impl Argument {
    pub fn domain(&self) -> &'static Domain {
        self.named_domain.unwrap_or_else(|| Domain::implied_by(&self.kind))
    }

    /// Whether it is a sequence whose length goes with n.
    pub fn grows(&self) -> bool {
        self.kind.is_sequence() && self.max_length.is_none()
    }

    /// Whether it is a number that goes with n.
    pub fn is_size(&self) -> bool {
        self.kind.is_scalar() && (self.name == "n" || self.size.is_some())
    }

    /// Whether it is a number's decimal digits.
    pub fn holds_digits(&self) -> bool {
        let range = (self.min.as_constant(), self.max.as_constant());
        self.kind == Type::Natural || self.kind.is_ints() && range == (Some(0), Some(9))
    }

    pub fn is_opaque(&self) -> bool {
        self.kind.item() == Some(&Type::Item)
    }

    /// Those of every tuple and record in it.
    pub fn field_names(&self) -> Vec<&str> {
        self.kind.parts().into_iter().flat_map(Type::fields).map(|field| field.name.as_str()).unique().collect()
    }

    pub fn check_field(&self, field: &str) -> Result<(), String> {
        match self.field_names() {
            names if names.contains(&field) => Ok(()),
            names if names.is_empty() => Err(format!("`{}` has no fields", self.name)),
            names => Err(format!("`{field}` is no field of `{}`, which has {}", self.name, names.join(", "))),
        }
    }

    pub fn field_ranges(&self) -> impl Iterator<Item = (&str, &Interval)> {
        let by_field = if let Some(WrittenRange::ByField(ranges)) = &self.range { Some(ranges) } else { None };
        by_field.into_iter().flatten().map(|(field, interval)| (field.as_str(), interval))
    }

    pub fn limits_of(&self, field: &str) -> (&Expr, &Expr) {
        self.field_ranges()
            .find(|(own, _)| *own == field)
            .map_or((&self.min, &self.max), |(_, own)| (&own.min, &own.max))
    }

    /// A string as cases hold it, if the alphabet has its letters.
    pub fn spelled(&self, text: &str) -> Option<Vec<i64>> {
        text.chars().map(|letter| self.alphabet.find(letter).map(|at| at as i64)).collect()
    }

    /// A case's value as the statement speaks of it.
    pub fn shown(&self, value: &Value) -> Value {
        let letter = |at: i64| self.alphabet.as_bytes().get(at as usize).map(|&byte| char::from(byte));
        value.map_parts(&self.kind, &|kind, part| match kind {
            Type::Natural => Some(Value::from_digits(&part.flat_ints())),
            Type::String => Some(Value::Text(part.flat_ints().into_iter().filter_map(letter).collect())),
            Type::Bool => Some(Value::Bool(part.as_int() == Some(1))),
            _ => None,
        })
    }

    /// A case's value as a function receives it.
    pub fn passed(&self, value: &Value) -> Value {
        if self.is_opaque() {
            Value::Ints((0..value.length().unwrap_or(0) as i64).collect())
        } else {
            self.shown(value)
        }
    }

    /// The reverse of `shown`. A letter that is not in the alphabet comes out as one that no range holds.
    pub fn stored(&self, shown: &Value) -> Value {
        shown.map_parts(&self.kind, &|_, part| match part {
            Value::Text(text) => Some(Value::Ints(self.spelled(text).unwrap_or(vec![-1; text.chars().count()]))),
            Value::Bool(truth) => Some(Value::Int((*truth).into())),
            _ => None,
        })
    }

    /// The type that an instructor's programs read and print it as. A flat table would lose its rows.
    pub fn line_kind(&self) -> Type {
        self.kind.item().filter(|_| self.kind.is_table()).map_or(self.kind.clone(), |row| Type::list(row.clone()))
    }

    /// The type of the values that cases hold.
    pub fn stored_kind(&self) -> Type {
        stored_kind(&self.kind)
    }
}

fn stored_kind(kind: &Type) -> Type {
    let stored_fields =
        || kind.fields().iter().map(|field| Field { name: field.name.clone(), kind: stored_kind(&field.kind) });
    match kind {
        Type::Natural | Type::String | Type::Tree => Type::ints(),
        Type::Bool => Type::Int,
        Type::List(item) => Type::list(stored_kind(item)),
        Type::Option(value) => Type::Option(Box::new(stored_kind(value))),
        Type::Tuple(_) | Type::Record(..) => Type::Tuple(stored_fields().collect()),
        _ => kind.clone(),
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
    /// Those of a polynomial, with the constant first.
    Coefficients,
    /// How many keys the memory beside the tapes holds.
    Slots,
}

#[derive(Debug, Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Answer {
    #[serde(rename = "type")]
    written_kind: Option<Type>,
    /// Text, where no type is written.
    #[serde(skip, default = "text")]
    pub kind: Type,
    /// Whether the answer is the mutable argument after the call.
    #[serde(default)]
    pub in_place: bool,
    /// Whether it is an index, or -1 where there is none. That allows the convention `found-option`.
    #[serde(default)]
    pub index_or_none: bool,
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
    /// The items form a cycle, which may start at any of them.
    AnyRotation,
}

#[derive(Debug, Clone, Default, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Checker {
    #[default]
    Exact,
    IgnoreHighZeros,
    /// Any index of the second argument in the first, or -1.
    AnyIndex,
    /// Any position in the first argument, a list or a grid, whose number is no less than its neighbours'.
    AnyPeak,
    /// Any `(lo, hi, sum)` of a non-empty slice of the first argument with the expected sum.
    AnyBestSlice,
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

fn text() -> Type {
    Type::String
}

impl Answer {
    pub(super) fn untyped() -> Answer {
        toml::from_str("").expect("no key is required")
    }

    pub(super) fn is_typed(&self) -> bool {
        self.written_kind.is_some()
    }

    pub(super) fn settle_kind(&mut self) {
        self.kind = self.written_kind.clone().unwrap_or_else(text);
    }

    /// Whether C returns how many items it wrote. A string has its end marked instead.
    pub fn is_counted(&self) -> bool {
        self.max_length.is_some() && self.kind.is_packed()
    }

    /// How many items C's `out` holds. Without one, C returns memory of its own.
    pub fn room(&self) -> Option<&Expr> {
        self.length.as_ref().or(self.max_length.as_ref()).filter(|_| !self.kind.is_composed())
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
