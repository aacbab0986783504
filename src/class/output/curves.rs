//! Every student's growth on one plot.
//!
//! Languages differ a hundredfold in their constants, so each curve is scaled to start on the bound.

use itertools::Itertools;
use serde::Serialize;

use crate::exercise::GrowthRule;
use crate::judge::result::Graded;
use crate::model::verdict::Verdict;
use crate::text::compact;

/// The plotting area within the template's view box: left, top, width and height.
const AREA: (f64, f64, f64, f64) = (60.0, 10.0, 400.0, 250.0);
const MOST_TICKS: usize = 6;

pub struct Curve {
    student: usize,
    verdict: Verdict,
    family: String,
    exponent: f64,
    /// The base-2 logarithms of each size and its scaled cost.
    points: Vec<(f64, f64)>,
}

#[derive(Serialize)]
pub struct Chart<'a> {
    bound: String,
    lines: Vec<Line<'a>>,
    size_ticks: Vec<(f64, String)>,
    cost_ticks: Vec<(f64, String)>,
}

#[derive(Serialize)]
struct Line<'a> {
    student: usize,
    verdict: Verdict,
    family: &'a str,
    exponent: f64,
    path: String,
}

/// The bound at a size, as a multiple of the bound where verdicts start.
fn allowed(rule: &GrowthRule, size: f64) -> f64 {
    (rule.bound.at(size) / rule.bound.at(rule.from as f64)).log2()
}

impl Curve {
    /// That of the result's worst family.
    pub fn new(result: &Graded, rule: &GrowthRule, student: usize) -> Option<Curve> {
        let growth = result.growth.as_ref()?;
        let family = growth.families.iter().find(|family| family.name == growth.worst_family)?;
        let judged = family.points.iter().filter(|point| 2 * point.0 > rule.from).count();
        let top = &family.points[family.points.len().saturating_sub(judged.max(3))..];
        let &(first_size, first_cost) = top.first().filter(|_| top.len() > 1)?;
        let shift = allowed(rule, first_size as f64) - (first_cost.max(1) as f64).log2();
        let points = top.iter().map(|&(size, cost)| ((size.max(1) as f64).log2(), (cost.max(1) as f64).log2() + shift));
        let (verdict, exponent) = (result.verdict, family.exponent);
        Some(Curve { student, verdict, family: family.name.clone(), exponent, points: points.collect() })
    }
}

pub fn chart<'a>(curves: &'a [Curve], rule: &GrowthRule) -> Option<Chart<'a>> {
    let points = || curves.iter().flat_map(|curve| curve.points.iter().copied());
    let (left, right) = points().map(|point| point.0).minmax().into_option()?;
    let bound = (0..=16).map(|step| left + (right - left) * f64::from(step) / 16.0);
    let bound = bound.map(|x| (x, allowed(rule, x.exp2()))).collect_vec();
    let (low, high) = points().chain(bound.iter().copied()).map(|point| point.1).minmax().into_option()?;
    let high = high.max(low + 1.0);
    let x = |size: f64| (AREA.0 + AREA.2 * (size - left) / (right - left)).round();
    let y = |cost: f64| (AREA.1 + AREA.3 * (high - cost) / (high - low)).round();
    let path = |points: &[(f64, f64)]| points.iter().map(|&(size, cost)| format!("{},{}", x(size), y(cost))).join(" ");
    let line = |curve: &'a Curve| Line {
        student: curve.student,
        verdict: curve.verdict,
        family: &curve.family,
        exponent: curve.exponent,
        path: path(&curve.points),
    };
    Some(Chart {
        bound: path(&bound),
        // The slow ones are drawn last, on top.
        lines: curves.iter().sorted_by_key(|curve| std::cmp::Reverse(curve.verdict)).map(line).collect(),
        size_ticks: ticks(left, right).map(|power| (x(power), compact(power.exp2()))).collect(),
        cost_ticks: ticks(low.max(0.0), high).map(|power| (y(power), format!("×{}", compact(power.exp2())))).collect(),
    })
}

fn ticks(low: f64, high: f64) -> impl Iterator<Item = f64> {
    let powers = (low - 0.05).ceil() as i32..(high + 0.05).floor() as i32 + 1;
    let step = powers.len().div_ceil(MOST_TICKS).max(1);
    powers.step_by(step).map(f64::from)
}
