//! The test of a bound, on simulated costs whose true growth is known.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng as Rng;

use super::*;

struct Ladder {
    bound: &'static str,
    from: u32,
    top: u32,
}

const SEARCH: Ladder = Ladder { bound: "log n", from: 9, top: 14 };
const SELECTION: Ladder = Ladder { bound: "n", from: 6, top: 14 };
const SORT: Ladder = Ladder { bound: "n log n", from: 7, top: 13 };
const PRODUCT: Ladder = Ladder { bound: "n^1.585", from: 5, top: 10 };
const MATRIX: Ladder = Ladder { bound: "n^2.807", from: 3, top: 6 };

impl Ladder {
    fn assess(&self, repeats: usize, mut cost: impl FnMut(f64) -> f64) -> Assessment {
        let bound: Bound = self.bound.parse().unwrap();
        let at_size =
            |size: f64| SizeCosts { size, costs: (0..repeats).map(|_| cost(size)).collect(), cut_short: false };
        let sizes = (1..=self.top).map(|bits| f64::from(1 << bits)).map(at_size).collect();
        let test = Test::new(bound, bound.default_rival(), 1 << self.from, false);
        test.assess(&Curve { sizes, ..Curve::default() }, true)
    }

    fn decide(&self, cost: impl FnMut(f64) -> f64) -> Decision {
        self.assess(1, cost).decision
    }
}

/// T(n) = calls T(n/2) + combine(n), with the naive cost up to a cut-off.
fn recursive(n: f64, calls: f64, cutoff: f64, naive: &dyn Fn(f64) -> f64, combine: &dyn Fn(f64) -> f64) -> f64 {
    if n <= cutoff { naive(n) } else { calls * recursive(n / 2.0, calls, cutoff, naive, combine) + combine(n) }
}

/// Skewed as a randomised selection's cost is, with a spread of about a third of its mean.
fn luck(rng: &mut Rng) -> f64 {
    0.5 - 0.25 * (rng.random::<f64>() * rng.random::<f64>()).ln()
}

#[test]
fn each_bound_is_told_from_the_next_class() {
    use Decision::{TooSlow, Within};
    assert_eq!(SEARCH.decide(|n| 900.0 + 400.0 * n.log2()), Within);
    assert_eq!(SEARCH.decide(|n| 900.0 + 400.0 * n.log2() + 8.0 * n), TooSlow);
    assert_eq!(SELECTION.decide(|n| 5000.0 + 300.0 * n), Within);
    assert_eq!(SELECTION.decide(|n| n * (3000.0 + 1200.0 * n.log2())), TooSlow);
    assert_eq!(SELECTION.decide(|n| n * (800.0 + 20.0 * n.log2())), TooSlow);
    assert_eq!(SORT.decide(|n| n * (n.log2() - 3.0).max(1.0)), Within);
    assert_eq!(SORT.decide(|n| 1300.0 * n * n.log2() + 4.0 * n * n), TooSlow);
    assert_eq!(SORT.decide(|n| 90.0 * n), Within);
}

#[test]
fn the_number_of_subproblems_is_recovered_through_cutoffs_and_combining_work() {
    for (ladder, calls, d, cutoffs) in [(&PRODUCT, 3.0, 1, [1.0, 8.0, 32.0]), (&MATRIX, 7.0, 2, [1.0, 2.0, 8.0])] {
        for (cutoff, weight) in itertools::iproduct!(cutoffs, [0.3, 3.0, 12.0]) {
            for (calls, expected) in [(calls, Decision::Within), (calls + 1.0, Decision::TooSlow)] {
                let assessment =
                    ladder.assess(1, |n| recursive(n, calls, cutoff, &|n| n.powi(d + 1), &|n| weight * n.powi(d)));
                assert_eq!(assessment.decision, expected, "{calls} calls, cut-off {cutoff}, weight {weight}");
                let found = assessment.trend.unwrap().exponent.value.exp2();
                assert!((found - calls).abs() < 0.03 * calls, "{found} for {calls}");
            }
        }
    }
}

#[test]
fn a_triple_loop_fails_though_its_plain_slope_is_below_strassens() {
    let triple_loop = |n: f64| 200.0 * n.powi(3) + 2000.0 * n * n;
    assert!((triple_loop(64.0) / triple_loop(4.0)).log2() / 4.0 < 2.7);
    assert_ne!(MATRIX.decide(triple_loop), Decision::Within);
    assert_eq!(Ladder { top: 7, ..MATRIX }.decide(triple_loop), Decision::TooSlow);
}

#[test]
fn a_limit_neared_from_below_is_no_logarithm() {
    assert_eq!(SELECTION.decide(|n| 420.0 * n * (1.0 - 0.7 * (10.0 / n).powf(0.33).min(1.0))), Decision::Within);
}

#[test]
fn one_step_in_the_runtime_is_never_too_slow() {
    for (step_at, height) in itertools::iproduct!(6..=14, [1.1, 1.3, 2.0, 6.0]) {
        let step = |n: f64| if n >= f64::from(1 << step_at) { height } else { 1.0 };
        assert_ne!(SORT.decide(|n| n * n.log2() * step(n)), Decision::TooSlow);
        assert_ne!(SEARCH.decide(|n| n.log2() * step(n)), Decision::TooSlow);
        assert_ne!(PRODUCT.decide(|n| n.powf(1.585) * step(n)), Decision::TooSlow, "{step_at} {height}");
        assert_ne!(SELECTION.decide(|n| n * step(n)), Decision::TooSlow, "{step_at} {height}");
    }
}

#[test]
fn padding_to_a_power_of_three_is_judged_across_its_stairs() {
    for top in 9..=13 {
        let padded = |calls: f64| Ladder { top, ..PRODUCT }.decide(|n| calls.powf(n.log(3.0).ceil()));
        assert_ne!(padded(5.0), Decision::TooSlow, "{top}");
    }
    assert_ne!(Ladder { top: 12, ..PRODUCT }.decide(|n| 9f64.powf(n.log(3.0).ceil())), Decision::Within);
}

#[test]
fn an_exponential_is_named_as_one() {
    let assessment = Ladder { top: 5, ..SELECTION }.assess(1, |n| 400.0 * 1.618f64.powf(n));
    assert_eq!(assessment.decision, Decision::TooSlow);
    assert!((assessment.trend.unwrap().exponential_base.unwrap() - 1.618).abs() < 0.01);
}

#[test]
fn noise_never_fails_a_linear_cost_or_passes_a_logarithm() {
    let rng = &mut Rng::seed_from_u64(1);
    let mut passes = 0;
    for _ in 0..500 {
        let linear = SELECTION.assess(16, |n| n * luck(rng)).decision;
        assert_ne!(linear, Decision::TooSlow);
        passes += usize::from(linear == Decision::Within);
        assert_ne!(SELECTION.assess(32, |n| n * n.log2() * luck(rng)).decision, Decision::Within);
        assert_eq!(SELECTION.assess(16, |n| n * n * luck(rng)).decision, Decision::TooSlow);
    }
    assert!(passes > 450, "{passes}");
}

#[test]
fn zeros_non_numbers_and_too_few_points_decide_nothing() {
    for cost in [0.0, f64::NAN, f64::INFINITY] {
        assert_eq!(SORT.decide(|_| cost), Decision::TooShort);
    }
    assert_eq!(Ladder { top: 8, ..SORT }.decide(|n| n * n), Decision::TooShort);
}
