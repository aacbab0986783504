//! Puts findings into words and figures that a student can act on. Nothing here moves a verdict or a score.

mod figure;
mod flaw;
mod growth;
mod lecture;
mod method;
mod profile;
mod suggest;

use itertools::Itertools;

pub use flaw::first_failure;
pub use suggest::Search;

use super::checks::Findings;
use super::evidence::NO_GENERATOR;
use super::exam::Exam;
use super::growth::{Measurement, Profile};
use super::result::Graded;
use crate::error::Result;
use crate::growth::Decision;
use crate::host::Host;
use crate::model::verdict::Verdict;
use crate::submission::Solution;

/// These only add to the report, so trouble with them changes nothing.
pub fn profile(solution: &Solution, exam: Exam, measurement: &Measurement, warm_host: Box<dyn Host + '_>) -> Profile {
    let hot_spot = if measurement.is_too_slow() {
        profile::hot_spot(solution, exam, measurement, warm_host).ok().flatten()
    } else {
        None
    };
    Profile { hot_spot, counts: lecture::counts(exam, measurement).ok().flatten() }
}

pub fn explain(solution: &Solution, exam: Exam, findings: &Findings, graded: &mut Graded) -> Result<()> {
    match findings.flaw() {
        Some(found) => flaw::describe(solution, found, &findings.answers, graded)?,
        None => describe_flawless(solution, exam, findings, graded),
    }
    if let Some(misuse) = findings.answers.misuse.as_ref().filter(|_| findings.answers.cause.is_none()) {
        let line = solution.plan.own_lines(&misuse.trace.lines()).into_iter().next();
        let place = line.map(|line| format!(" ({})", line.place)).unwrap_or_default();
        graded.warnings.push(format!("It {}{place}. That may change its answers on another machine.", misuse.message));
    }
    if graded.verdict != Verdict::Forbidden {
        // It only adds to the report, so trouble with it changes nothing.
        graded.figure = figure::of(solution, exam, graded).ok().flatten();
    }
    Ok(())
}

fn describe_flawless(solution: &Solution, exam: Exam, findings: &Findings, graded: &mut Graded) {
    let answers = &findings.answers;
    let right =
        if answers.untried_groups.is_empty() { "The answers are right" } else { "The answers so far are right" };
    let mut sentences = vec![match &findings.growth {
        Some(finding) => growth::describe_time(solution, exam, finding, right, graded),
        None if exam.exercise().families.is_empty() => format!("{right}. {NO_GENERATOR}"),
        None => format!("{right}."),
    }];
    sentences.extend(findings.space.as_ref().map(|finding| growth::describe_space(finding, graded)));
    if let Some(finding) = &findings.method {
        let leading = findings.growth.as_ref().and_then(|growth| growth.leading());
        method::describe(solution, finding, leading, graded);
        if let Some(measurement) = findings.growth.as_ref().and_then(|growth| growth.measurement.as_ref()) {
            method::limit_to_typical_input(measurement, graded);
        }
        if let Some(breach) = &finding.breach {
            // A kinder input would not make up for it.
            graded.suggest(None);
            let is_slow = findings.growth.as_ref().is_some_and(|growth| growth.decision == Decision::TooSlow);
            let slowness = is_slow.then(|| "Its cost also grows too fast.".to_owned());
            sentences =
                [method::describe_breach(solution, breach, right, graded)].into_iter().chain(slowness).collect();
        }
    }
    if graded.verdict == Verdict::Inconclusive {
        // The evidence is printed beside the summary, but a class's flags show the summary alone.
        let (bans, method) = (findings.bans.as_ref(), findings.method.as_ref());
        let others = [Some(&answers.coverage), bans.map(|bans| &bans.coverage), method.map(|method| &method.coverage)];
        let gaps = others
            .into_iter()
            .flatten()
            .filter(|coverage| coverage.falls_short())
            .map(|coverage| &coverage.why)
            .join(" ");
        if !gaps.is_empty() {
            sentences.push(format!("Not everything was checked, so this is no pass. {gaps}"));
        }
    }
    graded.summary = sentences.join(" ");
}
