//! The order of growth of a formula.

use std::fmt;

use crate::formula::{Formula, Function};
use crate::growth::Bound;
use crate::text::trimmed;

/// base^n · n^power · log^log_power n. The fields are in order of weight.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub struct Order {
    pub base: f64,
    pub power: f64,
    pub log_power: f64,
}

impl Order {
    pub const ONE: Order = Order::polynomial(0.0, 0.0);

    pub const fn polynomial(power: f64, log_power: f64) -> Order {
        Order { base: 1.0, power, log_power }
    }

    fn times(self, other: Order) -> Order {
        Order {
            base: self.base * other.base,
            power: self.power + other.power,
            log_power: self.log_power + other.log_power,
        }
    }

    fn raised(self, exponent: f64) -> Order {
        Order { base: self.base.powf(exponent), power: self.power * exponent, log_power: self.log_power * exponent }
    }

    pub fn of(formula: &Formula) -> Result<Order, String> {
        let log = Order::polynomial(0.0, 1.0);
        Ok(match formula {
            Formula::Number(_) | Formula::Constant => Order::ONE,
            Formula::N => Order::polynomial(1.0, 0.0),
            Formula::Sum(left, right) => {
                let (left, right) = (Order::of(left)?, Order::of(right)?);
                if left > right { left } else { right }
            }
            Formula::Product(left, right) => Order::of(left)?.times(Order::of(right)?),
            Formula::Quotient(left, right) => Order::of(left)?.times(Order::of(right)?.raised(-1.0)),
            Formula::Power(base, exponent) => match (base.as_number(), exponent.as_number(), Order::of(exponent)?) {
                (_, Some(exponent), _) => Order::of(base)?.raised(exponent),
                (Some(base), _, order) if order == Order::polynomial(1.0, 0.0) => {
                    Order { base: base.powf((exponent.at(2e6) - exponent.at(1e6)) / 1e6), ..Order::ONE }
                }
                (Some(base), _, order) if order == log => {
                    Order::polynomial(base.log2() * (exponent.at(2e15) - exponent.at(1e15)), 0.0)
                }
                _ => return Err("a power must have a number as its exponent, or be like 2^n".into()),
            },
            Formula::Apply(Function::Log { .. } | Function::Harmonic, inner) => match Order::of(inner)? {
                order if order.base > 1.0 => Order::polynomial(1.0, 0.0),
                order if order.power > 0.0 => log,
                Order::ONE => Order::ONE,
                _ => return Err("log log n is not supported".into()),
            },
            Formula::Apply(_, inner) => Order::of(inner)?,
            Formula::Recursion(_) => return Err("each recursive term must be a number times one call".into()),
        })
    }
}

impl fmt::Display for Order {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let polynomial = Bound::new(self.power, self.log_power).to_string();
        match (self.base == 1.0, polynomial.as_str()) {
            (true, _) => write!(out, "{polynomial}"),
            (false, "1") => write!(out, "{}^n", trimmed(self.base, 3)),
            (false, _) => write!(out, "{polynomial} · {}^n", trimmed(self.base, 3)),
        }
    }
}
