//! A name for a measured growth. It describes; verdicts come from the test alone.

use super::estimate::{excess, exponential_base, last};
use super::{Bound, Point, Trend};
use crate::model::decimal::trimmed;

pub const EXPONENTIAL: &str = "exponential";

const NAMED: [Bound; 13] = [
    Bound::new(0.0, 0.0),
    Bound::new(0.0, 1.0),
    Bound::new(0.0, 2.0),
    Bound::new(0.5, 0.0),
    Bound::new(1.0, 0.0),
    Bound::new(1.0, 1.0),
    Bound::new(1.0, 2.0),
    Bound::new(1.465, 0.0),
    Bound::new(1.5, 0.0),
    Bound::new(1.585, 0.0),
    Bound::new(2.0, 0.0),
    Bound::new(2.807, 0.0),
    Bound::new(3.0, 0.0),
];
/// How far a slope may be from a named class's, besides its own error.
const NEAR: f64 = 0.06;

pub fn classify(points: &[Point], trend: Option<&Trend>) -> String {
    let Some(trend) = trend else { return "unknown".into() };
    // The trend leaves out a call that was stopped, and that call may be the first to show the shape.
    if trend.exponential_base.or_else(|| exponential_base(points)).is_some() {
        return EXPONENTIAL.into();
    }
    let distance = |class: &Bound| match trend.combining_power {
        // A fitted recurrence has left the lower-order terms behind.
        Some(_) if class.log_power == 0.0 => (trend.exponent.value - class.power).abs(),
        _ if class.power > 1.0 => (trend.exponent.value - class.power).abs(),
        _ => [4, 6].map(|count| excess(last(points, count), class).value.abs()).iter().sum::<f64>() / 2.0,
    };
    let nearest = NAMED.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
    match nearest.filter(|class| distance(class) < NEAR + trend.exponent.error.min(0.1) || trend.exponent.value < 0.0) {
        Some(class) => class.to_string(),
        None => format!("n^{}", trimmed(trend.exponent.value, 2)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stopped_call_can_show_an_exponential() {
        let counts = [(4.0, 14_632.0), (8.0, 54_235.0), (16.0, 2_290_803.0), (32.0, 4e9)];
        let points = counts.map(|(size, cost)| Point { size, cost, error: 0.01 });
        let trend = Trend::of(&points[..3], 1.0);
        assert!(classify(&points[..3], Some(&trend)).starts_with("n^"));
        assert_eq!(classify(&points, Some(&trend)), "exponential");
    }
}
