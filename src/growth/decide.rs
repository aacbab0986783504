//! The one-sided test of a bound.

use super::estimate::{cautious_excess, excess, last, recurrence_exponent, slope};
use super::thresholds::*;
use super::{Bound, Curve, Estimate, Point, Trend};
use crate::model::verdict::Verdict;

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
    /// The least that one turn of an inner loop costs, where that is known. It says how faint a naive method can be.
    pub loop_cost: Option<f64>,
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
        Test { bound, rival, from: declared.effective_size(from as f64), timed, declared, loop_cost: None }
    }

    pub fn points(&self, curve: &Curve) -> Vec<Point> {
        curve
            .points()
            .into_iter()
            .map(|point| Point { size: self.declared.effective_size(point.size), ..point })
            .collect()
    }

    pub(super) fn judged<'a>(&self, points: &'a [Point]) -> &'a [Point] {
        &points[points.partition_point(|point| point.size < self.from)..]
    }

    /// `is_final` says that no more can be measured, so the test settles for less to pass.
    pub fn assess(&self, curve: &Curve, is_final: bool) -> Assessment {
        let all = self.points(curve);
        let judged = self.judged(&all);
        let was_cut_short = curve.sizes.last().is_some_and(|top| top.cut_short);
        let trend = (all.len() >= 2).then(|| {
            let complete = if was_cut_short && all.len() > 3 { &all[..all.len() - 1] } else { &all };
            let above_cutoff = last(complete, judged.len().saturating_sub(was_cut_short.into()).max(3));
            Trend::of(above_cutoff, self.bound.power.floor())
        });
        let decided = |decision| Assessment { decision, trend };
        if self.explodes(&all, was_cut_short) {
            return decided(Decision::TooSlow);
        } else if judged.len() < FEWEST_SIZES {
            let is_hopeless = is_final && !self.timed && !judged.is_empty() && self.is_hopeless(&all);
            return decided(if is_hopeless { Decision::TooSlow } else { Decision::TooShort });
        } else if self.timed {
            return decided(self.by_time(judged));
        } else if self.leaps(judged, was_cut_short) {
            return decided(Decision::TooSlow);
        }
        let by_power = self.by_power(judged, is_final);
        let taken = curve.work_taken_for_overhead(self.bound.power.floor());
        let restored: Vec<Point> = judged.iter().map(|point| Point { cost: point.cost + taken, ..*point }).collect();
        let decision = match by_power {
            Decision::TooSlow | Decision::TooShort if is_staircase(judged) => {
                return decided(self.across_stairs(judged));
            }
            Decision::Within if is_staircase(judged) => {
                let is_steep = self.jumps(judged) >= 2 && self.across_stairs(judged) != Decision::Within;
                if is_steep { Decision::TooShort } else { Decision::Within }
            }
            Decision::TooSlow => Decision::TooSlow,
            _ if was_cut_short => by_power,
            Decision::Within if self.fits_within(judged, is_final) && self.fits_within(&restored, is_final) => {
                Decision::Within
            }
            Decision::Within | Decision::Noisy if is_final && self.keeps_the_bounds_slope(&all) => Decision::Within,
            _ => match self.by_next_power(judged, &restored) {
                Some(Decision::TooSlow) => {
                    return Assessment {
                        decision: Decision::TooSlow,
                        trend: trend.map(|trend| self.with_next_power(trend, judged)),
                    };
                }
                Some(doubt) if by_power == Decision::Within => doubt,
                _ => by_power,
            },
        };
        decided(match decision {
            Decision::Within if was_cut_short => Decision::TooShort,
            Decision::Within if self.spans_logarithms(judged) => self.by_log_power(judged),
            Decision::Within if self.rival.power == self.bound.power => self.by_log_factor(judged, is_final),
            decision => decision,
        })
    }

    /// The same test, for a family that need only be told from a higher power of n.
    pub fn for_powers_only(&self) -> Test {
        let is_close = self.rival.power == self.bound.power;
        Test { rival: if is_close { Bound::new(self.bound.power + 0.5, 0.0) } else { self.rival }, ..*self }
    }

    /// How much steeper than the bound the rival is over these points.
    pub(super) fn gap(&self, points: &[Point]) -> f64 {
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

    fn is_hopeless(&self, points: &[Point]) -> bool {
        points.len() >= 3
            && excess(last(points, 3), &self.bound).low(TO_PASS) > HOPELESS_EXCESS
            && self.last_steps(points).iter().all(|step| step.value > HOPELESS_EXCESS)
    }

    fn by_time(&self, points: &[Point]) -> Decision {
        let top = excess(last(points, 4), &self.bound);
        if top.low(TO_FAIL) > TIMED_GAP && self.last_steps(points).iter().all(|step| step.value > TIMED_GAP) {
            Decision::TooSlow
        } else if top.high(TO_PASS) < -TIMED_LEAD {
            Decision::Within
        } else {
            Decision::TooShort
        }
    }

    /// Whether the cost has left the bound far behind at the top sizes, and is not coming back.
    fn leaps(&self, points: &[Point], was_cut_short: bool) -> bool {
        let ratios: Vec<f64> =
            last(points, FEWEST_SIZES + 1).iter().map(|point| point.cost / self.bound.at(point.size)).collect();
        let has_leapt = ratios[ratios.len() - 1] > LEAP * ratios[0];
        has_leapt && (was_cut_short || self.last_steps(points).iter().all(|step| step.low(TO_FAIL) > WIDEST_TOLERANCE))
    }

    /// The excess of the exponent that a recurrence through the top sizes has, if one fits.
    fn fitted_excess(&self, points: &[Point]) -> Option<Estimate> {
        Some(recurrence_exponent(last(points, 3), self.bound.power.floor())?.plus(-self.bound.power))
    }

    /// Whether the cost is within the bound with its lower-order term taken out.
    fn fits_within(&self, points: &[Point], is_final: bool) -> bool {
        self.fitted_excess(points).is_some_and(|fitted| fitted.high(errors_to_pass(is_final)) < self.tolerance(points))
    }

    /// Whether each of the top doublings has the slope of a bound that lies between two whole powers. A sum of those
    /// two powers only passes through that slope.
    fn keeps_the_bounds_slope(&self, points: &[Point]) -> bool {
        let top = last(points, STEADY_DOUBLINGS + 1);
        let is_near = |step: &[Point]| excess(step, &self.bound).value.abs() < self.tolerance(top) / 2.0;
        self.bound.power.fract() > 0.0 && top.len() > STEADY_DOUBLINGS && top.windows(2).all(is_near)
    }

    /// Is there a higher power of n? Read from the top sizes, where a late excess shows.
    fn by_power(&self, points: &[Point], is_final: bool) -> Decision {
        let gap = self.for_powers_only().gap(last(points, 3));
        let tolerance = self.tolerance(points);
        let top = excess(last(points, 3), &self.bound);
        let [earlier, later] = self.last_steps(points);
        let (fitted, fitted_before) = (self.fitted_excess(points), self.fitted_excess(&points[..points.len() - 1]));
        let to_pass = errors_to_pass(is_final);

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
            if self.fits_within(points, is_final) && is_settled {
                return Decision::Within;
            }
            if fitted.high(1.0) < tolerance || fitted.low(TO_PASS) > tolerance && !steep {
                return Decision::TooShort;
            }
        }
        if steep {
            return Decision::TooSlow;
        }
        let is_bending_up = later.low(TO_PASS) > BENDING_UP * tolerance && later.low(TO_PASS) > earlier.value;
        let is_level = |window: usize| excess(last(points, window), &self.bound).high(to_pass) < tolerance;
        // Smaller sizes may outvote a steep top only when no more can be measured.
        let may_be_level = if is_final { top.low(1.0) } else { top.value } < tolerance;
        let level = is_level(3) || may_be_level && (4..=LOG_WINDOW + 1).any(is_level);
        if level && (is_final || !is_bending_up) {
            Decision::Within
        } else if top.error > PRECISE * tolerance {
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
}
