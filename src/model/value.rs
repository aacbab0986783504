//! The values that go into a submission and come out of it.

use std::fmt;

use itertools::Itertools;
use num_bigint::BigInt;
use serde::{Deserialize, Serialize, Serializer};

/// A tuple or a record is the list of its fields, and an option is `Nothing` or its value.
#[derive(Debug, Clone, PartialEq, Deserialize)]
#[serde(from = "serde_json::Value")]
pub enum Value {
    Nothing,
    Bool(bool),
    Int(i64),
    Big(BigInt),
    Real(f64),
    Ints(Vec<i64>),
    Reals(Vec<f64>),
    List(Vec<Value>),
    /// A message, or the printed form of something that is no value of ours.
    Text(String),
}

/// One value per argument of an exercise.
pub type Input = Vec<Value>;

impl Value {
    pub fn rows(rows: impl IntoIterator<Item = Vec<i64>>) -> Value {
        Value::List(rows.into_iter().map(Value::Ints).collect())
    }

    pub fn complexes(numbers: impl IntoIterator<Item = (f64, f64)>) -> Value {
        Value::List(numbers.into_iter().map(|(re, im)| Value::Reals(vec![re, im])).collect())
    }

    /// The number that has these decimal digits, least significant first.
    pub fn from_digits(digits: &[i64]) -> Value {
        let digits: Vec<u8> = digits.iter().map(|&digit| digit as u8).collect();
        Value::Big(BigInt::from_radix_le(num_bigint::Sign::Plus, &digits, 10).unwrap_or_default())
    }

    pub fn parse_number(word: &str) -> Option<Value> {
        let whole = word.parse().map(Value::Int).or_else(|_| word.parse().map(Value::Big));
        whole.or_else(|_| word.parse().map(Value::Real)).ok().filter(|_| word.contains(|c: char| c.is_ascii_digit()))
    }

    /// The number of items, for a sequence.
    pub fn length(&self) -> Option<usize> {
        match self {
            Value::Ints(items) => Some(items.len()),
            Value::Reals(items) => Some(items.len()),
            Value::List(items) => Some(items.len()),
            _ => None,
        }
    }

    /// The items of a sequence; none for anything else.
    pub fn items(&self) -> Vec<Value> {
        match self {
            Value::Ints(items) => items.iter().copied().map(Value::Int).collect(),
            Value::Reals(items) => items.iter().copied().map(Value::Real).collect(),
            Value::List(items) => items.clone(),
            _ => Vec::new(),
        }
    }

    /// The integer that this number equals.
    pub fn as_int(&self) -> Option<i64> {
        match self {
            Value::Int(number) => Some(*number),
            Value::Big(number) => number.try_into().ok(),
            Value::Real(number) if number.fract() == 0.0 && number.abs() < 9e18 => Some(*number as i64),
            _ => None,
        }
    }

    pub fn as_real(&self) -> Option<f64> {
        match self {
            Value::Real(number) => Some(*number),
            _ => self.as_int().map(|number| number as f64),
        }
    }

    pub fn as_text(&self) -> &str {
        match self {
            Value::Text(text) => text,
            _ => "",
        }
    }

    /// Every number inside, in reading order.
    pub fn flat(&self) -> Vec<Value> {
        match self {
            Value::List(items) => items.iter().flat_map(Value::flat).collect(),
            Value::Ints(_) | Value::Reals(_) => self.items(),
            _ => vec![self.clone()],
        }
    }

    /// Every integer inside, in reading order.
    pub fn flat_ints(&self) -> Vec<i64> {
        match self {
            Value::Ints(items) => items.clone(),
            Value::List(items) => items.iter().flat_map(Value::flat_ints).collect(),
            Value::Reals(items) => items.iter().map(|&number| number as i64).collect(),
            Value::Real(number) => vec![*number as i64],
            _ => self.as_int().into_iter().collect(),
        }
    }

    /// The same shape, with each number replaced. `change` is called in reading order.
    pub fn map_ints(&self, change: &mut impl FnMut(i64) -> i64) -> Value {
        match self {
            Value::Int(number) => Value::Int(change(*number)),
            Value::Real(number) => Value::Real(changed_real(*number, change)),
            Value::Ints(items) => Value::Ints(items.iter().map(|&number| change(number)).collect()),
            Value::Reals(items) => Value::Reals(items.iter().map(|&x| changed_real(x, change)).collect()),
            Value::List(items) => Value::List(items.iter().map(|item| item.map_ints(change)).collect()),
            _ => self.clone(),
        }
    }

    pub fn reversed(&self) -> Value {
        match self {
            Value::Ints(items) => Value::Ints(items.iter().rev().copied().collect()),
            _ if self.length().is_some() => Value::List(self.items().into_iter().rev().collect()),
            _ => self.clone(),
        }
    }

    /// The sequence with only the items whose positions `keep` accepts.
    pub fn keeping(&self, keep: &impl Fn(usize) -> bool) -> Value {
        fn kept<T: Clone>(items: &[T], keep: &impl Fn(usize) -> bool) -> Vec<T> {
            (0..items.len()).filter(|&at| keep(at)).map(|at| items[at].clone()).collect()
        }
        match self {
            Value::Ints(items) => Value::Ints(kept(items, keep)),
            Value::Reals(items) => Value::Reals(kept(items, keep)),
            Value::List(items) => Value::List(kept(items, keep)),
            _ => self.clone(),
        }
    }
}

/// A fraction is kept unless the whole part changes.
fn changed_real(number: f64, change: &mut impl FnMut(i64) -> i64) -> f64 {
    Some(change(number as i64)).filter(|&new| new != number as i64).map_or(number, |new| new as f64)
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Nothing => write!(out, "nothing"),
            Value::Bool(truth) => write!(out, "{truth}"),
            Value::Int(number) => write!(out, "{number}"),
            Value::Big(number) => write!(out, "{number}"),
            // Six decimals would show it as 0.
            Value::Real(number) if *number != 0.0 && number.abs() < 1e-5 => write!(out, "{number:.3e}"),
            Value::Real(number) if number.abs() < 1e15 => write!(out, "{}", crate::model::decimal::trimmed(*number, 6)),
            Value::Real(number) => write!(out, "{number:e}"),
            Value::Text(text) => write!(out, "{text}"),
            _ => {
                // Among other items, so small a number is rounding in a sum that is 0.
                let is_rounding = |item: &Value| matches!(item, Value::Real(number) if number.abs() < 1e-12);
                let shown = |item: &Value| match item {
                    Value::Text(text) => format!("{text:?}"),
                    _ if is_rounding(item) => "0".to_owned(),
                    _ => item.to_string(),
                };
                write!(out, "[{}]", self.items().iter().map(shown).join(", "))
            }
        }
    }
}

impl From<serde_json::Value> for Value {
    fn from(json: serde_json::Value) -> Value {
        use serde_json::Value as Json;
        match json {
            Json::Null => Value::Nothing,
            Json::Bool(truth) => Value::Bool(truth),
            Json::Number(number) => {
                number.as_i64().map_or(Value::Real(number.as_f64().unwrap_or(f64::NAN)), Value::Int)
            }
            Json::String(text) => Value::Text(text),
            Json::Array(items) => match items.iter().map(Json::as_i64).collect() {
                Some(numbers) => Value::Ints(numbers),
                None => Value::List(items.into_iter().map(Value::from).collect()),
            },
            Json::Object(_) => Value::Text(json.to_string()),
        }
    }
}

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        match self {
            Value::Nothing => out.serialize_none(),
            Value::Bool(truth) => truth.serialize(out),
            Value::Int(number) => number.serialize(out),
            Value::Big(number) => match self.as_int() {
                Some(small) => small.serialize(out),
                None => number.to_string().serialize(out),
            },
            Value::Real(number) => number.serialize(out),
            Value::Ints(items) => items.serialize(out),
            Value::Reals(items) => items.serialize(out),
            Value::List(items) => items.serialize(out),
            Value::Text(text) => text.serialize(out),
        }
    }
}
