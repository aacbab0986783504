//! Reading a value as one of a given type.

use super::types::Type;
use super::value::Value;

impl Value {
    /// A list in the form that cases hold.
    pub fn list_of(item: &Type, items: Vec<Value>) -> Value {
        match item {
            Type::Real => Value::Reals(items.iter().filter_map(Value::as_real).collect()),
            _ if item.is_whole() || !items.is_empty() => Value::tuple(items),
            _ => Value::List(items),
        }
    }

    /// A tuple or a record, in the form that cases hold.
    pub fn tuple(parts: Vec<Value>) -> Value {
        let number = |part: &Value| if let Value::Int(number) = part { Some(*number) } else { None };
        parts.iter().map(number).collect::<Option<_>>().map_or(Value::List(parts), Value::Ints)
    }

    /// The same value in the form that values of a type have, if it is one of that type.
    pub fn of_kind(&self, kind: &Type) -> Option<Value> {
        let items = || self.length().map(|_| self.items());
        match (kind, self) {
            (Type::Natural, Value::Big(_)) | (Type::Bool, Value::Bool(_)) | (Type::String, Value::Text(_)) => {
                Some(self.clone())
            }
            (Type::Natural, Value::Text(digits)) => digits.parse().ok().map(Value::Big),
            (Type::Natural, _) => self.as_int().map(|number| Value::Big(number.into())),
            (Type::Int | Type::Size | Type::Item, Value::Bool(_)) => Some(self.clone()),
            (Type::Int | Type::Size | Type::Item, _) => self.as_int().map(Value::Int),
            (Type::Bool, Value::Int(number @ 0..=1)) => Some(Value::Bool(*number == 1)),
            (Type::Bool | Type::String | Type::Callback(_), _) => None,
            (Type::Real, _) => self.as_real().map(Value::Real),
            (Type::Complex, _) => match &self.items()[..] {
                [re, im] => Some(Value::Reals(vec![re.as_real()?, im.as_real()?])),
                _ => Some(Value::Reals(vec![self.as_real()?, 0.0])),
            },
            (Type::Tree, _) => self.of_kind(&Type::ints()),
            (Type::Option(_), Value::Nothing) => Some(Value::Nothing),
            (Type::Option(value), _) => self.as_part(value),
            (Type::List(item), Value::Ints(_)) if item.is_whole() => Some(self.clone()),
            (Type::List(item), _) => {
                Some(Value::list_of(item, items()?.iter().map(|each| each.as_part(item)).collect::<Option<_>>()?))
            }
            (Type::Grid { row, is_square }, _) => {
                // A row of reals may be written as points.
                let as_row = |each: &Value| {
                    if row.has_reals() { Value::List(each.flat()).of_kind(row) } else { each.of_kind(row) }
                };
                let rows: Vec<Value> = items()?.iter().map(as_row).collect::<Option<_>>()?;
                (!is_square || rows.iter().all(|row| row.length() == Some(rows.len()))).then_some(Value::List(rows))
            }
            (Type::Tuple(fields) | Type::Record(_, fields), _) => {
                let parts = items().filter(|parts| parts.len() == fields.len())?;
                parts
                    .iter()
                    .zip(fields)
                    .map(|(part, field)| part.as_part(&field.kind))
                    .collect::<Option<_>>()
                    .map(Value::tuple)
            }
        }
    }

    /// A convention may put a truth value in the place of a whole answer, and never of a part of one.
    fn as_part(&self, kind: &Type) -> Option<Value> {
        self.of_kind(kind).filter(|part| !kind.is_whole() || part.as_int().is_some())
    }

    /// The value with each part replaced that `change` has a replacement for. It is asked outermost first.
    pub fn map_parts(&self, kind: &Type, change: &impl Fn(&Type, &Value) -> Option<Value>) -> Value {
        change(kind, self).unwrap_or_else(|| match kind {
            Type::Option(value) if *self != Value::Nothing => self.map_parts(value, change),
            Type::List(item) if !kind.is_packed() => {
                Value::list_of(item, self.items().iter().map(|each| each.map_parts(item, change)).collect())
            }
            Type::Tuple(fields) | Type::Record(_, fields) => Value::tuple(
                self.items().iter().zip(fields).map(|(part, field)| part.map_parts(&field.kind, change)).collect(),
            ),
            _ => self.clone(),
        })
    }

    /// Groups flat numbers into the rows that a packed type has.
    pub fn shaped(numbers: Vec<Value>, kind: &Type) -> Value {
        let columns = match kind.item().and_then(Type::row_length) {
            _ if kind.is_matrix() => numbers.len().isqrt().max(1),
            Some(columns @ 2..) => columns,
            _ => return Value::List(numbers),
        };
        Value::List(numbers.chunks(columns).map(|row| Value::List(row.to_vec())).collect())
    }
}
