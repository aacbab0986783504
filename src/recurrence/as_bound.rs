//! Reads a bound, written as an expression or as a recurrence.

use std::str::FromStr;

use super::Recurrence;
use crate::growth::Bound;
use crate::model::decimal::rounded;
use crate::model::formula::Formula;

impl FromStr for Bound {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let bound = match text.contains('=') {
            true => text.parse::<Recurrence>()?.solve()?.order,
            false => expression(text).ok_or(format!(
                "`{text}` is not a bound such as `n log n`, `n^1.585`, `2^n` or `T(n) = 3 T(n/2) + n`"
            ))?,
        };
        let [base, power, log_power] = [bound.base, bound.power, bound.log_power].map(|part| rounded(part, 3) + 0.0);
        let bound = Bound { base, power, log_power, ..bound };
        let is_sound = bound >= Bound::ONE && base >= 1.0 && (base + power + log_power).is_finite();
        is_sound.then_some(bound).ok_or(format!("`{text}` shrinks as n grows"))
    }
}

fn expression(text: &str) -> Option<Bound> {
    let lower = text.trim().to_lowercase();
    let plain = lower.strip_prefix("o(").map_or(lower.clone(), |rest| format!("({rest}"));
    let formula: Formula = plain.replacen("n!", "(1)", 1).parse().ok()?;
    let has_unknowns = formula.any(&|part| *part == Formula::Constant);
    // Beside a factorial, only a factor keeps its meaning.
    let is_mixed =
        plain.contains("n!") && plain.contains(['+', '-', '/']) || plain.contains("log(n!") || plain.contains("log n!");
    let order = Bound::of(&formula).ok().filter(|_| !has_unknowns && !is_mixed)?;
    Some(Bound { factorial: plain.contains("n!"), ..order })
}

impl TryFrom<String> for Bound {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bounds_read_back_as_written() {
        for text in ["1", "log n", "n", "n log n", "n log^2 n", "n^1.585", "n^2 log n", "2^n", "n · 3^n", "n^2 · n!"]
        {
            assert_eq!(text.parse::<Bound>().unwrap().to_string(), text);
        }
        for (text, plain) in [
            ("O(N²·log(N))", "n^2 log n"),
            ("nlogn + n", "n log n"),
            ("sqrt n", "n^0.5"),
            ("T(n) = 3 T(n/2) + n", "n^1.585"),
            ("T(n) = 2 T(n - 1) + 1", "2^n"),
        ] {
            assert_eq!(text.parse::<Bound>(), plain.parse(), "{text}");
        }
        for text in ["", "fast", "n^", "n^1.2.3", "n m", "1/n", "log n!", "T(n) = T(n)"] {
            assert!(text.parse::<Bound>().is_err(), "{text}");
        }
    }
}
