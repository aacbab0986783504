//! From files to a host that is ready for calls, or to the verdict that says why there is none.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Mutex;

use itertools::Itertools;

use super::result::Graded;
use super::select::{call_for, report_missing, select};
use super::subject::{Plan, Subject};
use super::{Options, hints};
use crate::assignment::Task;
use crate::error::{Error, Result};
use crate::host::{Failure, Fault, Loaded, Location, Metering, Worker};
use crate::language::{Built, Job, Variant};
use crate::language::{SourceFile, unqualified};
use crate::model::verdict::Verdict;
use crate::submission::Submission;
use crate::text;

const MOST_SKIPPED_STEPS: usize = 12;

/// The commands that have built something.
static TRUSTED: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());

pub enum Loading<'a> {
    Ready(Box<Subject<'a>>),
    /// The function is not there, or cannot be called as asked. Another handout might fit.
    Misfit,
    Broken,
}

/// Gives the verdict, unless the submission is ready.
pub fn load<'a>(
    submission: &Submission,
    task: &'a Task,
    options: &'a Options,
    folder: &Path,
    graded: &mut Graded,
) -> Result<Loading<'a>> {
    graded.warnings.extend(submission.unread.iter().take(5).cloned());
    let Some((files, adapter)) = select(submission, task)? else {
        report_missing(submission.sources(), task, graded);
        return Ok(Loading::Misfit);
    };
    let (main, info) = (&files.main, files.main.language.info());
    (graded.file, graded.language) = (Some(main.name.clone()), Some(info.id.to_owned()));
    if !files.rivals.is_empty() {
        graded.warnings.push(format!(
            "{} was graded. It could also have been {}.",
            main.name,
            files.rivals.iter().take(3).join(", ")
        ));
    }
    if info.is_prebuilt() && !task.exercise.bans.is_empty() {
        graded.notes.push(format!("Library bans cannot be checked in {}.", info.name));
    }
    let mut call = call_for(task, main.language)?;
    // An instructor's call need not name the `out` that C's way of returning a sequence adds.
    if let Some(written) = &task.handout.call
        && main
            .language
            .default_call(&task.exercise, "f")
            .bind(&task.exercise, false)
            .is_ok_and(|default| default.has_out())
        && main.language.arities(&main.text, &written.function) == [written.arguments.len() + 1]
        && let Ok(with_out) = written.clone().with_out(&task.exercise).bind(&task.exercise, true)
    {
        call.parameters = with_out.parameters;
    }
    (options.progress)("building");
    let (folder, building) = (folder.to_owned(), Mutex::default());
    rehearse(Plan { task, files, adapter, call, skipped: Vec::new(), folder, building }, options, graded)
}

/// Loads the submission, leaving out each piece of top-level code that stops it from loading.
fn rehearse<'a>(mut plan: Plan<'a>, options: &'a Options, graded: &mut Graded) -> Result<Loading<'a>> {
    let mut failures: Vec<(Failure, Option<Location>)> = Vec::new();
    loop {
        let program = match plan.build(Variant::Plain)? {
            Built::Program(program) => program,
            Built::CompileError(messages) => {
                trust_toolchain(&plan)?;
                graded.conclude(Verdict::CompileError, "It does not compile.");
                graded.details = Some(messages);
                return Ok(Loading::Broken);
            }
            Built::Mismatch(why) => return trust_toolchain(&plan).map(|()| report_mismatch(&plan, &why, graded)),
            Built::Missing | Built::Unneeded => break,
        };
        let _ = TRUSTED.lock().map(|mut trusted| trusted.insert(command_of(&plan)));
        match Worker::start(&program, &Metering::None, options.seed as i64, plan.load_limits(), true)? {
            Loaded::Ready { declared, warnings, .. } => {
                let skipped = failures
                    .iter()
                    .zip(&plan.skipped)
                    .map(|((failure, _), place)| format!("{place}: top-level code {}", failure.message));
                graded
                    .warnings
                    .extend(skipped.chain(warnings).unique().map(|warning| format!("{warning}; it was passed over.")));
                return Ok(accept(Subject::new(plan, program, declared, options), graded));
            }
            Loaded::Mismatch(why) => return Ok(report_mismatch(&plan, &why, graded)),
            Loaded::Missing => break,
            Loaded::Failed { failure, step } => {
                let place = step.map(|step| step.place);
                failures.push((failure, place.clone()));
                match place.filter(|place| !plan.skipped.contains(place) && plan.skipped.len() < MOST_SKIPPED_STEPS) {
                    Some(place) => plan.skipped.push(place),
                    None => break,
                }
            }
        }
    }
    let Some((failure, place)) = failures.into_iter().next() else {
        report_missing(std::slice::from_ref(&plan.files.main), plan.task, graded);
        return Ok(Loading::Misfit);
    };
    let verdict = if failure.fault == Fault::Time { Verdict::Timeout } else { Verdict::Crash };
    graded.conclude(verdict, format!("Before any call, while the file was loading, it {}.", failure.message));
    graded.lines = plan.own_lines(&[failure.trace.lines(), Vec::from_iter(place)].concat());
    graded.details = Some(failure.errors);
    Ok(Loading::Broken)
}

fn accept<'a>(subject: Subject<'a>, graded: &mut Graded) -> Loading<'a> {
    if let Some(why) = subject.misfit() {
        return report_mismatch(&subject.plan, why, graded);
    }
    if subject.width.bits < 63 {
        graded.notes.push(format!("Inputs were scaled to fit {}-bit numbers.", subject.width.bits));
    }
    Loading::Ready(Box::new(subject))
}

fn command_of(plan: &Plan) -> String {
    plan.job().command.unwrap_or(plan.language().info().command).to_owned()
}

/// Builds a file that is known to be good, so that a broken toolchain is not taken for the student's fault.
fn trust_toolchain(plan: &Plan) -> Result<()> {
    let (language, command) = (plan.language(), command_of(plan));
    if TRUSTED.lock().is_ok_and(|trusted| trusted.contains(&command)) {
        return Ok(());
    }
    let call = call_for(&Task::new(&plan.task.exercise, &plan.task.settings), language)?;
    let name = format!("control.{}", language.info().endings[0]);
    let control = SourceFile { name, text: language.starter(&call), ..plan.files.main.clone() };
    let folder = plan.folder.join("control");
    let job = Job {
        main: &control,
        helpers: &[],
        adapter: None,
        call: &call,
        is_whole_program: false,
        folder: &folder,
        ..plan.job()
    };
    let said = match language.build(&Job { skipped: Vec::new(), ..job }, Variant::Plain)? {
        Built::Program(_) => {
            let _ = TRUSTED.lock().map(|mut trusted| trusted.insert(command));
            return Ok(());
        }
        Built::CompileError(said) | Built::Mismatch(said) => said,
        _ => String::new(),
    };
    let message = format!("`{command}` cannot build even a starter file\n{}", text::inert(&said, 12));
    Err(if plan.job().command.is_some() { Error::Usage(message) } else { Error::Grader(message) })
}

/// `why` is a sentence, then perhaps lines of detail.
fn report_mismatch<'a>(plan: &Plan, why: &str, graded: &mut Graded) -> Loading<'a> {
    let signature = plan.language().signature(&plan.call);
    let (why, details) = why.split_once('\n').unwrap_or((why, ""));
    let asked = match (&plan.task.handout.call, &plan.adapter) {
        _ if signature.is_empty() => String::new(),
        (Some(call), _) => format!("The function cannot be called as `{call}`, which `{signature}` could. "),
        (_, Some(adapter)) => format!("It does not have the signature that {} needs. ", adapter.file_name()),
        _ => format!("The signature is not the one asked for, which is `{signature}`. "),
    };
    graded.conclude(Verdict::CompileError, format!("{asked}{why}").trim_end());
    graded.details = Some(details.to_owned());
    graded.hint = hints::for_signature(&plan.task.exercise);
    let name = unqualified(&plan.call.function);
    graded.lines =
        plan.line_where(|line| text::mentions(line, name) && !line.trim_start().starts_with(['/', '#', '*', '(']));
    Loading::Misfit
}
