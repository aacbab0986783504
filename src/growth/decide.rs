//! The one-sided test of a bound.

use super::estimate::{cautious_excess, excess, last, recurrence_exponent, slope};
use super::{Bound, Curve, Estimate, Point, Trend};
use crate::model::verdict::Verdict;

/// A slope this far above the bound's is too steep, however distant the rival.
const WIDEST_TOLERANCE: f64 = 0.2;
/// Standard errors of evidence. Failing a correct submission is the worse fault, so it takes more.
const TO_FAIL: f64 = 3.0;
const TO_PASS: f64 = 2.0;
/// A logarithmic factor is judged over this many doublings.
const LOG_WINDOW: usize = 6;
/// A smaller share of the gap than this is not looked into.
const FAINTEST_LOG: f64 = 0.08;
/// No cut-off or lower-order term makes a cost this much steeper than its bound.
const EXPLOSIVE_EXCESS: f64 = 2.0;
/// A change of slope this large, from one doubling to the next, is the edge of a stair.
const STAIR: f64 = 0.8;
/// With timings, only a slope this far from the bound's is evidence.
const TIMED_GAP: f64 = 0.5;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Decision {
    Within,
    TooSlow,
    /// Repeats would help.
    Noisy,
    /// Larger sizes would help.
    TooShort,
}

impl From<Decision> for Verdict {
    fn from(decision: Decision) -> Verdict {
        match decision {
            Decision::Within => Verdict::Pass,
            Decision::TooSlow => Verdict::TooSlow,
            Decision::Noisy | Decision::TooShort => Verdict::Inconclusive,
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Assessment {
    pub decision: Decision,
    /// Absent with fewer than two points.
    pub trend: Option<Trend>,
}

#[derive(Debug, Clone, Copy)]
pub struct Test {
    pub bound: Bound,
    /// The nearest growth that must fail.
    pub rival: Bound,
    /// Smaller sizes may lie under a cut-off.
    pub from: f64,
    /// Costs are times, which bend with caches and load.
    pub timed: bool,
    /// The bound as it was given. The fields above are in terms of its effective size.
    pub declared: Bound,
}

/// Whether the slope has both fallen and risen sharply among the top sizes.
fn is_staircase(points: &[Point]) -> bool {
    let steps: Vec<Estimate> = last(points, LOG_WINDOW + 1).windows(2).map(slope).collect();
    let jumps = |from: &Estimate, to: &Estimate| to.low(TO_FAIL) > from.high(TO_FAIL) + STAIR;
    steps.windows(2).any(|two| jumps(&two[0], &two[1])) && steps.windows(2).any(|two| jumps(&two[1], &two[0]))
}

impl Test {
    pub fn new(declared: Bound, rival: Bound, from: u64, timed: bool) -> Test {
        let (bound, rival) = match () {
            () if declared.is_exponential() && (rival.factorial, rival.base) == (declared.factorial, declared.base) => {
                (Bound::new(1.0, 0.0), Bound::new(1.0, (rival.power - declared.power).max(1.0)))
            }
            () if declared.is_exponential() => {
                let is_comparable = !declared.factorial && !rival.factorial;
                (Bound::new(1.0, 0.0), Bound::new(if is_comparable { rival.base.log(declared.base) } else { 1.5 }, 0.0))
            }
            () if rival.is_exponential() => (declared, Bound::new(declared.power + 1.0, 0.0)),
            () => (declared, rival),
        };
        Test { bound, rival, from: declared.effective_size(from as f64), timed, declared }
    }

    pub fn points(&self, curve: &Curve) -> Vec<Point> {
        curve
            .points()
            .into_iter()
            .map(|point| Point { size: self.declared.effective_size(point.size), ..point })
            .collect()
    }

    /// `is_final` says that no more can be measured, so the test settles for less to pass.
    pub fn assess(&self, curve: &Curve, is_final: bool) -> Assessment {
        let all = self.points(curve);
        let judged = &all[all.partition_point(|point| point.size < self.from)..];
        let was_cut_short = curve.sizes.last().is_some_and(|top| top.cut_short);
        let trend = (all.len() >= 2).then(|| {
            let complete = if was_cut_short && all.len() > 3 { &all[..all.len() - 1] } else { &all };
            let above_cutoff = last(complete, judged.len().saturating_sub(was_cut_short.into()).max(3));
            Trend::of(above_cutoff, self.bound.power.floor())
        });
        let decision = if self.explodes(&all, was_cut_short) {
            Decision::TooSlow
        } else if judged.len() < 3 {
            Decision::TooShort
        } else if self.timed {
            self.by_time(judged)
        } else {
            match self.by_power(judged, is_final) {
                Decision::TooSlow | Decision::TooShort if is_staircase(judged) => self.across_stairs(judged),
                Decision::Within
                    if is_staircase(judged)
                        && self.jumps(judged) >= 2
                        && self.across_stairs(judged) != Decision::Within =>
                {
                    Decision::TooShort
                }
                Decision::Within if was_cut_short => Decision::TooShort,
                Decision::Within if self.rival.power == self.bound.power => self.by_log_factor(judged, is_final),
                decision => decision,
            }
        };
        Assessment { decision, trend }
    }

    /// The same test, for a family that need only be told from a higher power of n.
    pub fn for_powers_only(&self) -> Test {
        let is_close = self.rival.power == self.bound.power;
        Test { rival: if is_close { Bound::new(self.bound.power + 0.5, 0.0) } else { self.rival }, ..*self }
    }

    /// How much steeper than the bound the rival is over these points.
    fn gap(&self, points: &[Point]) -> f64 {
        let (from, to) = (points[0].size, points[points.len() - 1].size);
        self.rival.slope(from, to) - self.bound.slope(from, to)
    }

    fn last_steps(&self, points: &[Point]) -> [Estimate; 2] {
        let top = last(points, 3);
        [excess(&top[..2], &self.bound), excess(&top[1..], &self.bound)]
    }

    fn explodes(&self, points: &[Point], was_cut_short: bool) -> bool {
        points.len() >= 3 && {
            let [earlier, later] = self.last_steps(points).map(|step| step.low(TO_FAIL) > EXPLOSIVE_EXCESS);
            later && (earlier || was_cut_short)
        }
    }

    fn by_time(&self, points: &[Point]) -> Decision {
        let top = excess(last(points, 4), &self.bound);
        if top.low(TO_FAIL) > TIMED_GAP && self.last_steps(points).iter().all(|step| step.value > TIMED_GAP) {
            Decision::TooSlow
        } else if top.high(TO_PASS) < -TIMED_GAP / 2.0 {
            Decision::Within
        } else {
            Decision::TooShort
        }
    }

    /// Is there a higher power of n? Read from the top sizes, where a late excess shows.
    fn by_power(&self, points: &[Point], is_final: bool) -> Decision {
        let gap = self.for_powers_only().gap(last(points, 3));
        let tolerance = self.tolerance(points);
        let top = excess(last(points, 3), &self.bound);
        let [earlier, later] = self.last_steps(points);
        let fit =
            |points| Some(recurrence_exponent(last(points, 3), self.bound.power.floor())?.plus(-self.bound.power));
        let (fitted, fitted_before) = (fit(points), fit(&points[..points.len() - 1]));
        let to_pass = if is_final { 1.0 } else { TO_PASS };

        // One steep step is a change of regime in the runtime. Growth is steep at both.
        let is_steep = |window: usize| excess(last(points, window), &self.bound).low(TO_FAIL) > tolerance;
        let steep =
            (is_steep(3) || is_steep(4) && top.value > tolerance) && earlier.value.min(later.value) > tolerance / 2.0;
        if let Some(fitted) = fitted {
            let agreed_before = fitted_before.map_or(steep || points.len() == 3, |before| before.value > tolerance);
            if fitted.low(TO_PASS) > tolerance && agreed_before && later.low(TO_PASS) > 0.0 {
                return Decision::TooSlow;
            }
            // Steep, but flattening towards the bound: a lower-order term is dying away.
            let is_settled = later.value < if is_final { gap } else { tolerance.max(gap / 2.0) };
            if fitted.high(to_pass) < tolerance && is_settled {
                return Decision::Within;
            }
            if fitted.high(1.0) < tolerance || fitted.low(TO_PASS) > tolerance && !steep {
                return Decision::TooShort;
            }
        }
        if steep {
            return Decision::TooSlow;
        }
        let is_bending_up = later.low(TO_PASS) > tolerance / 4.0 && later.low(TO_PASS) > earlier.value;
        let is_level = |window: usize| excess(last(points, window), &self.bound).high(to_pass) < tolerance;
        let level = is_level(3) || top.low(1.0) < tolerance && (4..=7).any(is_level);
        if level && (is_final || !is_bending_up) {
            Decision::Within
        } else if top.error > tolerance / 5.0 {
            Decision::Noisy
        } else {
            Decision::TooShort
        }
    }

    /// Padding to a power of three or four can be steep at two doublings in a row, so only the whole flight counts.
    fn across_stairs(&self, points: &[Point]) -> Decision {
        let window = last(points, LOG_WINDOW + 1);
        let (slope, tolerance) = (cautious_excess(window, &self.bound), self.tolerance(window));
        match () {
            () if slope.low(1.0) > tolerance && self.jumps(points) >= 2 => Decision::TooSlow,
            () if slope.value < tolerance / 2.0 => Decision::Within,
            () => Decision::TooShort,
        }
    }

    /// How many of the top doublings are far too steep. One alone is a cut-off being crossed.
    fn jumps(&self, points: &[Point]) -> usize {
        last(points, LOG_WINDOW + 1)
            .windows(2)
            .filter(|step| excess(step, &self.bound).low(TO_FAIL) > STAIR / 2.0)
            .count()
    }

    fn tolerance(&self, points: &[Point]) -> f64 {
        (self.for_powers_only().gap(last(points, 3)) / 2.0).min(WIDEST_TOLERANCE)
    }

    /// Whether a cost that passes may yet show a faint logarithm, with larger sizes or steadier means.
    pub fn suspects_a_logarithm(&self, curve: &Curve) -> bool {
        let points = self.points(curve);
        let judged = &points[points.partition_point(|point| point.size < self.from)..];
        self.rival.power == self.bound.power
            && !self.timed
            && judged.len() >= 3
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
            && window.iter().zip(&ratios).all(|(point, ratio)| point.sampling_error() * ratio < rise / 4.0)
            && rises.windows(2).all(|two| (0.7..1.4).contains(&(mean(two) / rise)))
            && mean(upper) > 0.85 * mean(lower)
    }

    /// Is there an extra logarithm? It is too slight to show over less than a wide range of sizes.
    fn by_log_factor(&self, points: &[Point], is_final: bool) -> Decision {
        let window = last(points, LOG_WINDOW + 1);
        let gap = self.gap(window);
        let slope = cautious_excess(window, &self.bound);
        // A logarithm rises throughout. A cost that nears its limit eases off, and a step rises once.
        let halves = [&window[..=window.len() / 2], &window[window.len() / 2..]];
        let keeps_rising = halves.iter().all(|half| excess(half, &self.bound).high(1.0) > 0.4 * self.gap(half));
        let to_pass = if is_final { 1.0 } else { TO_PASS };
        if self.rises(window) && self.rises_steadily(window) {
            Decision::TooSlow
        } else if slope.value < 0.5 * gap && slope.high(to_pass) < 0.62 * gap {
            Decision::Within
        } else if slope.value > 0.55 * gap && slope.low(TO_FAIL) > 0.42 * gap && keeps_rising {
            Decision::TooSlow
        } else if excess(window, &self.bound).error > gap / 16.0 {
            Decision::Noisy
        } else {
            Decision::TooShort
        }
    }
}
