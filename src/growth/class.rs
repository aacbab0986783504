//! A name for a measured growth. It describes; verdicts come from the test alone.

use super::estimate::{excess, last};
use super::{Bound, Point, Trend};
use crate::model::decimal::trimmed;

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
    if trend.exponential_base.is_some() {
        return "exponential".into();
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
