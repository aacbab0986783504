//! The order of growth of a formula.

use crate::growth::Bound;
use crate::model::formula::{Formula, Function};

impl Bound {
    fn times(self, other: Bound) -> Bound {
        Bound {
            base: self.base * other.base,
            power: self.power + other.power,
            log_power: self.log_power + other.log_power,
            ..self
        }
    }

    fn raised(self, exponent: f64) -> Bound {
        Bound {
            base: self.base.powf(exponent),
            power: self.power * exponent,
            log_power: self.log_power * exponent,
            ..self
        }
    }

    pub fn of(formula: &Formula) -> Result<Bound, String> {
        let log = Bound::new(0.0, 1.0);
        Ok(match formula {
            Formula::Number(_) | Formula::Constant => Bound::ONE,
            Formula::N => Bound::new(1.0, 0.0),
            Formula::Sum(left, right) => {
                let (left, right) = (Bound::of(left)?, Bound::of(right)?);
                if left > right { left } else { right }
            }
            Formula::Product(left, right) => Bound::of(left)?.times(Bound::of(right)?),
            Formula::Quotient(left, right) => Bound::of(left)?.times(Bound::of(right)?.raised(-1.0)),
            Formula::Power(base, exponent) => match (base.as_number(), exponent.as_number(), Bound::of(exponent)?) {
                (_, Some(exponent), _) => Bound::of(base)?.raised(exponent),
                (Some(base), _, order) if order == Bound::new(1.0, 0.0) => {
                    Bound { base: base.powf((exponent.at(2e6) - exponent.at(1e6)) / 1e6), ..Bound::ONE }
                }
                (Some(base), _, order) if order == log => {
                    Bound::new(base.log2() * (exponent.at(2e15) - exponent.at(1e15)), 0.0)
                }
                _ => return Err("a power must have a number as its exponent, or be like 2^n".into()),
            },
            Formula::Apply(Function::Log { .. } | Function::Harmonic, inner) => match Bound::of(inner)? {
                order if order.base > 1.0 => Bound::new(1.0, 0.0),
                order if order.power > 0.0 => log,
                Bound::ONE => Bound::ONE,
                _ => return Err("log log n is not supported".into()),
            },
            Formula::Apply(_, inner) => Bound::of(inner)?,
            Formula::Recursion(_) => return Err("each recursive term must be a number times one call".into()),
        })
    }
}
