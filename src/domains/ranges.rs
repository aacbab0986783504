//! The range of each number inside a value: checking it, keeping to it, and drawing from it.

use rand::RngExt;

use super::Rng;
use super::numbers::{Numbers, Pattern};
use crate::model::interval::Interval;
use crate::model::types::{Field, Type};
use crate::model::value::Value;

type Range = (i64, i64);

/// The lengths that are drawn for a list or a string inside another value, unless the exercise says.
pub const USUAL_INNER_LENGTHS: Range = (0, 4);

#[derive(Debug, Clone)]
pub struct Ranges {
    /// For every number that is in no field with a range of its own.
    pub numbers: Range,
    pub fields: Vec<FieldRange>,
    pub letter_count: i64,
    pub largest_size: i64,
    /// Of each list or string inside the value.
    pub inner_lengths: Option<Range>,
}

#[derive(Debug, Clone)]
pub struct FieldRange {
    pub name: String,
    /// It names only fields that come before this one.
    pub interval: Interval,
    /// What a handout narrows it to.
    pub within: Range,
}

impl FieldRange {
    /// `None` if it depends on another field.
    pub fn constant_range(&self) -> Option<Range> {
        self.interval.as_constants().map(|(min, max)| (min.max(self.within.0), max.min(self.within.1)))
    }
}

impl Ranges {
    /// The range of the numbers that cases hold for a type, given the range around it.
    pub fn inside(&self, kind: &Type, (min, max): Range) -> Range {
        match kind {
            Type::Bool => (0, 1),
            Type::String => (0, self.letter_count - 1),
            Type::Size => (min.clamp(0, self.largest_size), max.clamp(0, self.largest_size)),
            Type::List(item) => self.inside(item, (min, max)),
            _ => (min, max),
        }
    }

    /// The range of the field that follows these values.
    pub fn of_next_field(&self, fields: &[Field], before: &[Value], around: Range) -> Range {
        let field = &fields[before.len()];
        let Some(own) = self.fields.iter().find(|own| own.name == field.name) else {
            return self.inside(&field.kind, around);
        };
        let value_of = |name: &str| {
            fields
                .iter()
                .zip(before)
                .find(|(field, _)| field.name == name)
                .and_then(|(_, value)| value.as_int())
                .unwrap_or(0)
        };
        let min = own.interval.min.evaluate(value_of).max(own.within.0);
        self.inside(&field.kind, (min, own.interval.max.evaluate(value_of).min(own.within.1).max(min)))
    }

    pub fn holds(&self, kind: &Type, value: &Value) -> bool {
        self.holds_in(kind, value, self.numbers, false)
    }

    /// For one of a list's items.
    pub fn holds_item(&self, kind: &Type, value: &Value) -> bool {
        self.holds_in(kind, value, self.numbers, true)
    }

    fn holds_in(&self, kind: &Type, value: &Value, range: Range, is_inner: bool) -> bool {
        let length = value.length().unwrap_or(0) as i64;
        let is_limited = is_inner && kind.is_sequence();
        if is_limited && self.inner_lengths.is_some_and(|(least, most)| !(least..=most).contains(&length)) {
            return false;
        }
        match kind {
            Type::Option(inner) => *value == Value::Nothing || self.holds_in(inner, value, range, true),
            Type::List(item) if !item.is_scalar() => {
                value.items().iter().all(|each| self.holds_in(item, each, range, true))
            }
            Type::Tuple(fields) | Type::Record(_, fields) => {
                let parts = value.items();
                let holds_at = |at: usize| {
                    self.holds_in(&fields[at].kind, &parts[at], self.of_next_field(fields, &parts[..at], range), true)
                };
                parts.len() == fields.len() && (0..fields.len()).all(holds_at)
            }
            _ => {
                let (min, max) = self.inside(kind, range);
                value.flat_ints().iter().all(|number| (min..=max).contains(number))
            }
        }
    }

    /// The value with each number moved into its range.
    pub fn fitted(&self, kind: &Type, value: Value) -> Value {
        self.fitted_in(kind, value, self.numbers)
    }

    fn fitted_in(&self, kind: &Type, value: Value, range: Range) -> Value {
        match (kind, value) {
            (_, Value::Nothing) => Value::Nothing,
            (Type::Option(inner), value) => self.fitted_in(inner, value, range),
            (Type::List(item), Value::List(items)) => {
                Value::list_of(item, items.into_iter().map(|each| self.fitted_in(item, each, range)).collect())
            }
            (Type::Tuple(fields) | Type::Record(_, fields), value) => {
                let mut parts = Vec::with_capacity(fields.len());
                for (part, field) in value.items().into_iter().zip(fields) {
                    parts.push(self.fitted_in(&field.kind, part, self.of_next_field(fields, &parts, range)));
                }
                Value::tuple(parts)
            }
            (_, value) => {
                let (min, max) = self.inside(kind, range);
                value.map_ints(&mut |number| number.clamp(min, max))
            }
        }
    }

    /// A value whose numbers all follow one pattern. `size` is the input's.
    pub fn draw(&self, kind: &Type, pattern: Pattern, size: usize, rng: &mut Rng) -> Value {
        self.draw_in(kind, pattern, size, rng, self.numbers)
    }

    fn draw_in(&self, kind: &Type, pattern: Pattern, size: usize, rng: &mut Rng, range: Range) -> Value {
        match kind {
            Type::Option(_) if pattern == Pattern::Min || rng.random_ratio(1, 4) => Value::Nothing,
            Type::Option(inner) => self.draw_in(inner, pattern, size, rng, range),
            Type::List(_) | Type::String => {
                let (least, most) = self.inner_lengths.unwrap_or(USUAL_INNER_LENGTHS);
                let (item, range) = (kind.item().unwrap_or(&Type::Int), self.inside(kind, range));
                let items = (0..rng.random_range(least..=most)).map(|_| self.draw_in(item, pattern, size, rng, range));
                Value::list_of(item, items.collect())
            }
            Type::Tuple(fields) | Type::Record(_, fields) => {
                let mut parts = Vec::with_capacity(fields.len());
                for field in fields {
                    parts.push(self.draw_in(
                        &field.kind,
                        pattern,
                        size,
                        rng,
                        self.of_next_field(fields, &parts, range),
                    ));
                }
                Value::tuple(parts)
            }
            _ => {
                let (min, max) = self.inside(kind, range);
                let mut numbers = Numbers { rng, min, max, keys: &[] };
                // Clamping small numbers into a range that starts at zero would put half of them there.
                let number = match pattern {
                    Pattern::Small if min >= 0 => numbers.between(min, min + size as i64 + 2),
                    _ => numbers.one(pattern, size as u64),
                };
                if *kind == Type::Real { Value::Real(number as f64) } else { Value::Int(number) }
            }
        }
    }
}
