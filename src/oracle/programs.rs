//! Runs an instructor's own code: a reference by its function, and the others as whole programs.
//!
//! Each is built once and runs in a sandbox of its own. Its failure is the exercise's, never a verdict.

use std::sync::Mutex;
use std::time::Duration;

use itertools::Itertools;
use tempfile::TempDir;

use crate::assignment::Task;
use crate::error::{Context, Error, Result};
use crate::exercise::call::Call;
use crate::exercise::own_file::OwnFile;
use crate::exercise::text_only::text_of;
use crate::host::launcher::{Limits, reaper};
use crate::host::wire::Header;
use crate::host::{self, Loaded, Metering, Outcome, Payload, Program, Request, Worker};
use crate::model::lines;
use crate::model::value::{Input, Value};
use crate::parallel;
use crate::submission::{self, Submission, callbacks};
use crate::text;

const LIMITS: Limits = Limits { time: Duration::from_secs(60), memory_bytes: 2 << 30, output_bytes: 64 << 20 };

struct OwnProgram {
    program: Program,
    call: Call,
    is_program: bool,
    /// Checks that run at once each take their own.
    idle: Mutex<Vec<Box<dyn Worker>>>,
    _folder: TempDir,
}

/// The task that the instructor's own solution is held to: no bans, and no handout.
pub fn plain_task(task: &Task) -> Task {
    let mut plain = Task { is_assigned: true, ..Task::new(&task.exercise, &task.settings) };
    plain.exercise.bans.clear();
    plain.exercise.languages.clear();
    plain
}

fn build(task: &Task, file: &OwnFile, is_program: bool) -> Result<OwnProgram> {
    let mut task = plain_task(task);
    // It is given text that is written here, so the template is never used.
    task.handout.stdin = is_program.then(|| "".parse()).transpose().or_grader("cannot describe a program")?;
    let folder = reaper::scratch()?;
    let solution = submission::load(&Submission::open(&file.path)?, &task, folder.path(), 1)?.map_err(|rejection| {
        let said = text::inert(&format!("{}\n{}", rejection.summary, rejection.details.unwrap_or_default()), 16);
        Error::Usage(format!("the exercise's own {} cannot be used. {said}", file.path.display()))
    })?;
    Ok(OwnProgram {
        program: solution.program.clone(),
        call: solution.plan.call.clone(),
        is_program,
        idle: Mutex::default(),
        _folder: folder,
    })
}

impl OwnProgram {
    fn of<'a>(task: &Task, file: &'a OwnFile, is_program: bool) -> Result<&'a OwnProgram> {
        file.prepared(|| parallel::to_its_end(|| build(task, file, is_program))).as_ref().map_err(Error::clone)
    }

    /// The inner error completes "it ...".
    fn run(&self, task: &Task, input: &Input, header: Header, payload: &Payload) -> Result<Result<Vec<Value>, String>> {
        let idle = self.idle.lock().ok().and_then(|mut idle| idle.pop());
        let mut worker = match idle {
            Some(worker) => worker,
            None => match host::start(&self.program, &Metering::None, 1, LIMITS, false)? {
                Loaded::Ready { worker, .. } => worker,
                _ => return Ok(Err("did not load a second time".into())),
            },
        };
        let request = Request { header, payload, limits: LIMITS };
        let outcome = match self.is_program {
            true => worker.call(&request, &mut |_, _, _| Ok(0))?,
            false => callbacks::call(&mut *worker, &request, &task.exercise, input, None)?,
        };
        if let (true, Ok(mut idle)) = (worker.is_usable(), self.idle.lock()) {
            idle.push(worker);
        }
        Ok(match outcome {
            Outcome::Returned(returned) => Ok(returned.values),
            Outcome::Failed(failure) => {
                let place = failure.trace.lines().first().map(|place| format!(" at line {}", place.line));
                Err(format!("{}{}", failure.message, place.unwrap_or_default()))
            }
            _ => Err("was stopped".into()),
        })
    }
}

/// What the reference gives for an input, as a value of the answer's type.
pub fn answer(task: &Task, file: &OwnFile, input: &Input) -> Result<Value> {
    let (program, exercise) = (OwnProgram::of(task, file, false)?, &task.exercise);
    let header = Header { seed: 1, answer_length: exercise.answer_length(input) as i64, ..Header::default() };
    let fault = |what: String| {
        let names = exercise.arguments.iter().map(|argument| &argument.name);
        let shown = names.zip(exercise.shown(input)).map(|(name, value)| format!("{name} = {value}")).join(", ");
        let (name, shown) = (file.path.display(), text::inert_line(&shown));
        Error::Usage(format!(
            "the reference {name} {what}\non {shown}\nMend it, or rule such inputs out in exercise.toml."
        ))
    };
    let values = program
        .run(task, input, header, &Payload::Arguments(program.call.arguments(exercise, input, false)))?
        .map_err(fault)?;
    let (returned, kind) = (program.call.answer_among(&values), &exercise.answer.kind);
    let shown = || text::inert_line(&returned.to_string());
    let answer = returned
        .of_kind(kind)
        .ok_or_else(|| fault(format!("gave {}, which is no `{kind}` within 64 bits,", shown())))?;
    // OCaml has 63 bits.
    if !kind.has_reals()
        && answer.flat_ints().iter().any(|number| number.unsigned_abs() >= 1 << 62)
        && exercise.is_offered_in("ocaml")
    {
        return Err(fault(format!("gave {}, which is past ±2^62,", shown())));
    }
    let length = answer.length().filter(|_| exercise.answer.room().is_some());
    match (length, exercise.answer_length(input), &exercise.answer) {
        (Some(found), room, declared)
            if declared.length.is_some() && found != room && declared.checker.needs_exact_length() =>
        {
            Err(fault(format!("gave {found} items where `length` says {room}")))
        }
        (Some(found), room, declared) if declared.max_length.is_some() && found > room => {
            Err(fault(format!("gave {found} items where `max_length` says {room}")))
        }
        _ => Ok(answer),
    }
}

/// What a program prints when it reads `input`.
pub fn printed(task: &Task, file: &OwnFile, input: &str, seed: i64) -> Result<String> {
    let fault = |what: String| {
        Error::Usage(format!(
            "the exercise's own {} {what}, when it read:\n{}",
            file.path.display(),
            text::inert(input, 8)
        ))
    };
    let values = OwnProgram::of(task, file, true)?.run(
        task,
        &Input::new(),
        Header { seed, ..Header::default() },
        &Payload::Text(input.to_owned()),
    )?;
    match &values.map_err(fault)?[..] {
        [_, Value::Int(status @ 1..), ..] => Err(fault(format!("exited with status {status}"))),
        values => Ok(values.first().map(Value::as_text).unwrap_or_default().to_owned()),
    }
}

/// `None` if a checker or a validator says `ok`, and otherwise what it says.
pub fn objection(task: &Task, file: &OwnFile, input: &Input, answers: &[&Value]) -> Result<Option<String>> {
    if task.exercise.is_text_only {
        return objection_to(task, file, text_of(input));
    }
    let arguments = task.exercise.arguments.iter().zip(input);
    let arguments = arguments.map(|(argument, value)| lines::write(&argument.shown(value), &argument.line_kind()));
    let answers = answers.iter().map(|answer| lines::write(answer, &task.exercise.answer.kind));
    objection_to(task, file, &arguments.chain(answers).map(|line| line + "\n").join(""))
}

/// The same, for the text that it reads.
pub fn objection_to(task: &Task, file: &OwnFile, input: &str) -> Result<Option<String>> {
    let said = printed(task, file, input, 1)?;
    match said.trim().lines().last() {
        None => {
            Err(Error::Usage(format!("{} printed nothing; it must print `ok`, or what is wrong", file.path.display())))
        }
        Some(line) => Ok((!line.trim().eq_ignore_ascii_case("ok")).then(|| text::inert_line(line.trim()))),
    }
}
