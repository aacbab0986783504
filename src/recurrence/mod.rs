//! Recurrences: read one, solve it, and list its values. No I/O.

mod as_bound;
mod order;
mod solve;
mod values;

use std::collections::BTreeMap;
use std::str::FromStr;
use std::sync::LazyLock;

use regex::Regex;

use crate::model::formula::Formula;

#[derive(Debug)]
pub struct Recurrence {
    pub name: String,
    right_side: Formula,
    initial: BTreeMap<u64, f64>,
}

impl FromStr for Recurrence {
    type Err = String;

    /// Equations are separated by commas, semicolons or line ends: one rule, and any initial values.
    fn from_str(text: &str) -> Result<Self, String> {
        static EQUATION: LazyLock<Regex> =
            LazyLock::new(|| Regex::new(r"^(\w+)\s*[(\[]\s*(\w+)\s*[)\]]\s*(?:<=|≤|=)(.*)$").expect("a valid pattern"));
        let (mut rule, mut initial) = (None, BTreeMap::new());
        for equation in text.split([',', ';', '\n']).map(str::trim).filter(|equation| !equation.is_empty()) {
            let parts = EQUATION
                .captures(equation)
                .ok_or(format!("`{equation}` is not of the form `T(n) = 2 T(n/2) + n` or `T(1) = 1`"))?;
            let [name, argument, right_side] = parts.extract().1;
            let variable = if argument.parse::<u64>().is_ok() { "" } else { argument };
            let right_side =
                Formula::parse(right_side, name, variable).map_err(|why| format!("in `{equation}`, {why}"))?;
            if let Ok(index) = argument.parse() {
                initial.insert(
                    index,
                    Some(right_side.at(0.0))
                        .filter(|value| value.is_finite())
                        .ok_or(format!("`{equation}` does not give a number"))?,
                );
            } else if rule.replace((name.to_owned(), right_side)).is_some() {
                return Err("there is more than one rule".into());
            }
        }
        let (name, right_side) = rule.ok_or("there is no rule, such as `T(n) = 2 T(n/2) + n`")?;
        Ok(Recurrence { name, right_side, initial })
    }
}

#[cfg(test)]
mod tests;
