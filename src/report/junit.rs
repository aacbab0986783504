//! The report as JUnit XML, with a test case for each exercise.

use quick_junit::{NonSuccessKind, Property, TestCase, TestCaseStatus, TestSuite};

use super::{Report, terminal};
use crate::error::{Context, Result};
use crate::judge::result::Graded;

fn case(graded: &Graded) -> TestCase {
    let mut status = TestCaseStatus::success();
    if !graded.verdict.is_success() {
        status = TestCaseStatus::non_success(NonSuccessKind::Failure);
        status.set_type(graded.verdict.name()).set_message(&*graded.summary).set_description(terminal::plain(graded));
    }
    let mut case = TestCase::new(&*graded.exercise, status);
    let properties = [
        ("verdict", graded.verdict.name().to_owned()),
        ("score", graded.score.to_string()),
        ("max_score", graded.max_score.to_string()),
    ];
    case.set_classname("ograde").add_properties(properties.map(|(name, value)| Property::new(name, value)));
    if graded.verdict.is_success() {
        case.set_system_out(terminal::plain(graded));
    }
    case
}

pub fn render(report: &Report) -> Result<String> {
    let (mut document, mut suite) = (quick_junit::Report::new("ograde"), TestSuite::new("ograde"));
    suite.add_test_cases(report.results.iter().map(case));
    document.add_test_suite(suite).to_string().or_grader("cannot write XML")
}
