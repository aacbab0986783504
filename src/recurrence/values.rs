//! The values of a recurrence, from its initial ones.

use super::Recurrence;
use crate::model::formula::{Formula, Function};

const MOST_VALUES: u64 = 1_000_000;
/// Whole numbers below this are exact.
const EXACT: f64 = 9_007_199_254_740_992.0;

impl Recurrence {
    /// Each n from the first initial value's up to `last`. A call's argument is rounded down, and
    /// one below or between the initial values takes the next one that is given.
    pub fn values(&self, last: u64) -> Result<Vec<(u64, f64)>, String> {
        let name = &self.name;
        let Some((&first, _)) = self.initial.first_key_value() else {
            return Err(format!("values need an initial one: add `, {name}(1) = 1`"));
        };
        if self.right_side.any(&|part| matches!(part, Formula::Constant | Formula::Apply(Function::Order, _))) {
            return Err("exact values need exact work: replace O(...) and named constants with numbers".into());
        } else if last > MOST_VALUES {
            return Err(format!("at most {MOST_VALUES} values can be listed"));
        }
        let mut values: Vec<(u64, f64)> = Vec::new();
        for n in first..=last {
            let mut unknown = None;
            let mut earlier = |argument: f64| {
                let index = ((argument + 1e-9).floor().max(0.0) as u64).max(first);
                values.get((index - first) as usize).map_or_else(|| *unknown.insert(index as f64), |(_, value)| *value)
            };
            let value = self
                .initial
                .range(n..)
                .next()
                .map_or_else(|| self.right_side.evaluate(n as f64, &mut earlier), |(_, given)| *given);
            if let Some(index) = unknown {
                return Err(format!(
                    "{name}({n}) needs {name}({index}), which is not below it: give an initial value at {n} or above"
                ));
            } else if value.is_nan() || value.abs() >= EXACT {
                return Err(format!(
                    "{name}({n}) is undefined or past 2^53, where values stop being exact: list up to {}",
                    n.saturating_sub(1)
                ));
            }
            values.push((n, value));
        }
        Ok(values)
    }
}
