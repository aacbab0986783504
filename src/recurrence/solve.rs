//! The master theorem, Akra-Bazzi, and linear recurrences.

use itertools::Itertools;
use serde::Serialize;

use super::Recurrence;
use crate::growth::Bound;
use crate::model::decimal::{rounded, trimmed};
use crate::model::formula::Formula;

/// Large enough that floors and shifts vanish beside it, and small enough for exact arithmetic.
const LARGE: f64 = 1e13;
/// Exponents are written with three decimals, so `n^1.585` is taken to mean n^(log2 3).
const SAME: f64 = 5e-4;

#[derive(Debug, Serialize)]
pub struct Solution {
    #[serde(skip)]
    pub order: Bound,
    pub solution: String,
    /// The p and q of n^p log^q n, where the solution has that form.
    pub exponent: Option<f64>,
    pub log_power: Option<f64>,
    /// The r of r^n, for an exponential.
    pub base: Option<f64>,
    pub method: &'static str,
    pub case: Option<u8>,
    pub explanation: String,
}

/// A recursive term: how many calls, and their argument.
type Term<'a> = (f64, &'a Formula);

fn is_recursive(formula: &Formula) -> bool {
    formula.any(&|part| matches!(part, Formula::Recursion(_)))
}

/// Separates the recursive terms from the work done besides.
fn split<'a>(
    formula: &'a Formula,
    factor: f64,
    terms: &mut Vec<Term<'a>>,
    work: &mut Vec<&'a Formula>,
) -> Result<(), String> {
    let number = |part: &Formula| part.as_number().ok_or("each recursive term must be a number times one call");
    match formula {
        _ if !is_recursive(formula) => work.extend((formula.as_number() != Some(0.0)).then_some(formula)),
        Formula::Recursion(argument) if !is_recursive(argument) => terms.push((factor, argument)),
        Formula::Sum(left, right) => [left, right].into_iter().try_for_each(|part| split(part, factor, terms, work))?,
        Formula::Product(left, right) if is_recursive(right) => split(right, factor * number(left)?, terms, work)?,
        Formula::Product(left, right) => split(left, factor * number(right)?, terms, work)?,
        Formula::Quotient(left, right) => split(left, factor / number(right)?, terms, work)?,
        _ => return Err("each recursive term must be a number times one call".into()),
    }
    Ok(())
}

/// Where a decreasing function equals one.
fn crossing(function: impl Fn(f64) -> f64) -> f64 {
    let (mut low, mut high) = (-200.0, 200.0);
    for _ in 0..200 {
        let middle = f64::midpoint(low, high);
        *(if function(middle) > 1.0 { &mut low } else { &mut high }) = middle;
    }
    rounded(low, 9) + 0.0
}

impl Recurrence {
    pub fn solve(&self) -> Result<Solution, String> {
        let (mut terms, mut work) = (Vec::new(), Vec::new());
        split(&self.right_side, 1.0, &mut terms, &mut work)?;
        let orders: Vec<Bound> = work.into_iter().map(Bound::of).try_collect()?;
        let work = orders.into_iter().reduce(|a, b| if a > b { a } else { b });
        if terms.is_empty() {
            return Err(format!("the right side does not call {}", self.name));
        } else if terms.iter().any(|(count, _)| !(count.is_finite() && *count > 0.0)) {
            return Err("a cost has no negative or zero number of calls".into());
        }
        let is_linear = |argument: &Formula| {
            Bound::of(argument) == Ok(Bound::new(1.0, 0.0)) && !argument.any(&|part| *part == Formula::Constant)
        };
        let ratios =
            terms.iter().map(|(count, argument)| (*count, rounded(argument.at(LARGE) / LARGE, 10))).collect_vec();
        let shifts = terms.iter().map(|(count, argument)| (*count, LARGE - argument.at(LARGE))).collect_vec();
        if !terms.iter().all(|(_, argument)| is_linear(argument)) {
            Err("each call's argument must be like n/2, 7n/10 + 6 or n - 1".into())
        } else if ratios.iter().all(|(_, ratio)| *ratio > 0.0 && *ratio < 1.0) {
            Ok(dividing(&ratios, work))
        } else if shifts.iter().all(|(_, shift)| (1.0..=1000.0).contains(shift) && shift.fract() == 0.0) {
            Ok(subtracting(&shifts, work))
        } else {
            Err("the calls must all divide n, or all subtract a whole number from it".into())
        }
    }
}

fn solution(order: Bound, method: &'static str, case: Option<u8>, explanation: String) -> Solution {
    let is_polynomial = order.base == 1.0;
    Solution {
        order,
        solution: order.to_string(),
        exponent: is_polynomial.then_some(rounded(order.power, 9)),
        log_power: is_polynomial.then_some(order.log_power + 0.0),
        base: (!is_polynomial).then_some(rounded(order.base, 9)),
        method,
        case,
        explanation,
    }
}

fn dividing(calls: &[(f64, f64)], work: Option<Bound>) -> Solution {
    let p = crossing(|p| calls.iter().map(|(count, ratio)| count * ratio.powf(p)).sum());
    let leaves = Bound::new(p, 0.0);
    let (method, opening) = if calls.iter().map(|(_, ratio)| ratio).all_equal() {
        let (a, b) = (trimmed(calls.iter().map(|(count, _)| count).sum(), 3), trimmed(1.0 / calls[0].1, 3));
        (
            "master theorem",
            format!("With a = {a} and b = {b}, the leaves of the recursion number n^(log_b a) = {leaves}."),
        )
    } else {
        let sum =
            calls.iter().map(|(count, ratio)| format!("{}·{}^p", trimmed(*count, 3), trimmed(*ratio, 3))).join(" + ");
        (
            "Akra-Bazzi",
            format!(
                "The splits are unequal. {sum} = 1 at p = {}, so the leaves of the recursion number {leaves}.",
                trimmed(p, 3)
            ),
        )
    };
    let answer = |order, case, reason: String| {
        solution(
            order,
            method,
            Some(case),
            format!("{opening} {reason} Floors, ceilings and constant shifts change nothing."),
        )
    };
    match work {
        None => answer(leaves, 1, "There is no other work.".into()),
        Some(work) if work.base > 1.0 || work.base == 1.0 && work.power > p + SAME => answer(
            work,
            3,
            format!(
                "The work of one call, {work}, grows faster by a power of n, so the top call outweighs all below it."
            ),
        ),
        Some(work) if work.base < 1.0 || work.power < p - SAME => answer(
            leaves,
            1,
            format!("The work of one call, {work}, grows slower by a power of n, so the leaves outweigh it."),
        ),
        Some(work) if work.log_power > -1.0 => {
            let reason = format!(
                "The work of one call, {work}, has the same power of n, so each of the log n levels costs about the same."
            );
            answer(Bound::new(p, work.log_power + 1.0), 2, reason)
        }
        Some(work) if work.log_power < -1.0 => {
            answer(leaves, 2, format!("The work of one call is {work}, and the sum over the levels converges."))
        }
        Some(work) => Solution {
            solution: format!("{leaves} log log n").trim_start_matches("1 ").to_owned(),
            exponent: None,
            log_power: None,
            ..answer(leaves, 2, format!("The work of one call is {work}, and the levels add up as a harmonic series."))
        },
    }
}

fn subtracting(calls: &[(f64, f64)], work: Option<Bound>) -> Solution {
    let root = crossing(|log_root| calls.iter().map(|(count, shift)| count * (-log_root * shift).exp()).sum()).exp();
    let free = Bound { base: rounded(root, 7), ..Bound::ONE };
    let sum = calls.iter().map(|(count, shift)| format!("{}/r^{shift}", trimmed(*count, 3))).join(" + ");
    let opening = format!("The number of calls grows like r^n, where {sum} = 1, which gives r = {}.", trimmed(root, 3));
    let answer =
        |order, reason: String| solution(order, "characteristic equation", None, format!("{opening} {reason}"));
    match work {
        Some(work) if work.base > free.base + 1e-6 => {
            answer(work, format!("The work of one call, {work}, outweighs that."))
        }
        Some(work) if work.base > free.base - 1e-6 && work.power > -1.0 => answer(
            Bound { power: work.power + 1.0, ..work },
            format!("The top levels each cost about {work}, and the sum over n levels adds a factor n."),
        ),
        Some(work) if work.base > free.base - 1e-6 && work.power == -1.0 && work.log_power > -1.0 => answer(
            Bound { power: 0.0, log_power: work.log_power + 1.0, ..work },
            "The levels add up as a harmonic series.".into(),
        ),
        _ => answer(free, "That outweighs any other work.".into()),
    }
}
