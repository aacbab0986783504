//! Describes a flaw: the input that shows it, and the student's own lines.

use crate::error::Result;
use crate::exercise::call::{Origin, Parameter};
use crate::host::{BannedCall, Failure, Fault};
use crate::judge::answers::{AnswersFinding, Repeats};
use crate::judge::flaw::{Flaw, FlawKind};
use crate::judge::result::{Counterexample, FirstFailure, Graded};
use crate::language::unqualified;
use crate::model::value::Value;
use crate::submission::Solution;
use crate::{oracle, text};

/// What the starter files fail with.
const STARTERS_SAY: [&str; 2] = ["raised NotImplementedError", "not written yet"];

/// Before the input has been cut down, or its cause looked for.
pub fn first_failure(solution: &Solution, flaw: &Flaw) -> Result<FirstFailure> {
    let example = counterexample(solution, flaw, solution.paste(&flaw.input))?;
    Ok(FirstFailure { summary: text::inert_line(&summary(solution, flaw)), example })
}

fn summary(solution: &Solution, flaw: &Flaw) -> String {
    match &flaw.kind {
        FlawKind::Forbidden(banned) => format!("It hands the work to `{}`.", banned.call),
        FlawKind::Answer(_, None) => "It gives a wrong answer.".into(),
        FlawKind::Answer(_, Some(why)) => format!("It gives a wrong answer: {}.", why.trim_end_matches('.')),
        FlawKind::Failure(failure) if failure.fault != Fault::Time => format!("It {}.", failure.message),
        FlawKind::Failure(_) if solution.task.exercise.is_text_only => "It does not end within the time limit.".into(),
        FlawKind::Failure(_) => "It never returns.".into(),
    }
}

fn counterexample(solution: &Solution, flaw: &Flaw, call: String) -> Result<Counterexample> {
    Ok(Counterexample {
        input: solution.task.exercise.named(&flaw.input).into_iter().collect(),
        expected: oracle::expected(solution.task, &flaw.input)?.unwrap_or(Value::Text("(not in this kit)".into())),
        actual: if let FlawKind::Answer(answer, _) = &flaw.kind { Some(answer.clone()) } else { None },
        call,
    })
}

pub fn describe(solution: &Solution, flaw: &Flaw, answers: &AnswersFinding, graded: &mut Graded) -> Result<()> {
    let exercise = &solution.task.exercise;
    graded.summary = summary(solution, flaw);
    match &flaw.kind {
        FlawKind::Forbidden(call) => {
            describe_banned_call(solution, call, graded);
            return Ok(());
        }
        FlawKind::Answer(..) => {
            graded.details = flaw.printed.as_ref().map(|text| format!("It printed:\n{}", text::inert(text, 8)));
        }
        FlawKind::Failure(failure) if failure.fault == Fault::Time => {}
        FlawKind::Failure(failure) => {
            graded.lines = solution.plan.own_lines(&failure.trace.lines());
            graded.details = runtime_message(failure);
        }
    }
    if flaw.is_stray_write() {
        graded.summary += " Its answers come out right only by luck: the write lands on memory that is not in use.";
    }
    if let Some(cause) = &answers.cause {
        graded.summary += &format!(" Run again with sanitizers, it {}.", cause.message);
        graded.lines = solution.plan.own_lines(&cause.trace.lines());
    }
    let is_out_of_bounds =
        flaw.is_stray_write() || answers.cause.as_ref().is_some_and(|cause| cause.message.contains("writes outside"));
    let mut call = solution.paste(&flaw.input);
    match &answers.repeats {
        Repeats::ByItself => {}
        _ if is_out_of_bounds => {}
        Repeats::After(earlier) => {
            call = format!("{}\n{call}", solution.paste(earlier));
            graded.notes.push("The second call is right by itself. Something is kept from the first: look for a global, a static or a default argument.".into());
        }
        Repeats::NotAlways => graded.notes.push(
            "This call does not fail every time. It depends on something kept from earlier calls, or on random choices."
                .into(),
        ),
    }
    graded.counterexample = Some(counterexample(solution, flaw, call)?);
    // A hint guesses at the cause from the input, and would mislead where the cause is known.
    let is_shifted = |each: &Parameter| matches!(each.source, Origin::Argument(_)) && each.expr.as_name().is_none();
    let is_as_stated = !solution.task.handout.conventions.iter().any(|convention| convention.is_about_meaning())
        && !solution.plan.call.parameters.iter().any(is_shifted);
    let is_starter = |text: &String| STARTERS_SAY.iter().any(|words| text.contains(words));
    graded.hint = if [&graded.summary].into_iter().chain(&graded.details).any(is_starter) {
        Some("The starter's placeholder is still in the code. Put your solution in its place.".into())
    } else {
        let input = answers.with_distinct_keys.as_ref().unwrap_or(&flaw.input);
        exercise.hint_for_flaw(graded.verdict, input, is_as_stated).filter(|_| !is_out_of_bounds)
    };
    Ok(())
}

fn describe_banned_call(solution: &Solution, banned_call: &BannedCall, graded: &mut Graded) {
    let exercise = &solution.task.exercise;
    let own_bans = solution.task.handout.own_bans.iter().map(|ban| format!("`{ban}`"));
    let banned: Vec<String> = exercise.bans.iter().map(|ban| ban.describe().to_owned()).chain(own_bans).collect();
    graded.summary += &format!(" This exercise bans {}.", banned.join(", "));
    graded.lines = solution.plan.own_lines(&banned_call.trace.lines());
    if graded.lines.is_empty() {
        // A tail call leaves no frame behind.
        let suffix = format!(".{}", unqualified(&banned_call.call));
        graded.lines = solution.plan.line_where(|line| line.contains(&suffix));
    }
    let has_own_bans = !solution.task.handout.own_bans.is_empty();
    if exercise.bans.iter().any(|ban| ban.allows_small_inputs()) && exercise.small_sort > 0 && !has_own_bans {
        graded.hint = Some(format!(
            "Write that step yourself. A library sort is allowed on at most {} elements.",
            exercise.small_sort
        ));
    }
}

/// The last words of a panic, an uncaught exception or a failed assertion.
fn runtime_message(failure: &Failure) -> Option<String> {
    let is_noise = |line: &&str| {
        line.is_empty()
            || line.contains("RUST_BACKTRACE")
            || line.contains("panicked at")
            || line.contains("ograde_host")
    };
    let lines: Vec<&str> = failure.errors.lines().filter(|line| !is_noise(line)).collect();
    // A runtime that ends with a status gives its message before its stack.
    let start = if failure.message.starts_with("exited with") { 0 } else { lines.len().saturating_sub(3) };
    let last = lines[start..].join("\n");
    (failure.fault == Fault::Crash).then(|| text::inert(last.trim_start_matches("host-plain: "), 3))
}
