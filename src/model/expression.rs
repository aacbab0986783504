//! Sums and differences of names and integers, such as `na + nb - 1`, `2^31 - 1`, `2*2^n` or `n!`.

use std::fmt;
use std::str::FromStr;

use serde::Deserialize;

#[derive(Debug, Clone, PartialEq, Eq, Deserialize)]
#[serde(try_from = "Written")]
pub struct Expr {
    /// Each with its factor.
    names: Vec<(i64, String, Form)>,
    constant: i64,
}

/// What a term does with its name.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Form {
    Plain,
    PowerOf(i64),
    Factorial,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Written {
    Number(i64),
    Text(String),
}

impl TryFrom<Written> for Expr {
    type Error = String;

    fn try_from(written: Written) -> Result<Self, String> {
        match written {
            Written::Number(constant) => Ok(Expr::constant(constant)),
            Written::Text(text) => text.parse(),
        }
    }
}

impl Expr {
    pub fn name(name: &str) -> Expr {
        Expr { names: vec![(1, name.to_owned(), Form::Plain)], constant: 0 }
    }

    pub fn constant(constant: i64) -> Expr {
        Expr { names: Vec::new(), constant }
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(|(_, name, _)| name.as_str())
    }

    /// The name, when the expression is nothing more.
    pub fn as_name(&self) -> Option<&str> {
        match self.names.as_slice() {
            [(1, name, Form::Plain)] if self.constant == 0 => Some(name),
            _ => None,
        }
    }

    pub fn as_constant(&self) -> Option<i64> {
        self.names.is_empty().then_some(self.constant)
    }

    /// The same, with a number in the place of each name that `value_of` knows.
    pub fn substituted(&self, value_of: impl Fn(&str) -> Option<i64>) -> Expr {
        let (known, names) = self.names.iter().cloned().partition(|(_, name, _)| value_of(name).is_some());
        Expr {
            names,
            constant: Expr { names: known, constant: self.constant }.evaluate(|name| value_of(name).unwrap_or(0)),
        }
    }

    pub fn evaluate(&self, value_of: impl Fn(&str) -> i64) -> i64 {
        let terms = self.names.iter().map(|(factor, name, form)| {
            let value = match (form, value_of(name)) {
                (Form::Plain, value) => value,
                (Form::PowerOf(base), value) => base.saturating_pow(value.clamp(0, 64) as u32),
                (Form::Factorial, value) => (1..=value.min(21)).fold(1, i64::saturating_mul),
            };
            value.saturating_mul(*factor)
        });
        terms.fold(self.constant, i64::saturating_add)
    }
}

pub fn is_identifier(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && text.chars().all(|c| c.is_alphanumeric() || c == '_' || c == '\'')
}

fn integer(text: &str) -> Option<i64> {
    if let Some((factor, power)) = text.split_once('*') {
        return integer(factor.trim())?.checked_mul(integer(power.trim())?);
    }
    match text.split_once('^') {
        Some((base, power)) => base.trim().parse::<i64>().ok()?.checked_pow(power.trim().parse().ok()?),
        None => text.parse().ok().or_else(|| text.to_lowercase().parse::<bool>().ok().map(i64::from)),
    }
}

fn named_term(term: &str) -> Option<(i64, &str, Form)> {
    let (factor, rest) =
        term.split_once('*').map_or(Some((1, term)), |(factor, rest)| Some((integer(factor.trim())?, rest.trim())))?;
    let (name, form) = match (rest.split_once('^'), rest.strip_suffix('!')) {
        (Some((base, name)), _) => (name.trim(), Form::PowerOf(base.trim().parse().ok()?)),
        (_, Some(name)) => (name, Form::Factorial),
        _ => (rest, Form::Plain),
    };
    (is_identifier(name) && integer(name).is_none()).then_some((factor, name, form))
}

impl FromStr for Expr {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let fault = || format!("`{}` is not a sum or difference of names and integers", text.trim());
        let mut expr = Expr { names: Vec::new(), constant: 0 };
        let signed = text.trim().replace('-', "+-");
        for term in signed.strip_prefix('+').unwrap_or(&signed).split('+') {
            let (sign, term) = term.strip_prefix('-').map_or((1, term), |rest| (-1, rest));
            let term = term.trim();
            if let Some((factor, name, form)) = named_term(term) {
                expr.names.push((sign * factor, name.to_owned(), form));
            } else {
                let sum = integer(term).and_then(|number| expr.constant.checked_add(sign * number));
                expr.constant = sum.ok_or_else(fault)?;
            }
        }
        Ok(expr)
    }
}

impl fmt::Display for Expr {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let term = |(factor, name, form): &(i64, String, Form)| {
            let times = if factor.abs() == 1 { String::new() } else { format!("{}*", factor.abs()) };
            let text = match form {
                Form::Plain => format!("{times}{name}"),
                Form::PowerOf(base) => format!("{times}{base}^{name}"),
                Form::Factorial => format!("{times}{name}!"),
            };
            (*factor < 0, text)
        };
        let mut terms: Vec<(bool, String)> = self.names.iter().map(term).collect();
        if self.constant != 0 || terms.is_empty() {
            terms.push((self.constant < 0, self.constant.unsigned_abs().to_string()));
        }
        for (position, (negative, term)) in terms.iter().enumerate() {
            let sign = match (position, negative) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            };
            write!(out, "{sign}{term}")?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_evaluate_and_print() {
        let expr: Expr = "na+nb -1".parse().unwrap();
        assert_eq!(expr.evaluate(|name| if name == "na" { 3 } else { 4 }), 6);
        assert_eq!(expr.to_string(), "na + nb - 1");
        let powers: Expr = "2*2^n - 1 + n!".parse().unwrap();
        assert_eq!((powers.evaluate(|_| 3), powers.to_string().as_str()), (21, "2*2^n + n! - 1"));
        assert_eq!("-2^61".parse::<Expr>().unwrap().as_constant(), Some(-(1 << 61)));
        assert_eq!("5 * 10^8".parse::<Expr>().unwrap().as_constant(), Some(500_000_000));
        assert_eq!(expr.substituted(|name| (name == "na").then_some(3)).to_string(), "nb + 2");
    }

    #[test]
    fn anything_else_is_refused() {
        for text in ["", "n * 2", "len(a)", "n -", "2^99", "a b"] {
            assert!(text.parse::<Expr>().is_err(), "{text}");
        }
    }
}
