//! The error rates of measuring and testing together, on seeded curves whose true growth is known.
//!
//! `docs/method.md` has the table. This test keeps it true.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::fake::{Fake, task_with_growth_of};
use crate::growth::Decision;
use crate::inputs::{Rng, stream};
use crate::judge::growth::GrowthCheck;

const CURVES: u64 = 300;
/// The least and the most that a step of an inner loop costs, in C, Java and Python.
const LANGUAGES: [(f64, f64); 3] = [(4.0, 30.0), (40.0, 200.0), (100.0, 700.0)];

/// What differs between two submissions with the same growth.
struct Style {
    /// The cost of a step.
    step: f64,
    /// For each call.
    fixed: f64,
    /// For each number of the input: copying, reading or printing it.
    per_number: f64,
    /// In steps, for each number that a level of the recursion handles.
    combining: f64,
    /// From 0 to 1: where its cut-off lies in the range that is tried.
    cutoff: f64,
    /// Whether it pads its input to a power of two.
    pads: bool,
    /// Says how each size strays from the smooth curve.
    seed: u64,
}

fn log_uniform(rng: &mut Rng, low: f64, high: f64) -> f64 {
    rng.random_range(low.ln()..high.ln()).exp()
}

impl Style {
    /// T(n) = calls T(n/2) + combining n^d, in steps, with the naive method up to the cut-off.
    fn recursion(&self, n: f64, calls: f64, d: i32, largest_cutoff: f64) -> f64 {
        if n <= largest_cutoff.powf(self.cutoff) {
            return n.powi(d + 1) + n.powi(d);
        }
        calls * self.recursion((n / 2.0).ceil(), calls, d, largest_cutoff) + self.combining * n.powi(d)
    }

    /// Even exact counts stray by up to 1%, and by the same each time.
    fn stray(&self, n: f64) -> f64 {
        1.0 + stream(self.seed, &n.log2().ceil().to_string()).random_range(-0.01..0.01)
    }
}

/// Skewed as a randomised selection's cost is, with a spread of about a third of its mean.
fn luck(rng: &mut Rng) -> f64 {
    0.5 - 0.25 * (rng.random::<f64>() * rng.random::<f64>()).ln()
}

type Steps = fn(f64, &Style, &mut Rng) -> f64;

/// The exercise that gives the bound and the sizes, the power of n in the input's length, and two kinds of cost.
const ROWS: [(&str, &str, i32, Steps, Steps); 8] = [
    ("log n, against n", "binary-search", 0, |n, _, _| 3.0 * n.log2(), |n, _, rng| n * rng.random::<f64>()),
    ("log n, against log² n", "matrix-power", 0, |n, _, _| 30.0 * n.log2(), |n, _, _| 15.0 * n.log2().powi(2)),
    ("Expected n, against n²", "quickselect", 1, |n, _, rng| 4.0 * n * luck(rng), |n, _, _| n * n / 4.0),
    ("n, against n log n", "merge", 1, |n, _, _| 2.0 * n, |n, style, _| style.recursion(n, 2.0, 1, 16.0)),
    ("n log n, against n²", "merge-sort", 1, |n, style, _| style.recursion(n, 2.0, 1, 64.0), |n, _, _| n * n / 4.0),
    (
        "Expected n log n, against n^1.5",
        "quicksort",
        1,
        |n, _, rng| n * (n.log2() + 2.0 * luck(rng)),
        |n, _, rng| n * (n.log2() + n.sqrt() * luck(rng)),
    ),
    (
        "n^1.585, against n²",
        "karatsuba",
        1,
        |n, style, _| style.recursion(n, 3.0, 1, 64.0),
        |n, style, _| style.recursion(n, 4.0, 1, 64.0),
    ),
    (
        "n^2.807, against n³",
        "strassen",
        2,
        |n, style, _| style.recursion(n, 7.0, 2, 32.0),
        |n, style, _| style.recursion(n, 8.0, 2, 32.0),
    ),
];

fn decision(id: &str, input_power: i32, steps: Steps, seed: u64) -> Decision {
    let rng = &mut stream(seed, id);
    let (least_step, most_step) = *LANGUAGES.choose(rng).unwrap();
    let step = log_uniform(rng, least_step, most_step);
    // One in four is a whole program, for which reading a number can cost a thousand steps.
    let reads = input_power > 0 && rng.random_ratio(1, 4);
    let style = Style {
        step,
        fixed: step * log_uniform(rng, 1.0, if input_power > 0 { 1e4 } else { 100.0 }),
        per_number: step * if reads { log_uniform(rng, 30.0, 1000.0) } else { log_uniform(rng, 0.1, 10.0) },
        combining: log_uniform(rng, 1.0, 8.0),
        cutoff: rng.random(),
        pads: input_power > 0 && rng.random(),
        seed,
    };
    let cost = move |n: f64, rng: &mut Rng| {
        let padded = if style.pads { n.log2().ceil().exp2() } else { n };
        (style.fixed + style.per_number * n.powi(input_power) + style.step * steps(padded, &style, rng))
            * style.stray(n)
    };
    let fake =
        Fake { cost: Box::new(cost), loop_cost: least_step, seed, ..Fake::new(task_with_growth_of(id), |_| 0.0) };
    fake.with_exam(|exam| {
        let Ok(check) = GrowthCheck::start(exam).unwrap().measure_leading().unwrap() else { panic!("{id} {seed}") };
        check.finish(|_, _| Default::default()).decision
    })
}

#[test]
fn the_error_rates_are_those_that_the_docs_state() {
    let mut table = String::new();
    for (title, id, input_power, right, slow) in ROWS {
        let count = |steps, mistake| {
            let decisions: Vec<Decision> = (0..CURVES).map(|seed| decision(id, input_power, steps, seed)).collect();
            let undecided = decisions.iter().filter(|found| matches!(found, Decision::Noisy | Decision::TooShort));
            (decisions.iter().filter(|found| **found == mistake).count(), undecided.count())
        };
        let ((failed, right_undecided), (passed, slow_undecided)) =
            (count(right, Decision::TooSlow), count(slow, Decision::Within));
        table += &format!("| {title} | {failed} | {right_undecided} | {passed} | {slow_undecided} |\n");
    }
    assert!(include_str!("../../../docs/method.md").contains(&table), "docs/method.md should have:\n{table}");
}
