//! Bounds of the form n^p log^q n.

use std::fmt;
use std::str::FromStr;
use std::sync::LazyLock;

use regex::Regex;
use serde::Deserialize;

use crate::text::trimmed;

#[derive(Debug, Clone, Copy, PartialEq, PartialOrd, Deserialize)]
#[serde(try_from = "String")]
pub struct Bound {
    pub power: f64,
    pub log_power: f64,
}

impl Bound {
    pub const fn new(power: f64, log_power: f64) -> Bound {
        Bound { power, log_power }
    }

    pub fn at(&self, n: f64) -> f64 {
        n.powf(self.power) * n.max(2.0).log2().powf(self.log_power)
    }

    /// Its slope on a log-log plot between two sizes.
    pub fn slope(&self, from: f64, to: f64) -> f64 {
        (self.at(to) / self.at(from)).ln() / (to / from).ln()
    }

    /// The nearest growth that usual wrong methods have.
    pub fn default_rival(&self) -> Bound {
        match (self.power.fract() == 0.0, self.log_power == 0.0) {
            (true, true) => Bound::new(self.power, 1.0),
            (true, false) => Bound::new(self.power + 0.5, 0.0),
            (false, _) => Bound::new(self.power.ceil(), 0.0),
        }
    }
}

impl FromStr for Bound {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        static FORM: LazyLock<Regex> = LazyLock::new(|| {
            Regex::new(r"^(?:1|(?<n>n(?:\^(?<p>[\d.]+))?)?(?<log>(?:log|lg|ln)(?:\^(?<q>[\d.]+))?n)?)$")
                .expect("a valid pattern")
        });
        let fault = || format!("`{text}` is not a bound such as `log n`, `n`, `n log n`, `n log^2 n` or `n^1.585`");
        let mut plain = text.to_lowercase().replace('²', "^2").replace('³', "^3");
        plain.retain(|c| !" *·()".contains(c));
        let plain = plain.strip_prefix('o').unwrap_or(&plain);
        let parts = FORM.captures(plain).filter(|_| !plain.is_empty()).ok_or_else(fault)?;
        let power_of = |factor: &str, power: &str| match (parts.name(factor), parts.name(power)) {
            (None, _) => Ok(0.0),
            (Some(_), None) => Ok(1.0),
            (Some(_), Some(power)) => power.as_str().parse().map_err(|_| fault()),
        };
        Ok(Bound::new(power_of("n", "p")?, power_of("log", "q")?))
    }
}

impl TryFrom<String> for Bound {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl fmt::Display for Bound {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let raised = |base: &str, power: f64, suffix: &str| match trimmed(power, 3).as_str() {
            "0" => None,
            "1" => Some(format!("{base}{suffix}")),
            power => Some(format!("{base}^{power}{suffix}")),
        };
        match (raised("n", self.power, ""), raised("log", self.log_power, " n")) {
            (Some(power), Some(log)) => write!(out, "{power} {log}"),
            (Some(only), None) | (None, Some(only)) => write!(out, "{only}"),
            (None, None) => write!(out, "1"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bounds_read_back_as_written() {
        for text in ["1", "log n", "n", "n log n", "n log^2 n", "n^1.585", "n^2 log n"] {
            assert_eq!(text.parse::<Bound>().unwrap().to_string(), text);
        }
        assert_eq!("O(N²·log(N))".parse(), Ok(Bound::new(2.0, 1.0)));
        for text in ["", "fast", "n^", "n^1.2.3", "n + 1"] {
            assert!(text.parse::<Bound>().is_err(), "{text}");
        }
    }
}
