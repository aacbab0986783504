//! Input families: named recipes for an input of any size.

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::own_file::OwnFile;
use super::toml_file::{OneOrMany, one_or_many};
use crate::growth::Bound;
use crate::model::formula::Formula;
use crate::model::kind::Kind;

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

/// How two sequences' lengths relate.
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

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Shape {
    Random,
    /// Random, and near zero.
    Small,
    /// Random, in the upper half of the range.
    Large,
    Min,
    Max,
    /// Each number at or next to an end of the range, or zero.
    Extremes,
    Zeros,

    Sorted,
    Reversed,
    NearlySorted,
    OrganPipe,
    Sawtooth,
    Equal,
    FewDistinct,
    Sparse,
    Alternating,
    /// A one, then zeros; the identity matrix.
    Unit,
    /// In the order that builds a balanced search tree.
    Balanced,

    Middle,
    NearMiddle,
    /// Picked from, or placed relative to, the first argument.
    Present,
    Absent,
    First,
    Last,
    Below,
    Above,

    Flat,
    Tall,
    Horizontal,
    Vertical,
    Diagonal,
    TwoColumns,
    Grid,
    /// Well spread, but for one close pair that straddles the median x.
    Straddling,
    /// One close pair straddles the median x, and every other point lies between the two in y.
    Crowded,
}

impl Shape {
    pub fn name(self) -> String {
        serde_json::to_value(self).ok().and_then(|name| name.as_str().map(str::to_owned)).unwrap_or_default()
    }

    /// Whether an argument of this type can be given the shape.
    pub fn fits(self, kind: Kind, is_first_argument: bool) -> bool {
        use Shape::*;
        match self {
            Random | Small | Large | Min | Max | Extremes | Zeros | Middle | NearMiddle => true,
            Sorted | Reversed | NearlySorted | OrganPipe | Sawtooth | Equal | FewDistinct | Sparse | Alternating
            | Unit | Balanced => !kind.is_scalar(),
            Present | Absent | First | Last | Below | Above => !is_first_argument,
            Flat | Tall | Horizontal | Vertical | Diagonal | TwoColumns | Grid | Straddling | Crowded => {
                kind == Kind::Points
            }
        }
    }

    /// Whether it puts items in an order, whatever they are.
    pub fn is_arrangement(self) -> bool {
        self == Shape::Balanced || self.is_ordered() && self != Shape::Alternating
    }

    /// Whether the order of the items is the point of the shape.
    pub fn is_ordered(self) -> bool {
        use Shape::*;
        matches!(self, Sorted | Reversed | NearlySorted | OrganPipe | Sawtooth | Alternating)
    }

    /// Whether repeated items are the point of the shape.
    pub fn repeats(self) -> bool {
        use Shape::*;
        matches!(self, Equal | FewDistinct | Sparse | Alternating | Unit | Min | Max | Zeros)
    }
}
