//! Domains: what a type means, and so which of its values are awkward. Each is one file, and one line of `ALL`.

mod graph;
mod grid;
mod intervals;
mod list;
pub mod numbers;
mod points;
mod ranges;
mod single;
mod text;
mod tree;

use std::fmt;

use itertools::Itertools;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

pub use numbers::Pattern;
pub use ranges::{FieldRange, Ranges, USUAL_INNER_LENGTHS};

use crate::model::types::Type;
use crate::model::value::Value;
use numbers::Numbers;

pub type Rng = rand_chacha::ChaCha8Rng;

/// An argument that names no domain gets the first implied one that suits its type.
pub const ALL: &[&Domain] = &[
    &graph::DOMAIN,
    &intervals::DOMAIN,
    &grid::DOMAIN,
    &points::DOMAIN,
    &text::DOMAIN,
    &tree::DOMAIN,
    &list::DOMAIN,
    &single::DOMAIN,
];

pub struct Domain {
    pub name: &'static str,
    /// The types that it gives a meaning to, in words and as a test.
    pub is_for: &'static str,
    pub suits: fn(&Type) -> bool,
    /// Whether an argument has it without saying so.
    pub is_implied: bool,
    /// Makes a value in one of the patterns that all domains share.
    pub generate: fn(&mut Draw, Pattern) -> Value,
    pub own_shapes: &'static [(&'static str, Generator)],
    /// The families of an exercise that lists none.
    pub usual_families: &'static [UsualFamily],
    /// Whether a value's items must all differ.
    pub is_distinct: bool,
    /// Whether the logarithm of one size stands for that of any, as log V does for log E.
    pub has_one_logarithm: bool,
    /// For shrinking: the value with only the items at some positions.
    pub keeping: fn(&Value, &dyn Fn(usize) -> bool) -> Value,
}

pub type Generator = fn(&mut Draw) -> Value;

pub struct UsualFamily {
    pub name: &'static str,
    pub about: &'static str,
    pub shapes: &'static [Shape],
}

/// What to make a value of.
pub struct Draw<'a> {
    pub rng: &'a mut Rng,
    pub kind: &'a Type,
    pub ranges: &'a Ranges,
    /// How many items a sequence gets. For a single value, the size of the input.
    pub length: usize,
    pub inner: InnerLengths,
    /// The first argument's numbers, which some shapes pick from.
    pub keys: &'a [i64],
    pub is_distinct: bool,
    pub is_ascending: bool,
}

/// How long the items of a list of lists or of strings are.
#[derive(Debug, Clone, Copy)]
pub enum InnerLengths {
    /// Anything that the ranges allow.
    Any,
    Each(usize),
    Total(usize),
}

impl Draw<'_> {
    pub fn numbers(&mut self) -> Numbers<'_> {
        let (min, max) = self.ranges.inside(self.kind, self.ranges.numbers);
        Numbers { rng: self.rng, min, max, keys: self.keys }
    }

    /// Lists whole-number fields as the items of a list, with any further fields drawn at random.
    fn items_starting_with<const N: usize>(&mut self, rows: Vec<[i64; N]>) -> Value {
        let item = self.kind.item().expect("a domain of lists");
        let complete = |row: [i64; N]| {
            let rest = self.ranges.draw(item, Pattern::Random, self.length, self.rng).items().into_iter().skip(N);
            Value::tuple(row.map(Value::Int).into_iter().take(item.fields().len()).chain(rest).collect())
        };
        Value::List(rows.into_iter().map(complete).collect())
    }
}

impl Domain {
    pub fn implied_by(kind: &Type) -> &'static Domain {
        ALL.iter().find(|domain| domain.is_implied && (domain.suits)(kind)).unwrap_or(&&single::DOMAIN)
    }

    pub fn has_shape(&self, shape: Shape, kind: &Type) -> bool {
        match shape {
            Shape::Shared(pattern) => kind.is_sequence() || !pattern.needs_a_sequence(),
            Shape::Own(name) => self.own_shapes.iter().any(|(own, _)| *own == name),
        }
    }

    /// A value within the ranges.
    pub fn make(&self, shape: Shape, draw: &mut Draw) -> Value {
        let own = self.own_shapes.iter().find(|(name, _)| shape == Shape::Own(name));
        let value = match (shape, own) {
            (Shape::Shared(pattern), _) => (self.generate)(draw, pattern),
            (_, Some((_, generate))) => generate(draw),
            (_, None) => (self.generate)(draw, Pattern::Random),
        };
        draw.ranges.fitted(draw.kind, value)
    }
}

impl fmt::Debug for Domain {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name)
    }
}

impl<'de> Deserialize<'de> for &'static Domain {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let name = String::deserialize(from)?;
        let found = ALL.iter().copied().find(|domain| domain.name == name);
        found.ok_or_else(|| unknown(&name, ALL.iter().map(|domain| domain.name.to_owned())))
    }
}

/// How a family's values look: a pattern that all domains share, or one domain's own.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Shared(Pattern),
    Own(&'static str),
}

impl Shape {
    pub fn all() -> impl Iterator<Item = Shape> {
        let own = ALL.iter().flat_map(|domain| domain.own_shapes).map(|(name, _)| *name).unique().map(Shape::Own);
        <Pattern as clap::ValueEnum>::value_variants().iter().copied().map(Shape::Shared).chain(own)
    }

    pub fn is(self, test: fn(Pattern) -> bool) -> bool {
        matches!(self, Shape::Shared(pattern) if test(pattern))
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Shape::Shared(pattern) => {
                out.write_str(clap::ValueEnum::to_possible_value(pattern).ok_or(fmt::Error)?.get_name())
            }
            Shape::Own(name) => out.write_str(name),
        }
    }
}

impl Serialize for Shape {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Shape {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Shape, D::Error> {
        let name = String::deserialize(from)?;
        let found = Shape::all().find(|shape| shape.to_string() == name);
        found.ok_or_else(|| unknown(&name, Shape::all().map(|shape| shape.to_string())))
    }
}

/// In serde's own words, which `toml_file` turns into advice.
fn unknown<E: serde::de::Error>(name: &str, known: impl Iterator<Item = String>) -> E {
    E::custom(format!("unknown variant `{name}`, expected one of `{}`", known.format("`, `")))
}
