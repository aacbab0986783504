//! Exponents from points: the plain slope, and the one that a fitted recurrence implies.

use super::{Bound, Point};

/// The recurrence is ill-conditioned unless the slope is this far above the combining work's.
const RECURRENCE_MARGIN: f64 = 0.3;
/// A fitted exponent with a larger error cannot tell Strassen's 2.807 from 3.
const LOOSEST_RECURRENCE: f64 = 0.15;
/// A lower-order term moves a slope by less than this, so a fit that is further off has met a step instead.
const FURTHEST_FIT: f64 = 0.7;
/// A slope with a smaller error is precise enough to name its class.
const PRECISE_SLOPE: f64 = 0.06;
/// No polynomial that an exercise asks for has a slope past the first and then past the second.
const EXPONENTIAL_SLOPES: [f64; 2] = [2.0, 4.0];

#[derive(Debug, Clone, Copy)]
pub struct Estimate {
    pub value: f64,
    /// One standard error.
    pub error: f64,
}

impl Estimate {
    pub fn low(&self, errors: f64) -> f64 {
        self.value - errors * self.error
    }

    pub fn high(&self, errors: f64) -> f64 {
        self.value + errors * self.error
    }

    pub fn plus(self, shift: f64) -> Estimate {
        Estimate { value: self.value + shift, ..self }
    }
}

pub fn last(points: &[Point], count: usize) -> &[Point] {
    &points[points.len().saturating_sub(count)..]
}

/// The weighted least-squares slope of log(cost / bound) against log n, and how
/// many times further the points lie from that line than their errors explain.
fn regress(points: &[Point], bound: &Bound) -> (Estimate, f64) {
    let rows: Vec<[f64; 3]> =
        points.iter().map(|p| [p.size.ln(), (p.cost / bound.at(p.size)).ln(), p.error.powi(-2)]).collect();
    let sum = |term: &dyn Fn(f64, f64) -> f64| rows.iter().map(|&[x, y, weight]| weight * term(x, y)).sum::<f64>();
    let total = sum(&|_, _| 1.0);
    let (mean_x, mean_y) = (sum(&|x, _| x) / total, sum(&|_, y| y) / total);
    let spread = sum(&|x, _| (x - mean_x).powi(2));
    let slope = sum(&|x, y| (x - mean_x) * (y - mean_y)) / spread;
    let misfit = sum(&|x, y| (y - mean_y - slope * (x - mean_x)).powi(2)) / (points.len().max(3) - 2) as f64;
    (Estimate { value: slope, error: spread.sqrt().recip() }, misfit.sqrt())
}

/// How much steeper than the bound the points are.
pub fn excess(points: &[Point], bound: &Bound) -> Estimate {
    regress(points, bound).0
}

/// The same, with an error that widens when the points do not lie on a line.
pub fn cautious_excess(points: &[Point], bound: &Bound) -> Estimate {
    let (slope, misfit) = regress(points, bound);
    Estimate { error: slope.error * misfit.max(1.0), ..slope }
}

pub fn slope(points: &[Point]) -> Estimate {
    excess(points, &Bound::new(0.0, 0.0))
}

/// The cost that each step of the bound adds, with an error from the points' scatter about a straight line.
pub fn gain_along(points: &[Point], bound: &Bound) -> Estimate {
    let count = points.len() as f64;
    let mean_x = points.iter().map(|point| bound.at(point.size)).sum::<f64>() / count;
    let mean_y = points.iter().map(|point| point.cost).sum::<f64>() / count;
    let centred = || points.iter().map(|point| (bound.at(point.size) - mean_x, point.cost - mean_y));
    let spread: f64 = centred().map(|(x, _)| x * x).sum();
    let gain = centred().map(|(x, y)| x * y).sum::<f64>() / spread;
    let scatter = centred().map(|(x, y)| (y - gain * x).powi(2)).sum::<f64>() / (count - 2.0).max(1.0);
    Estimate { value: gain, error: (scatter / spread).sqrt() }
}

/// Fits T(n) = a T(n/2) + c n^d, and returns log2 a.
///
/// T(n)/n^d gains a/2^d times more at each doubling than at the one before,
/// whatever c is, so the gains have the exponent without the lower-order term.
pub fn recurrence_exponent(points: &[Point], combining_power: f64) -> Option<Estimate> {
    let gain = |pair: &[Point]| {
        let [low, high] = [pair[0], pair[1]].map(|p| p.cost / p.size.powf(combining_power));
        let error = (low * pair[0].error).hypot(high * pair[1].error) / (high - low);
        let per_doubling = (high - low) / (pair[1].size / pair[0].size).log2();
        (high > low).then_some(Point { size: (pair[0].size * pair[1].size).sqrt(), cost: per_doubling, error })
    };
    let gains: Vec<Point> = points.windows(2).map(gain).collect::<Option<_>>()?;
    let is_conditioned = gains.len() >= 2 && slope(last(points, 2)).value >= combining_power + RECURRENCE_MARGIN;
    let exponent = is_conditioned.then(|| slope(&gains).plus(combining_power))?;
    (exponent.error <= LOOSEST_RECURRENCE).then_some(exponent)
}

/// How far the top four points are from one recurrence. It is above 1 where none fits.
pub fn roughness(points: &[Point], combining_power: f64) -> f64 {
    let Some(top) = points.last_chunk::<4>() else { return f64::INFINITY };
    match [&top[..3], &top[1..]].map(|three| recurrence_exponent(three, combining_power)) {
        [Some(earlier), Some(later)] => (earlier.value - later.value).abs(),
        _ => 1.0 + (slope(&top[..2]).value - 2.0 * slope(&top[1..3]).value + slope(&top[2..]).value).abs(),
    }
}

/// The best description of how points grow at large n.
#[derive(Debug, Clone, Copy)]
pub struct Trend {
    pub exponent: Estimate,
    /// The d of T(n) = a T(n/2) + c n^d, when the exponent came from that fit.
    pub combining_power: Option<f64>,
    /// The factor by which the cost grows when n grows by one, when that is steady.
    pub exponential_base: Option<f64>,
}

impl Trend {
    /// For points that come with no bound, and perhaps with noise that no repeats have shown.
    pub fn unguided(points: &[Point]) -> Trend {
        // A smooth curve bends steadily, so changes in its bend measure the noise.
        let bends = last(points, 12).windows(3).map(|three| {
            let [left, right] = [slope(&three[..2]), slope(&three[1..])];
            (right.value - left.value) / left.error.hypot(right.error)
        });
        let bends: Vec<f64> = bends.collect();
        let jolts: Vec<f64> = bends.windows(2).map(|pair| (pair[1] - pair[0]).abs() / 2.0).collect();
        let roughness = (jolts.iter().rev().take(6).sum::<f64>() / jolts.len().clamp(1, 6) as f64).max(1.0);
        let points: Vec<Point> =
            points.iter().map(|point| Point { error: point.error * roughness, ..*point }).collect();
        Trend::of(&points, (slope(last(&points, 3)).value - 0.35).floor().max(0.0))
    }

    /// Needs two points. `combining_power` is the d to try.
    pub fn of(points: &[Point], combining_power: f64) -> Trend {
        let exponential_base = exponential_base(points);
        let is_plausible = |fitted: &Estimate| (fitted.value - slope(last(points, 3)).value).abs() < FURTHEST_FIT;
        let fitted = recurrence_exponent(last(points, 3), combining_power)
            .filter(|fitted| exponential_base.is_none() && is_plausible(fitted));
        // The narrowest window that is precise, as it is the nearest to large n.
        let mut windows = (3..=7).map(|count| slope(last(points, count)));
        let plain = windows.find(|slope| slope.error < PRECISE_SLOPE).unwrap_or_else(|| slope(last(points, 7)));
        // Once the slope has stopped moving, it is the same estimate with less noise.
        let top = slope(last(points, 3));
        let exponent = fitted
            .map_or(plain, |fitted| if (fitted.value - top.value).abs() < top.error * 2.0 { top } else { fitted });
        Trend { exponent, combining_power: fitted.map(|_| combining_power), exponential_base }
    }
}

/// An exponential is a steep curve whose logarithm is straight in n, not in log n.
pub(super) fn exponential_base(points: &[Point]) -> Option<f64> {
    let [a, b, c] = *points.last_chunk()?;
    let rate = |low: Point, high: Point| (high.cost / low.cost).ln() / (high.size - low.size);
    let (earlier, later) = (slope(&[a, b]).value, slope(&[b, c]).value);
    let is_steady = (rate(a, b) / rate(b, c) - 1.0).abs() < (earlier / later - 1.0).abs();
    (earlier > EXPONENTIAL_SLOPES[0] && later > EXPONENTIAL_SLOPES[1] && later > earlier && is_steady)
        .then(|| rate(b, c).exp())
}
