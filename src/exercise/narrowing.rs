//! A handout's narrower range for an argument, or for one of its fields.

use std::fmt;
use std::str::FromStr;

use itertools::Itertools;

use super::Exercise;
use super::invalid::require;
use crate::model::interval::Interval;
use crate::model::types::Type;

#[derive(Debug, Clone, PartialEq)]
pub struct Narrowing {
    /// Such as `a`, or `edges.w`.
    pub target: String,
    pub range: (i64, i64),
}

impl Narrowing {
    pub fn new(target: &str, interval: &Interval) -> Result<Narrowing, String> {
        let range = interval.as_constants().ok_or("both ends of the range must be numbers")?;
        Ok(Narrowing { target: target.trim().to_owned(), range })
    }

    pub fn argument(&self) -> &str {
        self.target.split('.').next().unwrap_or_default()
    }

    pub fn field(&self) -> Option<&str> {
        self.target.split_once('.').map(|(_, field)| field)
    }

    pub fn check(&self, exercise: &Exercise) -> Result<(), String> {
        let (target, (min, max)) = (&self.target, self.range);
        let Some(argument) = exercise.arguments.iter().find(|argument| argument.name == self.argument()) else {
            let names = exercise.arguments.iter().map(|argument| &argument.name).join(", ");
            return Err(format!("`{}` is no argument of {}, which has {names}", self.argument(), exercise.id));
        };
        let has_numbers = argument.kind == Type::Tree
            || argument.kind.contains(|part| part.is_whole() || matches!(part, Type::Real | Type::Complex));
        require(has_numbers, || format!("`{target}` is a `{}`, which has no range", argument.kind))?;
        let (own_min, own_max) = match self.field() {
            Some(field) => argument.check_field(field).map(|()| argument.limits_of(field))?,
            None if argument.field_ranges().next().is_some() => {
                let (field, _) = argument.field_ranges().next().expect("a field");
                return Err(format!(
                    "the fields of `{target}` have ranges of their own: name one, as in `{target}.{field}`"
                ));
            }
            None => (&argument.min, &argument.max),
        };
        let is_inside =
            own_min.as_constant().is_none_or(|own| own <= min) && own_max.as_constant().is_none_or(|own| max <= own);
        require(is_inside, || format!("a range can only narrow, and `{target}` lies within {own_min}..{own_max}"))
    }
}

impl FromStr for Narrowing {
    type Err = String;

    fn from_str(text: &str) -> Result<Narrowing, String> {
        let (target, interval) = text.split_once('=').ok_or("it looks like a=1..10^9")?;
        Narrowing::new(target, &interval.parse()?)
    }
}

impl fmt::Display for Narrowing {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}={}..{}", self.target, self.range.0, self.range.1)
    }
}
