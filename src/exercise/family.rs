//! Input families: named recipes for an input of any size.

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::own_file::OwnFile;
use super::path::Path;
use super::toml_file::{OneOrMany, one_or_many};
use crate::domains::Shape;
use crate::growth::Bound;
use crate::model::formula::Formula;

/// The name of the inputs that are built against a submission's own pivot rule.
pub const PIVOT_ADVERSARIES: &str = "adversary";

#[derive(Debug, Clone, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Family {
    pub name: String,
    /// Completes "on ...", for reports.
    #[serde(default)]
    pub about: String,
    #[serde(default)]
    pub group: Group,
    /// Shapes by argument name; `random` where absent. Answers are checked on
    /// every combination, and growth is measured on the first.
    #[serde(default)]
    pub shapes: IndexMap<String, Shapes>,
    #[serde(default = "equal_lengths", deserialize_with = "one_or_many")]
    #[schemars(with = "OneOrMany<Lengths>")]
    pub lengths: Vec<Lengths>,
    /// How each named size grows, as a formula in t; t itself where absent.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub path: IndexMap<String, WrittenSize>,
    /// What follows from the path, in an exercise that names its sizes.
    #[serde(skip)]
    pub along: Option<Path>,
    /// Whether the statement's largest size is tried on it, and not on the first random family.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub at_largest: bool,
    /// The sizes that growth is measured at; it is not measured when absent.
    pub ladder: Option<Ladder>,
    /// A program that prints the inputs, in place of shapes.
    #[serde(skip_serializing)]
    pub generator: Option<OwnFile>,
    /// Its own bound, where that differs from the exercise's.
    pub bound: Option<Bound>,
    /// The largest size that it is measured at.
    pub most: Option<u64>,
    /// The most that callbacks may count, as a formula in n.
    #[schemars(with = "Option<String>")]
    pub ceiling: Option<Ceiling>,
    /// Whether kits leave it out.
    #[serde(default, skip_serializing)]
    pub hidden: bool,
}

#[derive(Debug, Clone, Deserialize, Serialize, JsonSchema)]
#[serde(untagged, expecting = "a size is a whole number, or a formula in t within quotes")]
pub enum WrittenSize {
    Constant(u32),
    Formula(String),
}

impl std::fmt::Display for WrittenSize {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            WrittenSize::Constant(size) => write!(out, "{size}"),
            WrittenSize::Formula(text) => out.write_str(text),
        }
    }
}

impl Family {
    /// With every key at its default.
    pub fn named(name: &str) -> Family {
        toml::Table::from_iter([("name".to_owned(), name.into())]).try_into().expect("only the name is required")
    }

    /// Where it may differ from the exercise's.
    pub fn own_bound(&self) -> Option<Bound> {
        self.bound.or(self.along.as_ref().map(|path| path.bound))
    }
}

#[derive(Debug, Clone, Deserialize, Serialize)]
#[serde(try_from = "String", into = "String")]
pub struct Ceiling {
    pub formula: Formula,
    written: String,
}

impl TryFrom<String> for Ceiling {
    type Error = String;

    fn try_from(written: String) -> Result<Self, String> {
        Ok(Ceiling { formula: written.parse()?, written })
    }
}

impl From<Ceiling> for String {
    fn from(ceiling: Ceiling) -> String {
        ceiling.written
    }
}

fn equal_lengths() -> Vec<Lengths> {
    vec![Lengths::Equal]
}

#[derive(Debug, Clone, Deserialize, Serialize, JsonSchema)]
pub struct Shapes(
    #[serde(deserialize_with = "one_or_many")]
    #[schemars(with = "OneOrMany<Shape>")]
    pub Vec<Shape>,
);

/// The groups of cases that earn partial credit.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Group {
    Tiny,
    Random,
    #[default]
    Adversarial,
}

/// How two sequences' lengths relate, or the named sizes. For those, `equal` follows the family's path.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Lengths {
    Equal,
    /// The second is three quarters of the first.
    Unequal,
    /// Either one is shorter, by any amount.
    Any,
    /// Either one has a single item.
    One,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Ladder {
    Powers,
    /// One less than each power of two.
    Odd,
    /// A little under each power of two, anew for each repeat, so that a
    /// generator with a fixed seed does not make the same choices every time.
    Jittered,
    /// The powers of three.
    Thirds,
}
