//! Which inputs are tried, and what an untried one earns.

use std::time::Duration;

use super::fake::{Fake, product, task, task_with_growth_of};
use crate::exercise::catalogue;
use crate::host::Watched;
use crate::judge::evidence::Extent;
use crate::model::verdict::Verdict;

fn sort<'a>() -> Fake<'a> {
    Fake::new(task_with_growth_of("merge-sort"), |n| 20.0 * n * n.log2())
}

fn numerals<'a>(seconds: f64) -> Fake<'a> {
    Fake { sleeps: Duration::from_secs_f64(seconds), ..Fake::new(task("int-to-roman"), |_| 500.0) }
}

#[test]
fn a_sleeper_is_tried_on_every_input_or_earns_nothing_for_the_rest() {
    let drowsy = numerals(0.02);
    assert_eq!((drowsy.grade().verdict, drowsy.calls.lock().unwrap().len()), (Verdict::Pass, 3999));

    let graded = numerals(0.25).grade();
    assert_eq!((graded.verdict, graded.evidence.unwrap().answers.ran), (Verdict::Inconclusive, Extent::Partial));
    assert_eq!(graded.parts.iter().map(|part| part.score > 0.0).collect::<Vec<_>>(), [true, false, false]);
}

#[test]
fn a_wrong_answer_is_found_however_slowly_it_comes() {
    assert_eq!(Fake { is_wrong_at: |n| n > 10, ..numerals(1.5) }.grade().verdict, Verdict::WrongAnswer);
    assert_eq!(Fake { is_wrong_at: |n| n > 3000, ..numerals(0.25) }.grade().verdict, Verdict::WrongAnswer);
    let busy = Fake::new(task_with_growth_of("merge-sort"), |n| 1e9 + n);
    assert_eq!(Fake { is_wrong_at: |n| n > 30, ..busy }.grade().verdict, Verdict::WrongAnswer);
}

#[test]
fn an_exponential_method_is_too_slow_and_keeps_the_points_for_its_answers() {
    let graded = Fake::new(task_with_growth_of("merge-sort"), |n| 300.0 * n.exp2()).grade();
    assert_eq!((graded.verdict, graded.score), (Verdict::TooSlow, 6.0));
}

#[test]
fn without_a_bound_a_slow_method_is_given_what_its_count_affords() {
    let mut task = task_with_growth_of("fibonacci");
    task.exercise.answers_only = true;
    let graded = Fake::new(task, |n| 300.0 * 1.618f64.powf(n)).grade();
    assert_eq!(graded.verdict, Verdict::Pass);
    assert!(graded.evidence.unwrap().answers.why.contains("fewer large inputs"));
}

#[test]
fn a_solution_within_the_bound_is_called_with_the_promised_size() {
    let polynomial = catalogue::all().iter().filter(|each| !each.answers_only && !each.growth.bound.is_exponential());
    for exercise in polynomial.filter(|exercise| exercise.growth.counts.is_none()) {
        // As costly as Python with no cut-off.
        let cost = |n| 3000.0 * exercise.growth.bound.at(n);
        let fake = Fake { loop_cost: 100.0, ..Fake::new(task_with_growth_of(&exercise.id), cost) };
        assert_eq!(fake.grade().verdict, Verdict::Pass, "{}", exercise.id);
        let promised = exercise.promised_size().unwrap();
        assert!(fake.calls.lock().unwrap().iter().any(|call| call.0 == promised), "{}", exercise.id);
    }
    assert_eq!(Fake { is_wrong_at: |n| n == 65536, ..sort() }.grade().verdict, Verdict::WrongAnswer);
}

#[test]
fn odd_sizes_are_tried_as_far_as_growth_was_measured() {
    assert_eq!(Fake { is_wrong_at: |n| n > 4096 && n % 2 == 1, ..sort() }.grade().verdict, Verdict::WrongAnswer);
}

#[test]
fn a_second_level_of_recursion_is_tried_behind_a_high_cutoff() {
    let fake = Fake::new(task_with_growth_of("strassen"), |n| product(n, 7.0, 64.0));
    assert_eq!(Fake { is_wrong_at: |n| n > 128, loop_cost: 100.0, ..fake }.grade().verdict, Verdict::WrongAnswer);
}

#[test]
fn a_check_that_cannot_run_is_named_and_is_no_pass() {
    for unwatchable in [Watched::BannedCalls, Watched::Arrays] {
        let graded = Fake { unwatchable: Some(unwatchable), ..sort() }.grade();
        let evidence = graded.evidence.unwrap();
        let short: Vec<_> = evidence.checks().into_iter().filter(|(_, coverage)| coverage.falls_short()).collect();
        assert_eq!((graded.verdict, graded.score, short.len()), (Verdict::Inconclusive, 10.0, 1));
        assert!(short[0].1.why.contains("because it is a fake"));
    }
}
