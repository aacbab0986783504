//! Orders of growth: n^p log^q n, perhaps times r^n or n!.

use std::fmt;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use crate::model::decimal::trimmed;

/// The fields are in order of weight, so comparing two bounds compares their growth.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd, Deserialize, Serialize)]
#[serde(try_from = "String", into = "String")]
pub struct Bound {
    pub factorial: bool,
    pub base: f64,
    pub power: f64,
    pub log_power: f64,
}

impl Bound {
    pub const ONE: Bound = Bound::new(0.0, 0.0);

    pub const fn new(power: f64, log_power: f64) -> Bound {
        Bound { factorial: false, base: 1.0, power, log_power }
    }

    pub fn is_exponential(&self) -> bool {
        self.factorial || self.base > 1.0
    }

    /// Whether it is less than the cost of reading a sequence.
    pub fn is_sublinear(&self) -> bool {
        *self < Bound::new(1.0, 0.0)
    }

    pub fn at(&self, n: f64) -> f64 {
        let factorial = if self.factorial { factorial(n) } else { 1.0 };
        factorial * self.base.powf(n) * n.powf(self.power) * n.max(2.0).log2().powf(self.log_power)
    }

    /// The size that growth is judged against. An exponential cost is judged as linear in the bound itself.
    pub fn effective_size(&self, n: f64) -> f64 {
        if self.is_exponential() { self.at(n) } else { n }
    }

    /// The size after `n` on a ladder, which about doubles the effective size.
    pub fn next_size(&self, n: u64) -> u64 {
        match () {
            () if self.factorial => n + 1,
            () if self.is_exponential() => n + (0.9 / self.base.log2()).ceil() as u64,
            () => n.saturating_mul(2).max(2),
        }
    }

    /// Its slope on a log-log plot between two sizes.
    pub fn slope(&self, from: f64, to: f64) -> f64 {
        (self.at(to) / self.at(from)).ln() / (to / from).ln()
    }

    /// The nearest growth that usual wrong methods have.
    pub fn default_rival(&self) -> Bound {
        match (self.power.fract() == 0.0, self.log_power == 0.0) {
            _ if self.factorial => Bound { base: 2.0 * self.base, ..*self },
            _ if self.is_exponential() => Bound { base: self.base.powf(1.5), ..*self },
            (true, true) => Bound::new(self.power, 1.0),
            (true, false) => Bound::new(self.power + 0.5, 0.0),
            // Just under a whole power, that power is no rival that can be told apart.
            (false, _) => Bound::new(self.power.ceil().max(self.power + 0.15), 0.0),
        }
    }
}

/// Between whole numbers too, for plots.
fn factorial(n: f64) -> f64 {
    (1..=n.min(200.0) as u32).map(f64::from).product::<f64>() * (n.floor() + 1.0).powf(n.fract())
}

impl From<Bound> for String {
    fn from(bound: Bound) -> String {
        bound.to_string()
    }
}

impl fmt::Display for Bound {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let raised = |base: &str, power: f64, suffix: &str| match trimmed(power, 3).as_str() {
            "0" => None,
            "1" => Some(format!("{base}{suffix}")),
            power => Some(format!("{base}^{power}{suffix}")),
        };
        let polynomial = [raised("n", self.power, ""), raised("log", self.log_power, " n")].into_iter().flatten();
        let factors = [
            polynomial.reduce(|power, log| format!("{power} {log}")),
            (self.base != 1.0).then(|| format!("{}^n", trimmed(self.base, 3))),
            self.factorial.then(|| "n!".to_owned()),
        ];
        let text = factors.into_iter().flatten().join(" · ");
        out.write_str(if text.is_empty() { "1" } else { &text })
    }
}
