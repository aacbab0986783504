//! A range of whole numbers with both ends included, such as `1..10^9` or `0..n - 1`.

use std::fmt;
use std::str::FromStr;

use serde::Deserialize;

use super::expression::Expr;

#[derive(Debug, Clone, PartialEq, Deserialize)]
#[serde(try_from = "String")]
pub struct Interval {
    pub min: Expr,
    pub max: Expr,
}

impl Interval {
    pub fn as_constants(&self) -> Option<(i64, i64)> {
        self.min.as_constant().zip(self.max.as_constant())
    }
}

impl FromStr for Interval {
    type Err = String;

    fn from_str(text: &str) -> Result<Interval, String> {
        let (min, max) = text.split_once("..").ok_or("a range looks like `1..10^9`, and includes both ends")?;
        let interval = Interval { min: min.parse()?, max: max.trim_start_matches('=').parse()? };
        match interval.as_constants() {
            Some((min, max)) if min > max => Err(format!("the range `{interval}` is empty")),
            _ => Ok(interval),
        }
    }
}

impl TryFrom<String> for Interval {
    type Error = String;

    fn try_from(text: String) -> Result<Interval, String> {
        text.parse()
    }
}

impl fmt::Display for Interval {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}..{}", self.min, self.max)
    }
}
