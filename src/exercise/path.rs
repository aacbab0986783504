//! A path through an exercise's sizes, such as `V = t, E = t^2 / 4`.

use itertools::Itertools;

use crate::growth::Bound;
use crate::model::formula::Formula;

/// A family's path, with what follows from it.
#[derive(Debug, Clone)]
pub struct Path {
    pub(super) formulas: Vec<(String, Formula)>,
    /// The size that grows fastest.
    pub leading: String,
    /// The exercise's bound along it, in the leading size.
    pub bound: Bound,
    /// Such as `V = t, E = t^2 / 4`.
    pub text: String,
}

impl Path {
    pub(super) fn order_of(&self, name: &str) -> Bound {
        let formula = self.formulas.iter().find(|(own, _)| own == name);
        formula.and_then(|(_, formula)| Bound::of(formula).ok()).unwrap_or(Bound::ONE)
    }

    /// Whether the size grows as fast as any.
    pub fn is_led_by(&self, name: &str) -> bool {
        self.order_of(name) == self.order_of(&self.leading)
    }

    pub fn has_equal_sizes(&self) -> bool {
        self.formulas.iter().map(|(_, formula)| formula).all_equal()
    }

    /// Each size, where the leading one is `largest`.
    pub fn sizes_at(&self, largest: u64) -> Vec<(&str, u64)> {
        let leading = self.formulas.iter().find(|(name, _)| *name == self.leading).map(|(_, formula)| formula);
        let (mut low, mut high) = (1.0, 1e19);
        for _ in 0..128 {
            let middle = f64::midpoint(low, high);
            (low, high) = if leading.is_some_and(|size| size.at(middle) < largest as f64) {
                (middle, high)
            } else {
                (low, middle)
            };
        }
        let size = |name: &str, formula: &Formula| {
            if name == self.leading { largest } else { (formula.at(high).round() as u64).max(1).min(largest) }
        };
        self.formulas.iter().map(|(name, formula)| (name.as_str(), size(name, formula))).collect()
    }
}
