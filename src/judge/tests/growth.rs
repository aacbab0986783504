//! How far measuring goes, and what it concludes.

use std::time::Duration;

use rand::RngExt;

use super::fake::{Fake, product, task_with_growth_of};
use crate::inputs::Rng;
use crate::judge::growth::budget;
use crate::model::verdict::Verdict;

fn verdict(id: &str, loop_cost: f64, cost: impl Fn(f64) -> f64 + Sync) -> Verdict {
    Fake { loop_cost, ..Fake::new(task_with_growth_of(id), cost) }.grade().verdict
}

#[test]
fn a_large_linear_term_hides_no_square_and_fails_nothing() {
    for reading in [1e3, 2e4, 170e3] {
        for (id, right) in [("merge-sort", (|n| 900.0 * n * n.log2()) as fn(f64) -> f64), ("horner", |n| 900.0 * n)] {
            assert_eq!(verdict(id, 40.0, |n| reading * n + right(n)), Verdict::Pass, "{id} {reading}");
            assert_eq!(verdict(id, 40.0, |n| reading * n + 30.0 * n * n), Verdict::TooSlow, "{id} {reading}");
        }
    }
}

#[test]
fn a_large_and_noisy_linear_cost_is_not_suspected_of_a_square() {
    for seed in 1..=50 {
        let fake = Fake::new(task_with_growth_of("quickselect"), |_| 0.0);
        let cost = Box::new(|n: f64, rng: &mut Rng| 70e3 * n * rng.random_range(0.85..1.15));
        assert_eq!(Fake { cost, loop_cost: 100.0, seed, ..fake }.grade().verdict, Verdict::Pass, "{seed}");
    }
}

#[test]
fn sizes_too_small_to_show_a_square_give_no_pass() {
    let mut task = task_with_growth_of("merge-sort");
    (task.exercise.growth.usual, task.exercise.growth.most) = (512, 512);
    let fake = Fake { loop_cost: 40.0, ..Fake::new(task, |n| 170e3 * n + 10.0 * n * n) };
    assert_eq!(fake.grade().verdict, Verdict::Inconclusive);
}

#[test]
fn measuring_goes_past_a_high_cutoff() {
    for cutoff in [1.0, 8.0, 16.0, 32.0, 64.0] {
        assert_eq!(verdict("strassen", 100.0, |n| product(n, 7.0, cutoff)), Verdict::Pass, "{cutoff}");
        assert_eq!(verdict("strassen", 100.0, |n| product(n, 8.0, cutoff)), Verdict::TooSlow, "{cutoff}");
    }
}

#[test]
fn a_cost_that_turns_square_past_the_usual_sizes_is_too_slow() {
    let turning_at = |limit: f64, step: f64| {
        verdict("merge-sort", 4.0, |n| if n > limit { step * n * n / 4.0 } else { 4.0 * step * n * n.log2() })
    };
    for (limit, step) in [(10_000.0, 4.0), (40_000.0, 4.0), (10_000.0, 400.0)] {
        assert_eq!(turning_at(limit, step), Verdict::TooSlow, "{limit} {step}");
    }
    // The meter stops this one before it has left the bound, so all that is seen is a call that does not end.
    assert_eq!(turning_at(60_000.0, 400.0), Verdict::Timeout);
}

#[test]
fn a_largest_call_that_only_seems_slow_changes_nothing() {
    let report = |sleeps| {
        let fake = Fake::new(task_with_growth_of("merge-sort"), |n| 5000.0 * n * n.log2());
        let graded = Fake { sleeps_at_largest: Duration::from_secs(sleeps), ..fake }.grade();
        (graded.verdict, serde_json::to_value(graded.evidence).unwrap())
    };
    assert_eq!(report(4), report(0));
    assert_eq!(report(0).0, Verdict::Pass);
}

#[test]
fn a_squared_logarithm_fails_where_the_sizes_can_show_it_and_is_named_where_they_cannot() {
    assert_eq!(verdict("matrix-power", 4.0, |n| 900.0 + 400.0 * n.log2()), Verdict::Pass);
    assert_eq!(verdict("matrix-power", 4.0, |n| 900.0 + 400.0 * n.log2().powi(2)), Verdict::TooSlow);
    let search = Fake::new(task_with_growth_of("binary-search"), |n| 400.0 * n.log2().powi(2)).grade();
    assert!(search.evidence.unwrap().growth.why.contains("cannot rule out an extra factor of log n"));
}

#[test]
fn work_in_another_program_can_fail_a_submission_and_never_pass_it() {
    let verdict = |cost: fn(f64) -> f64| {
        Fake { starts_a_program: true, ..Fake::new(task_with_growth_of("merge-sort"), cost) }.grade().verdict
    };
    assert_eq!([verdict(|n| 4.0 * n * n), verdict(|n| 90.0 * n)], [Verdict::TooSlow, Verdict::Inconclusive]);
}

#[test]
fn a_family_stays_within_its_budget_and_a_plain_case_costs_little() {
    let spent = |cost: fn(f64) -> f64| {
        let fake = Fake::new(task_with_growth_of("merge-sort"), cost);
        fake.grade();
        fake.calls.into_inner().unwrap().iter().filter(|call| call.2).map(|call| call.1).sum::<f64>()
    };
    assert!(spent(|n| 1000.0 * n * n.log2()) < 2.0 * budget::LEADING_CALL);
    assert!(spent(|n| 100.0 * n * n) < 2.0 * budget::CONFIRMING_CALL);
    for close_call in [|n: f64| 300.0 * n.powf(1.3), |n: f64| n.powi(4), |n: f64| n.exp2()] {
        assert!(spent(close_call) < budget::STOP_A_FAMILY + budget::STOP_A_CALL);
    }
}
