//! Tells a bound from the same with an extra factor of log n.

use super::decide::{Decision, Test};
use super::estimate::{cautious_excess, excess, gain_along, last};
use super::thresholds::*;
use super::{Curve, Point};

impl Test {
    /// Whether a cost with an extra logarithm would have failed on these sizes.
    pub fn sees_a_logarithm(&self, curve: &Curve) -> bool {
        self.rival.power == self.bound.power || self.spans_logarithms(self.judged(&self.points(curve)))
    }

    /// Whether the bound is a power of log n, and log n itself grows enough over these sizes to show another power.
    pub(super) fn spans_logarithms(&self, points: &[Point]) -> bool {
        let [first, .., top] = points else { return false };
        let is_logarithmic = self.bound.power == 0.0 && self.bound.log_power > 0.0;
        is_logarithmic && points.len() >= 3 * FEWEST_SIZES && top.size.ln() >= WIDE_LOG_RANGE * first.size.ln()
    }

    /// Under such a bound, each step of the bound adds the same cost. Under the next power of log n, it adds ever more.
    pub(super) fn by_log_power(&self, points: &[Point]) -> Decision {
        let third = points.len() / 3;
        let thirds = [&points[..=third], &points[third..=2 * third], &points[2 * third..]];
        let [low, middle, high] = thirds.map(|points| gain_along(points, &self.bound));
        // A gain that is a small part of the cost says nothing, however it grows.
        let span = self.bound.at(points[points.len() - 1].size) - self.bound.at(points[0].size);
        let least = low.high(TO_PASS).max(FAINTEST_LOG * points[0].cost / span);
        let keeps_rising = middle.value > low.value * LOG_GAIN_STEP && high.value > middle.value * LOG_GAIN_STEP;
        if keeps_rising && high.low(TO_FAIL) > LOG_GAIN_FAILS * least {
            Decision::TooSlow
        } else if keeps_rising && high.low(TO_PASS) > LOG_GAIN_PASSES * least {
            Decision::TooShort
        } else {
            Decision::Within
        }
    }

    /// Whether a cost that passes may yet show a faint logarithm, with larger sizes or steadier means.
    pub fn suspects_a_logarithm(&self, curve: &Curve) -> bool {
        let points = self.points(curve);
        let judged = self.judged(&points);
        self.rival.power == self.bound.power
            && !self.timed
            && judged.len() >= FEWEST_SIZES
            && self.rises(last(judged, LOG_WINDOW + 1))
    }

    fn rises(&self, window: &[Point]) -> bool {
        cautious_excess(window, &self.bound).low(TO_PASS) > FAINTEST_LOG * self.gap(window)
    }

    /// Under a large linear term a logarithm is faint, but it still adds the same to cost / bound at
    /// every doubling. Only very steady counts can show that.
    fn rises_steadily(&self, window: &[Point]) -> bool {
        let ratios: Vec<f64> = window.iter().map(|point| point.cost / self.bound.at(point.size)).collect();
        let rises: Vec<f64> = ratios.windows(2).map(|pair| pair[1] - pair[0]).collect();
        let mean = |rises: &[f64]| rises.iter().sum::<f64>() / rises.len() as f64;
        let (rise, (lower, upper)) = (mean(&rises), rises.split_at(rises.len() / 2));
        rises.len() == LOG_WINDOW
            && window.iter().zip(&ratios).all(|(point, ratio)| point.sampling_error() * ratio < STEADY_ERROR * rise)
            && rises.windows(2).all(|two| STEADY_GAINS.contains(&(mean(two) / rise)))
            && mean(upper) > LASTING_GAIN * mean(lower)
    }

    /// Is there an extra logarithm? It is too slight to show over less than a wide range of sizes.
    pub(super) fn by_log_factor(&self, points: &[Point], is_final: bool) -> Decision {
        let window = last(points, LOG_WINDOW + 1);
        let gap = self.gap(window);
        let slope = cautious_excess(window, &self.bound);
        // A logarithm rises throughout. A cost that nears its limit eases off, and a step rises once.
        let halves = [&window[..=window.len() / 2], &window[window.len() / 2..]];
        let keeps_rising = halves.iter().all(|half| excess(half, &self.bound).high(1.0) > HALF_RISES * self.gap(half));
        let to_pass = errors_to_pass(is_final);
        if self.rises(window) && self.rises_steadily(window) {
            Decision::TooSlow
        } else if slope.value < LOG_PASSES_BELOW * gap && slope.high(to_pass) < LOG_PASSES_SURELY_BELOW * gap {
            Decision::Within
        } else if slope.value > LOG_FAILS_ABOVE * gap
            && slope.low(TO_FAIL) > LOG_FAILS_SURELY_ABOVE * gap
            && keeps_rising
        {
            Decision::TooSlow
        } else if excess(window, &self.bound).error > LOG_PRECISE * gap {
            Decision::Noisy
        } else {
            Decision::TooShort
        }
    }
}
