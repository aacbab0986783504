//! The values that go into a submission and come out of it.

use std::fmt;

use itertools::Itertools;
use num_bigint::BigInt;
use serde::{Deserialize, Serialize, Serializer};

use crate::model::kind::Kind;

/// A matrix or a cloud of points is a `List` of `Ints`; complexes are a `List` of `Reals`.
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

    /// Groups flat numbers into the rows that a kind has.
    pub fn shaped(numbers: Vec<Value>, kind: Kind) -> Value {
        let columns = match kind {
            Kind::Matrix => numbers.len().isqrt().max(1),
            Kind::Points | Kind::Complexes => 2,
            _ => return Value::List(numbers),
        };
        Value::List(numbers.chunks(columns).map(|row| Value::List(row.to_vec())).collect())
    }

    /// The same value in the form that cases of a kind have, if it is one of that kind.
    pub fn of_kind(&self, kind: Kind) -> Option<Value> {
        let ints =
            |value: &Value| value.length().and(value.items().iter().map(Value::as_int).collect::<Option<Vec<_>>>());
        let rows = || self.length().and(self.items().iter().map(ints).collect::<Option<Vec<_>>>());
        let reals = |items: Vec<Value>| items.iter().map(Value::as_real).collect::<Option<_>>().map(Value::Reals);
        let complex = |item: &Value| match &item.items()[..] {
            [re, im] => Some((re.as_real()?, im.as_real()?)),
            _ => Some((item.as_real()?, 0.0)),
        };
        match (kind, self) {
            (Kind::Int | Kind::Size, Value::Bool(_)) | (Kind::Natural, Value::Big(_)) => Some(self.clone()),
            (Kind::Natural, Value::Text(digits)) => digits.parse().ok().map(Value::Big),
            (Kind::Natural, _) => self.as_int().map(|number| Value::Big(number.into())),
            (Kind::Int | Kind::Size, _) => self.as_int().map(Value::Int),
            (Kind::Bool, Value::Bool(_)) | (Kind::String, Value::Text(_)) => Some(self.clone()),
            (Kind::Bool, Value::Int(number @ 0..=1)) => Some(Value::Bool(*number == 1)),
            (Kind::Bool | Kind::String | Kind::Unary | Kind::Binary, _) => None,
            (Kind::Real, _) => self.as_real().map(Value::Real),
            (Kind::Reals, _) => reals(self.length().map(|_| self.items())?),
            (Kind::Table, _) => rows().map(Value::rows),
            // A row may be written as points.
            (Kind::RealTable, _) => self
                .length()
                .and(self.items().iter().map(|row| reals(row.flat())).collect::<Option<_>>())
                .map(Value::List),
            (Kind::Ints | Kind::Tree, _) => ints(self).map(Value::Ints),
            (Kind::Matrix, _) => rows().filter(|rows| rows.iter().all(|row| row.len() == rows.len())).map(Value::rows),
            (Kind::Points, _) => rows().filter(|rows| rows.iter().all(|row| row.len() == 2)).map(Value::rows),
            (Kind::Complexes, _) => {
                self.length().and(self.items().iter().map(complex).collect::<Option<Vec<_>>>()).map(Value::complexes)
            }
        }
    }

    /// As an instructor's program reads it: every number, with spaces between.
    pub fn to_line(&self) -> String {
        let word = |item: Value| match item {
            Value::Bool(truth) => u8::from(truth).to_string(),
            // Every digit, where a report would round.
            Value::Real(number) => number.to_string(),
            _ => item.to_string(),
        };
        self.flat().into_iter().map(word).join(" ")
    }

    /// An argument as a generator prints it. Brackets and commas count as spaces.
    pub fn from_line(line: &str, kind: Kind) -> Option<Value> {
        let words = line.split(|c: char| c.is_whitespace() || ",;[](){}|".contains(c)).filter(|word| !word.is_empty());
        let numbers: Vec<Value> = words.map(Value::parse_number).collect::<Option<_>>()?;
        match kind {
            Kind::Natural => line
                .trim()
                .chars()
                .rev()
                .map(|digit| digit.to_digit(10).map(i64::from))
                .collect::<Option<_>>()
                .map(Value::Ints),
            _ if kind.is_scalar() => numbers.into_iter().exactly_one().ok()?.of_kind(kind),
            _ => Value::shaped(numbers, kind).of_kind(kind),
        }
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
                let shown = |item: &Value| if is_rounding(item) { "0".to_owned() } else { item.to_string() };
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
