//! Looks for the naive method's power of n under a large lower-order term, such as the cost of reading the input.
//!
//! With d the whole part of the bound's power, three sizes give a, b and c in a·n^d + b·bound + c·n^(d+1). A level
//! curve counts only if c is too small for any loop to have it.

use super::decide::{Decision, Test};
use super::estimate::last;
use super::thresholds::*;
use super::{Bound, Estimate, Point, Trend};

impl Test {
    fn next_power(&self) -> f64 {
        self.bound.power.floor() + 1.0
    }

    /// The c that the last three points give.
    fn next_power_coefficient(&self, points: &[Point]) -> Option<Estimate> {
        let [first, second, third] = *points.last_chunk()?;
        let lower_order = Bound::new(self.bound.power.floor(), 0.0);
        // Where the bound is the lower-order term itself, a logarithm stands in. Another test looks for that.
        let allowed = if self.bound == lower_order { Bound::new(lower_order.power, 1.0) } else { self.bound };
        let along = |point: Point| allowed.at(point.size) / lower_order.at(point.size);
        let (early, late) = (along(second) - along(first), along(third) - along(second));
        // These weights cancel a and b.
        let weighted = [(first, 1.0 / early), (second, -1.0 / early - 1.0 / late), (third, 1.0 / late)];
        let scale: f64 = weighted.iter().map(|(point, weight)| weight * point.size).sum();
        let terms =
            weighted.map(|(point, weight)| (weight * point.cost / lower_order.at(point.size) / scale, point.error));
        let variance: f64 = terms.iter().map(|(term, error)| (term * error).powi(2)).sum();
        Some(Estimate { value: terms.iter().map(|(term, _)| term).sum(), error: variance.sqrt() })
    }

    /// The c that would explain the whole rise of cost / n^d at the last step. It is too large if b is not 0, but
    /// noise moves it far less.
    fn largest_coefficient(&self, points: &[Point]) -> Option<Estimate> {
        let [low, high] = *points.last_chunk()?;
        let [from, to] = [low, high].map(|point| point.cost / point.size.powf(self.bound.power.floor()));
        let step = high.size - low.size;
        Some(Estimate { value: (to - from) / step, error: (from * low.error).hypot(to * high.error) / step })
    }

    /// `TooSlow` if the next power is there, a doubt if it may be, and `None` if it is not or cannot be looked for.
    /// Taking off too large an overhead bends a curve the other way, so it must be absent from `restored` as well.
    pub(super) fn by_next_power(&self, points: &[Point], restored: &[Point]) -> Option<Decision> {
        if self.declared.is_exponential() || self.next_power() - self.bound.power < CLOSEST_POWER {
            return None;
        }
        let faintest = self.loop_cost? * FAINTEST_LOOP;
        let top = self.next_power_coefficient(points)?;
        let is_there = |estimate: &Estimate| estimate.low(TO_FAIL) > faintest;
        let is_alike =
            |before: &Estimate| (1.0 / SAME_COEFFICIENT..SAME_COEFFICIENT).contains(&(top.value / before.value));
        let before = self.next_power_coefficient(&points[..points.len() - 1]);
        let is_absent = |points: &[Point]| {
            let estimates = [self.next_power_coefficient(points), self.largest_coefficient(points)];
            estimates.iter().flatten().any(|estimate| estimate.high(TO_PASS) < faintest)
        };
        if is_absent(points) && is_absent(restored) {
            None
        } else if is_there(&top) && before.is_some_and(|before| is_there(&before) && is_alike(&before)) {
            Some(Decision::TooSlow)
        } else if last(points, 3).iter().any(|point| point.is_noisy()) {
            Some(Decision::Noisy)
        } else {
            Some(Decision::TooShort)
        }
    }

    /// The trend of a cost in which the next power was found: its slope has yet to show that.
    pub(super) fn with_next_power(&self, trend: Trend, points: &[Point]) -> Trend {
        let relative_error = self.next_power_coefficient(points).map_or(0.0, |top| top.error / top.value);
        let exponent = Estimate { value: self.next_power(), error: relative_error / std::f64::consts::LN_2 };
        Trend { exponent, combining_power: Some(self.bound.power.floor()), ..trend }
    }
}
