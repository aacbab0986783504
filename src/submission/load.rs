//! From files to a function that is ready for calls, or to the reason why there is none.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Mutex;

use itertools::Itertools;

use super::pruning::Pruned;
use super::select::{describe_missing, out_of_reach, select};
use super::{BuildPlan, Line, Solution, Submission, interface, own_types};
use crate::assignment::Task;
use crate::error::{Error, Result};
use crate::host::{self, Failure, Fault, Loaded, Location, Metering, Program};
use crate::language::{Built, Entry, Job, SourceFile, Variant, unqualified};
use crate::model::verdict::Verdict;
use crate::text;

const MOST_SKIPPED_STEPS: usize = 12;
/// For the imports, the functions that use them, and the callers of those.
const MOST_PRUNINGS: usize = 8;
/// Its compiler stops at the first error, and does so quickly.
const MOST_PRUNINGS_IN_OCAML: usize = 64;

/// What OCaml's compiler says when it runs out of stack, as on a very long list.
const COMPILER_DIED: &str = "Fatal error: exception";

/// The commands that have built something.
static TRUSTED: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());

/// A stage of loading, or why the submission does not get that far.
pub type Loading<T> = Result<T, Box<Rejection>>;

/// Why a submission's function cannot be called at all.
pub struct Rejection {
    pub verdict: Verdict,
    pub summary: String,
    pub details: Option<String>,
    pub lines: Vec<Line>,
    pub hint: Option<String>,
    /// The function is not there, or cannot be called as asked. Another handout might fit.
    pub is_misfit: bool,
}

/// What loading has to say, whatever comes of it.
#[derive(Default)]
pub struct Remarks {
    pub file: Option<String>,
    pub language: Option<String>,
    pub warnings: Vec<String>,
    pub notes: Vec<String>,
}

impl Rejection {
    fn new(verdict: Verdict, summary: String) -> Rejection {
        Rejection { verdict, summary, details: None, lines: Vec::new(), hint: None, is_misfit: false }
    }

    pub fn missing(sources: &[SourceFile], task: &Task) -> Rejection {
        let (summary, hint) = describe_missing(sources, task);
        Rejection { hint, is_misfit: true, ..Rejection::new(Verdict::Missing, summary) }
    }

    /// `why` is a sentence, then perhaps lines of detail.
    fn mismatch(plan: &BuildPlan, why: &str) -> Rejection {
        let signature = plan.language().signature(&plan.call);
        let (why, details) = why.split_once('\n').unwrap_or((why, ""));
        let asked = match (&plan.task.handout.call, &plan.adapter) {
            _ if signature.is_empty() => String::new(),
            (Some(call), _) => format!("The function cannot be called as `{call}`, which `{signature}` could. "),
            (_, Some(adapter)) => format!("It does not have the signature that {} needs. ", adapter.file_name()),
            _ => format!("The signature is not the one asked for, which is `{signature}`. "),
        };
        let name = unqualified(&plan.call.function);
        let is_declaration =
            |line: &str| text::mentions(line, name) && !line.trim_start().starts_with(['/', '#', '*', '(']);
        Rejection {
            details: Some(details.to_owned()),
            lines: plan.line_where(is_declaration),
            hint: plan.task.exercise.hint_for_signature(),
            is_misfit: true,
            ..Rejection::new(Verdict::CompileError, format!("{asked}{why}").trim_end().to_owned())
        }
    }

    fn while_loading(plan: &BuildPlan, failure: Failure, place: Option<Location>) -> Rejection {
        let verdict = if failure.fault == Fault::Time { Verdict::Timeout } else { Verdict::Crash };
        Rejection {
            lines: plan.own_lines(&[failure.trace.lines(), Vec::from_iter(place)].concat()),
            details: Some(failure.errors),
            ..Rejection::new(verdict, format!("Before any call, while the file was loading, it {}.", failure.message))
        }
    }
}

/// Both stages, where the remarks are of no use.
pub fn load<'a>(submission: &Submission, task: &'a Task, folder: &Path, seed: u64) -> Result<Loading<Solution<'a>>> {
    let remarks = &mut Remarks::default();
    match plan(submission, task, folder, remarks)? {
        Ok(plan) => try_out(plan, seed, remarks),
        Err(rejection) => Ok(Err(rejection)),
    }
}

/// Chooses the files to build, and the call to make.
pub fn plan<'a>(
    submission: &Submission,
    task: &'a Task,
    folder: &Path,
    remarks: &mut Remarks,
) -> Result<Loading<BuildPlan<'a>>> {
    remarks.warnings.extend(submission.unread.iter().take(5).cloned());
    let Some((files, adapter)) = select(submission, task)? else {
        return match out_of_reach(submission, task) {
            Some(why) => Err(Error::Usage(why)),
            None => Ok(Err(Rejection::missing(submission.sources(), task).into())),
        };
    };
    let main = &files.main;
    (remarks.file, remarks.language) = (Some(main.name.clone()), Some(main.language.info().id.to_owned()));
    if !files.rivals.is_empty() {
        let rivals = files.rivals.iter().take(3).join(", ");
        remarks.warnings.push(format!("{} was graded. It could also have been {rivals}.", main.name));
    }
    let call = own_types::call_for(task, &files)?;
    if call.follows_declaration && main.is_for_an_online_judge() {
        remarks.notes.push("Its `Solution` was given the imports that an online judge would supply.".to_owned());
    }
    let mut plan = BuildPlan::new(task, files, adapter, call, folder);
    plan.skipped.clone_from(&submission.failing_demo);
    Ok(Ok(plan))
}

/// Builds and starts the submission, and sees whether its types fit the call.
pub fn try_out<'a>(mut plan: BuildPlan<'a>, seed: u64, remarks: &mut Remarks) -> Result<Loading<Solution<'a>>> {
    let (program, loaded) = match start(&mut plan, Variant::Plain, &Metering::None, seed, remarks)? {
        Ok(started) => started,
        Err(rejection) => return Ok(Err(rejection)),
    };
    let Loaded::Ready { worker, declared, .. } = loaded else {
        unreachable!("only a trial starts without its first entry")
    };
    let solution = Solution::new(plan, program, declared, seed);
    solution.spares.add_unused(worker);
    if let Some(why) = solution.misfit() {
        return Ok(Err(Rejection::mismatch(&solution.plan, why).into()));
    }
    if solution.valid.is_scaled() {
        remarks.notes.push(format!("Inputs were scaled to fit {}-bit numbers.", solution.valid.width.bits));
    }
    if let Some(largest) = solution.largest_count() {
        let promised = solution.task.exercise.cases.largest;
        remarks.warnings.push(format!(
            "Its result may be too narrow for the statement's n = {promised}, so n was kept to {largest}."
        ));
    }
    Ok(Ok(solution))
}

/// Builds and starts a host, leaving out each piece of top-level code that stops it from loading.
pub(super) fn start(
    plan: &mut BuildPlan,
    variant: Variant,
    metering: &Metering,
    seed: u64,
    remarks: &mut Remarks,
) -> Result<Loading<(Program, Loaded)>> {
    let reject = |rejection: Rejection| Ok(Err(rejection.into()));
    let mut last_failure = None;
    loop {
        let program = match build_what_is_needed(plan, variant)? {
            Built::Program(program) => program,
            Built::CompileError(messages) if messages.starts_with(COMPILER_DIED) => {
                return Err(Error::Grader(format!("the compiler failed: {}", text::inert_line(messages.trim()))));
            }
            Built::CompileError(messages) => {
                trust_toolchain(plan)?;
                let summary = plan.language().explain_errors(&plan.job(), &messages);
                let rejection = Rejection::new(Verdict::CompileError, summary.unwrap_or("It does not compile.".into()));
                return reject(Rejection { details: Some(messages), ..rejection });
            }
            Built::Mismatch(why) => {
                trust_toolchain(plan)?;
                return reject(Rejection::mismatch(plan, &why));
            }
            Built::Missing | Built::Unneeded | Built::Impossible(_) => break,
        };
        let _ = TRUSTED.lock().map(|mut trusted| trusted.insert(command_of(plan)));
        match host::start(&program, metering, seed as i64, plan.load_limits(), true)? {
            Loaded::Ready { worker, declared, warnings } => {
                let skipped =
                    plan.skipped.iter().map(|(place, failure)| format!("{place}: top-level code {}", failure.message));
                let warnings = skipped.chain(warnings).unique();
                let unused = plan.pruned.map(|why| why.remark().to_owned());
                remarks
                    .warnings
                    .extend(warnings.chain(unused).map(|warning| format!("{warning}; it was passed over.")));
                return Ok(Ok((program, Loaded::Ready { worker, declared, warnings: Vec::new() })));
            }
            // Its other entries may serve, unless this one is missing because its definition failed.
            Loaded::Missing if variant == Variant::Trial && !plan.skipped.is_empty() => break,
            refusal @ (Loaded::Mismatch(_) | Loaded::Missing) if variant == Variant::Trial => {
                return Ok(Ok((program, refusal)));
            }
            Loaded::Mismatch(why) => return reject(Rejection::mismatch(plan, &why)),
            Loaded::Missing => break,
            Loaded::Failed { failure, step } => {
                let place = step.map(|step| step.place);
                let is_new = |place: &Location| plan.skipped.iter().all(|(known, _)| known != place);
                match place.clone().filter(|place| is_new(place) && plan.skipped.len() < MOST_SKIPPED_STEPS) {
                    Some(place) => plan.skip(place, failure),
                    None => {
                        last_failure = Some((failure, place));
                        break;
                    }
                }
            }
        }
    }
    // Past the limit, the rest of the demo code was not tried, so a trial has learnt nothing of the functions.
    let is_misfit = variant == Variant::Trial && plan.skipped.len() == MOST_SKIPPED_STEPS;
    let first_failure = plan.skipped.first().cloned().map(|(place, failure)| (failure, Some(place)));
    reject(match first_failure.or(last_failure) {
        Some((failure, place)) => Rejection { is_misfit, ..Rejection::while_loading(plan, failure, place) },
        None => Rejection::missing(std::slice::from_ref(&plan.files.main), plan.task),
    })
}

/// It leaves out code that needs a missing library, or demo code that does not compile. If that is not enough, it gives the first errors.
fn build_what_is_needed(plan: &mut BuildPlan, variant: Variant) -> Result<Built> {
    let build = |plan: &BuildPlan| match plan.build(variant)? {
        Built::Unneeded => plan.build(Variant::Plain),
        built => Ok(built),
    };
    let first = build(plan)?;
    let (language, is_lenient) = (plan.language(), plan.task.matches_any());
    let (mut errors, why) = match &first {
        Built::CompileError(errors) if language.explain_errors(&plan.job(), errors).is_some() => {
            (errors.clone(), Pruned::ForALibrary)
        }
        Built::CompileError(errors) if language.has_toplevel() && is_lenient => (errors.clone(), Pruned::Demo),
        _ => return Ok(first),
    };
    let mut pruned = plan.clone();
    for _ in 0..if language.has_toplevel() { MOST_PRUNINGS_IN_OCAML } else { MOST_PRUNINGS } {
        if !pruned.prune(&errors, why) {
            break;
        }
        match build(&pruned)? {
            Built::CompileError(left) => errors = left,
            built => {
                *plan = pruned;
                return Ok(built);
            }
        }
    }
    Ok(first)
}

fn command_of(plan: &BuildPlan) -> String {
    plan.job().command.unwrap_or(plan.language().info().command).to_owned()
}

/// Builds a file that is known to be good, so that a broken toolchain is not taken for the student's fault.
fn trust_toolchain(plan: &BuildPlan) -> Result<()> {
    let (language, command) = (plan.language(), command_of(plan));
    let (starts, plain_task) = (plan.job().starts, Task::new(&plan.task.exercise, &plan.task.settings));
    let interface = interface::of(if starts == Entry::Program { plan.task } else { &plain_task });
    let (call, (_, text)) = (interface.call(language)?, interface.starter(language)?);
    // A table need not have a starter.
    if text.is_empty() || TRUSTED.lock().is_ok_and(|trusted| trusted.contains(&command)) {
        return Ok(());
    }
    let mut control = plan.files.main.with_text(text);
    control.name = format!("control.{}", language.info().endings[0]);
    let folder = plan.folder.join("control");
    let job = Job { main: &control, helpers: &[], adapter: None, calls: &[call], folder: &folder, ..plan.job() };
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
