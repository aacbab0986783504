//! Turns a flaw into a verdict that a student can act on: the smallest input, and their own lines.

use std::time::{Duration, Instant};

use super::result::{Counterexample, Graded};
use super::runner::{Flaw, FlawKind, Runner, Trial};
use super::subject::Subject;
use super::{hints, oracle};
use crate::error::Result;
use crate::host::{BannedCall, Failure, Fault, Location, Metering, symbols};
use crate::inputs::shrink::{Attempt, shrink};
use crate::language::{Built, Variant, sanitizer};
use crate::model::value::{Input, Value};
use crate::model::verdict::Verdict;
use crate::text;

/// Shrinking is paid for in attempts, so that a seed repeats it. One that ends the host costs more.
const SHRINK_BUDGET: u32 = 4000;
const RESTART_COST: u32 = 60;
const EXHAUSTION_COST: u32 = 400;
const SHRINK_BACKSTOP: Duration = Duration::from_secs(10);

pub fn report(subject: &Subject, found: Flaw, graded: &mut Graded) -> Result<()> {
    if let FlawKind::Forbidden(reach) = &found.kind {
        report_forbidden(subject, reach, graded);
        return Ok(());
    }
    subject.progress("shrinking the failing input");
    let (mut flaw, earlier_call) = isolate(subject, found, graded)?;
    let finding = diagnose(subject, &mut flaw)?;

    let mut actual = None;
    match flaw.kind.clone() {
        FlawKind::Forbidden(reach) => report_forbidden(subject, &reach, graded),
        FlawKind::Answer(answer, why) => {
            let why = why.map(|why| format!(": {}", why.trim_end_matches('.'))).unwrap_or_default();
            graded.conclude(Verdict::WrongAnswer, format!("It gives a wrong answer{why}."));
            graded.details = flaw.printed.as_ref().map(|text| format!("It printed:\n{}", text::inert(text, 8)));
            actual = Some(answer);
        }
        FlawKind::Failure(failure) if failure.fault == Fault::Time => {
            graded.conclude(Verdict::Timeout, "It never returns.")
        }
        FlawKind::Failure(failure) => {
            graded.conclude(Verdict::Crash, format!("It {}.", failure.message));
            graded.lines = subject.plan.own_lines(&failure.trace.lines());
            graded.details = runtime_message(&failure);
        }
    }
    if let Some((message, places)) = finding {
        graded.summary += &format!(" Run again with sanitizers, it {message}.");
        graded.lines = subject.plan.own_lines(&places);
    }
    let names = subject.task.exercise.arguments.iter().map(|argument| argument.name.clone());
    let calls = earlier_call.iter().chain([&flaw.input]).map(|input| subject.paste(input));
    graded.counterexample = Some(Counterexample {
        input: names.zip(subject.task.exercise.shown(&flaw.input)).collect(),
        expected: oracle::expected(subject.task, &flaw.input)?.unwrap_or(Value::Text("(not in this kit)".into())),
        actual,
        call: calls.collect::<Vec<_>>().join("\n"),
    });
    graded.hint = hints::for_flaw(&subject.task.exercise, graded.verdict, &flaw.input);
    Ok(())
}

fn report_forbidden(subject: &Subject, reach: &BannedCall, graded: &mut Graded) {
    let exercise = &subject.task.exercise;
    let banned: Vec<&str> = exercise.bans.iter().map(|ban| ban.describe()).collect();
    graded.conclude(
        Verdict::Forbidden,
        format!("It hands the work to `{}`. This exercise bans {}.", reach.call, banned.join(", ")),
    );
    graded.lines = subject.plan.own_lines(&reach.trace.lines());
    if graded.lines.is_empty() {
        // A tail call leaves no frame behind.
        let suffix = format!(".{}", crate::language::unqualified(&reach.call));
        graded.lines = subject.plan.line_where(|line| line.contains(&suffix));
    }
    if exercise.bans.iter().any(|ban| ban.allows_small_inputs()) && exercise.small_sort > 0 {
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
    let last = lines[lines.len().saturating_sub(3)..].join("\n");
    (failure.fault == Fault::Crash).then(|| text::inert(last.trim_start_matches("host-plain: "), 3))
}

/// The flaw that these calls end in, in a process of their own.
fn replay(subject: &Subject, calls: &[&Input], seed: i64) -> Result<Option<Flaw>> {
    let mut runner = Runner::native(subject, "replay");
    runner.fixed_seed = Some(seed);
    let mut last = None;
    for input in calls {
        last = if let Trial::Flawed(flaw) = runner.trial(input)? { Some(flaw) } else { None };
    }
    Ok(last)
}

/// The smallest flaw that a student can reproduce, and the call that must come before it, if any.
fn isolate(subject: &Subject, found: Flaw, graded: &mut Graded) -> Result<(Flaw, Option<Input>)> {
    let smallest = smallest(subject, &found)?;
    if smallest.input != found.input
        && let Some(confirmed) = replay(subject, &[&smallest.input], found.seed)?
    {
        return Ok((confirmed, None));
    }
    if found.fault() == Some(Fault::Time) || replay(subject, &[&found.input], found.seed)?.is_some() {
        return Ok((found, None));
    }
    if let Some(earlier) = found.after.clone()
        && let Some(confirmed) = replay(subject, &[&earlier, &found.input], found.seed)?
    {
        graded.notes.push("The second call is right by itself. Something is kept from the first: look for a global, a static or a default argument.".into());
        return Ok((confirmed, Some(earlier)));
    }
    graded.notes.push(
        "This call does not fail every time. It depends on something kept from earlier calls, or on random choices."
            .into(),
    );
    Ok((found, None))
}

fn smallest(subject: &Subject, found: &Flaw) -> Result<Flaw> {
    let mut runner = Runner::native(subject, "shrinking");
    runner.fixed_seed = Some(found.seed);
    runner.time /= 10;
    let (mut best, mut spent, began) = (found.clone(), 0, Instant::now());
    shrink(&subject.domain, &found.input, |input| {
        if spent > SHRINK_BUDGET || began.elapsed() > SHRINK_BACKSTOP {
            return Ok(Attempt::Stop);
        }
        spent += 1 + input.iter().map(|value| value.flat_ints().len() as u32).sum::<u32>() / 200;
        let trial = if subject.can_take(input) && subject.supply().may_try(input)? {
            runner.trial(input)?
        } else {
            Trial::OverBudget
        };
        let Trial::Flawed(flaw) = trial else { return Ok(Attempt::Passes) };
        spent += if flaw.is_exhaustion() { EXHAUSTION_COST } else { RESTART_COST * u32::from(flaw.fault().is_some()) };
        // With the time cut this short, a slow call would pass for a hang.
        if flaw.is_exhaustion() && flaw.fault() != found.fault() {
            return Ok(Attempt::Passes);
        }
        best = flaw;
        Ok(Attempt::Fails)
    })?;
    Ok(best)
}

/// Runs the input again in a build with checks, which may name the cause and its line.
fn diagnose(subject: &Subject, flaw: &mut Flaw) -> Result<Option<(String, Vec<Location>)>> {
    let has_sanitizers = subject.plan.language().info().has_sanitizers;
    let hangs = flaw.fault() == Some(Fault::Time);
    if hangs == has_sanitizers || flaw.is_exhaustion() && !hangs {
        return Ok(None);
    }
    subject.progress("running it again with checks");
    // This only adds to the report, so a sanitizer that is not installed changes nothing.
    let Ok(Built::Program(program)) = subject.plan.build(Variant::Sanitized) else { return Ok(None) };
    let mut runner = Runner::new(subject, &program, Metering::None, "diagnosis");
    runner.fixed_seed = Some(flaw.seed);
    runner.time /= 2;
    let Ok(Trial::Flawed(Flaw { kind: FlawKind::Failure(failure), .. })) = runner.trial(&flaw.input) else {
        return Ok(None);
    };
    if hangs && failure.fault == Fault::Stack {
        // The optimiser had turned endless recursion into a loop.
        flaw.kind = FlawKind::Failure(failure);
        return Ok(None);
    }
    Ok(sanitizer::finding(&failure.errors).map(|finding| {
        let stack = symbols::resolve(&program.launch.program, &[finding.stack]).concat();
        (finding.message, stack.into_iter().chain(finding.place).collect())
    }))
}
